## The laboratory's tabs

title-worklist = Lista robocza
title-held = Wyniki wstrzymane
title-collection = Lista pobrań
title-overdue = Po terminie
title-book = Księga pracowni
tab-controls = Kontrola jakości
tab-lab-reports = Raporty

## Holds

kind-REL = Zwolnienie wstrzymanych wyników
label-previous = Poprzedni
label-measured = Oznaczono
measured-before-taken = Próbki nie można oznaczyć przed jej pobraniem.
result-held = Wstrzymany przez laboratorium.
result-now-held = Wynik { $result } jest wstrzymany, dopóki laboratorium go nie zwolni lub nie unieważni.
held-delta = Nadmiernie odbiega od poprzedniego wyniku: { $previous } z { $time }.
held-control = Oznaczono go przy odrzuconej serii kontrolnej { $run } z { $time }.
release-needless = Wynik { $result } nie jest wstrzymany, więc niczego nie zwolniono.
notice-critical-held = Wynik krytyczny, jeszcze niepotwierdzony przez laboratorium: { $result }.
notice-held = Laboratorium zakwestionowało i wstrzymało wynik { $result }. Nie należy się na nim opierać.
notice-released = Wynik { $result } był wstrzymany i został potwierdzony.

## Orders

kind-COL = Pobranie próbek
label-specimens = Próbki
order-unknown = { $test } nie jest kodem badania ani panelu wykonywanego w laboratorium.
order-twice = Badanie { $test } jest już zlecone na zbliżoną porę, dokumentem { $number }.
order-after-discharge = Zlecenie ma datę późniejszą niż wypis ({ $discharged }).
specimen-not-of-stay = Pobyt { $stay } nie ma próbki { $text }.
specimen-cancelled = Zlecenie próbki { $text } zostało anulowane.
specimen-collected = Próbkę { $text } już pobrano, zgodnie z dokumentem { $number }.
title-orders = Zlecenia
title-order = Zleć badania
order-button = Wyślij zlecenie
order-codes = Kody badań lub paneli
order-codes-hint = Na przykład K NA CRP. Można też zaznaczyć je poniżej.
order-when = Termin pobrania
order-panels = Panele
order-empty = Wybierz co najmniej jedno badanie.
orders-none = W tym pobycie niczego nie zlecono.
order-cancel = Anuluj zlecenie
order-blood = Krew: { $n }
priority-routine = Rutynowe
priority-urgent = Pilne
label-specimen = Próbka
label-volume = Objętość
label-ordered = Zlecono na
label-due = Termin wyniku
label-day = Dzień
tube-none = Bez probówki
line-cancelled = Anulowano
line-awaits-drawing = Do pobrania
line-awaits-reading = Do oznaczenia
line-awaits-inputs = Czeka na wyniki, z których jest wyliczany
line-overdue = Po terminie
wards-all = Wszystkie oddziały
collection-empty = W ciągu najbliższych 24 godzin nie ma nic do pobrania. Badania zleca się na stronie pacjenta.
collection-drawn = Pobrano
collection-mark = Oznacz zaznaczone jako pobrane
collection-none-ticked = Zaznacz pobrane probówki.
hint-drawn = Puste pole oznacza bieżący czas.
title-labels = Etykiety na probówki
labels-lead = Wydrukuj tę stronę na etykietach 60 × 30 mm, w skali 100 %.
labels-empty = Nie ma probówek do oklejenia.
overdue-empty = Żadne zlecenie nie jest po terminie.
audit-orders-read = Odczyt zleceń

## The bench

benches = Pracownie
benches-all = Wszystkie pracownie
worklist-scan = Zeskanuj lub wpisz numer próbki
worklist-open-tube = Otwórz
worklist-no-tube = Dla próbki { $text } nie ma badań do oznaczenia. Sprawdź numer: zlecenie mogło zostać wykonane lub anulowane.
worklist-download = Zapisz jako CSV
worklist-upload = Wczytaj wypełniony plik
worklist-empty = Żadne zlecone badanie nie czeka na oznaczenie. Odczyty bez zlecenia wpisuje się po numerze pobytu albo z listy poniżej.
worklist-keys = Enter lub ↓ przechodzi do następnego odczytu, ↑ do poprzedniego, a Ctrl+Enter zapisuje. Puste pozycje pozostają na liście.
worklist-more = Dalsze próbki, które pojawią się po zapisaniu tych: { $n }.
worklist-post = Zapisz listę roboczą
worklist-unordered = Pacjenci obecni w szpitalu, do odczytów bez zlecenia
worklist-field-gone = Katalog zmienił się od wyświetlenia tej listy, a „{ $text }” wpisano w pole { $field }, którego już w nim nie ma. Niczego nie zapisano.
worklist-will-hold = Zostanie wstrzymany
worklist-back = Wróć do listy roboczej
hint-measured = Puste pole oznacza bieżący czas. Od tego zależy, która seria kontrolna obowiązuje.
hint-calculated = Wyliczany, chyba że wpisano wartość z analizatora
title-posted = Zapisane wyniki
posted-none = Te dokumenty nie dodały żadnego wyniku.
book-empty = Tego dnia niczego nie pobrano ani nie zlecono.
book-show = Pokaż

## Decisions, voiding and escalation

held-empty = Żaden wynik nie jest wstrzymany. Trafiają tu wyniki spoza możliwego zakresu, nadmiernie odbiegające od poprzednich albo oznaczone przy odrzuconej serii kontrolnej.
held-grounds = Powód wstrzymania
held-release = Zwolnij zaznaczone
held-void = Unieważnij zaznaczone
held-void-too = Unieważnij zaznaczone, z tymi skutkami
held-signed = Decyzja zostanie zapisana pod Twoim nazwiskiem: { $n }.
held-none-ticked = Zaznacz wyniki, których dotyczy decyzja.
held-changed = Zaznaczony wynik w międzyczasie się zmienił albo ktoś już o nim zdecydował. Niczego nie zrobiono: sprawdź listę ponownie.
result-released = Zwolniony
void-touches = Wyniki, których to dotyczy: { $n }
void-afterwards = Po zmianie
void-reaches = Obejmuje wynik { $result } z pobrania { $time } w pobycie { $stay }.
notice-escalated = Niepotwierdzone w terminie
escalated-heading = Żaden lekarz nie potwierdził odbioru: zadzwoń na oddział
inbox-news = W skrzynce jest nowe powiadomienie
mail-escalated-subject = Sinka: powiadomienie nie zostało potwierdzone
mail-escalated-body = Żaden lekarz nie potwierdził w terminie odbioru powiadomienia o wyniku krytycznym lub unieważnionym. Szczegóły: { $url }
audit-notice-escalated = Eskalacja powiadomienia
reading-is-tube = „{ $text }” wygląda na numer próbki, a nie na odczyt. Najpierw zapisz wyniki tej próbki, potem zeskanuj następną.
reading-may-be-thousands = „{ $text }” odczytano jako { $small }. Jeśli chodzi o { $large }, wpisz liczbę bez kropki.
worklist-bad-tube = { $text } nie jest numerem próbki: jedna z cyfr jest błędna albo jej brakuje.
