## The sheet

plan-advice = Advice to the recorder
plan-rate = Sampling rate
plan-interval = Sampling interval, Ts
plan-periods = Periods to record, n
plan-samples = Samples in each lead, N
plan-period-error = Error of the period
plan-delay = Delay to add to each conversion
plan-asked = Tolerance { $percent } % of the R wave ({ $mv } mV); Δ { $delta }; channels: { $channels }.
plan-timed = The device starts in { $start } µs, converts in { $convert } µs and reads in { $read } µs.
plan-no-timings = The delay needs the device's three timings.
plan-probe = Probe
plan-probed = { $seconds } s at { $rate } Hz. The R wave is tallest in { $lead }.
plan-period = Period
plan-r-wave = R wave
plan-slope = Steepest slope
plan-safe-interval = Interval that is safe for any wave so steep
plan-copy = Reduced copy
plan-copy-length = Length
plan-max-error = Largest error
plan-max-error-share = Largest error, of the R wave
plan-rms-error = Root mean square error
plan-copy-method = Straight lines between the kept samples, against every original sample of every lead. The original is kept whole.
plan-overlay = { $lead } about the largest error: original (blue) and reduced (black), mV
plan-from-probe = Seconds from the start of the probe

## Statements

plan-advised = Advised sampling rate: { $rate } Hz; periods to record: { $periods }.
plan-no-beats = No plan: { $seconds } s of signal hold no two readable beats within 3 s of each other. Probe another stretch.
plan-longer-probe = 2 s held no two readable beats, so the probe was lengthened to { $seconds } s.
plan-irregular = The rhythm in the probe is irregular, so its period may not be the usual one.
plan-full-rate = Keeping even every second sample would exceed the tolerance, so the full rate is needed.
plan-too-slow = Sinka cannot analyse a recording at this rate; it needs { $least } Hz.
plan-impossible = Impossible for this device: the delay would be negative, as each conversion is { $lacking } µs too slow (channels: { $channels }). Use fewer channels or a wider tolerance.
plan-copy-short = The recording ends early, so the copy has { $found } of the { $wanted } samples.
plan-copy-beyond = After the probe the copy exceeds the tolerance: its error reaches { $percent } % of the R wave.

## Asking

plan-option = { $name }: { $cause }
plan-range = “{ $text }” is not from { $least } to { $most }.
plan-whole = “{ $text }” is not a whole number.
plan-timings = Give all three of the device's timings, or none.
plan-beyond = The recording ends after { $seconds } s.
plan-no-copy = Without a plan, no reduced copy was written.
plan-original-kept = { $file } is the original, which is kept whole. Name another file to write.
plan-later = No plan can be made now. Ask again in a second.
plan-tab = Registration plan
plan-lead = Probes 2 s of { $file }, works out how fast and how long a recorder should sample, and makes a reduced copy. The original is kept whole.
plan-make = Make the plan
plan-device = The device, if its delay is wanted
plan-label-from = Probe at, h:mm:ss
plan-label-tolerance_percent = Tolerance, % of R
plan-label-delta = Half-width, Δ
plan-label-channels = Channels
plan-label-start_us = Start, µs
plan-label-convert_us = Conversion, µs
plan-label-read_us = Reading, µs
plan-download = Reduced copy (CSV)
