## Uruchamianie

serving-from = Folder danych: { $data }. Pliki umieszczone w { $watched } są wczytywane.
serving-at = Sinka działa pod adresem { $url }
serving-unencrypted = Ten adres jest dostępny z innych komputerów, a ruch nie jest szyfrowany. Udostępnij Sinkę przez serwer proxy z TLS i podaj jego adres w --url.
setup-link = Ten szpital nie ma administratora. Utwórz jego konto za pomocą jednorazowego linku: { $url }
demo-logins = Konta pokazowe; hasła zmieniają się przy każdym uruchomieniu:
demo-refused = Ta baza zawiera dane prawdziwego szpitala i --demo jej nie zmieni. Wskaż dla wersji pokazowej osobny folder --data, bez DATABASE_URL.

## Pozostałe polecenia

user-added = Dodano użytkownika { $name }.
password-set = Ustawiono hasło użytkownika { $name }.
recording-attached = Dołączono do pobytu { $stay } jako dokument { $number }: { $length }, liczba pobudzeń: { $beats }.
recording-confirm-flag = Niczego nie dołączono. Jeśli to zapis tego pacjenta, powtórz z opcją --confirm-patient.
recording-rates = Częstość w kolejnych minutach: od { $lowest } do { $highest }/min.
recording-statement = Opis aparatu: { $text }
export-part = Narysowano tylko { $seconds } s z { $length }. Inny fragment wybierz opcjami --from i --seconds.
export-beyond = Zapis trwa tylko { $length }.
export-whole-only = CSV, EDF i listy RR obejmują cały zapis; --from i --seconds dotyczą svg i pdf.
recording-analysed = { $format }: odprowadzenia { $leads }, { $rate } Hz, czas { $length }, liczba pobudzeń: { $beats }.

## Słowniki

dictionary-loaded = Słownik wczytano; obowiązuje od teraz.
dictionary-kept = Plik odrzucono. Dotychczasowy słownik pozostaje w użyciu.
dictionary-syntax = W tym miejscu nie można odczytać pliku: { $cause }
ward-unfit = Oddział „{ $ward }” musi mieć niepowtarzalny kod z wielkich liter i cyfr oraz najwyżej { $most } łóżek.
ward-occupied = W pliku brakuje oddziału { $ward }, na którym są pacjenci.
catalogue-code = „{ $test }” nie może być kodem. Kod zaczyna się wielką literą, składa się z wielkich liter, cyfr i _, i nie jest słowem DOC.
catalogue-unknown-name = { $test } używa nazwy { $name }, która nie jest ani jego odczytem, ani potrzebnym mu badaniem z katalogu.
catalogue-unit-clash = { $test } wymaga { $input } w jednostce „{ $wanted }”, a to badanie ma jednostkę „{ $unit }”.
catalogue-cycle = { $test } wymaga własnego wyniku, wprost lub przez inne badania.
catalogue-formula = { $test } musi mieć wzór wtedy i tylko wtedy, gdy ma odczyty lub potrzebuje innych wyników.
catalogue-no-possible = { $test } wymaga zakresu możliwych wartości.
catalogue-limits = { $test } ma dolną granicę wyższą od górnej albo niedodatni przelicznik jednostki.
catalogue-drops = W pliku brakuje badania { $test }, które ma wyniki. Zachowaj je z wpisem „retired = true”.
hospital-unnamed = Szpital musi mieć nazwę, która jest drukowana na kartach.
demo-first-step = Zaloguj się jako physician i otwórz Monitor. Pięciominutowy przewodnik jest w docs/tour.md.
