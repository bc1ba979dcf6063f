## The sheet

plan-advice = Zalecenie dla rejestratora
plan-rate = Częstotliwość próbkowania
plan-interval = Okres próbkowania, Ts
plan-periods = Liczba cykli do zapisania, n
plan-samples = Liczba próbek w odprowadzeniu, N
plan-period-error = Błąd długości cyklu
plan-delay = Opóźnienie dodawane do każdego przetwarzania
plan-asked = Tolerancja { $percent } % załamka R ({ $mv } mV); Δ { $delta }; kanały: { $channels }.
plan-timed = Urządzenie startuje w { $start } µs, przetwarza w { $convert } µs i odczytuje w { $read } µs.
plan-no-timings = Do obliczenia opóźnienia potrzebne są trzy czasy urządzenia.
plan-probe = Próba
plan-probed = { $seconds } s przy { $rate } Hz. Załamek R jest najwyższy w { $lead }.
plan-period = Długość cyklu
plan-r-wave = Załamek R
plan-slope = Największe nachylenie
plan-safe-interval = Okres bezpieczny dla każdej fali o tym nachyleniu
plan-copy = Kopia zredukowana
plan-copy-length = Długość
plan-max-error = Największy błąd
plan-max-error-share = Największy błąd względem załamka R
plan-rms-error = Błąd średniokwadratowy
plan-copy-method = Odcinki między zachowanymi próbkami wobec każdej oryginalnej próbki każdego odprowadzenia. Oryginał pozostaje w całości.
plan-overlay = { $lead } wokół największego błędu: oryginał (niebieski) i kopia (czarna), mV
plan-from-probe = Sekundy od początku próby

## Statements

plan-advised = Zalecana częstotliwość próbkowania: { $rate } Hz; liczba cykli: { $periods }.
plan-no-beats = Brak planu: w { $seconds } s sygnału nie ma dwóch czytelnych pobudzeń w odstępie do 3 s. Wykonaj próbę na innym odcinku.
plan-longer-probe = W 2 s nie było dwóch czytelnych pobudzeń, więc próbę wydłużono do { $seconds } s.
plan-irregular = Rytm w próbie jest niemiarowy, więc jej cykl może nie być typowy.
plan-full-rate = Już zachowanie co drugiej próbki przekroczyłoby tolerancję, więc potrzebna jest pełna częstotliwość.
plan-too-slow = Sinka nie przeanalizuje zapisu o tej częstotliwości; wymaga { $least } Hz.
plan-impossible = Niewykonalne dla tego urządzenia: opóźnienie byłoby ujemne, bo każde przetwarzanie trwa o { $lacking } µs za długo (kanały: { $channels }). Zmniejsz liczbę kanałów lub zwiększ tolerancję.
plan-copy-short = Zapis kończy się wcześniej, więc kopia ma { $found } z { $wanted } próbek.
plan-copy-beyond = Po próbie kopia przekracza tolerancję: jej błąd sięga { $percent } % załamka R.

## Asking

plan-option = { $name }: { $cause }
plan-range = „{ $text }” nie mieści się w zakresie od { $least } do { $most }.
plan-whole = „{ $text }” nie jest liczbą całkowitą.
plan-timings = Podaj wszystkie trzy czasy urządzenia albo żadnego.
plan-beyond = Zapis kończy się po { $seconds } s.
plan-no-copy = Bez planu nie zapisano kopii zredukowanej.
plan-original-kept = { $file } to oryginał, który pozostaje w całości. Podaj inny plik do zapisu.
plan-later = Teraz nie można sporządzić planu. Zapytaj ponownie za sekundę.
plan-tab = Plan rejestracji
plan-lead = Sinka bada 2 s zapisu { $file }, wylicza, jak szybko i jak długo rejestrator ma próbkować, i tworzy kopię zredukowaną. Oryginał pozostaje w całości.
plan-make = Sporządź plan
plan-device = Urządzenie, jeśli potrzebne jest opóźnienie
plan-label-from = Próba od, g:mm:ss
plan-label-tolerance_percent = Tolerancja, % R
plan-label-delta = Półszerokość, Δ
plan-label-channels = Kanały
plan-label-start_us = Start, µs
plan-label-convert_us = Przetwarzanie, µs
plan-label-read_us = Odczyt, µs
plan-download = Kopia zredukowana (CSV)
