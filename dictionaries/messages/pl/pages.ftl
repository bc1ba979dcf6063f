## Wokół każdej strony

language-name = Polski
months = sty lut mar kwi maj cze lip sie wrz paź lis gru
demo-banner = Szpital pokazowy. Wszyscy pacjenci są fikcyjni; nie wpisuj prawdziwych danych.
skip-to-content = Przejdź do treści
menu = Menu główne
actions = Czynności
log-out = Wyloguj
to-first-page = Do strony głównej
saved = Zapisano.
save = Zapisz
search = Szukaj
show = Pokaż
earlier = Wcześniej
later = Później
previous-page = Poprzednie
next-page = Następne
age-days = { $n } dn.
age-months = { $n } mies.
age-years = { $n } l.
bed-number = łóżko { $n }
stay-number = Pobyt { $n }
stay-since = od { $n }
stay-open = W szpitalu
document-number = Dokument { $n }
line-number = wiersz { $n }
allergies-none = Brak
allergies-none-word = brak
allergies-unasked = Nie pytano
doubles-flag = Ta osoba może być zarejestrowana dwukrotnie.
doubles-title = To może być ta sama osoba

## Błędy

title-problem = Nie udało się
page-unknown = Nie ma takiej strony.
person-unknown = Nie ma takiej osoby.
stay-gone = Nie ma takiego pobytu albo przyjęcie unieważniono.
recording-unknown = Nie ma takiego zapisu albo go unieważniono.
not-allowed = Twoja rola na to nie pozwala.
token-needed = Potrzebny jest ważny token. Wydaje go polecenie „sinka token NAZWA”.
form-forged = Ten formularz nie pochodzi ze strony Sinki albo w przeglądarce wyłączono pliki cookie. Wróć, odśwież stronę i wyślij go ponownie.
request-too-large = Wysłano ponad { $megabytes } MB. Niczego nie przyjęto.
request-broken = Nie udało się odebrać przesłanych danych: { $cause }.
server-failed = Wystąpił błąd serwera. Wróć i spróbuj ponownie; jeśli błąd się powtarza, powiadom administratora.
service-away = Sinka nie może połączyć się z bazą danych. Spróbuj za chwilę.

## Formularze

form-refused = Niczego nie zapisano
form-doubted = Jeszcze nie zapisano: najpierw sprawdź
form-confirm = Sprawdzone: formularz jest poprawny
open-double = Pokaż tę osobę
hint-date = Np. 14.09.1960 lub 1960-09-14
hint-national_id = Gdy brak numeru PESEL, np. PASZPORT AB123
hint-stay = Puste: kolejny numer
hint-allergies = Każda w osobnym wierszu. Jeśli nie ma, wpisz „brak”; puste pole oznacza, że nie pytano.
allergies-emptied = Aby usunąć wszystkie alergie, wpisz „brak”.
hint-diagnoses = Każde w osobnym wierszu, główne jako pierwsze
hint-note = Rozpoznania wpisuj w osobnych wierszach
hint-span = Sama data oznacza cały dzień

## Logowanie i użytkownicy

title-login = Zaloguj się
login-wrong = Nazwa użytkownika lub hasło jest błędne.
login-expired = Sesja wygasła. Wpisana treść nie przepadła: zaloguj się, aby ją wysłać.
title-unsent = Jeszcze nie wysłano
login-unsent = Tę treść wpisano przed wygaśnięciem sesji. Zostanie wysłana w Twoim imieniu.
send-now = Wyślij teraz
title-password = Zmień hasło
password-lead = Zmiana kończy wszystkie Twoje sesje i unieważnia tokeny, więc trzeba będzie zalogować się ponownie.
password-wrong = To nie jest Twoje obecne hasło.
password-short = Hasło musi mieć co najmniej { $least } znaków.
password-differs = Hasła się różnią.
title-setup = Utwórz administratora
setup-lead = To nowa instalacja. Pozostałych użytkowników doda administrator. Ten link jest jednorazowy.
setup-over = Ten link został już użyty albo zastąpiony przy kolejnym uruchomieniu.
title-users = Użytkownicy
title-user = Zmień użytkownika
title-user-add = Dodaj użytkownika
hint-password-kept = Puste: bez zmian
user-unknown = Nie ma użytkownika { $name }.
user-exists = Użytkownik { $name } już istnieje.
user-is-disabled = Konto { $name } jest wyłączone.
user-name-unfit = Nazwa zaczyna się literą lub cyfrą i ma najwyżej { $most } liter, cyfr i znaków . _ - @
user-self = Nie możesz wyłączyć własnego konta ani zmienić własnej roli. Może to zrobić inny administrator.
email-unreadable = „{ $text }” nie jest adresem e-mail.

## Pacjenci i oddziały

title-desk = Pacjenci
desk-search = Nazwisko, data urodzenia, identyfikator lub numer pobytu
desk-search-first = Przed przyjęciem wyszukaj pacjenta: może już mieć kartotekę.
desk-recent = Ostatnie przyjęcia
desk-nobody = Nikogo nie znaleziono. Spróbuj wpisać mniej liter albo samą datę urodzenia.
desk-more = Jest więcej osób. Dodaj imię lub datę urodzenia.
admit = Przyjmij
title-admit = Przyjmij nową osobę
title-readmit = Przyjmij na nowy pobyt
legend-person = Osoba
legend-stay = Pobyt
title-person = Dane osobowe
title-stays = Pobyty
title-correct = Popraw dane osobowe
correct-lead = Zmiana dotyczy wszystkich pobytów tej osoby. Po zmianie płci lub daty urodzenia wyniki zostaną ocenione i obliczone ponownie.
title-transfer = Przenieś
title-discharge = Wypisz
title-wards = Oddziały
ward-empty = Nikogo tu teraz nie ma. Aby znaleźć pacjenta, przejdź do:
ward-flagged = Ostatnie wyniki poza zakresem
ward-free = Wolne łóżka: { $n }
ward-clash = Konflikt łóżka
ward-notices = Powiadomienia niepotwierdzone przez lekarza: { $n }

## Historia choroby

title-chart = Historia choroby
title-timeline = Przebieg
title-latest = Ostatnie wyniki
title-latest-ecg = Ostatnie EKG
title-results = Wyniki
title-result-log = Wszystkie wyniki, jak je wprowadzono
title-trends = Trendy i EKG
title-note = Dodaj wpis
title-report = Dodaj opis
title-reports = Opisy badań
chart-open-documents = Dokumenty tego pobytu, które oczekują, są wstrzymane lub odrzucone, więc ich tu nie widać: { $n }. Może się nimi zająć rejestracja.
results-none = Nie ma jeszcze wyników. Pojawią się tu, gdy wprowadzi je laboratorium.
result-calculated = obliczony
flags-legend = L poniżej normy, H powyżej normy, LL i HH wynik krytyczny, A nieprawidłowy.
range-is = zakres { $n }
trend-band = Zakres referencyjny jest zacieniony.
per-hour = na godzinę
title-void = Unieważnij
void-document = Unieważnij ten dokument
void-document-lead = Dokument { $number } ({ $kind }) pozostanie w dokumentacji jako przekreślony i przestanie obowiązywać.
void-result-lead = Wynik { $test } { $value } (pobrano { $time }) pozostanie w dokumentacji jako przekreślony. Wyniki z niego obliczone zostaną wycofane, a lekarz otrzyma powiadomienie.
void-target-gone = Ten wynik został w międzyczasie unieważniony lub zastąpiony.
title-inbox = Skrzynka
inbox-own = Twoi pacjenci i Twój oddział
inbox-others = Inne oddziały
inbox-empty = Brak powiadomień. Pojawiają się tu wyniki krytyczne, unieważnione i otrzymane po wypisie.
acknowledge = Potwierdź

## EKG

title-ecg = EKG
title-upload = Wgraj EKG
hint-recording = EDF, BDF, DICOM, SCP-ECG, HL7 aECG, GE MUSE, Philips Sierra, ISHNE lub CSV albo plik .hea rekordu WFDB razem z plikami sygnału.
hint-start = Np. 2026-03-02 09:00
analyse = Przeanalizuj i zapisz
recordings-several = To kilka zapisów. Wgrywaj po jednym.
ecg-none = Nie ma jeszcze EKG. Wgraj zapis albo prześlij wyniki analizatora jako dokument ANA.
hint-rate_hz = W Hz, np. 250
legend-lacking = Tylko gdy plik tego nie podaje
upload-sending = Wysyłanie…
upload-analysing = Wysłano. Trwa wykrywanie pobudzeń…
upload-failed = Wysyłanie się nie powiodło. Spróbuj ponownie.
ecg-signed = Podpis: { $name }, { $time }.
trace-help = Kliknij literę, aby zobaczyć uzasadnienie. Przeciągnij po krzywej, aby zmierzyć.
trace-speed = Przesuw papieru
trace-gain = Cecha
title-trace = Krzywa
overview = Cały zapis
jump-to = Przejdź do
jump-earlier = Poprzedni
jump-later = Następny
jump-none = W tym kierunku nie ma więcej.
shape-number = kształt { $n }
shape-title = Kształt { $n }
beat-relabelled = Klasę zmieniono; automatycznie: { $n }.
scope-beat = To pobudzenie
scope-shape = Cały kształt { $shape } (pobudzenia: { $count })
relabel = Zmień klasę
export-stretch = Minuta od tego miejsca:
export-whole = Cały zapis:
sheet-legend = { $speed } mm/s, { $gain } mm/mV. N prawidłowe, S nadkomorowe, V komorowe, F zsumowane, Q wystymulowane lub nieokreślone: automatycznie, chyba że z *. RR w ms.
demo-short = Fikcyjny pacjent pokazowy
title-holter = Raport holterowski
holter-af-burden = Migotanie przedsionków w czytelnym zapisie
holter-hours = W kolejnych godzinach
holter-beats = Pobudzenia
holter-rates = Najniższa · średnia · najwyższa /min
holter-legend = Częstości dotyczą pełnych minut. V komorowe, S nadkomorowe, F zsumowane, Q wystymulowane lub nieokreślone. Salwa to co najmniej trzy V z rzędu.
holter-findings = Zdarzenia
holter-no-findings = Nie wykryto żadnych.
holter-limits = Analiza nie obejmuje trzepotania przedsionków ani krótkich napadów migotania przedsionków.
holter-finding = Zdarzenie
holter-count = Epizody
holter-total = Łącznie
holter-longest = Najdłuższy
holter-at = Początek najdłuższego
holter-stated = Dane podane w pliku
holter-shapes = Kształty pobudzeń
holter-labels = Klasy pobudzeń zmieniono dokumentami:
holter-strips = Paski EKG
sign-report = Podpisz raport
sign-lead = Podpis potwierdza obecne klasy i zdarzenia oraz umieszcza wnioski na karcie informacyjnej. Aby później zmienić klasy, najpierw unieważnij podpis.
stated-hr = Częstość { $n }/min
stated-pr_ms = PQ { $n } ms
stated-qrs_ms = QRS { $n } ms
stated-qt_ms = QT { $n } ms
stated-qtc_ms = QTc { $n } ms
stated-p_axis = Oś P { $n }°
stated-qrs_axis = Oś QRS { $n }°
stated-t_axis = Oś T { $n }°
ecg-unconfirmed = Analiza automatyczna, niepotwierdzona przez lekarza.
ecg-without-rate = Nie udało się zmierzyć częstości
start-unknown = początek nieznany
rate-by-minute = Częstość w kolejnych minutach
trend-leads-to-trace = Kliknij punkt, aby zobaczyć krzywą z tej minuty.
trace-from = Od
trace-legend = Nad pobudzeniem podano jego klasę (* oznacza zmienioną), a między pobudzeniami odstęp RR w ms.
elapsed-unreadable = „{ $text }” nie jest czasem od początku zapisu (np. 12:30 to dwanaście i pół minuty).

## Karta informacyjna

card-title = Karta informacyjna
card-results-title = Wyniki badań laboratoryjnych z pobytu
card-draft = Wersja robocza: pacjent nie został wypisany.
card-out-of-date = Karta nieaktualna: po sporządzeniu wypisu nadeszły nowe wyniki lub unieważniono wcześniejsze. Poniższe wyniki są aktualne, ale tekst może ich nie uwzględniać.
card-signature = Podpis lekarza
card-print-hint = Drukuj klawiszami Ctrl+P: wydrukuje się sama karta.
card-as-text = Zwykły tekst

## Laboratorium

title-lab = Laboratorium
lab-stay = Numer pobytu z próbki
lab-empty = Nikt teraz nie przebywa w szpitalu. Odczyty pacjenta wypisanego wprowadza się po numerze pobytu.
title-readings = Wprowadź odczyty
readings-lead = Wpisz to, co zmierzono. Odczyt może mieć inną jednostkę (99 mg/dL) lub znak (<0,6). Wyniki wyliczane pojawią się same.
readings-none = Wpisz co najmniej jeden odczyt.
previous-was = Poprzednio: { $value }, { $time }
title-void-series = Unieważnij serię
void-series-lead = Unieważnia wyniki jednego badania z podanego okresu u wszystkich pacjentów i powiadamia ich lekarzy. Najpierw zobaczysz, ile ich jest.
title-catalogue = Katalog badań
catalogue-lead = Pokazano zakresy dla wieku { $n } lat. Zakresy dostarczane z Sinką są przykładowe i każde laboratorium musi je potwierdzić.
catalogue-also = Także przyjmowane
catalogue-by-itself = Automatyczne

## Dokumenty

title-intake = Dokumenty
intake-load = Wczytaj dokumenty
intake-none = Wszystkie dokumenty są załatwione.
load = Wczytaj
files-none = Wybierz plik albo wpisz dokument.
hint-typed = Np. ⌘LAB*2026/0001*2026-03-02 09:00#K*4,1#
hint-encoding = Puste: rozpoznaj z treści
source-typed = Wpisany tekst
source-form = Formularz
title-loaded = Wynik wczytywania
loaded-clean = Bez uwag.
dry-run-done = To było tylko sprawdzenie. Niczego nie zapisano.
back-to-intake = Wróć do dokumentów
title-content = Treść
document-mends = Poprawia dokument { $n }
legend-release = Jeśli dokument jest poprawny
release-lead = Najpierw porównaj pacjenta w nagłówku z dokumentem papierowym.
release = Wprowadź temu pacjentowi
held-still = Dokument jest nadal wstrzymany z poniższego powodu.
legend-mend = Popraw dokument
mend = Wyślij ponownie
legend-dismiss = Jeśli dokumentu nie należy wprowadzać
dismiss-lead = Dokument zostanie zachowany wraz z Twoim nazwiskiem i podanym powodem.
dismiss = Pomiń

## Wyszukiwanie

title-find = Wyszukiwanie
stays-found = Znalezione pobyty: { $n }
query-empty = W zapytaniu nie ma żadnego słowa.
query-too-long = Zapytanie ma ponad { $most } części.
query-bracket = Nawias w kolumnie { $column } nie ma pary.
query-quote = Cudzysłów otwarty w kolumnie { $column } nie został zamknięty.
query-word-missing = W kolumnie { $column } brakuje słowa.
query-field = „{ $text }” w kolumnie { $column } to warunek na pole, a wyszukiwane są tylko słowa. Aby szukać tego jako słów, użyj cudzysłowu.

## Administrator

title-status = Stan systemu
status-patients = Pacjenci w szpitalu
status-documents = Oczekujące, wstrzymane i odrzucone
status-notices = Niepotwierdzone powiadomienia
status-mail = Poczta do wysłania
status-mail-failed = Poczta nie wychodzi; próby będą ponawiane: { $n }
status-embedded = uruchamiany przez Sinkę w folderze danych
status-outside = serwer zewnętrzny
status-zone = Strefa czasowa
title-audit = Dziennik zdarzeń
audit-about = Nazwa użytkownika albo numer pacjenta, identyfikator lub pobyt
audit-none = Nie ma wpisów użytkownika ani pacjenta o tej nazwie lub numerze. Podaj nazwę użytkownika, numer pobytu, pełny identyfikator albo numer SINKA; po nazwisku pacjenta się tu nie szuka.
seek = Znajdź pacjenta
seek-hint = Znajdź pacjenta (klawisz /)
correct-overtaken = Dane zmieniono, gdy ten formularz był otwarty. Obecnie brzmią: { $particulars }. Alergie: { $allergies }. Uaktualnij formularz i zapisz ponownie.
hint-physician-stays = Jeśli pole jest puste, w obrębie oddziału lekarz się nie zmienia; na innym oddziale pacjent nie ma lekarza prowadzącego.
desk-gone = Po wypisie
held-critical = Potwierdzono odczytanie; laboratorium nadal wstrzymuje wynik
trace-beyond = Zapis trwa tylko { $n }, więc pokazano jego koniec. Czas liczy się od początku zapisu: minuty:sekundy albo godziny:minuty:sekundy.
