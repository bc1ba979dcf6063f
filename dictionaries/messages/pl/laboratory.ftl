## The laboratory's tabs

title-worklist = Lista robocza
title-held = Wyniki wstrzymane
title-collection = Lista pobrań
title-overdue = Po terminie
title-book = Księga pracowni
tab-controls = Kontrola jakości
tab-lab-reports = Zestawienia

## Holds

kind-REL = Zwolnienie wstrzymanych wyników
label-previous = Poprzedni
label-measured = Oznaczono
measured-before-taken = Próbki nie można oznaczyć przed jej pobraniem.
result-held = Wstrzymany przez laboratorium.
result-now-held = Wynik { $result } jest wstrzymany, dopóki laboratorium go nie zwolni lub nie unieważni.
held-delta = Zbyt mocno odbiega od poprzedniego wyniku: { $previous } z { $time }.
held-control = Oznaczono go przy odrzuconej serii kontrolnej { $run } z { $time }.
release-needless = Wynik { $result } nie jest wstrzymany, więc niczego nie zwolniono.
notice-critical-held = Wynik krytyczny, jeszcze niepotwierdzony przez laboratorium: { $result }.
notice-held = Laboratorium ma wątpliwości co do wyniku { $result } i go wstrzymało. Nie należy się na nim opierać.
notice-released = Wynik { $result } był wstrzymany i został potwierdzony.

## Orders

kind-COL = Pobranie próbek
label-specimens = Próbki
order-unknown = W katalogu nie ma badania ani panelu { $test }.
order-twice = Badanie { $test } jest już zlecone na zbliżoną porę, dokumentem { $number }.
order-after-discharge = Zlecenie ma datę późniejszą niż wypis ({ $discharged }).
specimen-not-of-stay = Pobyt { $stay } nie ma próbki { $text }.
specimen-cancelled = Zlecenie próbki { $text } zostało anulowane.
specimen-collected = Próbkę { $text } już pobrano, zgodnie z dokumentem { $number }.
