## The laboratory's tabs

title-worklist = Worklist
title-held = Held results
title-collection = Collection list
title-overdue = Overdue
title-book = Lab book
tab-controls = Quality control
tab-lab-reports = Reports

## Holds

kind-REL = Release of held results
label-previous = Previous
label-measured = Measured
measured-before-taken = A specimen cannot be measured before it is taken.
result-held = Held by the laboratory.
result-now-held = { $result } is held until someone in the laboratory releases or voids it.
held-delta = It differs too much from the previous result, { $previous } at { $time }.
held-control = It was measured under the rejected control run { $run } of { $time }.
release-needless = { $result } is not held, so nothing was released.
notice-critical-held = Critical result, not yet confirmed by the laboratory: { $result }.
notice-held = The laboratory now doubts { $result }, and holds it. Do not rely on it.
notice-released = { $result } had been held, and is now confirmed.

## Orders

kind-COL = Collection of specimens
label-specimens = Specimens
order-unknown = { $test } is not the code of a test or panel that the laboratory does.
order-twice = { $test } is ordered for about this time already, by document { $number }.
order-after-discharge = The order is timed after the discharge, which was at { $discharged }.
specimen-not-of-stay = Stay { $stay } has no specimen { $text }.
specimen-cancelled = The order of specimen { $text } was cancelled.
specimen-collected = Specimen { $text } was drawn already, as document { $number } says.
title-orders = Orders
title-order = Order tests
order-button = Send the order
order-codes = Codes of tests or panels
order-codes-hint = Such as K NA CRP. Or tick them below.
order-when = To be drawn at
order-panels = Panels
order-empty = Choose at least one test.
orders-none = Nothing has been ordered in this stay.
order-cancel = Cancel the order
order-blood = Blood: { $n }
priority-routine = Routine
priority-urgent = Urgent
label-specimen = Specimen
label-volume = Volume
label-ordered = Ordered for
label-due = Due
label-day = Day
tube-none = No tube
line-cancelled = Cancelled
line-awaits-drawing = To be drawn
line-awaits-reading = To be measured
line-awaits-inputs = Waits for the results it is calculated from
line-overdue = Overdue
wards-all = All wards
collection-empty = No tube is to be drawn in the next 24 hours. Tests are ordered on the patient’s page.
collection-drawn = Drawn
collection-mark = Mark the ticked as drawn
collection-none-ticked = Tick the tubes that were drawn.
hint-drawn = Empty means now.
title-labels = Tube labels
labels-lead = Print this page on labels of 60 × 30 mm, at a scale of 100 %.
labels-empty = There is no tube to label.
overdue-empty = No order is overdue.
audit-orders-read = Read the orders

## The bench

benches = Benches
benches-all = All benches
worklist-scan = Scan or type a specimen number
worklist-open-tube = Open
worklist-no-tube = Nothing waits to be measured in a specimen { $text }. Check the number: its order may be done or cancelled.
worklist-download = Save as CSV
worklist-upload = Load a filled-in file
worklist-empty = No ordered test waits to be measured. Readings that nobody ordered are posted by the stay number, or from the list below.
worklist-keys = Enter or ↓ moves to the next reading, ↑ back, and Ctrl+Enter posts. What is left empty stays on the list.
worklist-more = Further specimens, which appear when these are posted: { $n }.
worklist-post = Post the worklist
worklist-unordered = Patients now in hospital, for readings without an order
worklist-field-gone = The catalogue has changed since this list was shown, and “{ $text }” was typed for { $field }, which it no longer has. Nothing was posted.
worklist-will-hold = Will be held
worklist-back = Back to the worklist
hint-measured = Empty means now. It decides which control run applies.
hint-calculated = Calculated, unless the analyzer’s own value is typed
title-posted = Posted results
posted-none = These documents added no result.
book-empty = Nothing was taken or ordered on this day.
book-show = Show

## Decisions, voiding and escalation

held-empty = No result is held. One that is impossible, differs too much from the last, or was measured under a rejected control appears here.
held-grounds = Why it is held
held-release = Release the ticked
held-void = Void the ticked
held-void-too = Void the ticked, with these effects
held-signed = The decision is recorded under your name, { $n }.
held-none-ticked = Tick the results that you decide on.
held-changed = A ticked result has changed or been decided on meanwhile. Nothing was done: look at the list again.
result-released = Released
void-touches = Results that this will touch: { $n }
void-afterwards = Afterwards
void-reaches = It reaches { $result }, taken at { $time } in stay { $stay }.
notice-escalated = Not acknowledged in time
escalated-heading = No physician has acknowledged these: telephone the ward
inbox-news = There is a new notice in the inbox
mail-escalated-subject = Sinka: a notice has not been acknowledged
mail-escalated-body = No physician has acknowledged a critical or voided result in time. Read it at { $url }
audit-notice-escalated = Escalated a notice
reading-is-tube = “{ $text }” holds what looks like a tube’s number, not a reading. Post this tube first, then scan the next.
reading-may-be-thousands = “{ $text }” is read as { $small }. If you mean { $large }, write it without the point.
worklist-bad-tube = { $text } is no tube’s number: a digit is wrong or missing.
