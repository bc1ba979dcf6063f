## Codes of texts

kind-COD = Decyzja o kodach
label-part = Który tekst
label-status = Status
label-verdict = Decyzja
title-codes = Kody
codes-lead = Sinka przeczytała te teksty i zaznaczyła słowa, z których wynika każdy kod. Do pacjenta zalicza się tylko to, co jest obecne; same propozycje się nie liczą.
codes-keys = ↓ i ↑ przechodzą między kodami; Y lub Enter potwierdza, N odrzuca, cyfra wybiera propozycję, P zamienia obecne i przebyte, A potwierdza wszystkie kody tekstu.
codes-empty = Ten pobyt nie ma jeszcze żadnego tekstu. Napisz notatkę, a jej kody pojawią się tutaj.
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
mention-negated = wykluczone
mention-uncertain = niepewne
mention-history = przebyte
mention-family = w rodzinie
standing-offered = Do wyboru
standing-automatic = Automatyczny
standing-confirmed = Potwierdzony
standing-rejected = Odrzucony

## Drafts

draft-saved = Szkic jest zachowany.
draft-unsaved = Serwer nie odpowiada albo logowanie wygasło. Szkic jest zachowany w tej przeglądarce.
draft-restored = To Twój niewysłany szkic.
draft-discard = Usuń szkic
draft-waits = Masz dla tego pacjenta niewysłany szkic z { $n }.
