# Exact coding: faults of a form file

forms-none = Plik formularzy zaczyna się od wiersza takiego jak „form ECG reports | ECG description | Opis EKG”.
forms-head = Wpisz „form”, kod oraz jedno ze słów: history, examination, reports, retired.
forms-columns = Wiersz musi mieć brzmienie angielskie i polskie, każde po znaku „|”.
forms-unreadable = Nie można tu odczytać „{ $text }”.
forms-name-unknown = Nie ma tu pozycji ani wcześniejszej listy o nazwie „{ $text }”.
forms-code-twice = „{ $code }” występuje dwa razy.
forms-too-large = Największa liczba pozycji formularza to { $most }.
forms-range-missing = Liczba wymaga zakresu możliwych wartości, od najmniejszej, na przykład 30..45.
forms-heading-empty = Pod { $code } nie ma żadnych pozycji.
forms-misplaced = Pozycja { $code } jest w niewłaściwym miejscu. Od marginesu zaczyna się tylko część (part), pozycje jednej listy mają równe wcięcie, a pozycje podrzędne ma tylko nagłówek lub objaw.
forms-wording-broken = W brzmieniu „{ $text }” nawias nie ma pary lub jest w złym miejscu albo brak w nim własnych słów.
forms-ending-lacks = Żaden wiersz „ending { $ending }” nie podaje postaci dla „{ $tag }”.
forms-added = Formularz { $n }: dodany
forms-replaced = Formularz { $n }: zastąpiony
forms-retired = Formularz { $n }: wycofany

# Faults of the answers

forms-form-unknown = Szpital nie ma formularza { $form }, więc odpowiedzi nie sprawdzono i są pokazane tak, jak je wpisano.
forms-item-unknown = Formularz { $form } nie ma pozycji „{ $text }”.
forms-item-heading = { $first } to nagłówek. Podaj jedną z pozycji pod nim.
forms-value-missing = Pozycja { $first } wymaga wartości po znaku „=”.
forms-value-surplus = Pozycja { $first } nie przyjmuje wartości.
forms-value-twice = Pozycję { $first } podano dwa razy, z różnymi wartościami.
forms-number-impossible = Pozycja { $first } wymaga jednoznacznej liczby z zakresu { $range }, a nie „{ $text }”.
forms-count-impossible = Pozycja { $first } wymaga liczby całkowitej z zakresu { $range }, a nie „{ $text }”.
forms-alternatives = Pozycje { $first } i { $second } wykluczają się.
forms-closed = Pozycja { $first } oznacza normę lub brak zmian, czemu przeczy { $second }.
forms-never-together = Pozycje { $first } i { $second } nie mogą wystąpić razem.
forms-below = Wartość { $first } nie może być mniejsza niż { $second }.
forms-sex = Pozycja { $first } nie dotyczy osób tej płci.
forms-age = Pozycja { $first } jest możliwa w wieku { $from }–{ $to } lat, a wiek pacjenta to { $age }.
forms-nothing-answered = Odpowiedz na co najmniej jedną pozycję.
forms-alternatives-why = To różne odpowiedzi na to samo pytanie, więc prawdziwa może być tylko jedna. Cofnij jedną z nich.
forms-closed-why = Odpowiedź „prawidłowe” lub „brak” dotyczy całej gałęzi. Jeśli coś w niej stwierdzono, cofnij tę odpowiedź i opisz gałąź pozycja po pozycji.
forms-never-together-why = Pozycje należą do różnych list, ale jedna wyklucza drugą. Sprawdź, którą z nich stwierdzono.
forms-below-why = Pierwszy pomiar z definicji nie jest mniejszy od drugiego. Być może zamieniono je miejscami.
forms-sex-why = Ten narząd lub stan dotyczy innej płci. Sprawdź, czy opisujesz właściwą osobę.
forms-age-why = Ten objaw nie występuje w tym wieku. Sprawdź wiek oraz to, czy opisujesz właściwą osobę.

# Pages

forms-title = Formularze
forms-title-choose = Wypełnij formularz
forms-title-practice = Ćwiczenie: { $n }
forms-choose-lead = Zaznacz, co stwierdzono, a Sinka ułoży opis. Pozycje bez odpowiedzi nie trafią do opisu.
forms-list-lead = Ćwicz na fikcyjnym pacjencie albo wydrukuj pusty formularz. Aby wypełnić formularz pacjentowi, otwórz jego historię choroby.
forms-list-empty = Szpital nie ma formularzy. Administrator wczytuje je poleceniem „sinka dictionary load forms”.
forms-code = Kod
forms-whole = Cały formularz
forms-dialogue = Dialog z klawiatury
forms-paper = Formularz papierowy
forms-practise = Ćwicz
forms-practice-lead = To ćwiczenie. Nic nie trafia do dokumentacji żadnego pacjenta.
forms-age-years = Wiek w latach
forms-read = Pokaż opis
forms-prose = Opis
forms-prose-empty = Opis pojawi się tu w miarę odpowiadania.
forms-prose-offline = Nie udało się odświeżyć opisu. Odpowiedzi nadal są na tej stronie.
forms-go-to = Przejdź do { $n }
forms-keys = Cyfry wybierają i cofają wybór. Enter: dalej, Backspace: wstecz, Page Down: pomiń część, End: zakończ. Działają też strzałki i spacja.
forms-end = To była ostatnia lista. Przeczytaj opis i naciśnij Enter, aby zapisać.
forms-end-practice = To była ostatnia lista. Przeczytaj opis; Backspace cofa.
forms-paper-print = Wydrukuj tę stronę z przeglądarki. Ma układ A4.
forms-paper-lead = Zaznacz, co stwierdzono, i wpisz wartości. Okrągłe pole oznacza jedną odpowiedź z listy. Odpowiedź pogrubiona zamyka swoją listę. Puste pozycje nie trafiają do opisu.
forms-paper-document = Dokument do wpisania
forms-paper-typing = Po numerze pobytu, czasie i autorze wpisz każdy zaznaczony kod lub kod=wartość, rozdzielając je znakiem *, a na końcu wpisz #.
