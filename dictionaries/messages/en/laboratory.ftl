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
order-unknown = The catalogue has no test or panel { $test }.
order-twice = { $test } is ordered for about this time already, by document { $number }.
order-after-discharge = The order is timed after the discharge, which was at { $discharged }.
specimen-not-of-stay = Stay { $stay } has no specimen { $text }.
specimen-cancelled = The order of specimen { $text } was cancelled.
specimen-collected = Specimen { $text } was drawn already, as document { $number } says.
