## Spełnione kryteria

resting-slow = Bradykardia: { $rate }/min (poniżej 50).
resting-fast = Tachykardia: { $rate }/min (powyżej 100).
resting-vf = Migotanie lub trzepotanie komór: szybkie, duże fale bez odrębnych zespołów.
resting-vt = Częstoskurcz komorowy: szybka seria pobudzeń komorowych.
resting-af = Migotanie przedsionków: nieregularne odstępy RR bez powtarzalnego załamka P. Nie podano odstępu PQ ani osi załamka P.
resting-no-p = Przed zespołem QRS nie ma powtarzalnego załamka P, więc nie podano odstępu PQ ani osi załamka P. Sprawdź rytm.
resting-pause = Pauza: odstęp dłuższy niż próg pauzy.
resting-paced = Pobudzenia wystymulowane (poprzedzone impulsem stymulatora): { $count } z { $beats }.
resting-ventricular-ectopy = Liczne pobudzenia komorowe: { $count } z { $beats } (co najmniej 2).
resting-atrial-ectopy = Liczne przedwczesne pobudzenia nadkomorowe: { $count } z { $beats } (co najmniej 2).
resting-short-pr = Krótki odstęp PQ: { $ms } ms (poniżej 120).
resting-long-pr = Wydłużony odstęp PQ: { $ms } ms (powyżej 200).
resting-wide-qrs = Szeroki zespół QRS: { $ms } ms (co najmniej 120). Może sam przesuwać odcinek ST i wydłużać QT.
resting-short-qt = Krótki odstęp QT: QTc { $ms } ms według Fridericii (poniżej 330).
resting-long-qt = Wydłużony odstęp QT: QTc { $ms } ms według Fridericii (co najmniej 460).
resting-left-axis = Odchylenie osi w lewo: { $degrees }° (poniżej −30°).
resting-right-axis = Odchylenie osi w prawo: { $degrees }° (powyżej +90°).
resting-extreme-axis = Skrajne odchylenie osi: { $degrees }° (między −90° a −180°).
resting-st-elevation = Uniesienie ST w { $leads } (co najmniej 0.1 mV w punkcie J w sąsiednich odprowadzeniach; 0.2 mV w V2 i V3).
resting-st-depression = Obniżenie ST w { $leads } (co najmniej 0.05 mV w punkcie J i w odcinku ST, w sąsiednich odprowadzeniach).
resting-low-limb-voltage = Niski woltaż w odprowadzeniach kończynowych (QRS poniżej 0.5 mV w I, II i III).
resting-low-chest-voltage = Niski woltaż w odprowadzeniach przedsercowych (QRS poniżej 1 mV od V1 do V6).
resting-plain = Nie jest spełnione żadne kryterium częstości, rytmu, odstępów, osi, poziomu ST ani niskiego woltażu.
resting-plain-so-far = To, co dało się zmierzyć, nie spełnia żadnego kryterium.

## Ostrzeżenia

resting-swap-arms = Elektrody kończyn górnych mogą być zamienione: odprowadzenie I jest odwrócone. Podobny obraz daje dekstrokardia. Sprawdź elektrody i powtórz zapis.
resting-swap-arm-leg = Elektrody prawej ręki i lewej nogi mogą być zamienione: II jest odwrócone, a aVR dodatnie. Sprawdź elektrody i powtórz zapis.
resting-swap-right-leg = Elektroda prawej nogi może być zamieniona z elektrodą ręki: odprowadzenie { $lead } jest niemal płaskie. Sprawdź elektrody i powtórz zapis.
resting-einthoven = Odprowadzenia kończynowe są niezgodne: I − II + III nie daje zera. Któreś ma złą nazwę, znak lub skalę, więc osi nie podano.
resting-flat-leads = Pominięto jako płaskie lub brakujące: { $leads }.
resting-noisy-leads = Pominięto jako zbyt zakłócone lub przerywane: { $leads }.
resting-few-leads = Liczba zmierzonych odprowadzeń: { $count }. Odstępy mogą być krótsze niż przy pomiarze z dwunastu odprowadzeń.
resting-coarse = Przy próbkowaniu { $hz } Hz szerokość i amplituda zespołu QRS są przybliżone.

## Czego nie zmierzono

resting-sampling-rate = Przy tej częstotliwości próbkowania nie można niczego zmierzyć.
resting-too-few-beats = Załamków nie zmierzono: potrzeba trzech pełnych pobudzeń jednego rodzaju, a na początku zapisu jest ich mniej.
resting-too-noisy = Załamków nie zmierzono: sygnał jest zbyt zakłócony albo pobudzenia zbyt się różnią. Powtórz zapis.
resting-no-t = Załamek T jest zbyt płaski lub zbyt bliski następnego pobudzenia, więc nie podano QT, osi załamka T ani gradientu.
resting-no-limb-leads = Osi nie wyznaczono: potrzeba dwóch czytelnych odprowadzeń kończynowych.
resting-indeterminate-axis = Oś QRS jest nieokreślona: wychylenia zespołu znoszą się.
resting-no-contiguous-leads = Poziomu ST nie oceniono: potrzeba dwóch sąsiednich odprowadzeń.
resting-not-conducted = Zmierzone pobudzenia są wystymulowane lub komorowe: nie podano odstępu PQ, a ich odstępów, osi i poziomu ST nie oceniono.
