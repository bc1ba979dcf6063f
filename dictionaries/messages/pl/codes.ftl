## Codes of texts

kind-COD = Decyzja o kodach
label-part = Który tekst
label-status = Status
label-verdict = Decyzja
title-codes = Kody
codes-lead = Sinka przeanalizowała te teksty i zaznaczyła słowa, z których wynika każdy kod. Pacjentowi przypisuje się tylko rozpoznania i objawy o statusie „obecne”; same propozycje się nie liczą.
codes-keys = ↓ i ↑ przechodzą między kodami; Y lub Enter potwierdza, N odrzuca, cyfra wybiera propozycję, P zamienia obecne i przebyte, A potwierdza wszystkie kody tekstu.
codes-empty = Ten pobyt nie ma jeszcze żadnego tekstu. Dodaj wpis, a jego kody pojawią się tutaj.
codes-none = Nie znaleziono kodu.
codes-unconfirmed = Kod ze znakiem ? nadano automatycznie i nie potwierdził go lekarz.
code-confirm = Potwierdź
code-reject = Odrzuć
code-is-past = Przebyte
code-is-present = Obecne
code-confirm-all = Potwierdź wszystkie kody tekstu
code-add = Dodaj
code-add-another = Dodaj kod
code-or-words = Kod lub słowa
code-not-in-dictionary = W słownikach nie ma niczego dla „{ $text }”.
text-not-of-stay = Pobyt { $stay } nie ma obowiązującego tekstu nr { $part } w dokumencie { $number }.
mention-present = obecne
mention-negated = negowane lub brak
mention-uncertain = niepewne
mention-history = przebyte
mention-family = w rodzinie
standing-offered = Do wyboru
standing-automatic = Automatyczny
standing-confirmed = Potwierdzony
standing-rejected = Odrzucony

## Drafts

draft-saved = Szkic jest zachowany.
draft-unsaved = Serwer nie odpowiada albo sesja wygasła. Szkic jest zachowany w tej przeglądarce.
draft-restored = To Twój niewysłany szkic.
draft-discard = Usuń szkic
draft-waits = Masz dla tego pacjenta niewysłany szkic z { $n }.

## The word dictionary

title-words = Słownik
label-word = Słowo
label-correction = Poprawka
label-like = Znaczy
label-dictionary = Słownik
correction-add = Dodaj słowo
correction-remove = Usuń słowo
correction-set = Zmień jego numer
correction-gone = Tę poprawkę już wycofano.
dictionary-names = Nazwy i ich kody
dictionary-words = Synonimy i tematy słów
dictionary-corrections = Poprawki
dictionary-classification = Klasyfikacja
words-size = Tematy: { $stems }. Numery: { $numbers }. Sprzeczności: { $conflicts }.
words-caution = Kody dostarczane z Sinką nadał model językowy; wymagają sprawdzenia przez kodera.
words-recoding = Teksty do ponownego zakodowania: { $n }.
words-recoded = Wszystkie teksty są zakodowane według obowiązujących słowników.
words-corrected = Słownik został zmieniony. Zapisane teksty są kodowane ponownie w tle, a potwierdzone kody pozostają.
words-try = Sprawdź słowo albo rozpoznanie
words-number = Numer
words-stems = Tematy o tym numerze
words-has-none = Nie ma numeru.
words-not-known = W słowniku nie ma słowa „{ $text }”.
words-correct = Popraw słowo
words-like-hint = Słowo ze słownika albo jego numer
words-like-missing = Podaj słowo, którego numer ma otrzymać.
words-one-word = „{ $text }” nie jest jednym słowem.
words-no-number = Żadne słowo nie ma numeru { $text }.
words-withdraw = Wycofaj
words-files = Pliki
words-load-lead = Plik zastępuje cały wybrany słownik. Klasyfikacja może być w formacie ICD-10-CM, ClaML lub CSV, także spakowana gzipem.
words-one-file = Wybierz jeden plik.
words-file-empty = Plik nie zawiera żadnych haseł.
words-file-fault = Wiersz { $line }: { $cause } Dotychczasowy słownik pozostaje w użyciu.
words-conflicts = Słowa o dwóch numerach
words-no-conflicts = Nie ma takich. Takie słowo pozostaje poza słownikiem do czasu decyzji.
words-claim = wiersz { $line } zrównuje je z „{ $like }”
words-decide = Rozstrzygnij
words-unknown = Słowa nierozpoznane przy kodowaniu
words-unknown-hint = Z liczbą ostatnich tekstów, w których występują. Wybierz słowo, aby je dodać.
words-none-unknown = Wszystkie słowa zapisanych tekstów są znane.
