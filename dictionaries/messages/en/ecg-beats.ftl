## Settings

ecg-setting-unknown = There is no setting “{ $name }”. The settings are: { $known }.
ecg-setting-range = The setting { $name } must be a number from { $least } to { $most }, not “{ $value }”.
ecg-setting-whole = The setting { $name } must be a whole number, not “{ $value }”.
ecg-setting-classifier = The setting classifier must be model or criteria, not “{ $value }”.
ecg-setting-rates = The lower rate limit, { $low }/min, must be below the upper one, { $high }/min.

## Why a beat has its class

ecg-reason-measured = RR { $rr } % of the mean, QRS about { $width } ms wide, area { $area } % of normal, { $points } of 15 points differ from the normal beat.
ecg-reason-shape = RR cannot be compared with a mean here. QRS about { $width } ms wide, area { $area } % of normal, { $points } of 15 points differ from the normal beat.
ecg-reason-run = One of a regular run that is much faster than the sinus rhythm. QRS about { $width } ms wide, { $points } of 15 points differ from the normal beat.
ecg-reason-disorder = Early, but in an irregular rhythm without constant P waves. QRS about { $width } ms wide, { $points } of 15 points differ from the normal beat.
ecg-reason-paced = Beats of this shape follow a pacing spike. QRS about { $width } ms wide.
ecg-reason-no-signal = Samples of this complex are missing.
ecg-reason-noise = The beat seems premature, but the signal before it cannot be read.
ecg-reason-none = No reason is recorded.

## Classes

class-N = Normal
class-S = Supraventricular
class-V = Ventricular
class-F = Fusion
class-Q = Paced or unclassed

## Findings

episode-vf = Ventricular fibrillation or flutter
episode-af = Atrial fibrillation
episode-bigeminy = Bigeminy
episode-pause = Pause
episode-salvo_short = Short salvo
episode-salvo_medium = Medium salvo
episode-salvo_long = Long salvo
episode-couplet = Ventricular couplet
episode-vt = Ventricular tachycardia
episode-multifocal = Multifocal ventricular beats
episode-r_on_t = R on T
episode-bradycardia = Bradycardia
episode-tachycardia = Tachycardia
episode-noise = Noise or chaotic rhythm
episode-flat = Flat trace
episode-gap = Missing samples
episode-silence = No beats found
