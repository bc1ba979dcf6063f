## Zestawienia laboratorium

reports-wards = Wyniki według oddziałów
reports-workload = Liczba badań i czas oczekiwania
reports-intervals = Przedziały referencyjne
reports-csv = Zapisz jako CSV
reports-made = stan na { $n }
reports-all-wards = Wszystkie oddziały
reports-all-tests = Wszystkie badania
reports-all-days = cały okres
reports-since = od { $n }
reports-until = do { $n }
reports-median = Mediana
audit-ward-report-read = Odczyt wyników według oddziałów
audit-workload-read = Odczyt liczby badań
audit-intervals-read = Odczyt przedziałów referencyjnych

## Wyniki według oddziałów

reports-no-results = Dla tych dni i oddziałów nie ma wyników ({ $n }).
reports-too-many = To ponad { $most } wyników. Wybierz mniej dni albo jeden oddział.

## Liczba badań

reports-by = Jeden wiersz na
reports-by-test = Badanie
reports-by-ward = Oddział
reports-by-month = Miesiąc
reports-by-all = Miesiąc, oddział i badanie
reports-no-work = Dla tych dni niczego nie wpisano.
reports-results = Wyniki
reports-held = Wstrzymane
reports-voided = Unieważnione
reports-from-taken = Od pobrania, h:min
reports-from-order = Od zlecenia, h:min
reports-total = Razem
reports-workload-method = Wynik liczy się raz, niezależnie od liczby przeliczeń, w miesiącu i na oddziale pobrania próbki. Wstrzymane i unieważnione są wliczone do wyników. Wynik wstrzymany jest gotowy w chwili zwolnienia, a pozostałe w chwili pomiaru, jeśli ją podano, albo w chwili wpisania. Dziewięć na dziesięć było gotowych w czasie z kolumny „90 %”. Dla wyników unieważnionych i nadal bez wartości czasu się nie liczy.

## Przedziały referencyjne

interval-too-few = Za mało osób, by wyznaczyć przedział: n = { $count }, a potrzeba co najmniej { $fewest }.
reports-choose-test = Wybierz badanie
reports-sexes = Płeć
reports-sexes-apart = Osobno
reports-sexes-together = Łącznie
reports-ages = Wiek od
reports-ages-unreadable = Podaj wiek, od którego zaczynają się grupy, w pełnych latach od 0 do 120, rosnąco, np. 0, 18, 65. Grup może być najwyżej 12.
reports-sex-F = Kobiety
reports-sex-M = Mężczyźni
reports-sex-all = Wszyscy
reports-age-band = wiek { $from }–{ $to }
reports-age-from = wiek od { $from }
reports-group = Grupa
reports-people = Osoby
reports-lower = Dolna granica (90 % CI)
reports-upper = Górna granica (90 % CI)
reports-confidence-span = od { $from } do { $to }
reports-catalogue-range = W katalogu
reports-other-units = Pominięte osoby z wynikami tylko w innej jednostce: { $n }.
reports-undrawn = Wliczone, ale poza wykresem: { $n }.
reports-censored = W tym poza zakresem pomiarowym metody: { $n }.
reports-not-healthy = To pacjenci, a nie zdrowi ochotnicy, więc przedział jest zapewne szerszy od prawdziwego przedziału referencyjnego albo przesunięty. Służy do sprawdzenia zakresu z katalogu, a nie do jego zastąpienia. Najbliżsi grupie zdrowych są pacjenci ambulatoryjni.
reports-intervals-method = Granice to percentyle 2.5 i 97.5 z pierwszych zwolnionych wyników każdej osoby w grupie; wartości odstających się nie usuwa. Granicę, która wypada wśród wyników takich jak „<0.6”, podaje się tylko jako ograniczenie (≤, ≥). Na histogramach linie przerywane to granice, a zielony pas to zakres z katalogu, jeśli jest wspólny dla całej grupy.
reports-choose-first = Wybierz badanie i naciśnij „Pokaż”.
