## Documents and the dictionary

kind-QCA = Działanie korygujące
catalogue-kind-lot = partia
label-run_day = Dzień serii
label-action_taken = Co stwierdzono i co zrobiono
label-struck_value = Skreśl błędnie wpisaną wartość
audit-control-results-read = Odczyt wyników objętych odrzuconą serią kontrolną
control-test-unfit = Badanie { $test } nie daje wyniku liczbowego w materiale kontrolnym.
control-bull-target = [bull] przyjmuje wartość docelową większą od 0 dla MCV, MCH lub MCHC.
control-lot-code = „{ $text }” nie może być kodem partii. Użyj do { $most } liter, cyfr i znaków / - _ .
control-lot-level = Poziom to liczba od 1 do 9.
control-lot-exists = Partia { $lot } już istnieje. Otwórz ją z listy partii.
control-lot-dropped = Partia { $lot } ma wartości kontrolne, więc musi pozostać. Oznacz ją: retired = true.
control-lot-unknown = Partia { $lot } nie jest znana. Wartość { $test } zachowano; zostanie oceniona po dodaniu partii.
control-no-target = Partia { $lot } nie ma średniej i SD dla { $test }. Wartość zachowano; zostanie oceniona po ich podaniu.
control-lot-expired = Ważność partii { $lot } upłynęła { $day }.
control-lot-retired = Partia { $lot } jest wycofana.
control-rejects = Seria kontrolna { $test } została odrzucona (reguły: { $rules }). Wyniki oznaczone od tej chwili będą wstrzymywane do czasu przyjęcia kolejnej serii.
control-run-repeated = Seria { $run } badania { $test } ma już wartość tej partii z { $time } i obie się liczą. Powtórzenie wymaga nowej nazwy serii.
control-run-unknown = Nie ma serii { $run } badania { $test } z dnia { $day }.
control-strike-unknown = W tej serii nie ma wartości { $value } partii { $lot } do skreślenia.
control-strike-half = Aby skreślić wartość, podaj jej partię i odczyty.
control-struck-already = Ta wartość została już skreślona.
control-sd-unfit = SD musi być większe od 0 i mieć mierzalną wielkość.
control-month-unreadable = „{ $text }” nie jest miesiącem. Zapisz go jako 2026-03.

## Pages

control-title-board = Kontrola jakości
control-title-enter = Wpisz serię
control-title-day = Serie kontrolne: { $n }
control-title-run = { $test }: seria { $run }, { $time }
control-title-test = { $n }: karty Leveya-Jenningsa
control-title-patients = Kontrola na podstawie wyników pacjentów
control-title-month = Raport kontroli jakości, { $n }
control-title-lots = Partie materiałów kontrolnych
control-title-lot = Edytuj partię
control-title-new-lot = Dodaj partię
control-page-board = Tablica
control-page-enter = Wpisz serię
control-page-runs = Serie
control-page-patients = Średnie pacjentów
control-page-report = Raport miesięczny
control-page-lots = Partie
control-no-lots = Brak partii materiału kontrolnego w użyciu. Kierownik laboratorium dodaje każdą partię ze średnią i SD dla badań; potem można wpisywać serie.
control-no-runs = W tym okresie nie ma serii kontrolnych.
control-unanswered = Odrzucone serie wymagające działania korygującego
control-unjudged = Te wartości czekają na średnią i SD swojej partii:
control-latest = Ostatnia seria
control-none-today = dziś brak
control-never-run = Nie było jeszcze serii
control-holding = Wyniki pacjentów są wstrzymywane
control-see-chart = Pokaż wykres
control-enter-lead = Wpisz wskazania aparatu: Tab przenosi między polami, Enter kończy. Pomiń to, czego nie mierzono. Powtórzenie po odrzuceniu to nowa seria.
control-judge = Zapisz i oceń

## Runs

control-standing-accepted = Przyjęta
control-standing-warned = Ostrzeżenie
control-standing-rejected = Odrzucona
control-standing-unjudged = Nieoceniona
control-across = { $n } między materiałami
control-level-n = Poziom { $n }
control-lot = Partia
control-values = Wartości
control-verdict = Ocena
control-deviation = Odchylenie
control-mean-sd = Średnia ± SD
control-value-unjudged = nieoceniona
control-struck = skreślona
control-actions = Działania korygujące
control-no-action = Nie zapisano działania
control-record-action = Zapisz działanie
control-strike-hint = Tylko przy pomyłce we wpisie. Wartość pozostaje w dokumentacji, a seria jest oceniana bez niej.
control-repeat = Powtórz kontrolę
control-meaning-1-2s = wartość leży poza 2 SD. To tylko ostrzeżenie.
control-meaning-1-3s = wartość leży poza 3 SD, co wskazuje na błąd przypadkowy.
control-meaning-2-2s = dwie wartości leżą poza 2 SD po jednej stronie, co wskazuje na błąd systematyczny.
control-meaning-2of3-2s = dwie z trzech wartości leżą poza 2 SD po jednej stronie, co wskazuje na błąd systematyczny.
control-meaning-R-4s = dwie wartości serii leżą poza 2 SD po przeciwnych stronach, co wskazuje na błąd przypadkowy.
control-meaning-3-1s = trzy kolejne wartości leżą poza 1 SD po jednej stronie, co wskazuje na błąd systematyczny.
control-meaning-4-1s = cztery kolejne wartości leżą poza 1 SD po jednej stronie, co wskazuje na błąd systematyczny.
control-meaning-6x = sześć kolejnych wartości leży po jednej stronie średniej, co wskazuje na błąd systematyczny.
control-meaning-10x = dziesięć kolejnych wartości leży po jednej stronie średniej, co wskazuje na błąd systematyczny.
control-suspects = Wyniki pacjentów od ostatniej przyjętej serii
control-good-before = Ostatnia przyjęta seria przed tą: { $n }.
control-no-good-before = Przed tą serią żadnej nie przyjęto.
control-good-after = Następna przyjęta seria: { $n }.
control-no-good-after = Od tej pory żadnej nie przyjęto.
control-no-suspects = W tym czasie nie oznaczono żadnej próbki pacjenta.
control-see-held = Wyniki wstrzymane
control-void-hint = Serię wyników unieważnia się według czasu pobrania, więc może ona objąć wyniki spoza tej listy.

## Charts and the report

control-mean = średnia
control-target = cel
control-limit = granica
control-rules-in-use = Reguły: { $n }
control-legend = ● bez naruszenia reguł, ▲ ostrzeżenie, ■ reguła odrzucająca. Wartość poza 4 SD jest rysowana na brzegu.
control-column-target_mean = Średnia docelowa
control-column-target_sd = SD docelowe
control-column-n = n
control-column-mean = Średnia
control-column-sd = SD
control-column-cv_percent = CV %
control-column-bias_percent = Obciążenie %
control-column-rejected = Serie odrzucone
control-column-actions = Działania
control-figures-hint = n, średnia, SD, CV i obciążenie dotyczą serii przyjętych. Obciążenie liczy się względem średniej docelowej.
control-rejections = Odrzucenia i działania korygujące
control-no-rejections = W tym miesiącu nie odrzucono żadnej serii.
control-signature = Sprawdził(a), data
control-csv = Pobierz CSV

## Patients' results

control-alarm = { $n }: średnia wyników pacjentów wyszła poza granice. Wykonaj kontrolę.
control-moving = Średnia ruchoma
control-moving-lead = Średnia z 20 ostatnich zwolnionych wyników, z przycięciem skrajnych. Powinna mieścić się w granicach 3 błędów standardowych od średniej starszych wyników; ▲ oznacza wyjście poza granice.
control-bull = Algorytm Bulla
control-bull-lead = Wskaźniki czerwonokrwinkowe w grupach po 20 wyników. Każdy powinien mieścić się w granicach 3 % od wartości docelowej; ▲ oznacza wyjście poza granice.
control-bull-none = W katalogu nie ma MCV, MCH ani MCHC. Dodaj je, aby używać algorytmu Bulla.
control-too-few = { $test }: za mało wyników ({ $count }). Wykres pojawi się, gdy ich liczba osiągnie { $needed }.
control-baseline = granice z pierwszych { $baseline } spośród ostatnich wyników ({ $count })
control-target-stated = wartość docelowa laboratorium

## Lots

control-lot-label-code = Kod partii
control-lot-label-name = Nazwa
control-lot-label-level = Poziom
control-lot-label-expires = Data ważności
control-lot-label-retired = Wycofana: nie pojawia się przy wpisywaniu serii
control-lot-label-mean = { $n }, średnia
control-lot-label-sd = { $n }, SD
control-expires-hint = Na przykład 2027-06-30
control-targets = Wartości docelowe
control-lot-lead = Podaj średnią i SD dla każdego badania kontrolowanego tym materiałem, a pozostałe pola zostaw puste. Wartości już ocenione zachowują średnią i SD, według których je oceniono.
control-retired = Wycofana
control-expired = Przeterminowana
