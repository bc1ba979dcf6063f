## The sheet

hrv-basis = What was measured
hrv-intervals = RR intervals
hrv-left-out = Left out
hrv-left-out-counts = { $percent } % (at ectopic beats: { $ectopic }; missing beats or no signal: { $missing }; fibrillation or pacing: { $unfit })
hrv-sessions = Sessions
hrv-measures = Measures
hrv-mean = Mean NN interval
hrv-rate = Mean rate
hrv-index = Triangular index
hrv-method = From intervals between normal beats (NN). No difference spans a gap, a session's end or an interval that was left out. Compare only recordings of like length.
hrv-charts = Charts
hrv-tachogram = Tachogram: instantaneous rate, /min
hrv-histogram = Histogram: number of intervals
hrv-poincare = Poincaré plot: the next RR, ms
hrv-spectrum = Spectrum, ms²/Hz
hrv-course = Course
hrv-course-time = SDNN (black) and RMSSD (blue), ms
hrv-course-power = LF (black) and HF (blue), ms²
hrv-clock = Time of day
hrv-elapsed = From the start
hrv-normal-intervals = NN intervals

## Statements

hrv-fibrillation = Atrial fibrillation in { $percent } % of the intervals makes figures of variability meaningless.
hrv-paced = Pacing in { $percent } % of the intervals makes figures of variability meaningless.
hrv-disordered = The intervals are as disordered as in atrial fibrillation, which would make these figures meaningless. Check the rhythm on an ECG.
hrv-steady = The intervals are as steady as under a pacemaker, which would make these figures meaningless. Check the rhythm on an ECG.
hrv-much-left-out = { $percent } % of the intervals were left out, so no figure is reliable, and none joins the trends.
hrv-partly-unfit = Intervals in atrial fibrillation or pacing were left out ({ $count }), as variability is meaningless there.
hrv-too-short = There are fewer than { $least } normal intervals, too few for any measure.
hrv-no-differences = Too short for RMSSD, pNN50, SD1 and SD2, which need { $least } pairs of adjacent normal intervals.
hrv-no-index = Too short for the triangular index, which needs { $least } normal intervals.
hrv-no-sdann = Too short for SDANN, which needs { $least } five-minute periods, each at least half filled.
hrv-no-spectrum = Too short for a spectrum, which needs about 300 intervals in an unbroken stretch of over 2 minutes, with few left out.
hrv-no-vlf = Too short for VLF, which needs an unbroken stretch of nearly 5 minutes.
rr-gaps-untimed = The list does not say how long its gaps last, so its parts are laid end to end. For a recorder's sessions, name the mode.
rr-sessions-unsure = The signal was lost for an unknown time, so the ends of later sessions are estimated. Blank lines between the sessions would settle them.

## Lists

rr-none = The file holds no list of RR intervals: one interval a line, in ms or s, perhaps with a heading and a column of times.
rr-too-large = A list of RR intervals may have { $most } MB at most.
rr-ragged = Line { $line } has another number of values ({ $found }) than the first ({ $usual }). Put one interval on each line, and start remarks with #.
rr-columns = Several columns ({ $count }) could hold the intervals. Name one of them RR in a heading, or remove the others.
rr-unit = The usual value is { $usual }, which is no likely RR interval. If these are intervals and not rates or samples, give their right unit, ms or s.
rr-unreadable = Line { $line }: “{ $text }” cannot be read as part of a list of RR intervals. Mend the line, or start it with #.
rr-mixed-units = Line { $line }: “{ $text }” is in another unit than the rest. Write all in ms, or all in s.
rr-time-back = The time goes back at line { $line }. The intervals must stand in the order of the beats.
rr-time-unlike = The times in column { $column } do not keep pace with the intervals, in s or in ms. If these are RR intervals, remove that column.
rr-polar-rates = This Polar file holds averaged rates, not RR intervals. Record in the R-R mode.
rr-mode-needless = The list has its own times, which show the sessions. Leave the mode out.
rr-options-only = This is a recording; --mode and --unit are for lists of RR intervals.
rr-start-lacking = The file does not say when it began. Type the date and time, and choose the file again.

## Pages

hrv-tab = Variability
hrv-upload = Upload RR intervals
hrv-measure = Measure the variability
hrv-recording-lead = Measures the whole of { $file }, with its beats as they are labelled now, and files the study. Correct wrong labels on the trace first.
hrv-hint-list = A list in ms or s: plain text, CSV, Kubios or Polar HRM
hrv-mode = Recorder's mode
hrv-hint-mode = Minutes on per minutes elapsed; none for an unbroken list
hrv-download = The RR list
rr-cell-error = Line { $line }: “{ $text }” is a spreadsheet’s error. Put the value there, or a blank line if it is lost.
rr-beat-times = Each value is larger than the last, so these are the times of the beats. Give the intervals between them.
