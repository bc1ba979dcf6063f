## Faults of a file

catalogue-unknown-specimen = { $test } is done on “{ $code }”, which is not among the specimens.
catalogue-unknown-bench = { $test } is done at “{ $code }”, which is not among the benches.
catalogue-panel-code = { $panel } is the code of a test, so it cannot be a panel’s too.
catalogue-panel-member = The catalogue lacks { $test }, which is in the panel { $panel }.
catalogue-panel-repeats = The panel { $panel } has { $test } twice.
catalogue-panel-empty = The panel { $panel } has no tests.
catalogue-delta = The delta check of { $test } needs its hours, and an amount or a percentage, all above zero.
catalogue-volume = The volume for { $test } needs a specimen, cannot be negative and must fit in one of its tubes.
catalogue-tube = A tube of { $code } must hold something, and the least worth drawing must lie between zero and that.
catalogue-hours = The hours after which { $test } is overdue must be above zero.
catalogue-other-loinc = { $test } has a LOINC code for “{ $unit }”, which is not among its other units.
catalogue-never-appears = { $test } has a condition for appearing, but only a test with needs and no readings appears by itself.
catalogue-overtaken = Someone has saved version { $version } meanwhile ({ $who }). Nothing of yours was saved, and what you typed is still here. Check it again: the list of changes will show whether it undoes theirs.
catalogue-at-line = Line { $line }: { $cause }
catalogue-unreadable = This cannot be read: { $cause }
catalogue-not-whole = “{ $text }” is not a whole number from 0 to 65535.
catalogue-not-pair = “{ $text }” must be a unit, “=” and its value.
catalogue-high-below-low = This is below the lower limit.
catalogue-one-file = Choose one file, or paste its text, but not both.

## Pages

catalogue-title-check = Check the changes
catalogue-title-load = Load a catalogue file
catalogue-title-versions = Versions of the catalogue
catalogue-add-test = Add a test
catalogue-add-panel = Add a panel
catalogue-change-test = Change the test { $n }
catalogue-change-panel = Change the panel { $n }
catalogue-edit = Change
catalogue-remove-panel = Remove this panel. Its tests stay.
catalogue-edit-lead = Nothing is saved until you have seen the changes. Empty a row to remove it; new empty rows come each time the form returns.
catalogue-load-lead = The file replaces the whole catalogue. Nothing is saved until you have seen the changes. The file in use is among the versions.
catalogue-file = File
catalogue-pasted = Or its text
catalogue-check = Show the changes
catalogue-check-lead = Nothing is saved yet. The changes will hold for new results; those already stored keep their ranges and formulas.
catalogue-save = Save these changes
catalogue-back = Back to the form
catalogue-stored = Saved. Version { $n } is in use from now on.
catalogue-same = This is the same as the version in use.
catalogue-only-layout = Only comments or layout differ.
catalogue-checked = The file has no faults. Nothing was saved.
catalogue-changes = Changes: { $n }
catalogue-what = What
catalogue-before = Before
catalogue-after = After
catalogue-version = Version { $n }
catalogue-in-use = in use
catalogue-built-in = built into Sinka
catalogue-download = Download version { $n }
catalogue-panels = Panels
catalogue-no-bench = Other tests
catalogue-retired-tests = Retired tests
catalogue-example = example
catalogue-examples = Tests whose ranges are still examples: { $n }.
catalogue-example-caution = These ranges and critical limits are examples. The laboratory has not confirmed them.
catalogue-when-ordered = Calculated when ordered
catalogue-from-readings = From readings
catalogue-used-by = Used by

## Changes

catalogue-change-settings = Changed: the hospital’s settings
catalogue-change-added = Added: { $n }
catalogue-change-changed = Changed: { $n }
catalogue-change-removed = Removed: { $n }
catalogue-change-order = Changed: the order
catalogue-kind-test = test
catalogue-kind-panel = panel
catalogue-kind-specimen = specimen
catalogue-kind-bench = bench
catalogue-kind-ward = ward

## Values in words

catalogue-yes = yes
catalogue-no = no
catalogue-and = and
catalogue-either-sex = Either sex
catalogue-range-from_age = from age { $n }
catalogue-range-below_age = under age { $n }
catalogue-critical-low = below { $n }
catalogue-critical-high = above { $n }
catalogue-delta-words = a change of more than { $by } within { $hours } h
catalogue-within-specimen = of the same specimen
catalogue-within-day = of the same day
catalogue-within-hours = within { $n }

## Keys

catalogue-key-code = Code
catalogue-key-name = Name
catalogue-key-name-en = English name
catalogue-key-name-pl = Polish name
catalogue-key-retired = Retired
catalogue-key-loinc = LOINC
catalogue-key-other_loinc = LOINC in other units
catalogue-key-unit = Unit
catalogue-key-other_units = Other units
catalogue-key-decimals = Decimals shown
catalogue-key-possible = Possible values
catalogue-key-possible-0 = Least possible
catalogue-key-possible-1 = Most possible
catalogue-key-symbols = Symbols
catalogue-key-ranges = Reference ranges
catalogue-key-ranges-sex = Only for sex
catalogue-key-ranges-from_age = From age
catalogue-key-ranges-below_age = Under age
catalogue-key-ranges-low = Lower limit
catalogue-key-ranges-high = Upper limit
catalogue-key-critical = Critical values
catalogue-key-critical-low = Critical below
catalogue-key-critical-high = Critical above
catalogue-key-example_ranges = Ranges are examples
catalogue-not-example_ranges = The laboratory has confirmed these ranges and critical limits
catalogue-key-delta = Delta check
catalogue-key-delta-hours = Delta: within hours
catalogue-key-delta-by = Delta: amount
catalogue-key-delta-percent = Delta: per cent
catalogue-key-readings = Readings
catalogue-key-readings-name = In the formula
catalogue-key-readings-label-en = English label
catalogue-key-readings-label-pl = Polish label
catalogue-key-readings-unit = Unit
catalogue-key-readings-possible-0 = Least possible
catalogue-key-readings-possible-1 = Most possible
catalogue-key-readings-other_units = Other units
catalogue-key-needs = Results needed
catalogue-key-needs-test = Test
catalogue-key-needs-unit = Its unit
catalogue-key-needs-within = Taken
catalogue-key-formula = Formula
catalogue-key-valid_if = Valid only if
catalogue-key-appears_if = Appears only if
catalogue-key-on_order = Calculated only when ordered
catalogue-key-specimen = Specimen
catalogue-key-volume_ml = Volume, mL
catalogue-key-bench = Bench
catalogue-key-routine_hours = Routine: due in, h
catalogue-key-urgent_hours = Urgent: due in, h
catalogue-key-control_rules = Control rules
catalogue-key-note = Printed with the result
catalogue-key-note-en = Printed with the result, in English
catalogue-key-note-pl = Printed with the result, in Polish
catalogue-key-tests = Tests
catalogue-key-tube = Tube
catalogue-key-blood = Is blood
catalogue-key-least_ml = Least drawn, mL
catalogue-key-tube_ml = One tube holds, mL
catalogue-key-time_zone = Time zone
catalogue-key-date_order = Order of day and month
catalogue-key-language = Language
catalogue-key-days_after_discharge = Days after discharge
catalogue-key-beds = Beds
catalogue-key-outpatients = For outpatients

## The test’s form

catalogue-legend-names = Names
catalogue-legend-values = Units and values
catalogue-legend-ranges = Reference range { $n }
catalogue-legend-limits = Critical values and delta check
catalogue-legend-readings = Reading { $n }
catalogue-legend-needs = Result needed { $n }
catalogue-legend-formula = Calculation
catalogue-legend-work = Specimen and work
catalogue-hint-retired = A retired test takes no new readings and keeps its results.
catalogue-hint-symbols = The normal one first: neg; +; ++
catalogue-hint-other_units = Each with the factor that gives the unit: mg/dL = 88.4; mmol/L = 1000
catalogue-hint-other_loinc = For example: mg/dL = 2160-0
catalogue-hint-delta-percent = With an amount too, both must be exceeded.
catalogue-hint-formula = Of the readings’ names, the needed tests’ codes, age and female, with + - * / ^, min, max, abs, sqrt, ln and if. Numbers have a decimal point here.
catalogue-hint-valid_if = Otherwise there is no number, and the reason is shown.
catalogue-hint-appears_if = Otherwise nothing is shown. For example: age < 18
catalogue-hint-control_rules = Such as 1-3s; 2-2s; R-4s. Leave it empty for the usual ones.
catalogue-hint-tests = The codes of its tests, such as NA; K; CL
catalogue-unit-alone = The unit changes, but these keep their numbers and will be read in the new unit: { $n }.
catalogue-critical-inside = A critical limit lies inside a reference range, so a normal result would be called critical.
