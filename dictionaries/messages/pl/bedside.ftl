## A device's stream

stream-token = To nie jest token czynnego urządzenia.
stream-other-ward = To urządzenie może przesyłać tylko łóżka oddziału { $ward }.
stream-no-hello = Pierwszą wiadomością musi być powitanie, jako tekst, w ciągu { $seconds } s.
stream-unreadable = Nie można odczytać wiadomości: { $cause }.
stream-too-long = Wiadomość ma więcej niż { $most } bajtów.
stream-flood = Przesyłanych jest znacznie więcej danych, niż wymaga strumień.
stream-leads = Strumień ma od 1 do { $most } odprowadzeń, każde z nazwą do { $longest } bajtów.
stream-name = Strumień wymaga nazwy do { $longest } bajtów.
stream-scale = uv_per_count wynosi { $value }, a musi mieścić się między 0,1 a 50.
stream-numbers = Próbki od { $oldest } do { $next } są niemożliwe: oldest nie przekracza next, a next nie przekracza 2^52.
stream-frame = Ramka o długości { $bytes } bajtów nie składa się z numeru próbki i pełnych próbek { $leads } odprowadzeń.
stream-ahead = Próbki wyprzedzają zegar o ponad { $seconds } s. Czy częstotliwość jest właściwa?
stream-bed-taken = Łóżko { $bed } oddziału { $ward } przesyła już inne urządzenie.
stream-replaced = To łóżko przejęło nowsze połączenie.

## Answers to the station

alarm-silent = Brak sygnału z łóżka
alarm-needs-name = Wpisz swoje imię i nazwisko, najwyżej { $most } znaków.
alarm-gone = Ten alarm już się zakończył.
alarm-acknowledged = Alarm został potwierdzony.
bed-is-silenced = Łóżko wyciszono na dwie minuty. Nowy alarm krytyczny zabrzmi mimo to.
bed-sounds-again = Alarmy tego łóżka znów są słyszalne.
bed-is-relearning = Trwa ponowna nauka prawidłowego pobudzenia.
bed-not-watched = To łóżko nie przesyła sygnału do tego serwera.

## The audit log

audit-station-watched = Obserwacja centrali monitorującej
audit-bed-silenced = Wyciszenie łóżka
audit-bed-unsilenced = Koniec wyciszenia łóżka
audit-bed-relearnt = Ponowna nauka prawidłowego pobudzenia
