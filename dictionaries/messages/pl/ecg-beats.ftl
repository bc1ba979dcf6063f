## Ustawienia

ecg-setting-unknown = Nie ma ustawienia „{ $name }”. Dostępne ustawienia: { $known }.
ecg-setting-range = Ustawienie { $name } musi być liczbą od { $least } do { $most }, a podano „{ $value }”.
ecg-setting-whole = Ustawienie { $name } musi być liczbą całkowitą, a podano „{ $value }”.
ecg-setting-classifier = Ustawienie classifier musi mieć wartość model albo criteria, a podano „{ $value }”.
ecg-setting-rates = Dolna granica częstości rytmu, { $low }/min, musi być niższa od górnej, { $high }/min.

## Uzasadnienie klasy pobudzenia

ecg-reason-measured = RR: { $rr } % średniej; szerokość QRS: około { $width } ms; pole: { $area } % prawidłowego; punkty różne od pobudzenia prawidłowego: { $points } z 15.
ecg-reason-shape = Odstępu RR nie można tu porównać ze średnią. Szerokość QRS: około { $width } ms; pole: { $area } % prawidłowego; punkty różne od pobudzenia prawidłowego: { $points } z 15.
ecg-reason-run = Należy do miarowej serii znacznie szybszej od rytmu zatokowego. Szerokość QRS: około { $width } ms; punkty różne od pobudzenia prawidłowego: { $points } z 15.
ecg-reason-disorder = Wczesne, ale w rytmie niemiarowym bez stałych załamków P. Szerokość QRS: około { $width } ms; punkty różne od pobudzenia prawidłowego: { $points } z 15.
ecg-reason-paced = Pobudzenia o tym kształcie następują po impulsie stymulatora. Szerokość QRS: około { $width } ms.
ecg-reason-no-signal = Brakuje próbek tego zespołu.
ecg-reason-noise = Pobudzenie wygląda na przedwczesne, ale sygnał przed nim jest nieczytelny.
ecg-reason-none = Nie zapisano uzasadnienia.

## Klasy

class-N = Prawidłowe
class-S = Nadkomorowe
class-V = Komorowe
class-F = Zsumowane
class-Q = Wystymulowane lub nieokreślone

## Zdarzenia

episode-vf = Migotanie lub trzepotanie komór
episode-af = Migotanie przedsionków
episode-bigeminy = Bigeminia
episode-pause = Pauza
episode-salvo_short = Krótka salwa
episode-salvo_medium = Średnia salwa
episode-salvo_long = Długa salwa
episode-couplet = Para pobudzeń komorowych
episode-vt = Częstoskurcz komorowy
episode-multifocal = Wieloogniskowe pobudzenia komorowe
episode-r_on_t = R na T
episode-bradycardia = Bradykardia
episode-tachycardia = Tachykardia
episode-noise = Zakłócenia lub chaotyczny rytm
episode-flat = Płaski zapis
episode-gap = Brak próbek
episode-silence = Nie znaleziono pobudzeń
