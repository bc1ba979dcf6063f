## Documents and the dictionary

kind-QCA = Corrective action
catalogue-kind-lot = lot
label-run_day = Day of the run
label-action_taken = What was found and done
label-struck_value = Strike out a mistyped value
audit-control-results-read = Read results under a rejected control run
control-test-unfit = { $test } is not a test for which a control material gives a number.
control-bull-target = [bull] takes a target above 0 for MCV, MCH or MCHC.
control-lot-code = “{ $text }” cannot be a lot’s code. Use up to { $most } letters, digits and the signs / - _ .
control-lot-level = A level is a number from 1 to 9.
control-lot-exists = Lot { $lot } exists. Open it from the list of lots.
control-lot-dropped = Lot { $lot } has control values, so it must stay. Mark it with retired = true.
control-lot-unknown = Lot { $lot } is not known. Its { $test } value is kept, and will be judged once the lot is added.
control-no-target = Lot { $lot } has no mean and SD for { $test }. The value is kept, and will be judged once it has.
control-lot-expired = Lot { $lot } expired on { $day }.
control-lot-retired = Lot { $lot } is retired.
control-rejects = The { $test } run is rejected by { $rules }. Results measured from then on are held until a run is accepted.
control-run-repeated = Run { $run } of { $test } already has a value of this lot, from { $time }, and both count. A repeat needs a new name for its run.
control-run-unknown = There is no run { $run } of { $test } on { $day }.
control-strike-unknown = That run has no value { $value } of lot { $lot } to strike out.
control-strike-half = To strike out a value, give both its lot and its readings.
control-struck-already = That value has been struck out meanwhile.
control-sd-unfit = An SD must be above 0, and of a size that can be measured.
control-month-unreadable = “{ $text }” is not a month. Write it as 2026-03.

## Pages

control-title-board = Quality control
control-title-enter = Enter a run
control-title-day = Control runs of { $n }
control-title-run = { $test }: run { $run }, { $time }
control-title-test = { $n }: Levey-Jennings charts
control-title-patients = Control by patients’ results
control-title-month = Quality control report, { $n }
control-title-lots = Control lots
control-title-lot = Edit a lot
control-title-new-lot = Add a lot
control-page-board = Board
control-page-enter = Enter a run
control-page-runs = Runs
control-page-patients = Patients’ averages
control-page-report = Monthly report
control-page-lots = Lots
control-no-lots = No control lot is in use for this. The lab head adds each lot with its mean and SD for every test; runs can be entered after that.
control-no-runs = There are no control runs in this period.
control-unanswered = Rejected runs that need a corrective action
control-unjudged = These values wait for their lot’s mean and SD:
control-latest = Latest run
control-none-today = none today
control-never-run = No run yet
control-holding = Patients’ results are being held
control-see-chart = Show the chart
control-enter-lead = Type what the instrument shows, with Tab between fields and Enter at the end. Leave out what was not measured. A repeat after a rejection is a new run.
control-judge = Save and judge

## Runs

control-standing-accepted = Accepted
control-standing-warned = Warning
control-standing-rejected = Rejected
control-standing-unjudged = Not judged
control-across = { $n } across materials
control-level-n = Level { $n }
control-lot = Control lot
control-values = Values
control-verdict = Verdict
control-deviation = Deviation
control-mean-sd = Mean ± SD
control-value-unjudged = not judged
control-struck = struck out
control-actions = Corrective actions
control-no-action = No action recorded
control-record-action = Record an action
control-strike-hint = Only for a slip in typing. The value stays on record, and the run is judged without it.
control-repeat = Repeat the controls
control-meaning-1-2s = a value lies beyond 2 SD. This only warns.
control-meaning-1-3s = a value lies beyond 3 SD, which points to random error.
control-meaning-2-2s = two values lie beyond 2 SD on one side, which points to systematic error.
control-meaning-2of3-2s = two of three values lie beyond 2 SD on one side, which points to systematic error.
control-meaning-R-4s = two values of the run lie beyond 2 SD on opposite sides, which points to random error.
control-meaning-3-1s = three values in a row lie beyond 1 SD on one side, which points to systematic error.
control-meaning-4-1s = four values in a row lie beyond 1 SD on one side, which points to systematic error.
control-meaning-6x = six values in a row lie on one side of the mean, which points to systematic error.
control-meaning-10x = ten values in a row lie on one side of the mean, which points to systematic error.
control-suspects = Patients’ results since the last good run
control-good-before = Last accepted run before this one: { $n }.
control-no-good-before = No run was accepted before this one.
control-good-after = Next accepted run: { $n }.
control-no-good-after = None has been accepted since.
control-no-suspects = No patient’s result was measured in that time.
control-see-held = Held results
control-void-hint = A series is voided by the times its specimens were taken, so it may take in results that are not listed here.

## Charts and the report

control-mean = mean
control-target = target
control-limit = limit
control-rules-in-use = Rules: { $n }
control-legend = ● no rule broken, ▲ warning, ■ rule that rejects. A value beyond 4 SD is drawn at the edge.
control-column-target_mean = Target mean
control-column-target_sd = Target SD
control-column-n = n
control-column-mean = Mean
control-column-sd = SD
control-column-cv_percent = CV %
control-column-bias_percent = Bias %
control-column-rejected = Rejected runs
control-column-actions = Actions
control-figures-hint = n, mean, SD, CV and bias are those of the accepted runs. Bias is against the target mean.
control-rejections = Rejections and corrective actions
control-no-rejections = No run was rejected in this month.
control-signature = Reviewed by, date
control-csv = Download CSV

## Patients' results

control-alarm = { $n }: the average of patients’ results is outside its limits. Run the controls.
control-moving = Moving average
control-moving-lead = The mean of the last 20 released results, with extremes truncated. It should keep within 3 standard errors of the older results’ mean; ▲ marks where it does not.
control-bull = Bull’s algorithm
control-bull-lead = The red-cell indices in batches of 20 results. Each should keep within 3 % of its target; ▲ marks where it does not.
control-bull-none = The catalogue has none of MCV, MCH and MCHC. Add them to use Bull’s algorithm.
control-too-few = { $test }: too few results. There are { $count }, and the chart appears at { $needed }.
control-baseline = limits from the first { $baseline } of the latest { $count } results
control-target-stated = the laboratory’s own target

## Lots

control-lot-label-code = Lot code
control-lot-label-name = Name
control-lot-label-level = Level
control-lot-label-expires = Expiry date
control-lot-label-retired = Retired: no longer offered for runs
control-lot-label-mean = { $n }, mean
control-lot-label-sd = { $n }, SD
control-expires-hint = Such as 2027-06-30
control-targets = Targets
control-lot-lead = Give a mean and an SD for each test that this material controls, and leave the others empty. Values that have been judged keep the mean and SD they were judged by.
control-retired = Retired
control-expired = Expired
