## Ustawienia

ecg-setting-switch = Ustawienie { $name } musi mieć wartość on albo off, a podano „{ $value }”.
ecg-setting-item = Ustawienie { $name } nie może zawierać „{ $value }”. Dozwolone wartości, rozdzielane przecinkami: { $known }.
ecg-setting-always-on = Alarmu { $alarm } nie można wyłączyć: zatrzymanie krążenia i utrata nadzoru są zgłaszane zawsze.

## Poziomy

level-warning = Ostrzeżenie
level-critical = Krytyczny

## Alarmy

alarm-asystole = Asystolia
alarm-vf = Migotanie komór
alarm-vt = Częstoskurcz komorowy
alarm-extreme_brady = Skrajna bradykardia
alarm-extreme_tachy = Skrajna tachykardia
alarm-r_on_t = R na T
alarm-lead_off = Odłączona elektroda
alarm-non_capture = Nieskuteczna stymulacja
alarm-rate_low = Za wolny rytm
alarm-rate_high = Za szybki rytm
alarm-salvo = Salwa
alarm-dropped_beat = Wypadnięcie pobudzenia
alarm-irregular = Rytm niemiarowy
alarm-bigeminy = Bigeminia
alarm-veb_rate = Liczne pobudzenia komorowe
alarm-sveb_rate = Liczne pobudzenia nadkomorowe
alarm-count = Osiągnięta liczba zdarzeń
alarm-worsening = Niekorzystny trend
alarm-artefact = Zakłócenia

## Zdarzenia liczone co minutę

tally-veb = Pobudzenia komorowe
tally-sveb = Pobudzenia nadkomorowe
tally-multifocal = Pobudzenia wieloogniskowe
tally-salvo = Salwy
tally-bigeminy = Cykle bigeminii
tally-dropped_beat = Wypadnięcia pobudzeń
tally-r_on_t = R na T
tally-irregular = Pobudzenia w rytmie niemiarowym
tally-non_capture = Nieskuteczne impulsy

## Alarmy w zapisie

recording-alarms = Alarmy, które zgłosiłby monitor przyłóżkowy:
recording-alarms-none = Monitor przyłóżkowy nie zgłosiłby żadnego alarmu.
recording-alarm = { $alarm } ({ $level }), pierwsze wystąpienie: { $time }
