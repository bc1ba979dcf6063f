## Urządzenia, które przesyłają sygnał z łóżek

device-name-unfit = Nazwa urządzenia to jeden wiersz, od 1 do { $most } znaków.
device-exists = Urządzenie „{ $name }” już istnieje. Wybierz inną nazwę albo najpierw je unieważnij.
device-unknown = Nie ma urządzenia „{ $name }”.
device-revoked = Token urządzenia „{ $name }” już nie działa.
device-any-ward = dowolny oddział
devices-none-command = Nie ma urządzeń. Dodaj je poleceniem: sinka device add NAZWA
audit-device-added = Dodanie urządzenia
audit-device-revoked = Unieważnienie urządzenia
