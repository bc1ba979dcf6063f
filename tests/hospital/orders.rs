//! From an order to its result. The catalogue here is the test's own.

use crate::support::{ANNA, Hospital, TOM};

const CATALOGUE: &str = "
specimen = [{ code = 'SERUM', name.en = 'Serum', blood = true, least_ml = 1 }, { code = 'EDTA', name.en = 'EDTA', blood = true, least_ml = 2 }]
bench = [{ code = 'CHEM', name.en = 'Chemistry' }]
panel = [{ code = 'LYTES', name.en = 'Electrolytes', tests = ['NA', 'K'] }]
test = [
  { code = 'NA', name.en = 'Sodium', unit = 'mmol/L', possible = [80, 220], specimen = 'SERUM', volume_ml = 0.7, bench = 'CHEM' },
  { code = 'K', name.en = 'Potassium', unit = 'mmol/L', possible = [1, 15], specimen = 'SERUM', volume_ml = 0.7, bench = 'CHEM', ranges = [{ low = 3.5, high = 5.1 }] },
  { code = 'HB', name.en = 'Haemoglobin', possible = [20, 270], specimen = 'EDTA', volume_ml = 0.5 },
  { code = 'RATIO', name.en = 'Ratio', possible = [0, 99], on_order = true, formula = 'NA / K', needs = [
    { test = 'NA', unit = 'mmol/L', within = 'specimen' }, { test = 'K', unit = 'mmol/L', within = 'specimen' }] },
]";

fn hospital(documents: &[&str]) -> Hospital {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let loaded = hospital.load_dictionary("tests", CATALOGUE);
    assert_eq!(loaded.status, 0, "{}", loaded.err);
    hospital.apply(documents);
    hospital
}

fn lines(hospital: &Hospital) -> String {
    let lines = "SELECT string_agg(test || ' ' || state, ', ' ORDER BY ordered_at, document_id, test) FROM order_lines";
    hospital.database().value(lines).unwrap()
}

#[test]
fn an_order_gives_tubes_and_a_blood_volume_until_they_are_drawn() {
    let hospital = hospital(&["⌘ORD*1*2026-03-02 09:00#lytes*HB*K#urgent#", "⌘ORD*2*2026-03-02 09:00#K#"]);
    assert_eq!(hospital.fate("⌘ORD*1*2026-03-02 12:00#ZINC#"), "applied order-unknown");
    assert_eq!(hospital.fate("⌘COL*2*2026-03-02 09:10#00000018#"), "refused specimen-not-of-stay");
    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    nurse.get("/lab/collection").shows("Blood: 3.4 mL").shows("00000018").shows("00000026").shows("Blood: 1 mL");
    assert!(!nurse.get("/lab/collection?ward=CARD").shows("Example, Tom").body.contains("Anna"));
    nurse.get("/lab/overdue").shows("To be drawn").shows("ZINC is not the code of a test");
    let form = [("tests", "K ZINC"), ("time", "2026-03-02 15:00")];
    assert_eq!(nurse.post(&format!("{}/order", hospital.stay("1")), &form).shows("ZINC is not").status, 422);

    let drawn = nurse.post("/lab/collection", &[("tube.1", "on"), ("tube.3", "on"), ("time", "2026-03-02 09:10")]);
    assert!(!nurse.get(drawn.location()).shows("00000026").body.contains("00000018"));
    assert_eq!(hospital.fate("⌘COL*1*2026-03-02 09:20#18#"), "held specimen-collected");
}

#[test]
fn a_result_answers_the_nearest_order_and_a_voided_one_opens_it_again() {
    let hospital =
        hospital(&["⌘ORD*1*2026-03-02 09:00#K#", "⌘ORD*1*2026-03-02 10:00#K#", "⌘LAB*1*2026-03-02 09:55#K*4#"]);
    assert_eq!(lines(&hospital), "K open, K done");
    hospital.apply(&["⌘LAB*2*2026-03-02 09:00#K*4#", "⌘LAB*1*2026-03-02 09:05#K*44#"]);
    assert_eq!(lines(&hospital), "K posted, K done");
    hospital.apply(&["⌘VOID*1*2026-03-02 11:00#K*2026-03-02 09:55*haemolysed#DOC*3*not needed#"]);
    assert_eq!(lines(&hospital), "K cancelled, K posted");
    hospital.apply(&["⌘VOID*1*2026-03-02 11:05#K*2026-03-02 09:05*slip#"]);
    assert_eq!(lines(&hospital), "K cancelled, K open");
}

#[test]
fn a_test_that_is_calculated_on_order_brings_its_inputs_and_goes_with_its_order() {
    let hospital = hospital(&["⌘LAB*1*2026-03-02 09:00#NA*140#K*4#"]);
    assert_eq!(hospital.results("1"), ["K 09:00 4", "NA 09:00 140"]);
    hospital.apply(&["⌘ORD*1*2026-03-02 09:30#RATIO#"]);
    assert_eq!(
        (hospital.results("1")[2].as_str(), lines(&hospital).as_str()),
        ("RATIO 09:00 35", "K done, NA done, RATIO done")
    );
    hospital.apply(&["⌘VOID*1*2026-03-02 11:00#DOC*4*wrong patient#"]);
    assert_eq!(hospital.results("1").len(), 2);
}

#[test]
fn a_worklist_is_posted_whole_or_comes_back_as_typed() {
    let orders = ["⌘LAB*1*2026-03-02 08:10#K*3.1#", "⌘ORD*1*2026-03-02 09:00#RATIO#", "⌘ORD*2*2026-03-02 09:00#K*HB#"];
    let hospital = hospital(&[&orders[..], &["⌘COL*1*2026-03-02 09:40#00000018#"]].concat());
    let server = hospital.serve(&[]);
    let lab = server.user("lab");
    assert!(!lab.get("/lab?bench=CHEM").shows("3.1 mmol/L").shows("3.5–5.1").body.contains("Haemoglobin"));
    assert!(!lab.get("/lab?specimen=00000026").shows("name=\"5.K\"").body.contains("name=\"4.K\""));
    lab.get("/lab?specimen=00000027").shows("a digit is wrong");
    lab.get("/lab?specimen=00000133").shows("Nothing waits");
    lab.post("/lab/preview", &[("4.NA", "140"), ("4.K", "5,6")])
        .shows("5.6 mmol/L")
        .shows("Ratio</span>")
        .shows(">25<");
    lab.post("/lab/preview", &[("4.NA", "14O"), ("4.K", "44")])
        .shows("Will be held")
        .shows("data-test=\"NA\" class=\"fault\"");

    let typed = |potassium| {
        [("4.NA", "140"), ("4.K", "4"), ("5.K", potassium), ("5.HB", ""), ("taken.5.2", "2026-03-02 09:05")]
    };
    lab.post("/lab", &typed("1.5.2")).shows("Example, Tom, Potassium: “1.5.2”").shows("value=\"140\"");
    lab.post("/lab", &typed("4.400000018")).shows("looks like a tube’s number");
    assert_eq!(hospital.results("1").len(), 1);
    lab.post("/lab", &typed("44")).shows("outside the possible range").shows("name=\"confirmed\"");
    lab.get(lab.post("/lab", &typed("4,4")).location()).shows("4.4 mmol/L").shows("3.1 mmol/L");
    assert_eq!(hospital.results("1"), ["K 08:10 3.1 L", "K 09:40 4", "NA 09:40 140", "RATIO 09:40 35"]);
    assert_eq!(hospital.results("2"), ["K 09:05 4.4"]);
    lab.post("/lab", &[("5.K", "4.5"), ("taken.5.2", "2026-03-02 09:05")]).shows("another result already");
    lab.get("/lab/book?day=2.03.2026").shows("00000026").shows("4,4").shows("Haemoglobin");
}

#[test]
fn a_reading_says_when_it_was_measured_only_after_it_was_taken() {
    let hospital = hospital(&["⌘LAB*1*2026-03-02 09:00**2026-03-02 11:00#K*4#"]);
    assert_eq!(hospital.fate("⌘LAB*2*2026-03-02 09:00**2026-03-02 08:00#K*4#"), "refused measured-before-taken");
    assert_eq!(hospital.database().value("SELECT (measured_at - taken_at)::text FROM results").unwrap(), "02:00:00");
}
