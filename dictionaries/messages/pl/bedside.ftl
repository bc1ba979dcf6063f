## A device's stream

stream-token = To nie jest token czynnego urządzenia.
stream-other-ward = To urządzenie może przesyłać sygnał tylko z łóżek oddziału { $ward }.
stream-no-hello = Pierwszy komunikat musi być tekstowym powitaniem i nadejść w ciągu { $seconds } s.
stream-unreadable = Nie można odczytać komunikatu: { $cause }.
stream-too-long = Komunikat jest dłuższy niż { $most } B.
stream-flood = Przesyłanych jest znacznie więcej danych, niż wymaga strumień.
stream-leads = Strumień ma od 1 do { $most } odprowadzeń, każde z nazwą do { $longest } bajtów.
stream-name = Strumień wymaga nazwy do { $longest } bajtów.
stream-scale = uv_per_count wynosi { $value }, a musi mieścić się między 0.1 a 50.
stream-numbers = Zakres próbek od { $oldest } do { $next } jest błędny: oldest nie może przekraczać next, a next nie może przekraczać 2^52.
stream-frame = Ramka ({ $bytes } B) nie składa się z numeru próbki i pełnych próbek wszystkich odprowadzeń ({ $leads }).
stream-ahead = Próbki wyprzedzają zegar o ponad { $seconds } s. Czy częstotliwość jest właściwa?
stream-bed-taken = Sygnał z łóżka { $bed } oddziału { $ward } przesyła już inne urządzenie.
stream-replaced = Sygnał z tego łóżka jest teraz przesyłany nowszym połączeniem.

## Answers to the station

alarm-silent = Brak sygnału z łóżka
alarm-needs-name = Wpisz swoje imię i nazwisko, najwyżej { $most } znaków.
alarm-gone = Ten alarm już się zakończył.
alarm-acknowledged = Alarm został potwierdzony.
bed-is-silenced = Alarmy tego łóżka wyciszono na dwie minuty. Nowy alarm krytyczny włączy dźwięk mimo wyciszenia.
bed-sounds-again = Alarmy tego łóżka znów są słyszalne.
bed-is-relearning = Trwa ponowne uczenie wzorca prawidłowego pobudzenia.
bed-not-watched = To łóżko nie przesyła sygnału do tego serwera.

## The audit log

audit-station-watched = Obserwacja centrali monitorującej
audit-bed-silenced = Wyciszenie łóżka
audit-bed-unsilenced = Koniec wyciszenia łóżka
audit-bed-relearnt = Ponowne uczenie wzorca pobudzenia
