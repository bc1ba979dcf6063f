## Starting

serving-from = Data folder: { $data }. Typed files put into { $watched } are taken in.
serving-at = Sinka is ready at { $url }
serving-unencrypted = Other machines can reach this address, and the traffic is not encrypted. Put a TLS proxy in front, and give its address with --url.
setup-link = This hospital has no administrator. Create one with this link, which works once: { $url }
demo-logins = Demo logins; the passwords change at each start:
demo-refused = This database holds a real hospital, and --demo will not touch it. Give the demo its own --data folder, without DATABASE_URL.

## Other commands

user-added = The user { $name } was added.
password-set = The password of { $name } was set.
recording-attached = Attached to stay { $stay } as document { $number }: { $length }, { $beats } beats.
recording-confirm-flag = Nothing was attached. If it is this patient’s recording, repeat with --confirm-patient.
recording-rates = Rate by the minute: { $lowest } to { $highest }/min.
recording-statement = The device says: { $text }
export-part = Only { $seconds } s of { $length } are drawn. Choose others with --from and --seconds.
export-beyond = The recording ends at { $length }.
export-whole-only = CSV, EDF and RR lists hold the whole recording; --from and --seconds are for svg and pdf.
recording-analysed = { $format }: leads { $leads } at { $rate } Hz for { $length }, with { $beats } beats.

## Dictionaries

dictionary-loaded = The dictionary was loaded, and is in use from now on.
dictionary-kept = The file was refused. The dictionary in use stays.
dictionary-syntax = The file cannot be read here: { $cause }
ward-unfit = The ward “{ $ward }” needs a code of capitals and digits that no other ward has, and may have { $most } beds at most.
ward-occupied = The file lacks the ward { $ward }, which has patients.
catalogue-code = “{ $test }” cannot be a code. A code starts with a capital, has capitals, digits and _, and is not DOC.
catalogue-unknown-name = { $test } uses { $name }, which is neither one of its readings nor a test that it needs and the catalogue has.
catalogue-unit-clash = { $test } needs { $input } in “{ $wanted }”, but that test is in “{ $unit }”.
catalogue-cycle = { $test } needs its own result, directly or through other tests.
catalogue-formula = { $test } must have a formula if it has readings or needs, and only then.
catalogue-no-possible = { $test } needs a possible range.
catalogue-limits = { $test } has a lower limit above its upper one, or a unit’s factor that is not positive.
catalogue-drops = The file lacks { $test }, which has results. Keep it, with “retired = true”.
hospital-unnamed = The hospital needs a name, which stands on its cards.
demo-first-step = Log in as physician and open Monitor. A five-minute tour is in docs/tour.md.
