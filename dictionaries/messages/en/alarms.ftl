## Settings

ecg-setting-switch = The setting { $name } must be on or off, not “{ $value }”.
ecg-setting-item = The setting { $name } cannot include “{ $value }”. It takes any of these, between commas: { $known }.
ecg-setting-always-on = The alarm { $alarm } cannot be switched off: a stopped heart and an unwatched one always sound.

## Levels

level-warning = Warning
level-critical = Critical

## Alarms

alarm-asystole = Asystole
alarm-vf = Ventricular fibrillation
alarm-vt = Ventricular tachycardia
alarm-extreme_brady = Extreme bradycardia
alarm-extreme_tachy = Extreme tachycardia
alarm-r_on_t = R on T
alarm-lead_off = Lead off
alarm-non_capture = Pacemaker fails to capture
alarm-rate_low = Rate low
alarm-rate_high = Rate high
alarm-salvo = Salvo
alarm-dropped_beat = Dropped beat
alarm-irregular = Irregular rhythm
alarm-bigeminy = Bigeminy
alarm-veb_rate = Frequent ventricular beats
alarm-sveb_rate = Frequent supraventricular beats
alarm-count = Count of findings reached
alarm-worsening = Worsening trend
alarm-artefact = Artefact

## What is counted each minute

tally-veb = Ventricular beats
tally-sveb = Supraventricular beats
tally-multifocal = Multifocal beats
tally-salvo = Salvos
tally-bigeminy = Pairs in bigeminy
tally-dropped_beat = Dropped beats
tally-r_on_t = R on T
tally-irregular = Beats in irregular rhythm
tally-non_capture = Spikes without capture

## The alarms of a recording

recording-alarms = Alarms that a bedside monitor would have raised:
recording-alarms-none = A bedside monitor would have raised no alarm.
recording-alarm = { $alarm } ({ $level }), first at { $time }
