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

## The word dictionary

title-words = Dictionary
label-word = Word
label-correction = Correction
label-like = It means
label-dictionary = Dictionary
correction-add = Add the word
correction-remove = Remove the word
correction-set = Change its number
correction-gone = This correction has been withdrawn already.
dictionary-names = Names and their codes
dictionary-words = Synonyms and stems
dictionary-corrections = Corrections
dictionary-classification = Classification
words-size = Stems: { $stems }. Numbers: { $numbers }. Conflicts: { $conflicts }.
words-caution = The codes that come with Sinka are model-labelled, and need a coder’s review.
words-recoding = Texts still to be recoded: { $n }.
words-recoded = Every text is coded by the dictionaries in use.
words-corrected = The dictionary has changed. Stored texts are recoded in the background, and confirmed codes stay.
words-try = Look up a word, or try a diagnosis
words-number = Number
words-stems = Stems with this number
words-has-none = It has no number.
words-not-known = The dictionary does not have the word “{ $text }”.
words-correct = Correct a word
words-like-hint = A word that the dictionary has, or its number
words-like-missing = Say which word’s number it is to have.
words-one-word = “{ $text }” is not one word.
words-no-number = No word has the number { $text }.
words-withdraw = Withdraw
words-files = Files
words-load-lead = A file replaces the whole of that dictionary. A classification may be ICD-10-CM, ClaML or CSV, gzipped or not.
words-one-file = Choose one file.
words-file-empty = The file has no entries.
words-file-fault = Line { $line }: { $cause } The dictionary in use stays.
words-conflicts = Words with two numbers
words-no-conflicts = There are none. Such a word would stay out until you decide.
words-claim = line { $line } makes it “{ $like }”
words-decide = Decide
words-unknown = Words that the coder did not know
words-unknown-hint = With how many of the latest texts have each. Choose one to add it.
words-none-unknown = Every word of the stored texts is known.
