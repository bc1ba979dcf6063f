# Słowniki kodera i polecenie kodowania.

coder-correction-unreadable = „{ $text }” nie jest poprawką. Napisz „add SŁOWO”, „add SŁOWO like SŁOWO”, „remove SŁOWO” albo „renumber SŁOWO like SŁOWO”.
coder-not-one-word = „{ $text }” musi być jednym słowem. Na liście słów oddziel synonimy przecinkami, a wyrażenie zapisz jako „wyrażenie = słowa”.
coder-role-unknown = Lista słów nie zna rodzaju „{ $text }”. Rodzaje to ignore, join, unspecified, without, opposite, distancing, light, site i known.
coder-side-empty = Ten wiersz listy słów wymaga słów po obu stronach: „{ $text }”.
coder-names-columns = Wiersz listy nazw musi mieć postać „KOD | nazwy angielskie | nazwy polskie”, a nie „{ $text }”.
coder-code-unreadable = „{ $text }” na liście nazw nie jest kodem takim jak I21, I21.1 lub R91-NODULE.
coder-no-candidates = Żaden kod nie pasuje.
