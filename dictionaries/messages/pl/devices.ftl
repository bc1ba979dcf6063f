## Urządzenia, które przesyłają sygnał z łóżek

device-name-unfit = Nazwa urządzenia to jeden wiersz, od 1 do { $most } znaków.
device-exists = Urządzenie „{ $name }” już istnieje. Wybierz inną nazwę albo najpierw je unieważnij.
device-unknown = Nie ma urządzenia „{ $name }”.
device-revoked = Token urządzenia „{ $name }” już nie działa.
device-any-ward = dowolny oddział
devices-none-command = Nie ma urządzeń. Dodaj je poleceniem: sinka device add NAZWA
audit-device-added = Dodanie urządzenia
audit-device-revoked = Unieważnienie urządzenia
title-devices = Urządzenia
devices-none = Żadne urządzenie nie może jeszcze przesyłać sygnału. Dodaj poniżej każdy monitor lub bramkę i wpisz w nich token.
device-name = Urządzenie
device-added-at = Dodano
device-new = Nowe urządzenie
device-add = Dodaj urządzenie
device-ward-hint = Zostaw puste dla bramki, która obsługuje kilka oddziałów.
device-token-once = Skopiuj teraz ten token do urządzenia. Nie zostanie pokazany ponownie.
device-revoke = Unieważnij
device-revoke-warning = Token urządzenia „{ $name }” przestanie działać na stałe. Łóżka, z których przesyła ono sygnał, nie będą monitorowane i włączy się dla nich alarm.

## Przesyłanie zapisów do łóżek

feed-url-unfit = „{ $url }” nie jest adresem takim jak http://127.0.0.1:8080. Zapisów nie można odtwarzać przez https.
feed-unreachable = Nie można otworzyć strumienia pod adresem { $url }: { $cause }. Sprawdź, czy Sinka tam działa.
feed-token-refused = Serwer nie zna tego tokenu albo został on unieważniony. Utwórz nowy poleceniem: sinka device add NAZWA
feed-refused = Serwer odrzucił strumień: { $why }
feed-broken = Połączenie zostało przerwane: { $cause }
feed-resumed = Połączono ponownie.
feed-unacknowledged = Serwer nie potwierdził ostatnich próbek.
replay-bed-twice = Łóżko { $bed } podano dwa razy.
replay-too-few-beds = Dla każdego pliku trzeba podać łóżko. Pliki: { $files }; łóżka: { $beds }.
replay-past-end = { $file } trwa tylko { $seconds } s, więc od tego miejsca nie ma czego odtwarzać.
replay-first-leads = { $file }: przesyłane są tylko pierwsze odprowadzenia ({ $most }).
replay-unfit-samples = { $file }: wartości zbyt duże jak na EKG przesłano jako brakujące: { $count }.
replay-started = Przesyłanie do { $url } w czasie rzeczywistym. Łóżka: { $beds }. Ctrl-C kończy.
replay-summary = Próbki wysłane: { $sent }; potwierdzone: { $acknowledged }. Łóżka, które dostały wszystkie próbki: { $whole } z { $beds }.
