## The text of a file

encoding-unknown = “{ $name }” is not an encoding that Sinka knows. Use UTF-8, UTF-16, windows-1250, windows-1251, windows-1252 or ISO-8859-2.
encoding-guessed = The file does not say its encoding, and was read as { $name }. Check that these words are spelt right: { $sample }.
file-empty = There is no document here. Each document starts with the mark ⌘ or ¤.
file-unreadable = The file cannot be read: { $cause }.
title-ignored = The text before the first mark is taken as a title and ignored: “{ $text }”.
mark-missing = This text does not start with the mark ⌘ or ¤.
mark-forgotten = Another document seems to start here without its mark. Put ⌘ before its kind.
mark-amid-sentence = The # before “{ $text }” stands in the middle of a sentence, but would end the field. Write \# for the sign itself, or take out the space before it if the field does end there.
document-cut-off = This field lacks its #, and no document follows it: the file was cut off, or a mark slipped in.
document-dropped = The typist withdrew it with ⌘⌘: “{ $text }”.
at-place = Line { $line }, column { $column }

## Fields

kind-unknown = “{ $text }” is not a kind of document. The kinds are { $kinds }.
field-missing = This must be filled in.
field-surplus = “{ $text }” is one field too many. If the { $mark } before it is part of the text, write \{ $mark }.
field-damaged = “{ $text }” has bytes that are not text. The file is damaged, or is in another encoding.
field-too-long = This is longer than { $most } characters.
fields-too-many = There are more than { $most } fields.
code-unknown = “{ $text }” is none of { $codes }.
code-repeated = { $text } is given twice.
stay-number-unreadable = “{ $text }” is not a stay number, such as 2026/0001. Only the family name may follow the number.
number-unreadable = “{ $text }” is not a number that can be read here.
number-ambiguous = “{ $text }” could be { $small } or { $large }. Write the one you mean.
value-impossible = “{ $text }” is outside the possible range, { $low } to { $high } { $unit }. Check the value and its unit.
count-impossible = “{ $text }” must be a whole number from { $low } to { $high }.
rates-out-of-order = The rates contradict each other: HRMIN, HR and HRMAX must rise in that order.
date-unreadable = “{ $text }” is not a date. Write it as 2026-03-02, 2.03.2026 or 2 Mar 2026.
date-year = The year in “{ $text }” must have four digits and lie between 1880 and 2199.
date-impossible = The date “{ $text }” does not exist.
time-missing = “{ $text }” needs a time of day after the date, such as 09:00.
time-unreadable = “{ $text }” is not a date and a time. Write it as 2026-03-02 09:00.
time-double = The clocks went back, so { $text } happened twice. The first, at offset { $offset }, was taken. Give an offset to mean the second.
time-skipped = The clocks went forward, so { $text } never happened. It was read by the old clock, which makes it { $stored }.
time-or-span = “{ $text }” was read as one time with an offset from UTC, which is { $stored } here. A span of time cannot be given.
span-backwards = The end lies before the start.
json-broken = This is not valid JSON: { $cause }.
json-not-object = A JSON object is expected here.
json-not-text = A text or a number is expected here.
json-unknown-field = This kind of document has no field “{ $name }”.

## People

born-later = The birth date “{ $text }” is later than the document.
born-too-early = This birth date makes the patient { $age } years old.
pesel-invalid = “{ $text }” is not a valid PESEL: its length, date or check digit is wrong. Put a word such as PASSPORT before an identifier of another kind.
pesel-other-birth-date = PESEL { $text } belongs to someone born on { $date }, which is not the birth date given.
pesel-other-sex = PESEL { $text } belongs to someone of the other sex.
identifier-ignored = “{ $text }” identifies nobody, and was not stored as an identifier.
identifier-not-pesel = “{ $text }” was stored as an identifier of another kind: it has { $digits } digits, and a PESEL has 11.
patient-number-wrong = { $text } is not the number of this patient, or the birth date differs.
identifier-of-another = This identifier and birth date belong to { $name }, whose given name is different. If it is applied, the stay joins that person and renames them.
known-by-other-name = This person was known as { $name }. The name of the latest admission is used.
known-with-other-sex = This identifier and birth date belong to { $name }, who is registered with the other sex.
correction-of-all = This would change both names and the birth date of { $name }, the patient of stay { $stay }. Check that it is the right stay.
likely-double = This may be the same person as { $name }, born { $born }, patient { $number }.
allergies-contradict = “None” cannot stand beside an allergy.
allergies-kept = The record has allergies ({ $allergies }), and they stay. Only a correction of personal data removes one.

## Stays

stay-awaited = Stay { $stay } is not known yet. The document will be applied when its admission arrives.
stay-exists = Stay { $stay } exists already, for { $name }. Use another number, or a PER document to correct the person’s data.
stay-unknown = There is no stay { $stay }.
family-differs = The document names { $typed }, but stay { $stay } belongs to { $family }.
stay-contested = Stay { $stay } belongs to { $family }, but document { $number } tried to admit { $rival } under the same number. Check whose this is.
timed-before-stay = It is timed more than a day before the admission, which was at { $admitted }.
timed-after-stay = It is timed too long after the discharge, which was at { $discharged }. Days allowed: { $days }.
timed-ahead = The time { $time } lies in the future.
waited-too-long = It has waited for more than { $days } days. Check that its stay number is right.
already-admitted = This person is in hospital already: stay { $stay } in { $ward } has no discharge.
ward-unknown = “{ $text }” is not a ward. The wards are { $codes }.
bed-unknown = Bed { $bed } is not among the beds listed for { $ward }.
bed-taken = Bed { $bed } is taken, by stay { $stay }. Choose another, or leave it empty. Free beds: { $free }.
bed-clash = The record puts stay { $stay } in bed { $bed } too. Transfer or discharge one of them.
transfer-after-discharge = The transfer is timed after the discharge, which was at { $discharged }.
discharged-already = The patient was discharged at { $time }, by document { $number }. Void that document to replace it.
discharge-before-admission = The discharge is timed before the admission, which was at { $admitted }.
discharge-before-documents = The stay has documents timed after this discharge, such as { $number }. Check that they are this patient’s, and that the times are right.
period-exists = Document { $number } already gives one of these measures for the same period. Void it to replace it.

## Readings and results

test-unknown = The catalogue has no test with the code { $test }.
test-retired = The test { $test } is no longer done.
unit-unknown = “{ $text }” is not a unit of this reading, which takes: { $units }.
readings-one = { $test } takes one reading, not { $given }. A * inside a unit is written \*.
readings-count = { $test } takes these readings in this order: { $names }. The document gives { $given }.
result-waits = Waits for { $test }.
result-needs-sex = No result: the formula needs the patient’s sex.
result-not-valid = No result: the formula holds only where { $condition }.
result-input-censored = No result: { $input } is not an exact number.
result-other-unit = No result: { $test } is in { $unit }, which the formula cannot use.
result-undefined = No result: with these values the formula has no answer, as in a division by zero.
result-impossible = No result: the formula gives { $value } { $unit }, which is not possible.
result-exists = For this time there is another result already: { $result }, from document { $number }. Void that one to replace it.
result-repeated = { $result } is in the record already, from document { $number }, and was not added again.
result-was-voided = The same result, { $result }, was voided for this time.
result-replaces = { $result } takes the place of the voided { $voided }. Check that the right one of the two was voided.
series-voided = The series of { $test } around this time was voided, by document { $number }.

## Voiding

result-awaited = There is no { $test } taken at { $time } yet. The document will be applied when it arrives.
result-voided-already = The { $test } taken at { $time } had been voided already.
result-ambiguous = Several results of { $test } were taken within the minute { $time }. Give the seconds too.
series-voids = Results of { $test } in this series, in all patients: { $count }.
repeat-goes-too = Document { $number } repeats a result of this one, and that result is voided too. If it is right, post it again.
void-forbidden = The sender’s role may not void { $kind }.
document-not-of-stay = Stay { $stay } has no document { $number }.
document-not-voidable = Document { $number } cannot be voided. To undo a voiding, enter again what was voided.
admission-in-use = The stay has other documents, such as { $number }. Void those before the admission.

## What became of a document

kind-forbidden = Your role may not send { $kind } documents.
document-repeated = This was entered before, as document { $number }. Nothing has changed.
document-was-voided = This came before, as document { $number }, and was voided. To enter it anew, use a form, or give it another author.
document-failed = It could not be stored: { $cause }.
document-settled = The document has been dealt with already.
document-unknown = There is no document { $number }.

## Recordings

recording-typed = A recording cannot be typed. Upload its files on the patient’s page, or use “sinka ecg attach”.
recording-not-of-stay = Document { $number } is not a recording of stay { $stay }.
label-target = Give either a beat or a shape.
beat-unknown = The recording has no such beat or shape.
report-signed = The report was signed, by document { $number }. Void that first.
recording-of-another = The file describes its patient as “{ $named }”, but the stay belongs to { $patient }.
recording-elsewhere = The same recording is attached to stay { $stay } too.
recording-start-unknown = The file does not say when it was recorded. It is filed under { $time }, with its start marked as not known.
recording-outside-stay = The recording is dated { $time }, which is outside this stay.

## What the physician is told

notice-critical = Critical result: { $result }.
notice-voided = { $result } was voided: { $reason }.
notice-withdrawn = { $result } was withdrawn, because something it was calculated from has changed.
notice-changed = { $result } was worked out again, and is now { $now }.
notice-late = A result came after the discharge ({ $kind }, document { $number }), so the card is out of date.
notice-document-voided = Document { $number } ({ $kind }) was voided: { $reason }.
mail-subject = Sinka: a notice is waiting in your inbox
mail-body = A result of one of your patients needs your attention. Read it at { $url }
timed-ahead-at-once = The time { $time } lies in the future, but the patient is moved on the boards at once.
admitted-after-death = This person’s stay { $stay } ended in their death. Check that it is the right person.
