## Tekst pliku

encoding-unknown = „{ $name }” nie jest znanym kodowaniem. Podaj UTF-8, UTF-16, windows-1250, windows-1251, windows-1252 lub ISO-8859-2.
encoding-guessed = Plik nie podaje kodowania; odczytano go jako { $name }. Sprawdź pisownię tych słów: { $sample }.
file-empty = Nie ma tu żadnego dokumentu. Każdy dokument zaczyna się znakiem ⌘ lub ¤.
file-unreadable = Nie można odczytać pliku: { $cause }.
title-ignored = Tekst przed pierwszym znakiem uznano za tytuł i pominięto: „{ $text }”.
mark-missing = Ten tekst nie zaczyna się znakiem ⌘ ani ¤.
mark-forgotten = Wygląda na to, że zaczyna się tu kolejny dokument bez znaku. Wstaw ⌘ przed jego rodzajem.
mark-amid-sentence = Znak # przed „{ $text }” znajduje się w środku zdania, a zakończyłby pole. Jeśli to część tekstu, napisz \#; jeśli pole tu się kończy, usuń spację przed znakiem.
document-cut-off = W tym polu brakuje znaku #, a dalej nie ma dokumentu: plik jest urwany albo wkradł się zbędny znak.
document-dropped = Wycofany przy pisaniu znakiem ⌘⌘: „{ $text }”.
at-place = Wiersz { $line }, kolumna { $column }

## Pola

kind-unknown = „{ $text }” nie jest rodzajem dokumentu. Rodzaje: { $kinds }.
field-missing = To pole trzeba wypełnić.
field-surplus = „{ $text }” to pole nadmiarowe. Jeśli poprzedzający je znak { $mark } jest częścią tekstu, napisz \{ $mark }.
field-damaged = „{ $text }” zawiera bajty, które nie są tekstem. Plik jest uszkodzony albo ma inne kodowanie.
field-too-long = Przekroczono dozwoloną liczbę znaków: { $most }.
fields-too-many = Przekroczono dozwoloną liczbę pól: { $most }.
code-unknown = „{ $text }” nie jest żadną z wartości: { $codes }.
code-repeated = { $text } podano dwa razy.
stay-number-unreadable = „{ $text }” nie jest numerem pobytu (np. 2026/0001). Po numerze można podać tylko nazwisko.
number-unreadable = „{ $text }” nie jest liczbą, którą można tu odczytać.
number-ambiguous = „{ $text }” może oznaczać { $small } albo { $large }. Wpisz właściwą wartość.
value-impossible = Wartość „{ $text }” jest poza możliwym zakresem (od { $low } do { $high } { $unit }). Sprawdź wartość i jednostkę.
count-impossible = „{ $text }” musi być liczbą całkowitą od { $low } do { $high }.
rates-out-of-order = Częstości są sprzeczne: HRMIN, HR i HRMAX muszą rosnąć w tej kolejności.
date-unreadable = „{ $text }” nie jest datą. Wpisz np. 2026-03-02, 2.03.2026 lub 2 marca 2026.
date-year = Rok w „{ $text }” musi mieć cztery cyfry i mieścić się między 1880 a 2199.
date-impossible = Data „{ $text }” nie istnieje.
time-missing = Po dacie „{ $text }” brakuje godziny, np. 09:00.
time-unreadable = „{ $text }” nie jest datą z godziną. Wpisz np. 2026-03-02 09:00.
time-double = Z powodu zmiany czasu godzina { $text } wystąpiła dwa razy. Przyjęto pierwszą ({ $offset }). Aby wskazać drugą, podaj przesunięcie.
time-skipped = Z powodu zmiany czasu godzina { $text } nie wystąpiła. Odczytano ją według starego czasu, co daje { $stored }.
time-or-span = „{ $text }” odczytano jako jedną godzinę z przesunięciem względem UTC, czyli { $stored } czasu miejscowego. Nie można tu podać przedziału czasu.
span-backwards = Koniec wypada przed początkiem.
json-broken = To nie jest poprawny JSON: { $cause }.
json-not-object = Oczekiwano tu obiektu JSON.
json-not-text = Oczekiwano tu tekstu lub liczby.
json-unknown-field = Ten rodzaj dokumentu nie ma pola „{ $name }”.

## Osoby

born-later = Data urodzenia „{ $text }” jest późniejsza niż dokument.
born-too-early = Z tej daty urodzenia wynika nieprawdopodobny wiek: { $age }.
pesel-invalid = „{ $text }” nie jest poprawnym numerem PESEL: nie zgadza się długość, data lub cyfra kontrolna. Inny identyfikator poprzedź słowem, np. PASZPORT.
pesel-other-birth-date = PESEL { $text } należy do osoby urodzonej { $date }, a podano inną datę urodzenia.
pesel-other-sex = PESEL { $text } należy do osoby innej płci.
identifier-ignored = Wpis „{ $text }” nikogo nie identyfikuje i nie został zapisany jako identyfikator.
identifier-not-pesel = „{ $text }” zapisano jako inny identyfikator: liczba cyfr to { $digits }, a PESEL ma ich 11.
patient-number-wrong = { $text } nie jest numerem tego pacjenta albo nie zgadza się data urodzenia.
identifier-of-another = Ten identyfikator i data urodzenia należą do osoby o innym imieniu: { $name }. Po zatwierdzeniu pobyt zostanie dołączony do tej osoby, a jej imię i nazwisko zastąpione podanymi.
known-by-other-name = Ta osoba figurowała dotąd jako { $name }. Obowiązują imię i nazwisko z ostatniego przyjęcia.
known-with-other-sex = Ten identyfikator i data urodzenia należą do osoby zarejestrowanej z inną płcią: { $name }.
correction-of-all = Zmieniłoby to imię, nazwisko i datę urodzenia pacjenta z pobytu { $stay } ({ $name }). Sprawdź, czy to właściwy pobyt.
likely-double = To może być ta sama osoba co { $name }, data urodzenia { $born }, pacjent { $number }.
allergies-contradict = Nie można jednocześnie wpisać „brak” i podać alergii.
allergies-kept = W dokumentacji odnotowano alergie ({ $allergies }) i pozostają one bez zmian. Usunąć je można tylko korektą danych osobowych.

## Pobyty

stay-awaited = Pobytu { $stay } nie ma jeszcze w systemie. Dokument zostanie wprowadzony po zarejestrowaniu przyjęcia.
stay-exists = Pobyt { $stay } już istnieje ({ $name }). Użyj innego numeru albo popraw dane osobowe dokumentem PER.
stay-unknown = Nie ma pobytu { $stay }.
family-differs = W dokumencie podano nazwisko { $typed }, a pacjent z pobytu { $stay } nazywa się { $family }.
stay-contested = Pobyt { $stay } jest zarejestrowany na nazwisko { $family }, ale dokumentem { $number } próbowano przyjąć pod tym samym numerem osobę o nazwisku { $rival }. Sprawdź, kogo dotyczy ten dokument.
timed-before-stay = Czas dokumentu wypada ponad dobę przed przyjęciem ({ $admitted }).
timed-after-stay = Czas dokumentu wypada zbyt późno po wypisie ({ $discharged }). Dopuszczalna liczba dni: { $days }.
timed-ahead = Podany czas ({ $time }) jeszcze nie nastąpił.
waited-too-long = Dokument czeka ponad { $days } dni. Sprawdź, czy numer pobytu jest właściwy.
already-admitted = Ta osoba już przebywa w szpitalu: pobyt { $stay } ({ $ward }) nie ma wypisu.
ward-unknown = „{ $text }” nie jest oddziałem. Oddziały: { $codes }.
bed-unknown = Łóżka { $bed } nie ma na liście łóżek oddziału { $ward }.
bed-taken = Łóżko { $bed } jest zajęte (pobyt { $stay }). Wybierz inne albo zostaw pole puste. Wolne łóżka: { $free }.
bed-clash = Według dokumentacji w łóżku { $bed } leży też pacjent z pobytu { $stay }. Przenieś lub wypisz jednego z nich.
transfer-after-discharge = Przeniesienie wypada po wypisie ({ $discharged }).
discharged-already = Pacjenta wypisano już { $time } dokumentem { $number }. Aby go zastąpić, unieważnij tamten dokument.
discharge-before-admission = Wypis wypada przed przyjęciem ({ $admitted }).
discharge-before-documents = Pobyt ma dokumenty późniejsze niż ten wypis, np. { $number }. Sprawdź, czy dotyczą tego pacjenta i czy czasy są poprawne.
period-exists = Dokument { $number } podaje już jeden z tych pomiarów za ten sam okres. Aby go zastąpić, unieważnij go.

## Odczyty i wyniki

test-unknown = W katalogu nie ma badania o kodzie { $test }.
test-retired = Badania { $test } już się nie wykonuje.
unit-unknown = „{ $text }” nie jest jednostką tego odczytu. Dozwolone: { $units }.
readings-one = { $test } ma jeden odczyt, a podano: { $given }. Znak * w jednostce zapisuje się jako \*.
readings-count = { $test } ma kolejno odczyty: { $names }. Liczba podanych: { $given }.
result-waits = Czeka na wynik { $test }.
result-needs-sex = Brak wyniku: wzór wymaga płci pacjenta.
result-not-valid = Brak wyniku: wzór obowiązuje tylko, gdy { $condition }.
result-input-censored = Brak wyniku: wartość { $input } nie jest dokładną liczbą.
result-other-unit = Brak wyniku: { $test } podano w jednostce { $unit }, której wzór nie przyjmuje.
result-undefined = Brak wyniku: dla tych wartości nie da się go obliczyć, np. z powodu dzielenia przez zero.
result-impossible = Brak wyniku: wzór daje { $value } { $unit }, co nie jest możliwe.
result-exists = Dla tego czasu pobrania jest już inny wynik: { $result } (dokument { $number }). Aby go zastąpić, najpierw go unieważnij.
result-repeated = Wynik { $result } jest już w dokumentacji (dokument { $number }); nie dodano go ponownie.
result-was-voided = Taki sam wynik ({ $result }) z tego czasu został unieważniony.
result-replaces = Wynik { $result } zastępuje unieważniony wynik { $voided }. Sprawdź, czy unieważniono właściwy z nich.
series-voided = Seria badania { $test } z tego czasu została unieważniona dokumentem { $number }.

## Unieważnianie

result-awaited = Nie ma jeszcze wyniku { $test } z pobrania { $time }. Dokument zostanie wprowadzony, gdy wynik nadejdzie.
result-voided-already = Wynik { $test } z { $time } był już unieważniony.
result-ambiguous = Kilka wyników { $test } ma czas pobrania w tej samej minucie ({ $time }). Podaj także sekundy.
series-voids = Liczba wyników { $test } w tej serii, u wszystkich pacjentów: { $count }.
repeat-goes-too = Dokument { $number } powtarza wynik z tego dokumentu i ten wynik również zostaje unieważniony. Jeśli jest poprawny, wprowadź go ponownie.
void-forbidden = Rola nadawcy nie pozwala unieważniać dokumentów { $kind }.
document-not-of-stay = Pobyt { $stay } nie ma dokumentu { $number }.
document-not-voidable = Dokumentu { $number } nie można unieważnić. Aby cofnąć unieważnienie, wprowadź dane ponownie.
admission-in-use = Pobyt ma inne dokumenty, np. { $number }. Unieważnij je przed unieważnieniem przyjęcia.

## Losy dokumentu

kind-forbidden = Twoja rola nie pozwala wysyłać dokumentów { $kind }.
document-repeated = Tę treść wprowadzono już jako dokument { $number }. Nic się nie zmieniło.
document-was-voided = Ten dokument wpłynął już pod numerem { $number } i został unieważniony. Aby wprowadzić go na nowo, użyj formularza albo podaj innego autora.
document-failed = Nie udało się zapisać: { $cause }.
document-settled = Ten dokument został już załatwiony.
document-unknown = Nie ma dokumentu { $number }.

## Zapisy EKG

recording-typed = Zapisu EKG nie można wpisać. Wgraj jego pliki na stronie pacjenta albo poleceniem „sinka ecg attach”.
recording-not-of-stay = Dokument { $number } nie jest zapisem EKG z pobytu { $stay }.
label-target = Podaj albo pobudzenie, albo kształt.
beat-unknown = W zapisie nie ma takiego pobudzenia ani kształtu.
report-signed = Raport został podpisany dokumentem { $number }. Najpierw go unieważnij.
recording-of-another = Pacjent według pliku: „{ $named }”. Pacjent z tego pobytu: { $patient }.
recording-elsewhere = Ten sam zapis dołączono też do pobytu { $stay }.
recording-start-unknown = Plik nie podaje czasu rejestracji. Zapis umieszczono pod datą { $time } i oznaczono jego początek jako nieznany.
recording-outside-stay = Zapis ma datę { $time }, spoza tego pobytu.

## Powiadomienia dla lekarza

notice-critical = Wynik krytyczny: { $result }.
notice-voided = Unieważniono wynik { $result }: { $reason }.
notice-withdrawn = Wycofano wynik { $result }, bo zmieniły się dane, z których go obliczono.
notice-changed = Wynik { $result } przeliczono; obecnie: { $now }.
notice-late = Po wypisie nadszedł wynik ({ $kind }, dokument { $number }), więc karta informacyjna jest nieaktualna.
notice-document-voided = Unieważniono dokument { $number } ({ $kind }): { $reason }.
mail-subject = Sinka: w skrzynce czeka powiadomienie
mail-body = Wynik jednego z Twoich pacjentów wymaga uwagi. Szczegóły: { $url }
timed-ahead-at-once = Podany czas ({ $time }) jeszcze nie nastąpił, ale pacjent zostanie przeniesiony na listach oddziałów od razu.
admitted-after-death = Pobyt { $stay } tej osoby zakończył się zgonem. Sprawdź, czy to właściwa osoba.
