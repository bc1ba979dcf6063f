## A recording that cannot be read

ecg-file-missing = There is no file or WFDB record named { $file }.
ecg-file-unreadable = The file { $file } could not be read: { $cause }.
ecg-format-unknown = The file { $file } is not an ECG recording in a format that Sinka reads. Sinka reads WFDB, EDF, BDF, DICOM waveforms, SCP-ECG, HL7 aECG, GE MUSE XML, Philips Sierra XML, ISHNE and tables of samples (CSV), including Apple Watch exports.
ecg-header-missing = The file { $file } cannot be read without its header. Supply { $header } together with it.
ecg-header-empty = The header is empty or has only comments.
ecg-header-record = Header line { $line } is not a WFDB record line, which starts with the record's name and the number of signals.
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
ecg-header-segment-count = Header line { $line } describes a multi-segment record, but the number of segments that it states differs from the number of lines after it.
ecg-segment-misfit = The segment { $segment } in header line { $line } does not fit the record: its rate or length differs, two of its leads have one name, it has segments of its own, or it makes the gaps too long.
ecg-file-changed = The file { $file } changed while it was being read. Try again once it is complete.
ecg-file-large = The file { $file } is larger than { $most } MB, the most that is read in its format. Export a long recording as EDF, ISHNE or WFDB.
ecg-cut-before-samples = The file { $file } is cut short or damaged before its first ECG sample. Copy or export it again.
ecg-field-bad = The file { $file } ({ $format }) cannot be read: its field “{ $field }” is missing or has an impossible value.
ecg-field-unsupported = The file { $file } ({ $format }) stores its samples in a way that Sinka does not read: its field “{ $field }” is “{ $text }”.
ecg-too-many-leads = The file { $file } has too many leads; at most { $most } can be read.
ecg-no-rhythm = The file { $file } holds no rhythm strip. A median beat alone is not read as a recording.
ecg-scp-subtraction = The SCP-ECG file { $file } uses reference beat subtraction, which Sinka does not read. Export it without high compression.
ecg-scp-bimodal = The SCP-ECG file { $file } uses bimodal compression, which Sinka does not read. Export it without high compression.
ecg-scp-tables = The SCP-ECG file { $file } uses custom Huffman tables, which Sinka does not read. Export it with the default table or uncompressed.
ecg-scp-healforce = The SCP-ECG file { $file } departs from the standard in the way of Healforce handhelds, so its samples would be misread. Export it in another format.
ecg-scp-version = The file { $file } is SCP-ECG version { $version }. Sinka reads the versions before 3.0.
ecg-rate-unknown = The file { $file } states no sampling rate and has no time column that gives one. Give it with --set rate_hz=250 or in the field “Sampling rate”.
ecg-unit-unknown = The file { $file } does not state the unit of { $signal }. Give it with --set unit=mV or --set unit=uV, or in the field “Unit”.
ecg-hint-rate = “{ $text }” is not a sampling rate. Give a number of hertz from 10 to 100000, such as 250.
ecg-hint-unit = “{ $text }” is not a unit of voltage. Give V, mV, uV or nV.
ecg-table-time = The times in the table do not advance evenly, or leave too long a gap, at line { $line }. If the rows are evenly spaced all the same, give the rate with --set rate_hz=250 or in the field “Sampling rate”.
ecg-table-rates = The table states a rate of { $stated } Hz, but its times give { $found } Hz. Give the right one with --set rate_hz=250 or in the field “Sampling rate”.
ecg-table-cells = Line { $line } of the table does not have one cell for each column. If its numbers have decimal commas, save it with semicolons between the cells.
ecg-table-mark = In line { $line } of the table, it is unclear whether the mark in “{ $text }” parts decimals, thousands or cells. Save the table with a header row, one decimal mark and no thousands separators.
ecg-table-line-long = Line { $line } of the table is too long. A table must have a row for each instant and a column for each lead.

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
ecg-file-incomplete = The file { $file } is cut short or damaged. What could be read was read; leads, samples or the device's findings may be missing.
ecg-file-length = The file { $file } holds { $found } s, but its header states { $stated } s. The samples that exist were read.
ecg-file-unfinished = The file { $file } does not state its length, so the recorder may not have finished it. The { $found } s that it holds were read.
ecg-file-checksum = The file { $file } does not match its checksum. It may be damaged or edited, so its values may be wrong.
ecg-lead-checksum = The samples of lead { $signal } do not match their checksum. They may be damaged.
ecg-lead-off = The device marks lead { $signal } as having a detached electrode.
ecg-start-unreadable = “{ $text }” is not a possible date and time. The start of the recording is unknown.
ecg-birth-date-unreadable = The date of birth in the file, “{ $text }”, is impossible or ambiguous and was left out.
ecg-signal-scale = Lead { $signal } cannot be read: the file gives no possible scale for its samples.
ecg-signal-empty = Lead { $signal } was left out: it has no readable samples within the recording.
ecg-signal-assumed = The file does not say what the signal { $signal } is. It was read as an ECG lead; check the trace.
ecg-strips-left-out = The file holds more than one rhythm strip. Only the fullest was read.
ecg-edf-record-time = The time of data record { $record } is unreadable, lies before the end of the record before it, or leaves too long a gap. The recording was read up to there.
ecg-xml-entity = The file uses the XML entity “{ $name }”. Entities are never fetched or expanded, so its text is missing.
ecg-hint-rate-unused = The rate given, { $given } Hz, was not used: the file itself gives { $rate } Hz.
ecg-hint-unit-unused = The unit given was not used: the file itself states another.
ecg-table-unreadable = Some of the table is not numbers, first in line { $line }; lines affected: { $count }. Those samples are missing.
ecg-table-blank = Empty lines among the samples were skipped, first line { $line }. If they stand for missing samples, the times after them are too early.
ecg-table-unended = The last line, { $line }, has no line end. If the file was cut short there, its last sample has lost digits.
ecg-table-time-unused = The time column was not used, as it is uneven or disagrees with the rate. The rows were read as evenly spaced at { $rate } Hz.
ecg-table-time-ms = The time column has no unit. It was read as milliseconds, which gives { $rate } Hz; seconds would give no rate of an ECG.

## Export

ecg-export-failed = The export could not be written: { $cause }.
ecg-edf-unfit = The recording's length, rate or scale does not fit the fields of EDF. Export it as CSV.
ecg-edf-rounded = Lead { $signal } spans more than the 16 bits of EDF and was rounded to steps of { $step } µV.
ecg-edf-date = EDF holds start dates from 1985 to 2084, so the export gives the date as unknown.

## Analysis

ecg-rate-range = A recording sampled at { $rate } Hz cannot be analysed. The rate must be from { $least } to { $most } Hz.
ecg-lead-count = A recording with { $count } leads cannot be analysed. It must have from 1 to { $most }.
ecg-no-beats = No beats were found, so there is no heart rate. Look at the trace: it may be too short, too low or too noisy, or show no heartbeat.
ecg-one-beat = Only one beat was found, which is too few for a heart rate.
ecg-silence = No beat was found for more than 10 s on end: asystole, a detached electrode or a very low signal. Look at the trace. Those minutes have no heart rate. First at { $first }; { $total } in all (h:mm:ss).
ecg-flat = The trace is flat in every lead: a detached electrode or asystole. Look at the trace. That time is left out of the heart rate. First at { $first }; { $total } in all (h:mm:ss).
ecg-gaps = Samples are missing in every lead. That time is left out of the heart rate. First at { $first }; { $total } in all (h:mm:ss).
ecg-ventricular-fibrillation = Some of the trace looks like ventricular fibrillation or flutter. Look at it. No beats are counted there, and those minutes have no heart rate. First at { $first }; { $total } in all (h:mm:ss).
ecg-noise = Beats cannot be told apart in some of the trace: noise, or a chaotic rhythm such as ventricular fibrillation. Look at the trace. That time is left out of the heart rate. First at { $first }; { $total } in all (h:mm:ss).
