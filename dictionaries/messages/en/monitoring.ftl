## Documents

kind-MON = Monitor settings
kind-MRV = Verdict on a monitor's finding
label-setting = Setting
label-event = Alarm or stretch
label-remark = Remark
label-classifier = Beats are classed by
audit-monitoring-read = Read the bedside monitoring
audit-monitoring-strip-read = Read a bedside strip
audit-monitoring-look-back-read = Read the bedside look-back
monitoring-setting-twice = The setting { $name } stands twice.
monitoring-event-unknown = This stay has no such alarm or stretch. If a transfer was corrected, it may now belong to another patient.

## Settings

monitoring-title = Monitoring
monitoring-summary = Alarms and trends
monitoring-look-back = Look-back
monitoring-settings = Settings
monitoring-in-force = Settings in force
monitoring-defaults = No physician has changed the usual settings.
monitoring-history = Changes
monitoring-always-on = Asystole, ventricular fibrillation, lead off and artefact always sound. Only a physician changes the settings.
monitoring-usual = Usually { $n }
monitoring-none = none
monitoring-settings-changed = The settings were changed while this form was open. Compare it with those in force, and save again.
monitoring-needs-criteria = Only the classic criteria use this. Choose them, or restore the usual value.
monitoring-legend-limits = Limits (V ventricular, S supraventricular)
monitoring-legend-alarms = Alarms that sound
monitoring-legend-count = Findings to count within 30 s
monitoring-legend-thresholds = Thresholds of findings
monitoring-legend-classes = Classes of beats
monitoring-value-on = yes
monitoring-value-off = no
monitoring-value-model = the fitted model
monitoring-value-criteria = the classic criteria
monitoring-setting-rate_low = Lowest rate, /min
monitoring-setting-rate_high = Highest rate, /min
monitoring-setting-veb_per_min = Most V beats, /min
monitoring-setting-sveb_per_min = Most S beats, /min
monitoring-setting-paced = Has a pacemaker
monitoring-setting-off = Alarms switched off
monitoring-setting-count_findings = Counted within 30 s
monitoring-setting-count_limit = Count that raises the alarm
monitoring-setting-count_together = Counted together, not each by itself
monitoring-setting-vt_rate = Run of V beats, /min
monitoring-setting-dropped_beat = Dropped beat, × mean RR
monitoring-setting-salvo_rr_s = RR in a salvo, s
monitoring-setting-premature_ventricular = Premature V, × mean RR
monitoring-setting-mean_intervals = Intervals in the mean RR
monitoring-setting-classifier = Beats are classed by
monitoring-setting-premature_supraventricular = Premature S, × mean RR
monitoring-setting-wide_qrs_ms = Wide QRS, ms
monitoring-setting-area_margin = Excess area, × normal
monitoring-setting-shape_share = Difference in shape, share

## A period

monitoring-unconfirmed = The findings are automatic, and unconfirmed unless a physician's verdict stands beside them.
monitoring-contested = { $bed }, { $period }: the record has another patient in this bed too, so what the monitor saw then is shown for neither. Correct the transfer or the discharge.
monitoring-empty = No monitor watched this patient in { $n }. Choose another period, or check that the record has the patient in the monitored bed.
monitoring-period-ignored = The last 24 hours are shown instead.
monitoring-whole-stay = Whole stay
monitoring-last-day = Monitor's alarms in the last 24 h
monitoring-monitored = Monitored
monitoring-time = { $monitored }, of which { $readable } readable
monitoring-rate = Heart rate, /min
monitoring-rates = mean { $mean }; slowest minute { $lowest }; fastest minute { $highest }
monitoring-counted = In readable time
monitoring-alarms = Alarms
monitoring-critical = Critical
monitoring-warnings = Warnings
monitoring-unclassified = Unclassified stretches
monitoring-unreviewed = Not reviewed
monitoring-list-empty = Nothing of this kind in the period. Choose another list or period.
monitoring-level = Level
monitoring-lasted = Lasted
monitoring-no-end = no end recorded
monitoring-acknowledged = Acknowledged
monitoring-unacknowledged = by nobody
monitoring-verdict-TRUE = True
monitoring-verdict-FALSE = False or artefact

## Trends

monitoring-step = by { $n } min
monitoring-trends-by = Trends by { $n } min
monitoring-per-minute = { $n }, per readable minute
monitoring-qrs-width = QRS width, ms
monitoring-qrs-height = QRS height, mV
monitoring-readable-share = Readable time, %
monitoring-legend = Grey: not monitored. A line breaks where too little was readable. Red: critical alarms. A finding that was never counted is not drawn.
monitoring-no-potassium = No potassium was measured in this period.

## A strip

monitoring-stretch = Unclassified stretch
monitoring-onset = Onset
monitoring-raised = Alarm
monitoring-around = Look back around this time
monitoring-clipped = A part of this strip lies outside the patient's time in this bed, and is left out.
monitoring-began-earlier = The condition began before the record has this patient alone in this bed.
monitoring-no-strip = There is no strip. One is stored some seconds after its alarm, so try again if the alarm is new. A bed that sends nothing has none.
monitoring-strip-legend = The beats' classes are automatic; between them stands the RR interval in ms. Drag across the trace to measure.

## The look-back

monitoring-lossy = A lossy overview in AZTEC form: measure nothing on it. A row is 30 s, a division 5 s, and the pulse 1 mV.
monitoring-look-back-empty = There is no signal of this patient in these minutes. Choose another time within the last 24 hours.
monitoring-no-signal = no signal
monitoring-lead = Lead
monitoring-earlier-critical = ← Critical alarm
monitoring-earlier-alarm = ← Alarm
monitoring-later-alarm = Alarm →
monitoring-later-critical = Critical alarm →

## The report

monitoring-report = Report of bedside monitoring
monitoring-report-pdf = Report as PDF
monitoring-settings-from = Settings from { $n }
monitoring-stretches = { $count }, of which { $unreviewed } not reviewed
monitoring-paper-legend = A grey bar under the axis: not monitored. A line breaks where too little was readable. Tall strokes are critical alarms, and short ones warnings.
monitoring-warnings-left-out = The warnings ({ $n }) are too many to list. A report of a shorter period has them.
monitoring-strips-left-out = Only the strips of the latest { $n } critical alarms are printed. A report of a shorter period has the others.
