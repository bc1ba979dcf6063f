## Signing and versions

kind-CRD = Signature of the card
cards-sign = Sign version { $n }
cards-to-signing = To the signature
cards-sign-lead = Signing freezes the card as it stands above. A later change to the record makes a new version.
cards-sign-codes = It also confirms the diagnosis codes that are marked ?.
cards-review-codes = Review the codes
cards-signed = Version { $version }, signed by { $name }, { $time }
cards-not-typed = A card is signed on its own page, where the signer sees it.
cards-not-discharged = The card can be signed once the patient is discharged.
cards-signed-already = This card has been signed already. Nothing has changed.
cards-changed-meanwhile = The card changed after you opened it, and was not signed. Read it again below.
cards-version-unknown = This card has no signed version { $version }.
cards-unsigned = Not signed: this is a preview of the card.
cards-voided = The signature of this version was voided.
cards-replaced = Version { $n } has replaced this one.
cards-outdated = Out of date: the record has changed since this version was signed.
cards-replaces = It replaces the signed version { $n }, which is out of date. What has changed:
cards-other-kind = The signed version { $n } is of another kind, and stays in force until this one is signed.
cards-change-new = Now
cards-change-old = Before
cards-more-changes = Further changes: { $n }
cards-no-value = no value

## On each printed page

cards-page = Page { $page } of { $pages }
cards-continued = (continued)
cards-made = Made { $n }
cards-version = Version { $n }
cards-state-signed = signed
cards-state-unsigned = NOT SIGNED
cards-state-draft = DRAFT
cards-state-voided = SIGNATURE VOIDED
cards-state-outdated = OUT OF DATE
cards-state-replaced = REPLACED BY VERSION { $n }

## The transcript

cards-transcript = Transcript of the case history
cards-transcript-voided = Voided by { $name }, { $time }
cards-transcript-recalculated = Results calculated after changes outside this stay
cards-transcript-open = Documents for this stay that wait, are held or were refused, and are not printed here: { $n }.
cards-transcript-not-json = The transcript comes as text, html or pdf.
audit-transcript-read = Read the transcript

## The downtime pack

cards-downtime = Downtime pack
cards-downtime-lead = Nothing entered since then is here. A code with ? is automatic and unconfirmed.
cards-downtime-empty = The ward has no patients.
cards-downtime-patients = Patients
cards-downtime-no-bed = no bed
cards-downtime-no-diagnoses = None recorded
cards-downtime-no-results = No results.
audit-downtime-read = Made a ward’s downtime pack
