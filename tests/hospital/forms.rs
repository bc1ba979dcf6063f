//! Exact coding, from a typed document or a page to the card.

mod shipped;

use crate::support::{ANNA, Hospital, TOM, list};

const EXAMINED: &str = "⌘FRM*1*2026-03-02 09:00*Dr Who#phys#G21*L4111*V11=38,5*X1=<b>own</b> words#";
const OWN: &str = "form OWN history | Own | Własny\nA part | Sleep | Sen\n  1 | sleeps well | <spał/spała> dobrze\n";

fn count(hospital: &Hospital, table: &str) -> String {
    hospital.database().value(&format!("SELECT count(*)::text FROM {table}")).unwrap()
}

#[test]
fn a_filled_form_is_prose_in_the_chart_on_the_card_and_in_find() {
    let others = ["⌘FRM*1*2026-03-02 09:01#HIST#H11#", "⌘FRM*1*2026-03-02 09:02#CXR#L0#"];
    let hospital = Hospital::with(&[&[ANNA, TOM, EXAMINED], &others[..]].concat());
    let card = hospital.card("1");
    assert_eq!((list(&card["forms"]).len(), list(&card["as_entered"]).len()), (3, 3));
    assert_eq!(card["forms"][0]["prose"][1]["text"], "Temperature 38.5 °C.");
    assert_eq!([hospital.find("crackles"), hospital.find("rzężenia")], [["1"], ["1"]]);

    let (server, stay) = (hospital.serve(&[]), hospital.stay("1"));
    let physician = server.user("physician");
    let printed = physician.get(&format!("{stay}/card.txt")).body;
    let order = ["History\n-", "Has never smoked.", "Examination\n-", "Fine crackles.", "Reports\n-", "Lungs clear"];
    assert!(order.map(|text| printed.find(text).unwrap_or_else(|| panic!("{text}: {printed}"))).is_sorted());
    physician.get("/language/pl");
    for path in [stay.clone(), format!("{stay}/card"), format!("/documents/{}", card["forms"][0]["document"])] {
        assert!(!physician.get(&path).shows("Pacjentka przytomna.").shows("own").body.contains("<b>own"));
    }

    hospital.apply(&[&format!("⌘VOID*1*2026-03-02 10:00#DOC*{}*wrong patient#", card["forms"][0]["document"])]);
    assert_eq!((hospital.find("crackles").len(), list(&hospital.card("1")["forms"]).len()), (0, 2));
}

#[test]
fn contradictions_and_unknown_items_are_refused_and_an_unknown_form_is_kept() {
    let hospital = Hospital::with(&[ANNA]);
    for (fields, fate) in [
        ("PHYS#G11*G13", "refused forms-alternatives"),
        ("PHYS#L0*L4111", "refused forms-closed"),
        ("PHYS#V13=80*V14=120", "refused forms-below"),
        ("PHYS#U31", "refused forms-sex"),
        ("PHYS#U5", "refused forms-age"),
        ("PHYS#V11=385*Z9", "refused forms-number-impossible forms-item-unknown"),
        (
            "PHYS#G2*V11*G11=x*V12=1,5",
            "refused forms-item-heading forms-value-missing forms-value-surplus forms-count-impossible",
        ),
        ("ECG#R114*M21=160", "refused forms-never-together"),
        ("OWN#A1*B2=3", "applied forms-form-unknown"),
    ] {
        assert_eq!(hospital.fate(&format!("⌘FRM*1*2026-03-02 09:00#{fields}#")), fate);
    }
    assert_eq!(count(&hospital, "filled_forms"), "0");
    let server = hospital.serve(&[]);
    server.user("physician").get(&hospital.stay("1")).shows("A1 · B2=3");
}

#[test]
fn a_form_keeps_the_version_it_was_filled_in_under_and_a_broken_file_changes_nothing() {
    let hospital = Hospital::with(&[ANNA]);
    assert_eq!(hospital.load_dictionary("forms", OWN).status, 0);
    hospital.apply(&["⌘FRM*1*2026-03-02 08:30#OWN#A1#"]);
    let in_use = hospital.run(&["dictionary", "show", "forms"]).out;

    let refused = hospital.load_dictionary("forms", &OWN.replace("spała>", "spała"));
    assert!(refused.status != 0 && refused.err.contains("forms.toml:3: "), "{}", refused.err);
    std::fs::write(hospital.folder().join("new.txt"), format!("{OWN}form ECG retired")).unwrap();
    let checked = hospital.run(&["dictionary", "check", "forms", "new.txt"]).out;
    assert!(checked.starts_with("Form OWN: replaced\nForm ECG: retired\n"), "{checked}");
    assert_eq!(hospital.run(&["dictionary", "show", "forms"]).out, in_use);

    hospital.load_dictionary("forms", &OWN.replace("sleeps well", "sleeps badly"));
    hospital.apply(&["⌘FRM*1*2026-03-02 08:40#OWN#A1#", EXAMINED]);
    let forms = &hospital.card("1")["forms"];
    assert_eq!([0, 1].map(|index| &forms[index]["prose"][0]["text"]), ["Sleeps well.", "Sleeps badly."]);
    assert_eq!(forms[2]["form"], "PHYS");
}

#[test]
fn a_report_on_a_form_after_discharge_is_a_late_result() {
    let hospital = Hospital::with(&[ANNA, "⌘DIS*1*2026-03-03 09:00#FULL*HOME#Cough#Better.#"]);
    hospital.apply(&["⌘FRM*1*2026-03-03 12:00#CXR#L2#"]);
    assert_eq!((hospital.told().as_str(), &hospital.card("1")["out_of_date"]), ("notice-late", &true.into()));
}

#[test]
fn the_whole_form_keeps_refused_answers_links_both_items_and_then_saves() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let (physician, path) = (server.user("physician"), hospital.stay("1") + "/forms/PHYS");
    assert!(!physician.get(&path).shows("item-L4111").body.contains("prostate"));
    physician.post(&path, &[("time", "2026-03-02 09:00")]).shows("Answer at least one item");

    let answers = [("time", "2026-03-02 09:00"), ("item-V11", "38,5"), ("item-L4111", "on"), ("item-L0", "on")];
    physician.get("/language/pl");
    let refused = physician.post(&path, &answers);
    assert_eq!(refused.status, 422);
    refused.shows("href=\"#item-L0\"").shows("href=\"#item-L4111\"").shows("value=\"38,5\"");
    refused.shows("name=\"item-L0\" aria-invalid=\"true\" checked").shows("rzężenia › rodzaj › drobnobańkowe");
    physician.post(&path, &[("time", "soon"), answers[1]]).shows("href=\"#time\"");
    physician.post(&path, &[&answers[..3], &[("read", "1")]].concat()).shows("Rzężenia drobnobańkowe.");
    assert_eq!(count(&hospital, "documents"), "1");

    physician.get(physician.post(&path, &answers[..3]).location()).shows("Temperatura 38,5 °C.");
    physician.get(&format!("{path}/paper")).shows("⌘FRM*1*").shows("<code>V11=</code>");
}

#[test]
fn practice_explains_a_contradiction_and_saves_nothing() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    crate::support::eventually("the last pack is audited", || {
        hospital.data.join("downtime/downtime-SURG.pdf").exists()
    });
    let rows = || ["documents", "filled_forms", "texts", "audit"].map(|table| count(&hospital, table));
    let before = rows();
    let sound = [("sex", "M"), ("age", "40"), ("stay", "1"), ("time", "2026-03-02 09:00"), ("item-T41", "on")];
    let page = physician.post("/forms/GASTRO", &sound);
    assert!(!page.shows("He tolerated it well.").body.contains("id=\"save\""));
    physician.post("/forms/GASTRO", &[&sound[..], &[("item-T42", "on")]].concat()).shows("only one can be true");
    physician.post("/forms/HIST", &[("sex", "M"), ("item-G13", "on")]).shows("belongs to the other sex");
    assert_eq!(rows(), before);
}
