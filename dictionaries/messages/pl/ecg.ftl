## Zapis, którego nie można odczytać

ecg-file-missing = Nie ma pliku ani rekordu WFDB o nazwie { $file }.
ecg-file-unreadable = Nie udało się odczytać pliku { $file }: { $cause }.
ecg-format-unknown = Plik { $file } nie jest zapisem EKG w formacie, który Sinka odczytuje. Sinka odczytuje formaty WFDB, EDF, BDF, DICOM (krzywe), SCP-ECG, HL7 aECG, GE MUSE XML, Philips Sierra XML, ISHNE oraz tabele próbek (CSV), w tym eksporty z Apple Watch.
ecg-header-missing = Pliku { $file } nie można odczytać bez nagłówka. Dołącz do niego plik { $header }.
ecg-header-empty = Nagłówek jest pusty lub zawiera tylko komentarze.
ecg-header-record = Wiersz { $line } nagłówka nie jest wierszem rekordu WFDB, który zaczyna się od nazwy rekordu i liczby sygnałów.
ecg-header-signals = Liczba sygnałów w wierszu { $line } nagłówka to { $stated }, a liczba wierszy sygnałów to { $found }.
ecg-header-too-many = Liczba sygnałów w wierszu { $line } nagłówka to { $stated }; można odczytać najwyżej { $most }.
ecg-header-rate = W wierszu { $line } nagłówka „{ $text }” nie jest częstotliwością próbkowania.
ecg-header-number = W wierszu { $line } nagłówka „{ $text }” nie jest liczbą całkowitą z zakresu tego pola.
ecg-header-gain = W wierszu { $line } nagłówka „{ $text }” nie jest wzmocnieniem w postaci 200 lub 200(1024)/mV.
ecg-header-format-absent = Wiersz { $line } nagłówka podaje plik sygnału, ale nie podaje jego formatu.
ecg-header-format = Wiersz { $line } nagłówka podaje format sygnału „{ $format }”, którego Sinka nie odczytuje. Odczytuje formaty 8, 16, 24, 32, 61, 80, 160, 212, 310 i 311.
ecg-header-layout = W wierszu { $line } nagłówka „{ $text }” oznacza zbyt wiele próbek w ramce lub zbyt duże przesunięcie sygnału.
ecg-header-path = Wiersz { $line } nagłówka podaje plik sygnału „{ $file }” ze ścieżką. Pliki sygnałów muszą znajdować się obok nagłówka i być podane bez ścieżki.
ecg-header-file-shared = Wiersz { $line } nagłówka: sygnały z pliku { $file } muszą mieć plik inny niż nagłówek, kolejne wiersze i jeden format.
ecg-signal-file-missing = Brakuje pliku sygnału { $file }, podanego w wierszu { $line } nagłówka. Dołącz go razem z nagłówkiem.
ecg-no-leads = Zapis { $file } nie zawiera żadnego odprowadzenia EKG.
ecg-no-samples = Zapis { $file } nie zawiera próbek.
ecg-header-segment-count = Wiersz { $line } nagłówka opisuje rekord wielosegmentowy, ale podana w nim liczba segmentów różni się od liczby następnych wierszy.
ecg-segment-misfit = Segment { $segment } z wiersza { $line } nagłówka nie pasuje do rekordu: ma inną częstotliwość lub długość, dwa odprowadzenia o tej samej nazwie lub własne segmenty albo nadmiernie wydłuża przerwy.
ecg-file-changed = Plik { $file } zmienił się podczas odczytu. Spróbuj ponownie, gdy będzie kompletny.
ecg-file-large = Plik { $file } jest większy niż { $most } MB, czyli limit dla jego formatu. Długi zapis wyeksportuj jako EDF, ISHNE lub WFDB.
ecg-cut-before-samples = Plik { $file } jest ucięty lub uszkodzony przed pierwszą próbką EKG. Skopiuj go lub wyeksportuj ponownie.
ecg-field-bad = Nie można odczytać pliku { $file } ({ $format }): brakuje pola „{ $field }” lub ma ono nieprawidłową wartość.
ecg-field-unsupported = Plik { $file } ({ $format }) przechowuje próbki w sposób, którego Sinka nie odczytuje: pole „{ $field }” ma wartość „{ $text }”.
ecg-too-many-leads = Plik { $file } ma zbyt wiele odprowadzeń; można odczytać najwyżej { $most }.
ecg-no-rhythm = Plik { $file } nie zawiera paska rytmu. Samo pobudzenie uśrednione nie jest odczytywane jako zapis.
ecg-scp-subtraction = Plik SCP-ECG { $file } stosuje odejmowanie pobudzenia wzorcowego, którego Sinka nie odczytuje. Wyeksportuj go bez wysokiej kompresji.
ecg-scp-bimodal = Plik SCP-ECG { $file } stosuje kompresję bimodalną, której Sinka nie odczytuje. Wyeksportuj go bez wysokiej kompresji.
ecg-scp-tables = Plik SCP-ECG { $file } stosuje własne tablice Huffmana, których Sinka nie odczytuje. Wyeksportuj go z tablicą domyślną lub bez kompresji.
ecg-scp-healforce = Plik SCP-ECG { $file } odbiega od normy tak jak pliki przenośnych aparatów Healforce, więc jego próbki zostałyby odczytane błędnie. Wyeksportuj go w innym formacie.
ecg-scp-version = Plik { $file } ma format SCP-ECG w wersji { $version }. Sinka odczytuje wersje starsze niż 3.0.
ecg-rate-unknown = Plik { $file } nie podaje częstotliwości próbkowania i nie ma kolumny czasu, z której ona wynika. Podaj ją opcją --set rate_hz=250 lub w polu „Częstotliwość próbkowania”.
ecg-unit-unknown = Plik { $file } nie podaje jednostki sygnału { $signal }. Podaj ją opcją --set unit=mV lub --set unit=uV albo w polu „Jednostka”.
ecg-hint-rate = „{ $text }” nie jest częstotliwością próbkowania. Podaj liczbę herców od 10 do 100000, na przykład 250.
ecg-hint-unit = „{ $text }” nie jest jednostką napięcia. Podaj V, mV, uV lub nV.
ecg-table-time = Czasy w tabeli nie rosną równomiernie lub mają zbyt długą przerwę w wierszu { $line }. Jeśli mimo to wiersze są równo odległe, podaj częstotliwość opcją --set rate_hz=250 lub w polu „Częstotliwość próbkowania”.
ecg-table-rates = Tabela podaje częstotliwość { $stated } Hz, a z jej czasów wynika { $found } Hz. Podaj właściwą opcją --set rate_hz=250 lub w polu „Częstotliwość próbkowania”.
ecg-table-cells = Liczba komórek w wierszu { $line } tabeli różni się od liczby kolumn. Jeśli liczby mają przecinek dziesiętny, zapisz tabelę ze średnikami między komórkami.
ecg-table-mark = W wierszu { $line } tabeli nie wiadomo, czy znak w „{ $text }” oddziela część dziesiętną, tysiące czy komórki. Zapisz tabelę z wierszem nagłówka, jednym znakiem dziesiętnym i bez separatorów tysięcy.
ecg-table-line-long = Wiersz { $line } tabeli jest zbyt długi. Tabela musi mieć wiersz dla każdej chwili i kolumnę dla każdego odprowadzenia.

## Zapis odczytany z uwagą

ecg-file-short = Plik { $file } jest ucięty: zawiera { $found } s z { $stated } s podanych w nagłówku. Odczytano istniejące próbki.
ecg-file-long = Plik { $file } zawiera { $found } s, a nagłówek podaje { $stated } s. Odczytano tylko część podaną w nagłówku.
ecg-checksum = Próbki odprowadzenia { $signal } nie zgadzają się z sumą kontrolną w wierszu { $line } nagłówka. Plik może być uszkodzony lub należeć do innego nagłówka.
ecg-start-impossible = W wierszu { $line } nagłówka „{ $text }” nie jest poprawną godziną i datą (godziny:minuty:sekundy dzień/miesiąc/rok). Początek zapisu jest nieznany.
ecg-rate-assumed = Wiersz { $line } nagłówka nie podaje częstotliwości próbkowania, więc przyjęto { $rate } Hz. Jeśli jest inna, wszystkie czasy i częstości rytmu są błędne.
ecg-gain-assumed = Wiersz { $line } nagłówka nie podaje wzmocnienia odprowadzenia { $signal }, więc przyjęto 200 działek przetwornika na jednostkę. Jego amplitudy nie są skalibrowane.
ecg-signal-other = Sygnał { $signal } nie jest odprowadzeniem EKG i został pominięty.
ecg-signal-unit = Pominięto sygnał { $signal }: „{ $unit }” nie jest jednostką napięcia.
ecg-signal-slower = Pominięto odprowadzenie { $signal }: jest próbkowane rzadziej niż pozostałe.
ecg-file-incomplete = Plik { $file } jest ucięty lub uszkodzony. Odczytano to, co było możliwe; może brakować odprowadzeń, próbek lub wyników z aparatu.
ecg-file-length = Plik { $file } zawiera { $found } s, a jego nagłówek podaje { $stated } s. Odczytano istniejące próbki.
ecg-file-unfinished = Plik { $file } nie podaje swojej długości, więc rejestrator mógł go nie dokończyć. Odczytano zawarte w nim { $found } s.
ecg-file-checksum = Plik { $file } nie zgadza się ze swoją sumą kontrolną. Mógł zostać uszkodzony lub zmieniony, więc jego wartości mogą być błędne.
ecg-lead-checksum = Próbki odprowadzenia { $signal } nie zgadzają się ze swoją sumą kontrolną. Mogą być uszkodzone.
ecg-lead-off = Aparat zgłosił odłączoną elektrodę w odprowadzeniu { $signal }.
ecg-start-unreadable = „{ $text }” nie jest poprawną datą i godziną. Początek zapisu jest nieznany.
ecg-birth-date-unreadable = Pominięto datę urodzenia z pliku, „{ $text }”: jest błędna lub niejednoznaczna.
ecg-signal-scale = Nie można odczytać odprowadzenia { $signal }: plik nie podaje poprawnej skali jego próbek.
ecg-signal-empty = Pominięto odprowadzenie { $signal }: nie ma czytelnych próbek w obrębie zapisu.
ecg-signal-assumed = Plik nie podaje, czym jest sygnał { $signal }. Odczytano go jako odprowadzenie EKG; sprawdź zapis.
ecg-strips-left-out = Plik zawiera więcej niż jeden pasek rytmu. Odczytano tylko najpełniejszy.
ecg-edf-record-time = Czas rekordu danych nr { $record } jest nieczytelny, wypada przed końcem poprzedniego rekordu lub tworzy zbyt długą przerwę. Zapis odczytano do tego miejsca.
ecg-xml-entity = Plik używa encji XML „{ $name }”. Encje nie są pobierane ani rozwijane, więc brakuje jej treści.
ecg-hint-rate-unused = Nie użyto podanej częstotliwości { $given } Hz: z samego pliku wynika { $rate } Hz.
ecg-hint-unit-unused = Nie użyto podanej jednostki: sam plik podaje inną.
ecg-table-unreadable = Tabela zawiera wartości nieliczbowe, po raz pierwszy w wierszu { $line }; liczba takich wierszy: { $count }. Tych próbek brakuje.
ecg-table-blank = Pominięto puste wiersze między próbkami, pierwszy to wiersz { $line }. Jeśli oznaczają brakujące próbki, czasy po nich są zbyt wczesne.
ecg-table-unended = Ostatni wiersz ({ $line }) nie ma znaku końca wiersza. Jeśli plik został tam ucięty, jego ostatniej próbce brakuje cyfr.
ecg-table-time-unused = Nie użyto kolumny czasu, bo jest nierównomierna lub niezgodna z częstotliwością. Wiersze odczytano jako równo odległe, z częstotliwością { $rate } Hz.
ecg-table-time-ms = Kolumna czasu nie ma jednostki. Odczytano ją jako milisekundy, co daje { $rate } Hz; sekundy nie dałyby częstotliwości właściwej dla EKG.

## Eksport

ecg-export-failed = Nie udało się zapisać eksportu: { $cause }.
ecg-edf-unfit = Długość, częstotliwość lub skala zapisu nie mieści się w polach formatu EDF. Wyeksportuj go jako CSV.
ecg-edf-rounded = Odprowadzenie { $signal } wykracza poza 16 bitów formatu EDF i zostało zaokrąglone z krokiem { $step } µV.
ecg-edf-date = Format EDF mieści daty początku od 1985 do 2084 roku, więc w eksporcie data jest podana jako nieznana.

## Analiza

ecg-rate-range = Nie można analizować zapisu próbkowanego z częstotliwością { $rate } Hz. Musi ona wynosić od { $least } do { $most } Hz.
ecg-lead-count = Nie można analizować zapisu, w którym liczba odprowadzeń to { $count }. Musi ona wynosić od 1 do { $most }.
ecg-no-beats = Nie wykryto pobudzeń, więc nie podano częstości rytmu. Obejrzyj zapis: może być zbyt krótki, mieć zbyt małą amplitudę lub zbyt duże zakłócenia albo nie wykazywać czynności serca.
ecg-one-beat = Znaleziono tylko jedno pobudzenie; to za mało, by podać częstość rytmu.
ecg-silence = Przez ponad 10 s nie znaleziono żadnego pobudzenia: asystolia, odłączona elektroda lub bardzo mała amplituda sygnału. Obejrzyj zapis. Dla tych minut nie podano częstości rytmu. Pierwsze wystąpienie: { $first }; łącznie { $total } (g:mm:ss).
ecg-flat = Zapis jest płaski we wszystkich odprowadzeniach: odłączona elektroda lub asystolia. Obejrzyj zapis. Ten czas pominięto przy obliczaniu częstości rytmu. Pierwsze wystąpienie: { $first }; łącznie { $total } (g:mm:ss).
ecg-gaps = We wszystkich odprowadzeniach brakuje próbek. Ten czas pominięto przy obliczaniu częstości rytmu. Pierwsze wystąpienie: { $first }; łącznie { $total } (g:mm:ss).
ecg-ventricular-fibrillation = Część zapisu wygląda na migotanie lub trzepotanie komór. Obejrzyj ją. Pobudzeń tam nie liczono, a dla tych minut nie podano częstości rytmu. Pierwsze wystąpienie: { $first }; łącznie { $total } (g:mm:ss).
ecg-noise = W części zapisu nie można rozróżnić pobudzeń: zakłócenia lub chaotyczny rytm, na przykład migotanie komór. Obejrzyj zapis. Ten czas pominięto przy obliczaniu częstości rytmu. Pierwsze wystąpienie: { $first }; łącznie { $total } (g:mm:ss).
