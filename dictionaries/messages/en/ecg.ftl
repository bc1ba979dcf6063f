## A recording that cannot be read

ecg-file-missing = There is no file or WFDB record named { $file }.
ecg-file-unreadable = The file { $file } could not be read: { $cause }.
ecg-format-unknown = The file { $file } is not an ECG recording in a format that Sinka reads. Sinka reads WFDB records: a .hea header with its signal files.
ecg-header-missing = The file { $file } cannot be read without its header. Supply { $header } together with it.
ecg-header-empty = The header is empty or has only comments.
ecg-header-record = Header line { $line } is not a WFDB record line, which starts with the record's name and the number of signals.
ecg-header-segments = Header line { $line } describes a multi-segment record, which Sinka does not read. Load each segment by its own header.
ecg-header-signals = The number of signals in header line { $line } is { $stated }, but the number of signal lines is { $found }.
ecg-header-too-many = Header line { $line } states { $stated } signals; at most { $most } can be read.
ecg-header-rate = In header line { $line }, “{ $text }” is not a sampling rate.
ecg-header-number = In header line { $line }, “{ $text }” is not a whole number in the range of its field.
ecg-header-gain = In header line { $line }, “{ $text }” is not a gain such as 200 or 200(1024)/mV.
ecg-header-format-absent = Header line { $line } names a signal file but not its format.
ecg-header-format = Header line { $line } names the signal format “{ $format }”, which Sinka does not read. It reads formats 8, 16, 24, 32, 61, 80, 160, 212, 310 and 311.
ecg-header-layout = In header line { $line }, “{ $text }” has too many samples per frame or too long a skew.
ecg-header-path = Header line { $line } names the signal file “{ $file }” with a path. Signal files must lie beside the header and be named without one.
ecg-header-file-shared = Header line { $line }: the signals of { $file } must have a file apart from the header, consecutive lines and one format.
ecg-signal-file-missing = The signal file { $file }, named in header line { $line }, is missing. Supply it together with the header.
ecg-no-leads = The recording { $file } has no ECG lead.
ecg-no-samples = The recording { $file } has no samples.

## A recording that is read with a notice

ecg-file-short = The file { $file } is cut short: it holds { $found } s of the { $stated } s that the header states. The samples that exist were read.
ecg-file-long = The file { $file } holds { $found } s, but the header states { $stated } s. Only the stated part was read.
ecg-checksum = The samples of lead { $signal } do not match the checksum in header line { $line }. The file may be damaged or belong to another header.
ecg-start-impossible = In header line { $line }, “{ $text }” is not a possible time and date (hours:minutes:seconds day/month/year). The start of the recording is unknown.
ecg-rate-assumed = Header line { $line } gives no sampling rate, so { $rate } Hz was assumed. If that is wrong, so are all times and heart rates.
ecg-gain-assumed = Header line { $line } gives no gain for lead { $signal }, so 200 counts per unit were assumed. Its amplitudes are not calibrated.
ecg-signal-other = The signal { $signal } is not an ECG lead and was left out.
ecg-signal-unit = The signal { $signal } was left out: its unit, “{ $unit }”, is not a voltage.
ecg-signal-slower = Lead { $signal } was left out: it is sampled more slowly than the other leads.

## Analysis

ecg-rate-range = A recording sampled at { $rate } Hz cannot be analysed. The rate must be from { $least } to { $most } Hz.
ecg-lead-count = A recording with { $count } leads cannot be analysed. It must have from 1 to { $most }.
ecg-no-beats = No beats were found, so there is no heart rate. Look at the trace: it may be too short, too low or too noisy, or show no heartbeat.
ecg-one-beat = Only one beat was found, which is too few for a heart rate.
ecg-silence = No beat was found for more than 10 s on end: asystole, a detached electrode or a very low signal. Look at the trace. Those minutes have no heart rate. First at { $first }; { $total } in all (h:mm:ss).
ecg-flat = The trace is flat in every lead: a detached electrode or asystole. Look at the trace. That time is left out of the heart rate. First at { $first }; { $total } in all (h:mm:ss).
ecg-gaps = Samples are missing in every lead. That time is left out of the heart rate. First at { $first }; { $total } in all (h:mm:ss).
ecg-noise = Beats cannot be told apart in some of the trace: noise, or a chaotic rhythm such as ventricular fibrillation. Look at the trace. That time is left out of the heart rate. First at { $first }; { $total } in all (h:mm:ss).
