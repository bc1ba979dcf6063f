## Codes of texts

kind-COD = Decision on codes
label-part = Which text
label-status = Status
label-verdict = Decision
title-codes = Codes
codes-lead = Sinka has read these texts and marked the words behind each code. Only a present finding counts as the patient’s, and nothing that is merely offered.
codes-keys = ↓ and ↑ move; Y or Enter confirms, N rejects, a digit takes a candidate, P changes present and past, A confirms all of a text.
codes-empty = This stay has no text yet. Write a note, and its codes appear here.
codes-none = No code was found.
codes-unconfirmed = A code with ? was given automatically, and no physician has confirmed it.
code-confirm = Confirm
code-reject = Reject
code-is-past = It is past
code-is-present = It is present
code-confirm-all = Confirm all of this text
code-add = Add
code-add-another = Add a code
code-or-words = Code or words
code-not-in-dictionary = The dictionaries have nothing for “{ $text }”.
text-not-of-stay = Stay { $stay } has no text { $part } of document { $number } in force.
mention-present = present
mention-negated = denied or absent
mention-uncertain = uncertain
mention-history = in the past
mention-family = in the family
standing-offered = Unsure
standing-automatic = Automatic
standing-confirmed = Confirmed
standing-rejected = Rejected

## Drafts

draft-saved = The draft is kept.
draft-unsaved = The server cannot be reached, or the login has expired. The draft is kept in this browser.
draft-restored = This is your unsent draft.
draft-discard = Discard the draft
draft-waits = You have an unsent draft of { $n } for this patient.
