## Documents

kind-MON = Ustawienia monitora
kind-MRV = Ocena zdarzenia z monitora
label-setting = Ustawienie
label-event = Alarm lub fragment
label-remark = Uwaga
label-classifier = Klasyfikacja pobudzeń
audit-monitoring-read = Odczyt monitorowania przyłóżkowego
audit-monitoring-strip-read = Odczyt paska EKG z monitora
audit-monitoring-look-back-read = Odczyt przeglądu wstecznego
monitoring-setting-twice = Ustawienie { $name } podano dwa razy.
monitoring-event-unknown = W tym pobycie nie ma takiego alarmu ani fragmentu. Jeśli poprawiono przeniesienie, może on teraz należeć do innego pacjenta.

## Settings

monitoring-title = Monitorowanie
monitoring-summary = Alarmy i trendy
monitoring-look-back = Przegląd wsteczny
monitoring-settings = Ustawienia
monitoring-in-force = Obowiązujące ustawienia
monitoring-defaults = Lekarz nie zmienił ustawień domyślnych.
monitoring-history = Zmiany
monitoring-always-on = Alarmy asystolii, migotania komór, odłączenia elektrody i zakłóceń są zawsze włączone. Ustawienia zmienia tylko lekarz.
monitoring-usual = Domyślnie { $n }
monitoring-none = brak
monitoring-settings-changed = Ustawienia zmieniono, gdy ten formularz był otwarty. Porównaj go z obowiązującymi i zapisz ponownie.
monitoring-needs-criteria = Tego progu używają tylko klasyczne kryteria. Wybierz je albo przywróć wartość domyślną.
monitoring-legend-limits = Granice (V komorowe, S nadkomorowe)
monitoring-legend-alarms = Włączone alarmy
monitoring-legend-count = Zdarzenia liczone w ciągu 30 s
monitoring-legend-thresholds = Progi zdarzeń
monitoring-legend-classes = Klasy pobudzeń
monitoring-value-on = tak
monitoring-value-off = nie
monitoring-value-model = dopasowany model
monitoring-value-criteria = klasyczne kryteria
monitoring-setting-rate_low = Dolna granica HR, /min
monitoring-setting-rate_high = Górna granica HR, /min
monitoring-setting-veb_per_min = Granica pobudzeń V, /min
monitoring-setting-sveb_per_min = Granica pobudzeń S, /min
monitoring-setting-paced = Ma stymulator
monitoring-setting-off = Wyłączone alarmy
monitoring-setting-count_findings = Liczone w ciągu 30 s
monitoring-setting-count_limit = Liczba wywołująca alarm
monitoring-setting-count_together = Liczone łącznie, a nie każde osobno
monitoring-setting-vt_rate = Seria pobudzeń V, /min
monitoring-setting-dropped_beat = Wypadnięcie, × średni RR
monitoring-setting-salvo_rr_s = RR w salwie, s
monitoring-setting-premature_ventricular = Przedwczesne V, × średni RR
monitoring-setting-mean_intervals = Liczba odstępów w średnim RR
monitoring-setting-classifier = Klasyfikacja pobudzeń
monitoring-setting-premature_supraventricular = Przedwczesne S, × średni RR
monitoring-setting-wide_qrs_ms = Szeroki QRS, ms
monitoring-setting-area_margin = Nadmiar pola, × prawidłowe
monitoring-setting-shape_share = Różnica kształtu, udział

## A period

monitoring-unconfirmed = Zdarzenia wykryto automatycznie; są niepotwierdzone, jeśli nie ma przy nich oceny lekarza.
monitoring-contested = { $bed }, { $period }: według dokumentacji w tym łóżku leżał też inny pacjent, więc zapis z tego czasu nie jest pokazywany u żadnego z nich. Popraw przeniesienie lub wypis.
monitoring-empty = W okresie { $n } pacjent nie był monitorowany. Wybierz inny okres albo sprawdź, czy w dokumentacji jest przypisany do monitorowanego łóżka.
monitoring-period-ignored = Zamiast tego pokazano ostatnie 24 godziny.
monitoring-whole-stay = Cały pobyt
monitoring-last-day = Alarmy monitora z ostatnich 24 h
monitoring-monitored = Monitorowano
monitoring-time = { $monitored }, w tym czytelny zapis: { $readable }
monitoring-rate = Częstość, /min
monitoring-rates = średnio { $mean }; najwolniejsza minuta { $lowest }; najszybsza minuta { $highest }
monitoring-counted = W czytelnym zapisie
monitoring-alarms = Alarmy
monitoring-critical = Krytyczne
monitoring-warnings = Ostrzeżenia
monitoring-unclassified = Fragmenty niesklasyfikowane
monitoring-unreviewed = Bez oceny
monitoring-list-empty = W tym okresie nic takiego nie ma. Wybierz inną listę lub okres.
monitoring-level = Poziom
monitoring-lasted = Czas trwania
monitoring-no-end = nie odnotowano końca
monitoring-acknowledged = Potwierdzenie
monitoring-unacknowledged = brak
monitoring-verdict-TRUE = Prawdziwe
monitoring-verdict-FALSE = Fałszywe lub artefakt

## Trends

monitoring-step = co { $n } min
monitoring-trends-by = Trendy co { $n } min
monitoring-per-minute = { $n }, na minutę czytelnego zapisu
monitoring-qrs-width = Szerokość QRS, ms
monitoring-qrs-height = Amplituda QRS, mV
monitoring-readable-share = Czytelny zapis, %
monitoring-legend = Szare tło: bez monitorowania. Linia urywa się, gdy zapis był nieczytelny. Czerwone: alarmy krytyczne. Zdarzeń, których nie zliczono, nie narysowano.
monitoring-no-potassium = W tym okresie nie oznaczono potasu.

## A strip

monitoring-stretch = Fragment niesklasyfikowany
monitoring-onset = Początek
monitoring-raised = Alarm
monitoring-around = Przegląd wsteczny wokół tej chwili
monitoring-clipped = Część tego paska EKG wykracza poza czas pobytu pacjenta w tym łóżku i została pominięta.
monitoring-began-earlier = Stan zaczął się, zanim według dokumentacji w tym łóżku leżał tylko ten pacjent.
monitoring-no-strip = Brak paska EKG. Jest on zapisywany chwilę po alarmie, więc przy nowym alarmie spróbuj ponownie. Jeśli łóżko nie przesyła sygnału, pasek nie powstaje.
monitoring-strip-legend = Klasy pobudzeń są automatyczne; między nimi podano odstęp RR w ms. Przeciągnij po zapisie, aby mierzyć.

## The look-back

monitoring-lossy = Stratny przegląd w postaci AZTEC: nie służy do pomiarów. Wiersz to 30 s, działka 5 s, a cecha 1 mV.
monitoring-look-back-empty = W tych minutach nie ma zapisu tego pacjenta. Wybierz inny czas z ostatnich 24 godzin.
monitoring-no-signal = brak sygnału
monitoring-lead = Odprowadzenie
monitoring-earlier-critical = ← Alarm krytyczny
monitoring-earlier-alarm = ← Alarm
monitoring-later-alarm = Alarm →
monitoring-later-critical = Alarm krytyczny →

## The report

monitoring-report = Raport z monitorowania
monitoring-report-pdf = Raport w PDF
monitoring-settings-from = Ustawienia od { $n }
monitoring-stretches = { $count }, w tym bez oceny { $unreviewed }
monitoring-paper-legend = Szary pasek pod osią: bez monitorowania. Linia urywa się, gdy zapis był nieczytelny. Długie kreski to alarmy krytyczne, krótkie to ostrzeżenia.
monitoring-warnings-left-out = Ostrzeżeń ({ $n }) jest zbyt wiele, by je wymienić. Zawiera je raport z krótszego okresu.
monitoring-strips-left-out = Wydrukowano tylko paski EKG ostatnich { $n } alarmów krytycznych. Pozostałe zawiera raport z krótszego okresu.
