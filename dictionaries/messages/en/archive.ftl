## The archive

stay-archived = In the archive
status-main-store = Stays in the main store
status-archive = Stays in the archive
status-archived-on = last run on { $n }
archived-count = Stays archived: { $n }
audit-stay-archived = Archived a stay
other-stays = Other stays: { $n }
other-stay-card = Card
other-stays-all = All stays
readmit-earlier = Earlier stays: { $count }. The latest: { $stays }.
title-cancel-discharge = Cancel the discharge
cancel-discharge-lead = The patient returns to the ward’s board, and from the archive. The discharge stays in the record, struck out.
discharge-none = This stay has no discharge in force.

## Merging two records

kind-MRG = Merging of two records
title-merge = Merge with another record
title-unmerge = Undo the merging
merged-title = Records merged into this one
merge-compare = Compare and merge
merge-search = Find the other record of this person, by name, birth date or number
merge-none = No other record is listed. Search for it above.
merge-lead = Merge only if both are the same person. All stays, results, recordings, identifiers and allergies are kept, under the name and birth date of the record that stays. It can be undone.
merge-kept = The record that stays
merge-joined = The record that joins it
merge-swap = Keep this one instead
merge-button = Merge
merge-unknown = There is no patient { $text }.
merge-needless = { $text } is this very record, or has been merged already.
merge-other-family = The family name of { $text } is not { $typed }.
merge-names-differ = The names differ: { $kept } and { $other }.
merge-births-differ = The birth dates differ: { $kept } and { $other }.
merge-sexes-differ = One record is a woman’s and the other a man’s.
merge-identifiers-differ = The identifiers differ: { $kept } and { $other }.
merge-both-in-beds = Both are in hospital now, which one person cannot be.
merge-entered-since = Document { $number } ({ $kind }) was entered after the merging, and stays with { $patient }. Check that it is theirs, allergies included.
unmerge-lead = { $name } ({ $born }, { $number }) becomes a record of its own again, with its stays. Results that were calculated or checked across the two are worked out again.
