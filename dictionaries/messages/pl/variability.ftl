## The sheet

hrv-basis = Co zmierzono
hrv-intervals = Odstępy RR
hrv-left-out = Pominięto
hrv-left-out-counts = { $percent } % (przy pobudzeniach dodatkowych: { $ectopic }; brak pobudzeń lub sygnału: { $missing }; migotanie lub stymulacja: { $unfit })
hrv-sessions = Sesje
hrv-measures = Wskaźniki
hrv-mean = Średni odstęp NN
hrv-rate = Średnia częstość
hrv-index = Indeks trójkątny
hrv-method = Z odstępów między pobudzeniami prawidłowymi (NN). Żadna różnica nie obejmuje przerwy, końca sesji ani pominiętego odstępu. Porównuj tylko zapisy o podobnej długości.
hrv-charts = Wykresy
hrv-tachogram = Tachogram: częstość chwilowa, /min
hrv-histogram = Histogram: liczba odstępów
hrv-poincare = Wykres Poincarégo: następny RR, ms
hrv-spectrum = Widmo, ms²/Hz
hrv-course = Przebieg w czasie
hrv-course-time = SDNN (czarny) i RMSSD (niebieski), ms
hrv-course-power = LF (czarny) i HF (niebieski), ms²
hrv-clock = Godzina
hrv-elapsed = Od początku
hrv-normal-intervals = Odstępy NN

## Statements

hrv-fibrillation = Migotanie przedsionków w { $percent } % odstępów: wskaźniki zmienności są niemiarodajne.
hrv-paced = Stymulacja w { $percent } % odstępów: wskaźniki zmienności są niemiarodajne.
hrv-disordered = Odstępy są tak nieregularne jak w migotaniu przedsionków, w którym te wskaźniki są niemiarodajne. Sprawdź rytm w EKG.
hrv-steady = Odstępy są tak równe jak przy stymulacji, przy której te wskaźniki są niemiarodajne. Sprawdź rytm w EKG.
hrv-much-left-out = Pominięto { $percent } % odstępów, więc żaden wskaźnik nie jest wiarygodny i żaden nie trafia do trendów.
hrv-partly-unfit = Pominięto odstępy w migotaniu przedsionków lub stymulacji ({ $count }), bo ich zmienność jest niemiarodajna.
hrv-too-short = Prawidłowych odstępów jest mniej niż { $least }, za mało dla jakiegokolwiek wskaźnika.
hrv-no-differences = Zapis za krótki dla RMSSD, pNN50, SD1 i SD2, które wymagają { $least } par sąsiednich prawidłowych odstępów.
hrv-no-index = Zapis za krótki dla indeksu trójkątnego, który wymaga { $least } prawidłowych odstępów.
hrv-no-sdann = Zapis za krótki dla SDANN, który wymaga { $least } okresów pięciominutowych, wypełnionych co najmniej w połowie.
hrv-no-spectrum = Zapis za krótki dla widma, które wymaga około 300 odstępów w nieprzerwanym odcinku ponad 2 minut, z niewieloma pominiętymi.
hrv-no-vlf = Zapis za krótki dla VLF, które wymaga nieprzerwanego odcinka blisko 5 minut.
rr-gaps-untimed = Lista nie podaje długości przerw, więc jej części ułożono jedna za drugą. Dla sesji rejestratora podaj tryb.
rr-sessions-unsure = Sygnał zanikł na nieznany czas, więc końce późniejszych sesji oszacowano. Rozstrzygnęłyby je puste wiersze między sesjami.

## Lists

rr-none = Plik nie zawiera listy odstępów RR: po jednym odstępie w wierszu, w ms lub s, ewentualnie z nagłówkiem i kolumną czasu.
rr-too-large = Lista odstępów RR może mieć najwyżej { $most } MB.
rr-ragged = Wiersz { $line } ma inną liczbę wartości ({ $found }) niż pierwszy ({ $usual }). Wpisz po jednym odstępie w wierszu, a uwagi zaczynaj od #.
rr-columns = Kilka kolumn ({ $count }) może zawierać odstępy. Nazwij jedną z nich RR w nagłówku albo usuń pozostałe.
rr-unit = Typowa wartość to { $usual }, co nie wygląda na odstęp RR. Jeśli to odstępy, a nie częstości lub próbki, podaj ich właściwą jednostkę, ms lub s.
rr-unreadable = Wiersz { $line }: „{ $text }” nie da się odczytać jako części listy odstępów RR. Popraw wiersz albo zacznij go od #.
rr-mixed-units = Wiersz { $line }: „{ $text }” ma inną jednostkę niż reszta. Zapisz wszystko w ms albo wszystko w s.
rr-time-back = Czas cofa się w wierszu { $line }. Odstępy muszą być podane w kolejności pobudzeń.
rr-time-unlike = Czasy w kolumnie { $column } nie zgadzają się z odstępami ani w s, ani w ms. Jeśli to odstępy RR, usuń tę kolumnę.
rr-polar-rates = Ten plik Polar zawiera uśrednione częstości, a nie odstępy RR. Rejestruj w trybie R-R.
rr-mode-needless = Lista ma własne czasy, z których wynikają sesje. Nie podawaj trybu.
rr-options-only = To jest zapis EKG; --mode i --unit dotyczą list odstępów RR.
rr-start-lacking = Plik nie podaje, kiedy zaczął się zapis. Wpisz datę i godzinę i wybierz plik ponownie.

## Pages

hrv-tab = Zmienność
hrv-upload = Wgraj odstępy RR
hrv-measure = Zmierz zmienność
hrv-recording-lead = Cały zapis { $file } zostanie zmierzony według obecnych klas pobudzeń, a badanie zapisane. Najpierw popraw błędne klasy na krzywej.
hrv-hint-list = Lista w ms lub s: zwykły tekst, CSV, Kubios lub Polar HRM
hrv-mode = Tryb rejestratora
hrv-hint-mode = Minuty zapisu na minuty cyklu; brak dla listy ciągłej
hrv-download = Lista RR
rr-cell-error = Wiersz { $line }: „{ $text }” to błąd arkusza kalkulacyjnego. Wpisz tam wartość albo, jeśli jej nie ma, zostaw pusty wiersz.
rr-beat-times = Każda wartość jest większa od poprzedniej, więc są to czasy pobudzeń. Podaj odstępy między nimi.
