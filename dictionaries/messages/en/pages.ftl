## Around every page

language-name = English
months = Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec
demo-banner = Demo hospital. All patients are fictitious; enter no real data.
skip-to-content = Skip to the content
menu = Main menu
actions = Actions
log-out = Log out
to-first-page = To the first page
saved = Saved.
save = Save
search = Search
show = Show
earlier = Earlier
later = Later
previous-page = Previous
next-page = Next
age-days = { $n } d
age-months = { $n } mo
age-years = { $n } y
bed-number = bed { $n }
stay-number = Stay { $n }
stay-since = since { $n }
stay-open = In hospital
document-number = Document { $n }
line-number = line { $n }
allergies-none = None
allergies-none-word = none
allergies-unasked = Not asked
doubles-flag = This person may be registered twice.
doubles-title = May be the same person

## Failures

title-problem = That did not work
page-unknown = There is no such page.
person-unknown = There is no such person.
stay-gone = There is no such stay, or its admission was voided.
recording-unknown = There is no such recording, or it was voided.
not-allowed = Your role does not allow this.
token-needed = A valid bearer token is needed. “sinka token NAME” prints one.
form-forged = This form did not come from Sinka’s own page, or cookies are switched off. Go back, reload the page and send it again.
request-too-large = More than { $megabytes } MB were sent. Nothing was taken in.
request-broken = What was sent could not be received: { $cause }.
server-failed = Something failed in the server. Go back and try again; if it lasts, tell the administrator.
service-away = Sinka cannot reach its database. Try again shortly.

## Forms

form-refused = Nothing was saved
form-doubted = Not saved yet: check this first
form-confirm = I have checked this, and the form is right as it stands
open-double = Look them up
hint-date = Such as 14.09.1960 or 1960-09-14
hint-national_id = Such as PASSPORT AB123, if no PESEL
hint-stay = Empty: the next number
hint-allergies = One on each line. Write “none” if there are none; empty means not asked.
allergies-emptied = To remove all allergies, write “none”.
hint-diagnoses = One on each line, the main one first
hint-note = For diagnoses, write one on each line
hint-span = A date alone means its whole day

## Logging in, and users

title-login = Log in
login-wrong = The user name or the password is wrong.
login-expired = Your login has ended. What you typed is not lost: log in, and you can send it.
title-unsent = Not sent yet
login-unsent = This was typed before the login ended. It will be sent in your name.
send-now = Send it now
title-password = Change password
password-lead = This ends all your logins and tokens, so you will be asked to log in again.
password-wrong = This is not your present password.
password-short = A password needs at least { $least } characters.
password-differs = The two passwords differ.
title-setup = Create the administrator
setup-lead = This hospital is new. Its administrator adds the other users. This link works once.
setup-over = This link has been used, or a later start of Sinka has replaced it.
title-users = Users
title-user = Change a user
title-user-add = Add a user
hint-password-kept = Empty: unchanged
user-unknown = There is no user { $name }.
user-exists = There is a user { $name } already.
user-is-disabled = The user { $name } is disabled.
user-name-unfit = A user name starts with a letter or digit, and has up to { $most } letters, digits and the signs . _ - @
user-self = You cannot disable yourself or give up your own role. Another administrator can do that.
email-unreadable = “{ $text }” is not an e-mail address.

## Patients and wards

title-desk = Patients
desk-search = Name, birth date, identifier or stay number
desk-search-first = To admit a patient, search first: they may have been here before.
desk-recent = Latest admissions
desk-nobody = Nobody was found. Try fewer letters, or the birth date alone.
desk-more = There are more. Add a given name or the birth date.
admit = Admit
title-admit = Admit a new person
title-readmit = Admit for a new stay
legend-person = Person
legend-stay = Stay
title-person = Personal data
title-stays = Stays
title-correct = Correct personal data
correct-lead = This changes the person in all their stays. If the sex or birth date changes, their results are flagged and calculated again.
title-transfer = Transfer
title-discharge = Discharge
title-wards = Wards
ward-empty = Nobody is here now. To find a patient, go to:
ward-flagged = Latest results outside their range
ward-free = Free beds: { $n }
ward-clash = Bed clash
ward-notices = Notices that no physician has acknowledged: { $n }

## The chart

title-chart = Chart
title-timeline = Timeline
title-latest = Latest results
title-latest-ecg = Latest ECG
title-results = Results
title-result-log = Every result, as it was entered
title-trends = Trends and ECG
title-note = Write a note
title-report = Add a report
title-reports = Reports
chart-open-documents = Documents that name this stay but are waiting, held or refused, and so are not shown: { $n }. A clerk can deal with them.
results-none = There are no results yet. They appear here as the laboratory posts them.
result-calculated = calculated
flags-legend = L low, H high, LL and HH critical, A abnormal.
range-is = range { $n }
trend-band = The reference range is shaded.
per-hour = per hour
title-void = Void
void-document = Void this document
void-document-lead = Document { $number } ({ $kind }) will stay in the record, struck out, and will no longer count.
void-result-lead = { $test } { $value }, taken { $time }, will stay in the record, struck out. What was calculated from it is withdrawn, and the physician is told.
void-target-gone = That result has been voided or replaced meanwhile.
title-inbox = Inbox
inbox-own = Your patients and your ward
inbox-others = Other wards
inbox-empty = Nothing is waiting. Critical, voided and late results appear here.
acknowledge = Acknowledge

## ECG

title-ecg = ECG
title-upload = Upload an ECG
hint-recording = EDF, BDF, DICOM, SCP-ECG, HL7 aECG, GE MUSE, Philips Sierra, ISHNE or CSV; or a WFDB record’s .hea file together with its signal files.
hint-start = Such as 2026-03-02 09:00
analyse = Analyse into the record
recordings-several = These are several recordings. Upload one at a time.
ecg-none = There is no ECG yet. Upload a recording, or send an analyzer’s results as an ANA document.
hint-rate_hz = In Hz, such as 250
legend-lacking = Only if the file does not say
upload-sending = Sending…
upload-analysing = Sent. Finding the beats…
upload-failed = The upload did not get through. Try again.
ecg-signed = Signed by { $name }, { $time }.
trace-help = Click a letter for its reason. Drag across the trace to measure.
trace-speed = Paper speed
trace-gain = Gain
title-trace = Trace
overview = The whole recording
jump-to = Jump to
jump-earlier = Previous
jump-later = Next
jump-none = There is no other in that direction.
shape-number = shape { $n }
shape-title = Shape { $n }
beat-relabelled = Relabelled; the automatic class was: { $n }.
scope-beat = This beat
scope-shape = All { $count } beats of shape { $shape }
relabel = Relabel
export-stretch = A minute from here:
export-whole = The whole recording:
sheet-legend = { $speed } mm/s, { $gain } mm/mV. N normal, S supraventricular, V ventricular, F fusion, Q paced or unclassed: automatic unless marked *. RR in ms.
demo-short = Fictitious demo patient
title-holter = Holter report
holter-af-burden = Atrial fibrillation, of readable time
holter-hours = By the hour
holter-beats = Beats
holter-rates = Lowest · mean · highest /min
holter-legend = Rates are those of whole minutes. V ventricular, S supraventricular, F fusion, Q paced or unclassed. A run is three or more V in a row.
holter-findings = Findings
holter-no-findings = None was found.
holter-limits = Atrial flutter, and brief paroxysms of atrial fibrillation, are not looked for.
holter-finding = Finding
holter-count = Episodes
holter-total = In all
holter-longest = Longest
holter-at = The longest is at
holter-stated = What the file itself says
holter-shapes = Shapes of beats
holter-labels = Beats were relabelled by the documents:
holter-strips = Strips
sign-report = Sign the report
sign-lead = Signing confirms the labels and findings as they stand, and puts the conclusion on the discharge card. To relabel afterwards, void the signature first.
stated-hr = Rate { $n }/min
stated-pr_ms = PR { $n } ms
stated-qrs_ms = QRS { $n } ms
stated-qt_ms = QT { $n } ms
stated-qtc_ms = QTc { $n } ms
stated-p_axis = P axis { $n }°
stated-qrs_axis = QRS axis { $n }°
stated-t_axis = T axis { $n }°
ecg-unconfirmed = Automatic findings, not confirmed by a physician.
ecg-without-rate = No rate could be measured
start-unknown = start not known
rate-by-minute = Rate by the minute
trend-leads-to-trace = A minute’s dot leads to its trace.
trace-from = From
trace-legend = Each beat has its class, with * if relabelled; between them stands the RR interval in ms.
elapsed-unreadable = “{ $text }” is not a time from the start, such as 12:30 for twelve and a half minutes.

## The discharge card

card-title = Discharge card
card-results-title = Laboratory results of the stay
card-draft = Draft: the patient has not been discharged.
card-out-of-date = Out of date: results came or were voided after the discharge was written. The results below are today’s, but the text may not take them into account.
card-signature = Physician’s signature
card-print-hint = Print it with Ctrl+P: only the card is printed.
card-as-text = Plain text

## The laboratory

title-lab = Laboratory
lab-stay = Stay number on the specimen
lab-empty = Nobody is in hospital now. Readings for a discharged patient are posted by the stay number above.
title-readings = Post readings
readings-lead = Fill in what was measured. A reading may have another unit (99 mg/dL) or be censored (<0.6). Calculated results appear by themselves.
readings-none = Fill in at least one reading.
previous-was = Before: { $value }, { $time }
title-void-series = Void a series
void-series-lead = Voids one test’s results between two times, in all patients, and tells their physicians. You will see how many there are first.
title-catalogue = Catalogue of tests
catalogue-lead = The ranges shown are those at age { $n }. The ranges that come with Sinka are examples, for each laboratory to confirm.
catalogue-also = Also accepted
catalogue-by-itself = Appears by itself

## Documents

title-intake = Documents
intake-load = Load typed documents
intake-none = Every document has been dealt with.
load = Load
files-none = Choose a file, or type a document.
hint-typed = Such as ⌘LAB*2026/0001*2026-03-02 09:00#K*4.1#
hint-encoding = Empty: told from the content
source-typed = Typed text
source-form = A form
title-loaded = What became of the documents
loaded-clean = There is nothing to remark on.
dry-run-done = This was only a check. Nothing was kept.
back-to-intake = Back to the documents
title-content = Content
document-mends = Mends document { $n }
legend-release = If it is right as it stands
release-lead = Check the patient in the banner against the paper first.
release = Apply it to this patient
held-still = It is still held, for the reason below.
legend-mend = Mend it
mend = Send it again
legend-dismiss = If it should not be applied at all
dismiss-lead = It stays on file, with your name and reason.
dismiss = Dismiss it

## FIND

title-find = Find
stays-found = Stays found: { $n }
query-empty = The query has no word to search for.
query-too-long = The query has more than { $most } parts.
query-bracket = The bracket at column { $column } has no partner.
query-quote = The quotation that opens at column { $column } is not closed.
query-word-missing = A word is missing at column { $column }.
query-field = “{ $text }” at column { $column } is a condition on a field, and FIND searches words only. Put it in quotes to search for it as words.

## The administrator

title-status = Status
status-patients = Patients in hospital
status-documents = Waiting, held and refused
status-notices = Unacknowledged notices
status-mail = Mail to be sent
status-mail-failed = Mail is not getting through, and will be tried again: { $n }
status-embedded = run by Sinka in its data folder
status-outside = an outside server
status-zone = Time zone
title-audit = Audit log
audit-about = User name, or a patient’s number, identifier or stay
audit-none = No user or patient of that name or number has an entry. Give a user name, a stay number, a whole identifier or a SINKA number; a patient’s name is not looked up.
seek = Find a patient
seek-hint = Find a patient (press /)
correct-overtaken = The particulars were changed while this form was open. They are now: { $particulars }. Allergies: { $allergies }. Bring the form up to date, and save again.
hint-physician-stays = If left empty, the physician stays on within the ward; in another ward there is none.
desk-gone = Discharged
held-critical = Acknowledged, and still held by the laboratory
trace-beyond = The recording lasts only { $n }, so its end is shown. Times count from its start, as minutes:seconds or hours:minutes:seconds.
