# Wczytywanie klasyfikacji chorób.

classification-empty = Ten plik nie zawiera żadnych kodów.
classification-unknown = Ten plik nie jest klasyfikacją, którą Sinka potrafi odczytać. Użyj pliku XML „tabular” lub pliku „order” ICD-10-CM, pliku ClaML albo tabeli z kolumnami „kod” i „nazwa”.
classification-index = To indeks alfabetyczny ICD-10-CM. Wczytaj wykaz kodów, czyli plik ze słowem „tabular” w nazwie.
classification-too-large = Klasyfikacja jest za duża. Może mieć { $megabytes } MB po rozpakowaniu i { $codes } kodów.
classification-gzip-damaged = Plik gzip jest uszkodzony lub ucięty. Pobierz go lub skopiuj ponownie.
classification-truncated = Plik urywa się przed końcem treści. Pobierz go lub skopiuj ponownie.
classification-line-unended = Ostatni wiersz nie ma znaku końca, więc plik może być ucięty. Skopiuj go ponownie, a jeśli jest cały, zakończ wiersz.
classification-count = Liczba kodów według pierwszego wiersza to { $promised }, a w pliku jest ich { $found }. Jeśli plik zmieniono celowo, usuń jego pierwszy wiersz.
classification-xml-broken = Składnia XML jest błędna ({ $cause }).
classification-xml-deep = Liczba poziomów zagnieżdżenia XML przekracza { $most }.
classification-xml-entity = Encja „{ $name }” nie jest rozwijana. Wpisz w jej miejsce tekst.
classification-xml-foreign = Ten XML zaczyna się od „{ $name }”, więc nie jest ani plikiem ClaML, ani wykazem kodów ICD-10-CM.
classification-xml-second-root = Tutaj zaczyna się druga klasyfikacja. Zostaw w pliku jedną.
classification-order-line = Ten wiersz nie ma kolumn pliku „order”: numeru, kodu, cyfry 0 lub 1, nazwy skróconej i pełnej.
classification-code-bad = „{ $text }” nie jest kodem. Kod ma postać I21 lub I21.0.
classification-code-repeated = Kod { $code } jest już w wierszu { $line }. Zostaw jeden z nich.
classification-no-code = Przy „{ $title }” brakuje kodu.
classification-no-title = Kod { $code } nie ma nazwy.
classification-letters-damaged = Tekst przy kodzie { $code } zawiera bajty, które nie są literami w kodowaniu pliku. Zapisz plik w UTF-8.
classification-circle = Kody nadrzędne kodu { $code } tworzą pętlę.
classification-row-long = Ten wiersz ma więcej pól niż inne, począwszy od „{ $text }”. Nazwę zawierającą separator trzeba ująć w cudzysłów.
classification-quote-open = Cudzysłów w tym miejscu nie jest zamknięty i objął następne wiersze.
