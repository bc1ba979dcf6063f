## Zapis, którego nie można odczytać

ecg-file-missing = Nie ma pliku ani rekordu WFDB o nazwie { $file }.
ecg-file-unreadable = Nie udało się odczytać pliku { $file }: { $cause }.
ecg-format-unknown = Plik { $file } nie jest zapisem EKG w formacie, który Sinka odczytuje. Sinka odczytuje rekordy WFDB: nagłówek .hea wraz z plikami sygnałów.
ecg-header-missing = Pliku { $file } nie można odczytać bez nagłówka. Dołącz do niego plik { $header }.
ecg-header-empty = Nagłówek jest pusty lub zawiera tylko komentarze.
ecg-header-record = Wiersz { $line } nagłówka nie jest wierszem rekordu WFDB, który zaczyna się od nazwy rekordu i liczby sygnałów.
ecg-header-segments = Wiersz { $line } nagłówka opisuje rekord wielosegmentowy, którego Sinka nie odczytuje. Wczytaj każdy segment z jego własnego nagłówka.
ecg-header-signals = Liczba sygnałów w wierszu { $line } nagłówka to { $stated }, a liczba wierszy sygnałów to { $found }.
ecg-header-too-many = Liczba sygnałów w wierszu { $line } nagłówka to { $stated }; można odczytać najwyżej { $most }.
ecg-header-rate = W wierszu { $line } nagłówka „{ $text }” nie jest częstotliwością próbkowania.
ecg-header-number = W wierszu { $line } nagłówka „{ $text }” nie jest liczbą całkowitą z zakresu tego pola.
ecg-header-gain = W wierszu { $line } nagłówka „{ $text }” nie jest wzmocnieniem w postaci 200 lub 200(1024)/mV.
ecg-header-format-absent = Wiersz { $line } nagłówka podaje plik sygnału, ale nie podaje jego formatu.
ecg-header-format = Wiersz { $line } nagłówka podaje format sygnału „{ $format }”, którego Sinka nie odczytuje. Odczytuje formaty 8, 16, 24, 32, 61, 80, 160, 212, 310 i 311.
ecg-header-layout = W wierszu { $line } nagłówka „{ $text }” oznacza zbyt wiele próbek w ramce lub zbyt duże przesunięcie sygnału.
ecg-header-path = Wiersz { $line } nagłówka podaje plik sygnału „{ $file }” ze ścieżką. Pliki sygnałów muszą leżeć obok nagłówka i być podane bez ścieżki.
ecg-header-file-shared = Wiersz { $line } nagłówka: sygnały z pliku { $file } muszą mieć plik inny niż nagłówek, kolejne wiersze i jeden format.
ecg-signal-file-missing = Brakuje pliku sygnału { $file }, podanego w wierszu { $line } nagłówka. Dołącz go razem z nagłówkiem.
ecg-no-leads = Zapis { $file } nie zawiera żadnego odprowadzenia EKG.
ecg-no-samples = Zapis { $file } nie zawiera próbek.

## Zapis odczytany z uwagą

ecg-file-short = Plik { $file } jest ucięty: zawiera { $found } s z { $stated } s podanych w nagłówku. Odczytano istniejące próbki.
ecg-file-long = Plik { $file } zawiera { $found } s, a nagłówek podaje { $stated } s. Odczytano tylko część podaną w nagłówku.
ecg-checksum = Próbki odprowadzenia { $signal } nie zgadzają się z sumą kontrolną w wierszu { $line } nagłówka. Plik może być uszkodzony lub należeć do innego nagłówka.
ecg-start-impossible = W wierszu { $line } nagłówka „{ $text }” nie jest możliwą godziną i datą (godziny:minuty:sekundy dzień/miesiąc/rok). Początek zapisu jest nieznany.
ecg-rate-assumed = Wiersz { $line } nagłówka nie podaje częstotliwości próbkowania, więc przyjęto { $rate } Hz. Jeśli jest inna, wszystkie czasy i częstości rytmu są błędne.
ecg-gain-assumed = Wiersz { $line } nagłówka nie podaje wzmocnienia odprowadzenia { $signal }, więc przyjęto 200 działek przetwornika na jednostkę. Jego amplitudy nie są skalibrowane.
ecg-signal-other = Sygnał { $signal } nie jest odprowadzeniem EKG i został pominięty.
ecg-signal-unit = Pominięto sygnał { $signal }: „{ $unit }” nie jest jednostką napięcia.
ecg-signal-slower = Pominięto odprowadzenie { $signal }: jest próbkowane rzadziej niż pozostałe.

## Analiza

ecg-rate-range = Nie można analizować zapisu próbkowanego z częstotliwością { $rate } Hz. Musi ona wynosić od { $least } do { $most } Hz.
ecg-lead-count = Nie można analizować zapisu, w którym liczba odprowadzeń to { $count }. Musi ona wynosić od 1 do { $most }.
ecg-no-beats = Nie znaleziono pobudzeń, więc nie ma częstości rytmu. Obejrzyj zapis: może być zbyt krótki, zbyt niski, zbyt zakłócony albo nie wykazywać czynności serca.
ecg-one-beat = Znaleziono tylko jedno pobudzenie; to za mało, by podać częstość rytmu.
ecg-silence = Przez ponad 10 s nie znaleziono żadnego pobudzenia: asystolia, odłączona elektroda lub bardzo niski sygnał. Obejrzyj zapis. Dla tych minut nie podano częstości rytmu. Pierwszy raz w { $first }; łącznie { $total } (g:mm:ss).
ecg-flat = Zapis jest płaski we wszystkich odprowadzeniach: odłączona elektroda lub asystolia. Obejrzyj zapis. Ten czas pominięto w częstości rytmu. Pierwszy raz w { $first }; łącznie { $total } (g:mm:ss).
ecg-gaps = We wszystkich odprowadzeniach brakuje próbek. Ten czas pominięto w częstości rytmu. Pierwszy raz w { $first }; łącznie { $total } (g:mm:ss).
ecg-noise = W części zapisu nie można rozróżnić pobudzeń: zakłócenia lub chaotyczny rytm, na przykład migotanie komór. Obejrzyj zapis. Ten czas pominięto w częstości rytmu. Pierwszy raz w { $first }; łącznie { $total } (g:mm:ss).
