# Exact coding: faults of a form file

forms-none = A form file starts with a line such as “form ECG reports | ECG description | Opis EKG”.
forms-head = Write “form”, a code, and one of history, examination, reports or retired.
forms-columns = The line needs an English and a Polish wording, each after a “|”.
forms-unreadable = “{ $text }” cannot be read here.
forms-name-unknown = There is no item or earlier list called “{ $text }” here.
forms-code-twice = “{ $code }” stands twice.
forms-too-large = A form may have at most { $most } items.
forms-range-missing = A number needs its possible range, lowest first, such as 30..45.
forms-heading-empty = { $code } has no items under it.
forms-misplaced = { $code } cannot stand here. Only a part starts at the margin, the items of one list are indented alike, and only a heading or a finding has items under it.
forms-wording-broken = The wording “{ $text }” has an unpaired or misplaced bracket, or no words of its own.
forms-ending-lacks = No “ending { $ending }” line says what it becomes under “{ $tag }”.
forms-added = Form { $n }: added
forms-replaced = Form { $n }: replaced
forms-retired = Form { $n }: retired

# Faults of the answers

forms-form-unknown = The hospital has no form { $form }, so the answers were not checked and are shown as entered.
forms-item-unknown = Form { $form } has no item “{ $text }”.
forms-item-heading = { $first } is a heading. Give one of the items under it.
forms-value-missing = { $first } needs a value after “=”.
forms-value-surplus = { $first } takes no value.
forms-value-twice = { $first } is given twice, with different values.
forms-number-impossible = { $first } must be one clear number in the range { $range }, not “{ $text }”.
forms-count-impossible = { $first } must be a whole number in the range { $range }, not “{ $text }”.
forms-alternatives = { $first } and { $second } exclude each other.
forms-closed = { $first } says normal or absent, which contradicts { $second }.
forms-never-together = { $first } cannot stand together with { $second }.
forms-below = { $first } cannot be less than { $second }.
forms-sex = { $first } is impossible for the patient’s sex.
forms-age = { $first } is possible at the ages { $from }–{ $to }, and the patient is { $age }.
forms-nothing-answered = Answer at least one item.
forms-alternatives-why = They are alternative answers to one question, so only one can be true. Take one of them back.
forms-closed-why = A normal or absent answer speaks for its whole branch. If you found something there, take it back and describe the branch item by item.
forms-never-together-why = They stand in different lists, but each rules the other out. Check which of the two you observed.
forms-below-why = The first measurement is by definition at least as large as the second. The two may have been swapped.
forms-sex-why = The organ or condition belongs to the other sex. Check that you are describing the right patient.
forms-age-why = This finding does not occur at that age. Check the age, and that you are describing the right patient.

# Pages

forms-title = Forms
forms-title-choose = Fill in a form
forms-title-practice = Practice: { $n }
forms-choose-lead = Tick what you found, and Sinka writes the text. What you leave unanswered is not mentioned.
forms-list-lead = Practise on a made-up patient, or print a blank form. To fill one in for a patient, open the patient’s chart.
forms-list-empty = The hospital has no forms. An administrator loads them with “sinka dictionary load forms”.
forms-code = Code
forms-whole = Whole form
forms-dialogue = Keyboard dialogue
forms-paper = Paper form
forms-practise = Practise
forms-practice-lead = This is practice. Nothing is saved to any patient.
forms-age-years = Age in years
forms-read = Show the text
forms-prose = Text
forms-prose-empty = The text appears here as you answer.
forms-prose-offline = The text could not be refreshed. Your answers are still on this page.
forms-go-to = Go to { $n }
forms-keys = Digits choose and take back. Enter goes on, Backspace goes back, Page Down skips the part, End finishes. Arrows and the space bar work too.
forms-end = That was the last list. Read the text, then press Enter to save.
forms-end-practice = That was the last list. Read the text; Backspace goes back.
forms-paper-print = Print this page from the browser. It is laid out for A4.
forms-paper-lead = Tick what you found and write in the values. A round box allows one answer in its list. A bold answer closes its list. What is left blank is not reported.
forms-paper-document = The document to type
forms-paper-typing = After the stay, time and author, type each ticked code, or code=value, with * between them and # at the end.
