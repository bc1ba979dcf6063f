## Faults of a file

catalogue-unknown-specimen = { $test } wymaga materiału „{ $code }”, którego nie ma w katalogu.
catalogue-unknown-bench = { $test } należy do pracowni „{ $code }”, której nie ma w katalogu.
catalogue-panel-code = { $panel } jest kodem badania, więc nie może być kodem panelu.
catalogue-panel-member = W katalogu nie ma badania { $test }, które należy do panelu { $panel }.
catalogue-panel-repeats = Panel { $panel } zawiera { $test } dwa razy.
catalogue-panel-empty = Panel { $panel } nie zawiera badań.
catalogue-delta = Kontrola delta dla { $test } wymaga liczby godzin oraz wartości lub procentu, większych od zera.
catalogue-volume = Objętość dla { $test } wymaga podania materiału, nie może być ujemna i musi mieścić się w jednej probówce.
catalogue-tube = Pojemność probówki dla { $code } musi być dodatnia, a najmniejsza pobierana objętość musi mieścić się między zerem a nią.
catalogue-hours = Termin wykonania badania { $test } (w godzinach) musi być większy od zera.
catalogue-other-loinc = { $test } ma kod LOINC dla jednostki „{ $unit }”, której nie ma wśród jego innych jednostek.
catalogue-never-appears = { $test } ma warunek pojawiania się, a samo pojawia się tylko badanie liczone z innych wyników, bez odczytów.
catalogue-overtaken = W międzyczasie zapisano wersję { $version } ({ $who }). Twoich zmian nie zapisano, a wpisane dane pozostały. Sprawdź je ponownie: lista zmian pokaże, czy cofają tamte.
catalogue-at-line = Wiersz { $line }: { $cause }
catalogue-unreadable = Nie można tego odczytać: { $cause }
catalogue-not-whole = „{ $text }” nie jest liczbą całkowitą od 0 do 65535.
catalogue-not-pair = „{ $text }” musi składać się z jednostki, znaku „=” i wartości.
catalogue-high-below-low = Ta wartość jest mniejsza od dolnej granicy.
catalogue-one-file = Wybierz jeden plik albo wklej jego treść, ale nie jedno i drugie.

## Pages

catalogue-title-check = Sprawdź zmiany
catalogue-title-load = Wczytaj plik katalogu
catalogue-title-versions = Wersje katalogu
catalogue-add-test = Dodaj badanie
catalogue-add-panel = Dodaj panel
catalogue-change-test = Zmień badanie { $n }
catalogue-change-panel = Zmień panel { $n }
catalogue-edit = Zmień
catalogue-remove-panel = Usuń ten panel. Jego badania pozostaną.
catalogue-edit-lead = Nic nie zostanie zapisane, zanim zobaczysz zmiany. Aby usunąć wiersz, wyczyść go; nowe puste wiersze pojawiają się po każdym powrocie do formularza.
catalogue-load-lead = Plik zastępuje cały katalog. Nic nie zostanie zapisane, zanim zobaczysz zmiany. Obecny plik znajdziesz wśród wersji.
catalogue-file = Plik
catalogue-pasted = Albo jego treść
catalogue-check = Pokaż zmiany
catalogue-check-lead = Nic jeszcze nie zapisano. Zmiany obejmą nowe wyniki; zapisane wcześniej zachowają swoje zakresy i wzory.
catalogue-save = Zapisz te zmiany
catalogue-back = Wróć do formularza
catalogue-stored = Zapisano. Od teraz obowiązuje wersja { $n }.
catalogue-same = Brak różnic względem obowiązującej wersji.
catalogue-only-layout = Różnią się tylko komentarze lub układ.
catalogue-checked = Plik nie ma błędów. Niczego nie zapisano.
catalogue-changes = Zmiany: { $n }
catalogue-what = Co
catalogue-before = Przed
catalogue-after = Po
catalogue-version = Wersja { $n }
catalogue-in-use = obowiązuje
catalogue-built-in = wbudowana w Sinkę
catalogue-download = Pobierz wersję { $n }
catalogue-panels = Panele
catalogue-no-bench = Pozostałe badania
catalogue-retired-tests = Badania wycofane
catalogue-example = przykład
catalogue-examples = Badania z wciąż przykładowymi zakresami: { $n }.
catalogue-example-caution = Te zakresy i wartości krytyczne są przykładowe. Laboratorium ich nie potwierdziło.
catalogue-when-ordered = Obliczane na zlecenie
catalogue-from-readings = Z odczytów
catalogue-used-by = Używane przez

## Changes

catalogue-change-settings = Zmieniono: ustawienia szpitala
catalogue-change-added = Dodano: { $n }
catalogue-change-changed = Zmieniono: { $n }
catalogue-change-removed = Usunięto: { $n }
catalogue-change-order = Zmieniono: kolejność
catalogue-kind-test = badanie
catalogue-kind-panel = panel
catalogue-kind-specimen = materiał
catalogue-kind-bench = pracownia
catalogue-kind-ward = oddział

## Values in words

catalogue-yes = tak
catalogue-no = nie
catalogue-and = i
catalogue-either-sex = Obie płcie
catalogue-range-from_age = wiek od { $n }
catalogue-range-below_age = wiek poniżej { $n }
catalogue-critical-low = poniżej { $n }
catalogue-critical-high = powyżej { $n }
catalogue-delta-words = zmiana o ponad { $by } w ciągu { $hours } h
catalogue-within-specimen = z tej samej próbki
catalogue-within-day = z tego samego dnia
catalogue-within-hours = w ciągu { $n }

## Keys

catalogue-key-code = Kod
catalogue-key-name = Nazwa
catalogue-key-name-en = Nazwa angielska
catalogue-key-name-pl = Nazwa polska
catalogue-key-retired = Wycofane
catalogue-key-loinc = LOINC
catalogue-key-other_loinc = LOINC w innych jednostkach
catalogue-key-unit = Jednostka
catalogue-key-other_units = Inne jednostki
catalogue-key-decimals = Miejsca dziesiętne
catalogue-key-possible = Możliwe wartości
catalogue-key-possible-0 = Możliwe od
catalogue-key-possible-1 = Możliwe do
catalogue-key-symbols = Symbole
catalogue-key-ranges = Zakresy referencyjne
catalogue-key-ranges-sex = Tylko dla płci
catalogue-key-ranges-from_age = Wiek od
catalogue-key-ranges-below_age = Wiek poniżej
catalogue-key-ranges-low = Dolna granica
catalogue-key-ranges-high = Górna granica
catalogue-key-critical = Wartości krytyczne
catalogue-key-critical-low = Krytyczne poniżej
catalogue-key-critical-high = Krytyczne powyżej
catalogue-key-example_ranges = Zakresy przykładowe
catalogue-not-example_ranges = Laboratorium potwierdziło te zakresy i wartości krytyczne
catalogue-key-delta = Kontrola delta
catalogue-key-delta-hours = Delta: godziny
catalogue-key-delta-by = Delta: wartość
catalogue-key-delta-percent = Delta: procent
catalogue-key-readings = Odczyty
catalogue-key-readings-name = We wzorze
catalogue-key-readings-label-en = Opis angielski
catalogue-key-readings-label-pl = Opis polski
catalogue-key-readings-unit = Jednostka
catalogue-key-readings-possible-0 = Możliwe od
catalogue-key-readings-possible-1 = Możliwe do
catalogue-key-readings-other_units = Inne jednostki
catalogue-key-needs = Potrzebne wyniki
catalogue-key-needs-test = Badanie
catalogue-key-needs-unit = Jego jednostka
catalogue-key-needs-within = Pobrane
catalogue-key-formula = Wzór
catalogue-key-valid_if = Obowiązuje tylko, gdy
catalogue-key-appears_if = Pojawia się tylko, gdy
catalogue-key-on_order = Obliczane tylko na zlecenie
catalogue-key-specimen = Materiał
catalogue-key-volume_ml = Objętość, mL
catalogue-key-bench = Pracownia
catalogue-key-routine_hours = Termin zwykły, h
catalogue-key-urgent_hours = Termin cito, h
catalogue-key-control_rules = Reguły kontroli
catalogue-key-note = Drukowane z wynikiem
catalogue-key-note-en = Drukowane z wynikiem, po angielsku
catalogue-key-note-pl = Drukowane z wynikiem, po polsku
catalogue-key-tests = Badania
catalogue-key-tube = Probówka
catalogue-key-blood = Krew
catalogue-key-least_ml = Najmniejsza objętość, mL
catalogue-key-tube_ml = Pojemność probówki, mL
catalogue-key-time_zone = Strefa czasowa
catalogue-key-date_order = Kolejność dnia i miesiąca
catalogue-key-language = Język
catalogue-key-days_after_discharge = Dni po wypisie
catalogue-key-beds = Łóżka
catalogue-key-outpatients = Ambulatoryjny

## The test’s form

catalogue-legend-names = Nazwy
catalogue-legend-values = Jednostki i wartości
catalogue-legend-ranges = Zakres referencyjny { $n }
catalogue-legend-limits = Wartości krytyczne i kontrola delta
catalogue-legend-readings = Odczyt { $n }
catalogue-legend-needs = Potrzebny wynik { $n }
catalogue-legend-formula = Obliczanie
catalogue-legend-work = Materiał i wykonanie
catalogue-hint-retired = Dla wycofanego badania nie można wpisywać odczytów; dotychczasowe wyniki pozostają.
catalogue-hint-symbols = Najpierw prawidłowy: neg; +; ++
catalogue-hint-other_units = Każda z mnożnikiem na jednostkę badania: mg/dL = 88,4; mmol/L = 1000
catalogue-hint-other_loinc = Na przykład: mg/dL = 2160-0
catalogue-hint-delta-percent = Jeśli podano też wartość, muszą być przekroczone obie.
catalogue-hint-formula = Z nazw odczytów, kodów potrzebnych badań, age i female, z użyciem + - * / ^, min, max, abs, sqrt, ln oraz if. Liczby pisze się tu z kropką.
catalogue-hint-valid_if = W przeciwnym razie zamiast liczby podany jest powód.
catalogue-hint-appears_if = W przeciwnym razie nic się nie pojawia. Na przykład: age < 18
catalogue-hint-control_rules = Na przykład 1-3s; 2-2s; R-4s. Puste pole oznacza reguły domyślne.
catalogue-hint-tests = Kody badań, na przykład NA; K; CL
catalogue-unit-alone = Zmienia się jednostka, ale te pola zachowują swoje liczby i będą odczytywane w nowej jednostce: { $n }.
catalogue-critical-inside = Granica krytyczna leży wewnątrz zakresu referencyjnego, więc prawidłowy wynik byłby oznaczony jako krytyczny.
