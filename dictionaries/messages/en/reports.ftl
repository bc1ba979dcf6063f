## The laboratory's reports

reports-wards = Results by ward
reports-workload = Workload and turnaround
reports-intervals = Reference intervals
reports-csv = Save as CSV
reports-made = as of { $n }
reports-all-wards = All wards
reports-all-tests = All tests
reports-all-days = all dates
reports-since = from { $n }
reports-until = until { $n }
reports-median = Median
audit-ward-report-read = Read the results by ward
audit-workload-read = Read the workload
audit-intervals-read = Read reference intervals

## Results by ward

reports-no-results = There are no results for these days and wards ({ $n }).
reports-too-many = That is more than { $most } results. Choose fewer days, or one ward.

## Workload

reports-by = One row for each
reports-by-test = Test
reports-by-ward = Ward
reports-by-month = Month
reports-by-all = Month, ward and test
reports-no-work = Nothing was posted for these days.
reports-results = Results
reports-held = Held
reports-voided = Voided
reports-from-taken = From taking, h:min
reports-from-order = From the order, h:min
reports-total = Total
reports-workload-method = A result counts once, however often it was recomputed, in the month and ward in which its specimen was taken. The held and the voided are among the results. A result is ready when it is released if it was held, else when it was measured if that was stated, else when it was posted. Nine in ten were ready within the time under “90 %”. Results that are voided or still have no value are not timed.

## Reference intervals

interval-too-few = Too few for an interval: n = { $count }, and at least { $fewest } are needed.
reports-choose-test = Choose a test
reports-sexes = Sexes
reports-sexes-apart = Apart
reports-sexes-together = Together
reports-ages = Ages from
reports-ages-unreadable = Give the ages at which the bands start, as whole years from 0 to 120 in rising order, such as 0, 18, 65. There may be up to 12.
reports-sex-F = Female
reports-sex-M = Male
reports-sex-all = All
reports-age-band = { $from }–{ $to } years
reports-age-from = { $from } years and over
reports-group = Group
reports-people = People
reports-lower = Lower limit (90 % CI)
reports-upper = Upper limit (90 % CI)
reports-confidence-span = { $from } to { $to }
reports-catalogue-range = In the catalogue
reports-other-units = Left out for having results only in another unit: { $n }.
reports-undrawn = Counted but not drawn: { $n }.
reports-censored = Of those, beyond what the method measures: { $n }.
reports-not-healthy = These are patients, not healthy volunteers, so the interval is likely to be wider than a true reference interval, or shifted. Use it to question the catalogue’s range, not to replace it. Outpatients come closest to a healthy group.
reports-intervals-method = The limits are the 2.5th and 97.5th percentiles of each person’s first released result in the group; no outlier is removed. A limit that falls among results such as “<0.6” is given only as a bound (≤, ≥). In the histograms, dashed lines are the limits, and the green band is the catalogue’s range where the whole group has one.
reports-choose-first = Choose a test, then Show.
