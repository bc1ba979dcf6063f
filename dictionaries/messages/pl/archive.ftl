## The archive

stay-archived = W archiwum
status-main-store = Pobyty w zbiorze głównym
status-archive = Pobyty w archiwum
status-archived-on = ostatnia archiwizacja: { $n }
archived-count = Zarchiwizowane pobyty: { $n }
audit-stay-archived = Archiwizacja pobytu
other-stays = Inne pobyty: { $n }
other-stay-card = Karta
other-stays-all = Wszystkie pobyty
readmit-earlier = Wcześniejsze pobyty: { $count }. Ostatnie: { $stays }.
title-cancel-discharge = Anuluj wypis
cancel-discharge-lead = Pacjent wróci na listę oddziału, a pobyt zostanie przywrócony z archiwum, jeśli tam trafił. Wypis pozostanie w dokumentacji jako przekreślony.
discharge-none = Ten pobyt nie ma obowiązującego wypisu.

## Merging two records

kind-MRG = Scalenie dwóch kartotek
title-merge = Scal z inną kartoteką
title-unmerge = Cofnij scalenie
merged-title = Kartoteki scalone z tą
merge-compare = Porównaj i scal
merge-search = Znajdź drugą kartotekę tej osoby po nazwisku, dacie urodzenia lub numerze
merge-none = Nie ma innej kartoteki na liście. Wyszukaj ją powyżej.
merge-lead = Scalaj tylko wtedy, gdy to ta sama osoba. Wszystkie pobyty, wyniki, zapisy EKG, identyfikatory i alergie zostaną zachowane pod nazwiskiem i datą urodzenia z kartoteki, która pozostaje. Scalenie można cofnąć.
merge-kept = Kartoteka, która pozostaje
merge-joined = Kartoteka dołączana
merge-swap = Pozostaw tę
merge-button = Scal
merge-unknown = Nie ma pacjenta { $text }.
merge-needless = { $text } to ta sama kartoteka albo została już scalona.
merge-other-family = Nazwisko w kartotece { $text } jest inne niż { $typed }.
merge-names-differ = Nazwiska lub imiona się różnią: { $kept } i { $other }.
merge-births-differ = Daty urodzenia się różnią: { $kept } i { $other }.
merge-sexes-differ = Jedna kartoteka należy do kobiety, a druga do mężczyzny.
merge-identifiers-differ = Identyfikatory się różnią: { $kept } i { $other }.
merge-both-in-beds = Obie kartoteki mają otwarty pobyt, a jedna osoba nie może mieć dwóch naraz.
merge-entered-since = Dokument { $number } ({ $kind }) wprowadzono po scaleniu, więc pozostanie w kartotece { $patient }. Sprawdź, czy dotyczy tej osoby; sprawdź też alergie.
unmerge-lead = { $name } ({ $born }, { $number }) znów będzie osobną kartoteką, ze swoimi pobytami. Wyniki wyliczone lub sprawdzone z użyciem obu kartotek zostaną przeliczone.
