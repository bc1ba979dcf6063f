## Centrala

station-title = Monitor
station-of = Monitor: { $n }
station-choose = Wybierz oddział do nadzoru.
station-no-wards = Żaden oddział nie ma łóżek. Administrator wpisuje je w pliku hospital.toml.
station-no-such-bed = Nie ma takiego oddziału ani łóżka do monitorowania.
station-open = Otwórz monitor
station-other-wards = Inne oddziały
station-all-beds = Wszystkie łóżka
station-empty = Żadne łóżko tego oddziału nie jest monitorowane. Łóżko pojawi się tu samo, gdy jego urządzenie zacznie nadawać.
station-calm = Żaden alarm nie czeka na potwierdzenie
station-try-sound = Sprawdź dźwięk
audit-station-opened = Otwarcie monitora oddziału

## Gdy centrali nie można ufać

station-no-script = Ta strona niczego nie monitoruje: wymaga JavaScriptu. Żaden alarm nie będzie tu widoczny ani słyszalny. Włącz JavaScript albo użyj innego ekranu.
station-frozen = Ta strona przestała działać i niczego nie monitoruje. Sprawdź pacjentów, a potem ją odśwież.
station-connecting = Łączenie…
station-lost = Brak połączenia: na tym ekranie nikt nie jest monitorowany. Sprawdź pacjentów. Poniżej ostatni znany stan alarmów. Ponowne łączenie…
station-login-ended = Sesja wygasła: na tym ekranie nikt nie jest monitorowany. Sprawdź pacjentów.
station-log-in = Zaloguj się ponownie
station-title-lost = Brak połączenia
station-sound-blocked = Dźwięk jest wyłączony: alarmów nie słychać.
station-sound-blocked-title = Bez dźwięku
station-sound-on = Włącz dźwięk
station-database-away = Baza danych jest niedostępna: alarmy są zachowywane i zostaną zapisane. Nazwiska i ustawienia mogą być nieaktualne. Nie odświeżaj tej strony.
station-not-sent = Nie wykonano: brak połączenia.

## Łóżko

station-bed = Łóżko { $n }
station-rate = HR /min
station-limits = { $n }/min
station-trace = EKG na żywo, odprowadzenia { $n }
station-no-patient = Brak pacjenta w dokumentacji
station-clash = W tym łóżku zapisano dwóch pacjentów
station-none = Bez monitorowania
station-silent = Brak sygnału z urządzenia
station-elsewhere = Monitorowane na innym serwerze. Tu widać tylko niepotwierdzone alarmy krytyczne.
station-watched = Monitorowane łóżka: { $n }
station-learning = Uczenie wzorca pobudzenia
station-paced = Tryb stymulatora
station-off = Wyłączone alarmy: { $n }
station-silence = Wycisz
station-unsilence = Włącz dźwięk
station-silenced = Wyciszenie: { $n } s

## Alarm

station-acknowledge = Potwierdź
station-acknowledged = potwierdzenie: { $n }
station-times = liczba: { $n }
station-ended = alarm ustąpił
station-earlier = sprzed zmiany pacjenta na tym łóżku
station-more = Dalsze alarmy: { $n }
station-unanswered = i jeszcze { $n }
station-name = Imię i nazwisko
station-cancel = Anuluj

## Widok łóżka

station-settings = Ustawienia tego łóżka
station-label-limits = Granice częstości
station-label-rule = Liczba zdarzeń w 30 s
station-label-off = Wyłączone alarmy
station-nothing-off = Brak
station-paced-yes = Włączony
station-paced-no = Wyłączony
station-unknown = Brak danych
station-rule-none = Zdarzenia nie są liczone
station-rule-together = { $limit } łącznie spośród: { $findings }
station-rule-singly = { $limit } jednego rodzaju spośród: { $findings }
station-relearn = Ponów uczenie wzorca pobudzenia
station-change = Ustawienia
station-record = EKG i trendy
