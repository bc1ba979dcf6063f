-- A fictitious hospital as the first released format stored it: the rows alone, for migrations/0001_hospital.

INSERT INTO public.__diesel_schema_migrations VALUES ('0001', '2026-12-21 09:16:52.860901');

INSERT INTO public.audit VALUES (1, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-refused', NULL, NULL, 1, 'LAB');
INSERT INTO public.audit VALUES (2, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', NULL, NULL, 2, 'QC');
INSERT INTO public.audit VALUES (3, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-caab-7614-bca7-ab248e00dcde', '01a297e3-cab6-73d5-b1f0-0c161c20871c', 3, 'ADM');
INSERT INTO public.audit VALUES (4, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', 4, 'ADM');
INSERT INTO public.audit VALUES (5, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-caab-7614-bca7-ab248e00dcde', '01a297e3-cab6-73d5-b1f0-0c161c20871c', 5, 'ORD');
INSERT INTO public.audit VALUES (6, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-caab-7614-bca7-ab248e00dcde', '01a297e3-cab6-73d5-b1f0-0c161c20871c', 6, 'LAB');
INSERT INTO public.audit VALUES (7, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', 7, 'LAB');
INSERT INTO public.audit VALUES (8, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', 8, 'HIS');
INSERT INTO public.audit VALUES (9, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', 9, 'FRM');
INSERT INTO public.audit VALUES (10, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', 10, 'VOID');
INSERT INTO public.audit VALUES (11, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', 11, 'ANA');
INSERT INTO public.audit VALUES (12, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-caab-7614-bca7-ab248e00dcde', '01a297e3-cab6-73d5-b1f0-0c161c20871c', 12, 'LAB');
INSERT INTO public.audit VALUES (13, '2026-12-21 09:16:57.887962+00', '(command line)', 'document-applied', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', 13, 'DIS');
INSERT INTO public.audit VALUES (14, '2026-12-21 09:16:58.103708+00', '(command line)', 'card-read', '01a297e3-caab-7614-bca7-ab248e00dcde', '01a297e3-cab6-73d5-b1f0-0c161c20871c', NULL, NULL);
INSERT INTO public.audit VALUES (15, '2026-12-21 09:16:58.307878+00', '(command line)', 'card-read', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '01a297e3-cac2-7727-8b67-54308143b889', NULL, NULL);

INSERT INTO public.people VALUES ('01a297e3-caab-7614-bca7-ab248e00dcde', 1, 'Żółta', 'Anna', 'F', '1960-09-14', '{60091412340}', NULL, NULL, NULL, '{penicylina}', '{zolta,anna,60091412340}');
INSERT INTO public.people VALUES ('01a297e3-cabf-758a-93e2-d3902c8a94e0', 2, 'Example', 'Tom', 'M', '1971-02-01', '{}', NULL, NULL, NULL, NULL, '{example,tom}');

INSERT INTO public.stays VALUES ('01a297e3-cab6-73d5-b1f0-0c161c20871c', '1', '01a297e3-caab-7614-bca7-ab248e00dcde', '2026-03-02 07:00:00+00', NULL, 'INT', '1', NULL, false, 12);
INSERT INTO public.stays VALUES ('01a297e3-cac2-7727-8b67-54308143b889', '2', '01a297e3-cabf-758a-93e2-d3902c8a94e0', '2026-03-02 07:00:00+00', '2026-03-06 10:00:00+00', 'CARD', '3', NULL, false, 13);

INSERT INTO public.documents VALUES (1, '\xd1cce106f2c596266032742a234d8aecf46cca3cbf9697e3696a46d12a81f4df', 'LAB', '1', '⌘LAB*1*31.02.2026 09:00#K*4#', NULL, 13, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'refused', '[{"row": null, "line": 13, "field": "time", "column": 8, "message": {"key": "date-impossible", "values": {"text": "31.02.2026"}}}]', '2026-12-21 09:16:57.895328+00', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (2, '\x2bed9af94a1e9fca64e767a4fb6704f5fe27cb9bfb4ba319fc8c1ff5f9d251c7', 'QC', 'RUN', '⌘QC*run 7*2026-03-02 07:00#LOT1*K*4.0#', NULL, 4, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.896653+00', NULL, '2026-03-02 06:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (3, '\x86891003a60bada8b4573f779b2b17a808d170079da91f229b7826eadbea2072', 'ADM', '1', '⌘ADM*1*2026-03-02 08:00#Żółta*Anna*F*14.09.1960*60091412340#INT*1##Kaszel#penicylina#', NULL, 1, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.918253+00', '01a297e3-cab6-73d5-b1f0-0c161c20871c', '2026-03-02 07:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (4, '\xaf8193875fe9c141b37c5abc9dbb426cdd304f0661799a92f65d8e10574cd869', 'ADM', '2', '⌘ADM*2*2026-03-02 08:00#Example*Tom*M*1971-02-01#CARD*3#', NULL, 2, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.926906+00', '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 07:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (5, '\x4879015ed27ff7b0b17d9663cc48ff8de09f0f78e407019809ceb36f0fe3826b', 'ORD', '1', '⌘ORD*1*2026-03-02 08:30#K*LIPIDS#urgent#', NULL, 3, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.930661+00', '01a297e3-cab6-73d5-b1f0-0c161c20871c', '2026-03-02 07:30:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (6, '\x9c883a70984665e0803f4aa01d482b66acf931a7aea88c6ee530a64da9a59ec0', 'LAB', '1', '⌘LAB*1*2026-03-02 09:00#CREA*85#K*6.8#GLU*99 mg/dL#CRP*<0.6#UPROT*++#RBF*650*1*1.2#NA*140#', NULL, 5, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.954274+00', '01a297e3-cab6-73d5-b1f0-0c161c20871c', '2026-03-02 08:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (7, '\xff659452914e6ba792db0aa652510439540ac5e20697acc2dd270da2b32ed44b', 'LAB', '2', '⌘LAB*2*2026-03-02 09:00#CHOL*5.2#HDL*1.3#TG*1.7#K*7#', NULL, 7, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.965849+00', '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 08:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (8, '\x8ad1d1e1fa55f59625998f6ba2f94684ba5a3abc67d933372313e5dd2499cc21', 'HIS', '2', '⌘HIS*2*2026-03-02 09:10#Chest pain. No fever.#', NULL, 9, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.971954+00', '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 08:10:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (9, '\xe004250966303448f0cde8b0a389df9d620792cc39d87b9dcdc824f8b3707d4a', 'FRM', '2', '⌘FRM*2*2026-03-02 09:20#OWN#A1*B2=3#', NULL, 10, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.973264+00', '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 08:20:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (10, '\x1cfc6ab51c321eb324b7a94e79af6800994d09268d728a3d864ded5f006cfbd5', 'VOID', '2', '⌘VOID*2*2026-03-02 10:00#K*2026-03-02 09:00*haemolysed#', NULL, 8, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.979826+00', '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 09:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (11, '\xad8d54f9c28772fc601c8054c68bd422a04980da63dbdc62fff4b69897d7e8e5', 'ANA', '2', '⌘ANA*2*2026-03-02 10:00#60#HR*70#VEB*120#', NULL, 11, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.987848+00', '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 09:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (12, '\x6a3423e781fb3c4f2c53903db3474036f16b094d4ab8f4bbd712c8a939e0fcbf', 'LAB', '1', '⌘LAB*1*2026-03-02 12:00#NA*112#', NULL, 6, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.990296+00', '01a297e3-cab6-73d5-b1f0-0c161c20871c', '2026-03-02 11:00:00+00', NULL, NULL, NULL, NULL);
INSERT INTO public.documents VALUES (13, '\x074bdd634870621191fc5b1d50592be07fdcc4ac4eed932001d5eb14e0db77a2', 'DIS', '2', '⌘DIS*2*2026-03-06 11:00#FULL*HOME#Acute myocardial infarction*Hypertension#Well.#Rest.#', NULL, 12, 1, 'day.txt', '01a297e3-ca9f-735a-9e25-e921a87d3f20', '(command line)', NULL, '2026-12-21 09:16:57.887962+00', NULL, 'applied', '[]', '2026-12-21 09:16:57.998777+00', '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-06 10:00:00+00', NULL, NULL, NULL, NULL);

INSERT INTO public.dictionaries VALUES (1, 'hospital', '# The hospital itself. `sinka dictionary show hospital` prints this file and `sinka dictionary load` takes yours.

name = "District Hospital"
time_zone = "Europe/Warsaw"
# How 03/04/2026 is read: "day-first" or "month-first".
date_order = "day-first"
# Of the command line and mail, and of pages until a user chooses: "en" or "pl".
language = "en"
# A document timed later than this after the discharge is held for a clerk.
days_after_discharge = 30

# `beds = 12` names them 1 to 12. A list such as `beds = ["1A", "1B"]` names each.
[[ward]]
code = "INT"
name = { en = "Internal medicine", pl = "Oddział chorób wewnętrznych" }
beds = 24

[[ward]]
code = "CARD"
name = { en = "Cardiology", pl = "Oddział kardiologii" }
beds = 16

[[ward]]
code = "ICU"
name = { en = "Intensive care", pl = "Oddział intensywnej terapii" }
beds = 6

[[ward]]
code = "SURG"
name = { en = "Surgery", pl = "Oddział chirurgii" }
beds = 20

[[ward]]
code = "OUT"
name = { en = "Outpatients", pl = "Pacjenci ambulatoryjni" }
outpatients = true
', NULL, '2026-12-21 09:16:53.023806+00');
INSERT INTO public.dictionaries VALUES (2, 'tests', '# The laboratory''s tests, in the order in which results are shown. docs/dictionaries.md explains each key.
#
# The ranges and critical limits are examples for adults. Each laboratory must confirm or replace them.
# LOINC codes are the property of the Regenstrief Institute and are used under the licence at loinc.org/license.

[[test]]
code = "HB"
name = { en = "Haemoglobin", pl = "Hemoglobina" }
loinc = "718-7"
unit = "g/L"
other_units = { "g/dL" = 10 }
decimals = 0
possible = [20, 270]
ranges = [{ sex = "F", from_age = 18, low = 120, high = 160 }, { sex = "M", from_age = 18, low = 135, high = 175 }]
critical = { low = 70, high = 200 }

[[test]]
code = "HCT"
name = { en = "Haematocrit", pl = "Hematokryt" }
loinc = "4544-3"
unit = "%"
other_units = { "L/L" = 100 }
decimals = 0
possible = [5, 85]
ranges = [{ sex = "F", from_age = 18, low = 36, high = 46 }, { sex = "M", from_age = 18, low = 40, high = 52 }]
critical = { low = 20, high = 60 }

[[test]]
code = "RBC"
name = { en = "Red cells", pl = "Erytrocyty" }
loinc = "789-8"
unit = "10¹²/L"
other_units = { "10⁶/µL" = 1, "T/L" = 1 }
decimals = 2
possible = [0.3, 12]
ranges = [{ sex = "F", from_age = 18, low = 4.0, high = 5.2 }, { sex = "M", from_age = 18, low = 4.5, high = 5.9 }]

[[test]]
code = "WBC"
name = { en = "White cells", pl = "Leukocyty" }
loinc = "6690-2"
unit = "10⁹/L"
other_units = { "10³/µL" = 1, "G/L" = 1, "/µL" = 0.001 }
decimals = 1
possible = [0, 900]
ranges = [{ from_age = 18, low = 4, high = 10 }]
critical = { low = 1, high = 50 }

[[test]]
code = "PLT"
name = { en = "Platelets", pl = "Płytki krwi" }
loinc = "777-3"
unit = "10⁹/L"
other_units = { "10³/µL" = 1, "G/L" = 1, "/µL" = 0.001 }
decimals = 0
possible = [0, 5000]
ranges = [{ from_age = 18, low = 150, high = 400 }]
critical = { low = 20, high = 1000 }

[[test]]
code = "ESR"
name = { en = "Sedimentation rate", pl = "OB" }
loinc = "4537-7"
unit = "mm/h"
decimals = 0
possible = [0, 200]
ranges = [{ sex = "F", from_age = 18, high = 20 }, { sex = "M", from_age = 18, high = 15 }]

[[test]]
code = "INR"
name = { en = "INR", pl = "INR" }
loinc = "6301-6"
decimals = 2
possible = [0.5, 25]
ranges = [{ from_age = 18, low = 0.8, high = 1.2 }]
critical = { high = 5 }

[[test]]
code = "APTT"
name = { en = "aPTT", pl = "APTT" }
loinc = "14979-9"
unit = "s"
decimals = 0
possible = [10, 400]
ranges = [{ from_age = 18, low = 25, high = 37 }]
critical = { high = 100 }

[[test]]
code = "NA"
name = { en = "Sodium", pl = "Sód" }
loinc = "2951-2"
unit = "mmol/L"
other_units = { "mEq/L" = 1 }
decimals = 0
possible = [80, 220]
ranges = [{ from_age = 18, low = 135, high = 145 }]
critical = { low = 120, high = 160 }

[[test]]
code = "K"
name = { en = "Potassium", pl = "Potas" }
loinc = "2823-3"
unit = "mmol/L"
other_units = { "mEq/L" = 1 }
decimals = 1
possible = [0.5, 15]
ranges = [{ from_age = 18, low = 3.5, high = 5.1 }]
critical = { low = 2.8, high = 6.2 }

[[test]]
code = "CL"
name = { en = "Chloride", pl = "Chlorki" }
loinc = "2075-0"
unit = "mmol/L"
other_units = { "mEq/L" = 1 }
decimals = 0
possible = [40, 180]
ranges = [{ from_age = 18, low = 98, high = 107 }]

[[test]]
code = "HCO3"
name = { en = "Bicarbonate", pl = "Wodorowęglany" }
loinc = "1963-8"
unit = "mmol/L"
other_units = { "mEq/L" = 1 }
decimals = 0
possible = [1, 70]
ranges = [{ from_age = 18, low = 22, high = 29 }]
critical = { low = 10, high = 40 }

[[test]]
code = "AGAP"
name = { en = "Anion gap", pl = "Luka anionowa" }
unit = "mmol/L"
decimals = 0
possible = [-20, 70]
ranges = [{ from_age = 18, low = 8, high = 16 }]
needs = [
  { test = "HCO3", unit = "mmol/L", within = "specimen" },
  { test = "NA", unit = "mmol/L", within = "specimen" },
  { test = "CL", unit = "mmol/L", within = "specimen" },
]
formula = "NA - CL - HCO3"

[[test]]
code = "CA"
name = { en = "Calcium", pl = "Wapń" }
loinc = "2000-8"
unit = "mmol/L"
other_units = { "mg/dL" = 0.2495 }
decimals = 2
possible = [0.5, 6]
ranges = [{ from_age = 18, low = 2.15, high = 2.55 }]
critical = { low = 1.6, high = 3.3 }

[[test]]
code = "CACOR"
name = { en = "Calcium, albumin-corrected", pl = "Wapń skorygowany" }
unit = "mmol/L"
decimals = 2
possible = [0.5, 6]
ranges = [{ from_age = 18, low = 2.15, high = 2.55 }]
needs = [{ test = "CA", unit = "mmol/L", within = "specimen" }, { test = "ALB", unit = "g/L", within = "day" }]
formula = "CA + 0.02 * (40 - ALB)"

[[test]]
code = "UREA"
name = { en = "Urea", pl = "Mocznik" }
loinc = "22664-7"
unit = "mmol/L"
other_units = { "mg/dL" = 0.1665 }
decimals = 1
possible = [0.1, 150]
ranges = [{ from_age = 18, low = 2.8, high = 8.1 }]

[[test]]
code = "CREA"
name = { en = "Creatinine", pl = "Kreatynina" }
loinc = "14682-9"
unit = "µmol/L"
other_units = { "mg/dL" = 88.4 }
decimals = 0
possible = [5, 5000]
ranges = [{ sex = "F", from_age = 18, low = 45, high = 90 }, { sex = "M", from_age = 18, low = 60, high = 110 }]
critical = { high = 650 }

[[test]]
code = "EGFR"
name = { en = "eGFR (CKD-EPI 2021)", pl = "eGFR (CKD-EPI 2021)" }
loinc = "98979-8"
unit = "mL/min/1.73 m²"
decimals = 1
possible = [0, 300]
ranges = [{ from_age = 18, low = 60 }]
needs = [{ test = "CREA", unit = "µmol/L", within = "specimen" }]
formula = """
142 * min(CREA / 88.4 / if(female, 0.7, 0.9), 1) ^ if(female, -0.241, -0.302) \
    * max(CREA / 88.4 / if(female, 0.7, 0.9), 1) ^ -1.2 * 0.9938 ^ age * if(female, 1.012, 1)"""
valid_if = "age >= 18"

[[test]]
code = "RBF"
name = { en = "Renal blood flow (PAH)", pl = "Nerkowy przepływ krwi (PAH)" }
unit = "mL/min"
decimals = 0
possible = [0, 5000]
ranges = [{ from_age = 18, low = 800, high = 1400 }]
readings = [
  { name = "urine_pah", label = { en = "PAH in urine", pl = "PAH w moczu" }, unit = "mg/dL", possible = [0, 20000] },
  { name = "urine_flow", label = { en = "Urine flow", pl = "Diureza minutowa" }, unit = "mL/min", possible = [0, 50] },
  { name = "plasma_pah", label = { en = "PAH in plasma", pl = "PAH w osoczu" }, unit = "mg/dL", possible = [0.01, 100] },
]
needs = [{ test = "HCT", unit = "%", within = "day" }]
formula = "urine_pah * urine_flow / plasma_pah / (1 - HCT / 100)"

[[test]]
code = "GLU"
name = { en = "Glucose", pl = "Glukoza" }
loinc = "14749-6"
unit = "mmol/L"
other_units = { "mg/dL" = 0.05551 }
decimals = 1
possible = [0.1, 150]
ranges = [{ from_age = 18, low = 3.9, high = 5.5 }]
critical = { low = 2.5, high = 25 }

[[test]]
code = "GLUP"
name = { en = "Glucose, photometric", pl = "Glukoza, fotometrycznie" }
loinc = "14749-6"
unit = "mmol/L"
decimals = 1
possible = [0.1, 150]
ranges = [{ from_age = 18, low = 3.9, high = 5.5 }]
critical = { low = 2.5, high = 25 }
readings = [
  { name = "sample", label = { en = "Sample", pl = "Próba badana" }, possible = [0, 4] },
  { name = "standard", label = { en = "Standard", pl = "Wzorzec" }, possible = [0, 4] },
  { name = "blank", label = { en = "Blank", pl = "Próba ślepa" }, possible = [0, 4] },
]
formula = "(sample - blank) / (standard - blank) * 5.55"

[[test]]
code = "HBA1C"
name = { en = "HbA1c", pl = "HbA1c" }
loinc = "4548-4"
unit = "%"
decimals = 1
possible = [2, 25]
ranges = [{ from_age = 18, low = 4.0, high = 5.6 }]

[[test]]
code = "CHOL"
name = { en = "Cholesterol", pl = "Cholesterol całkowity" }
loinc = "14647-2"
unit = "mmol/L"
other_units = { "mg/dL" = 0.02586 }
decimals = 1
possible = [0.2, 50]
ranges = [{ from_age = 18, high = 5.0 }]

[[test]]
code = "HDL"
name = { en = "HDL cholesterol", pl = "Cholesterol HDL" }
loinc = "14646-4"
unit = "mmol/L"
other_units = { "mg/dL" = 0.02586 }
decimals = 1
possible = [0.05, 8]
ranges = [{ sex = "F", from_age = 18, low = 1.2 }, { sex = "M", from_age = 18, low = 1.0 }]

[[test]]
code = "TG"
name = { en = "Triglycerides", pl = "Triglicerydy" }
loinc = "14927-8"
unit = "mmol/L"
other_units = { "mg/dL" = 0.01129 }
decimals = 1
possible = [0.05, 150]
ranges = [{ from_age = 18, high = 1.7 }]

[[test]]
code = "LDL"
name = { en = "LDL cholesterol (Friedewald)", pl = "Cholesterol LDL (wzór Friedewalda)" }
loinc = "22748-8"
unit = "mmol/L"
other_units = { "mg/dL" = 0.02586 }
decimals = 1
possible = [0, 40]
ranges = [{ from_age = 18, high = 3.0 }]
needs = [
  { test = "CHOL", unit = "mmol/L", within = "specimen" },
  { test = "HDL", unit = "mmol/L", within = "day" },
  { test = "TG", unit = "mmol/L", within = "day" },
]
formula = "CHOL - HDL - TG / 2.2"
valid_if = "TG < 4.5"

[[test]]
code = "ALB"
name = { en = "Albumin", pl = "Albumina" }
loinc = "1751-7"
unit = "g/L"
other_units = { "g/dL" = 10 }
decimals = 0
possible = [6, 80]
ranges = [{ from_age = 18, low = 35, high = 52 }]

[[test]]
code = "BILI"
name = { en = "Bilirubin, total", pl = "Bilirubina całkowita" }
loinc = "14631-6"
unit = "µmol/L"
other_units = { "mg/dL" = 17.1 }
decimals = 0
possible = [0, 1500]
ranges = [{ from_age = 18, high = 21 }]

[[test]]
code = "ALT"
name = { en = "ALT", pl = "ALT" }
loinc = "1742-6"
unit = "U/L"
other_units = { "IU/L" = 1 }
decimals = 0
possible = [0, 30000]
ranges = [{ sex = "F", from_age = 18, high = 33 }, { sex = "M", from_age = 18, high = 41 }]

[[test]]
code = "AST"
name = { en = "AST", pl = "AST" }
loinc = "1920-8"
unit = "U/L"
other_units = { "IU/L" = 1 }
decimals = 0
possible = [0, 30000]
ranges = [{ sex = "F", from_age = 18, high = 32 }, { sex = "M", from_age = 18, high = 40 }]

[[test]]
code = "LIP"
name = { en = "Lipase", pl = "Lipaza" }
loinc = "3040-3"
unit = "U/L"
other_units = { "IU/L" = 1 }
decimals = 0
possible = [0, 50000]
ranges = [{ from_age = 18, low = 13, high = 60 }]

[[test]]
code = "CRP"
name = { en = "C-reactive protein", pl = "Białko C-reaktywne" }
loinc = "1988-5"
unit = "mg/L"
other_units = { "mg/dL" = 10 }
decimals = 1
possible = [0, 900]
ranges = [{ from_age = 18, high = 5 }]

[[test]]
code = "TNT"
name = { en = "Troponin T", pl = "Troponina T" }
loinc = "6598-7"
unit = "ng/L"
other_units = { "ng/mL" = 1000, "µg/L" = 1000, "pg/mL" = 1 }
decimals = 0
possible = [1, 200000]
ranges = [{ from_age = 18, high = 14 }]

[[test]]
code = "NTBNP"
name = { en = "NT-proBNP", pl = "NT-proBNP" }
loinc = "33762-6"
unit = "ng/L"
other_units = { "pg/mL" = 1 }
decimals = 0
possible = [2, 200000]
ranges = [{ from_age = 18, high = 125 }]

[[test]]
code = "TSH"
name = { en = "TSH", pl = "TSH" }
loinc = "3016-3"
unit = "mIU/L"
other_units = { "µIU/mL" = 1, "mU/L" = 1 }
decimals = 2
possible = [0, 1000]
ranges = [{ from_age = 18, low = 0.27, high = 4.2 }]

[[test]]
code = "UPROT"
name = { en = "Protein, urine strip", pl = "Białko w moczu, test paskowy" }
symbols = ["neg", "trace", "+", "++", "+++"]
', NULL, '2026-12-21 09:16:53.023806+00');

INSERT INTO public.discharges VALUES (13, '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-06 10:00:00+00', 'FULL', 'HOME');

INSERT INTO public.measures VALUES (11, '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 09:00:00+00', 3600, 'HR', 70);
INSERT INTO public.measures VALUES (11, '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 09:00:00+00', 3600, 'VEB', 120);

INSERT INTO public.results VALUES (1, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'CREA', '2026-03-02 08:00:00+00', '{85}', '{}', 2, 85, NULL, NULL, NULL, 'µmol/L', 0, 45, 90, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (2, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'K', '2026-03-02 08:00:00+00', '{6.8}', '{}', 2, 6.8, NULL, NULL, NULL, 'mmol/L', 1, 3.5, 5.1, 'HH', NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (3, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'GLU', '2026-03-02 08:00:00+00', '{"99 mg/dL"}', '{}', 2, 5.49549, NULL, NULL, NULL, 'mmol/L', 1, 3.9, 5.5, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (4, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'CRP', '2026-03-02 08:00:00+00', '{<0.6}', '{}', 2, 0.6, '<', NULL, NULL, 'mg/L', 1, NULL, 5, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (5, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'UPROT', '2026-03-02 08:00:00+00', '{++}', '{}', 2, NULL, NULL, '++', NULL, '', 0, NULL, NULL, 'A', NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (6, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'NA', '2026-03-02 08:00:00+00', '{140}', '{}', 2, 140, NULL, NULL, NULL, 'mmol/L', 0, 135, 145, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (7, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'RBF', '2026-03-02 08:00:00+00', '{650,1,1.2}', '{}', 2, NULL, NULL, NULL, '{"key": "result-waits", "values": {"test": "HCT"}}', 'mL/min', 0, 800, 1400, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (8, 6, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'EGFR', '2026-03-02 08:00:00+00', '{}', '{1}', 2, 65.533146208045630388547959724, NULL, NULL, NULL, 'mL/min/1.73 m²', 1, 60, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (9, 7, '01a297e3-cac2-7727-8b67-54308143b889', 'CHOL', '2026-03-02 08:00:00+00', '{5.2}', '{}', 2, 5.2, NULL, NULL, NULL, 'mmol/L', 1, NULL, 5, 'H', NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (10, 7, '01a297e3-cac2-7727-8b67-54308143b889', 'HDL', '2026-03-02 08:00:00+00', '{1.3}', '{}', 2, 1.3, NULL, NULL, NULL, 'mmol/L', 1, 1, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (11, 7, '01a297e3-cac2-7727-8b67-54308143b889', 'TG', '2026-03-02 08:00:00+00', '{1.7}', '{}', 2, 1.7, NULL, NULL, NULL, 'mmol/L', 1, NULL, 1.7, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (13, 7, '01a297e3-cac2-7727-8b67-54308143b889', 'LDL', '2026-03-02 08:00:00+00', '{}', '{9,10,11}', 2, 3.1272727272727272727272727273, NULL, NULL, NULL, 'mmol/L', 1, NULL, 3, 'H', NULL, NULL, NULL, NULL);
INSERT INTO public.results VALUES (12, 7, '01a297e3-cac2-7727-8b67-54308143b889', 'K', '2026-03-02 08:00:00+00', '{7}', '{}', 2, 7, NULL, NULL, NULL, 'mmol/L', 1, 3.5, 5.1, 'HH', NULL, 'voided', 10, 'haemolysed');
INSERT INTO public.results VALUES (14, 12, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'NA', '2026-03-02 11:00:00+00', '{112}', '{}', 2, 112, NULL, NULL, NULL, 'mmol/L', 0, 135, 145, 'LL', NULL, NULL, NULL, NULL);

INSERT INTO public.notices VALUES (1, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 2, '{"key": "notice-critical", "values": {"result": "K 6.8 mmol/L"}}', '2026-03-02 08:00:00+00', '2026-12-21 09:16:57.887962+00', NULL, NULL);
INSERT INTO public.notices VALUES (2, '01a297e3-cac2-7727-8b67-54308143b889', 12, '{"key": "notice-critical", "values": {"result": "K 7.0 mmol/L"}}', '2026-03-02 08:00:00+00', '2026-12-21 09:16:57.887962+00', NULL, NULL);
INSERT INTO public.notices VALUES (3, '01a297e3-cac2-7727-8b67-54308143b889', NULL, '{"key": "notice-voided", "values": {"reason": "haemolysed", "result": "K 7.0 mmol/L"}}', '2026-03-02 08:00:00+00', '2026-12-21 09:16:57.887962+00', NULL, NULL);
INSERT INTO public.notices VALUES (4, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 14, '{"key": "notice-critical", "values": {"result": "NA 112 mmol/L"}}', '2026-03-02 11:00:00+00', '2026-12-21 09:16:57.887962+00', NULL, NULL);

INSERT INTO public.particulars VALUES (3, '01a297e3-caab-7614-bca7-ab248e00dcde', '2026-03-02 07:00:00+00', false, 'Żółta', 'Anna', 'F', '1960-09-14', '60091412340', NULL, NULL, NULL, '{penicylina}');
INSERT INTO public.particulars VALUES (4, '01a297e3-cabf-758a-93e2-d3902c8a94e0', '2026-03-02 07:00:00+00', false, 'Example', 'Tom', 'M', '1971-02-01', NULL, NULL, NULL, NULL, NULL);

INSERT INTO public.placements VALUES (3, '01a297e3-cab6-73d5-b1f0-0c161c20871c', '2026-03-02 07:00:00+00', 'INT', '1', NULL);
INSERT INTO public.placements VALUES (4, '01a297e3-cac2-7727-8b67-54308143b889', '2026-03-02 07:00:00+00', 'CARD', '3', NULL);

INSERT INTO public.texts VALUES (1, 3, '01a297e3-cab6-73d5-b1f0-0c161c20871c', 'reason', 'Kaszel');
INSERT INTO public.texts VALUES (2, 8, '01a297e3-cac2-7727-8b67-54308143b889', 'text', 'Chest pain. No fever.');
INSERT INTO public.texts VALUES (3, 13, '01a297e3-cac2-7727-8b67-54308143b889', 'diagnoses', 'Acute myocardial infarction');
INSERT INTO public.texts VALUES (4, 13, '01a297e3-cac2-7727-8b67-54308143b889', 'diagnoses', 'Hypertension');
INSERT INTO public.texts VALUES (5, 13, '01a297e3-cac2-7727-8b67-54308143b889', 'epicrisis', 'Well.');
INSERT INTO public.texts VALUES (6, 13, '01a297e3-cac2-7727-8b67-54308143b889', 'recommendations', 'Rest.');

SELECT pg_catalog.setval('public.audit_id_seq', 15, true);

SELECT pg_catalog.setval('public.dictionaries_version_seq', 2, true);

SELECT pg_catalog.setval('public.documents_id_seq', 13, true);

SELECT pg_catalog.setval('public.jobs_id_seq', 1, false);

SELECT pg_catalog.setval('public.notices_id_seq', 4, true);

SELECT pg_catalog.setval('public.people_number_seq', 2, true);

SELECT pg_catalog.setval('public.results_id_seq', 14, true);

SELECT pg_catalog.setval('public.revisions', 13, true);

SELECT pg_catalog.setval('public.texts_id_seq', 6, true);

