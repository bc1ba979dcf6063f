## The central station

station-title = Monitor
station-of = Monitor: { $n }
station-choose = Choose the ward to watch.
station-no-wards = No ward has beds. An administrator lists them in hospital.toml.
station-no-such-bed = There is no such ward or bed to monitor.
station-open = Open the monitor
station-other-wards = Other wards
station-all-beds = All beds
station-empty = No bed of this ward is monitored. A bed appears here by itself as soon as its device sends.
station-calm = No alarm awaits an answer
station-try-sound = Test the sound
audit-station-opened = Opened a ward’s monitor

## When the station cannot be trusted

station-no-script = This page monitors nothing: it needs JavaScript. No alarm will show or sound here. Switch JavaScript on, or use another screen.
station-frozen = This page has stopped and monitors nothing. Check the patients, then reload it.
station-connecting = Connecting…
station-lost = No connection: nobody is monitored on this screen. Check the patients. Any alarms below are the last known. Reconnecting…
station-login-ended = Your login has ended: nobody is monitored on this screen. Check the patients.
station-log-in = Log in again
station-title-lost = No connection
station-sound-blocked = The sound is off: alarms cannot be heard.
station-sound-blocked-title = Sound off
station-sound-on = Switch the sound on
station-database-away = The database is away: alarms are kept and will be stored. Names and settings are the last known. Do not reload this page.
station-not-sent = Not done: there is no connection.

## A bed

station-bed = Bed { $n }
station-rate = HR /min
station-limits = { $n }/min
station-trace = Live ECG, leads { $n }
station-no-patient = No patient in the record
station-clash = Two patients are recorded in this bed
station-none = Not monitored
station-silent = No signal from the device
station-elsewhere = Monitored on another server. Only its unanswered critical alarms show here.
station-watched = Monitored beds: { $n }
station-learning = Learning the normal beat
station-paced = Paced mode
station-off = Alarms off: { $n }
station-silence = Silence
station-unsilence = End silence
station-silenced = Silenced for { $n } s

## An alarm

station-acknowledge = Acknowledge
station-acknowledged = acknowledged by { $n }
station-times = { $n } times
station-ended = ended
station-earlier = from before the change of patient
station-more = Further alarms: { $n }
station-unanswered = and { $n } more
station-name = Your name
station-cancel = Cancel

## The bed view

station-settings = Settings of this bed
station-label-limits = Rate limits
station-label-rule = Count in 30 s
station-label-off = Alarms switched off
station-nothing-off = None
station-paced-yes = On
station-paced-no = Off
station-unknown = Not known
station-rule-none = No findings are counted
station-rule-together = { $limit } of these together: { $findings }
station-rule-singly = { $limit } of any one of these: { $findings }
station-relearn = Relearn the normal beat
station-change = Settings
station-record = Strips and trends
