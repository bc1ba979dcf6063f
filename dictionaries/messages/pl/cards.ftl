## Podpis i wersje

kind-CRD = Podpis karty
cards-sign = Podpisz wersję { $n }
cards-to-signing = Do podpisu
cards-sign-lead = Podpis utrwala kartę w powyższej postaci. Późniejsza zmiana w dokumentacji tworzy nową wersję.
cards-sign-codes = Potwierdza też kody rozpoznań oznaczone znakiem ?.
cards-review-codes = Przejrzyj kody
cards-signed = Wersja { $version }, podpis: { $name }, { $time }
cards-not-typed = Kartę podpisuje się na jej stronie, mając jej treść przed oczami.
cards-not-discharged = Kartę można podpisać po wypisaniu pacjenta.
cards-signed-already = Ta karta jest już podpisana. Nic się nie zmieniło.
cards-changed-meanwhile = Treść karty zmieniła się od chwili jej otwarcia, więc karty nie podpisano. Przeczytaj ją ponownie poniżej.
cards-version-unknown = Ta karta nie ma podpisanej wersji { $version }.
cards-unsigned = Karta niepodpisana: to jest podgląd.
cards-voided = Podpis tej wersji został unieważniony.
cards-replaced = Tę wersję zastąpiła wersja { $n }.
cards-outdated = Wersja nieaktualna: dokumentacja zmieniła się po jej podpisaniu.
cards-replaces = Zastępuje podpisaną wersję { $n }, która jest nieaktualna. Co się zmieniło:
cards-other-kind = Podpisana wersja { $n } jest innego rodzaju i obowiązuje do czasu podpisania tej.
cards-change-new = Teraz
cards-change-old = Przedtem
cards-more-changes = Dalsze zmiany: { $n }
cards-no-value = bez wartości

## Na każdej drukowanej stronie

cards-page = Strona { $page } z { $pages }
cards-continued = (ciąg dalszy)
cards-made = Sporządzono { $n }
cards-version = Wersja { $n }
cards-state-signed = podpisana
cards-state-unsigned = NIEPODPISANA
cards-state-draft = ROBOCZA
cards-state-voided = PODPIS UNIEWAŻNIONY
cards-state-outdated = NIEAKTUALNA
cards-state-replaced = ZASTĄPIONA WERSJĄ { $n }

## Odpis

cards-transcript = Odpis historii choroby
cards-transcript-voided = Unieważnienie ({ $name }, { $time })
cards-transcript-recalculated = Wyniki obliczone po zmianach spoza tego pobytu
cards-transcript-open = Dokumenty tego pobytu oczekujące, wstrzymane lub odrzucone, nieujęte w odpisie: { $n }.
cards-transcript-not-json = Odpis jest dostępny jako text, html lub pdf.
audit-transcript-read = Odczyt odpisu historii choroby

## Pakiet awaryjny

cards-downtime = Pakiet awaryjny
cards-downtime-lead = Wydruk nie obejmuje późniejszych wpisów. Kod ze znakiem ? jest automatyczny i niepotwierdzony.
cards-downtime-empty = Na oddziale nie ma pacjentów.
cards-downtime-patients = Pacjenci
cards-downtime-no-bed = bez łóżka
cards-downtime-no-diagnoses = Nie wpisano
cards-downtime-no-results = Brak wyników.
audit-downtime-read = Sporządzenie pakietu awaryjnego oddziału
