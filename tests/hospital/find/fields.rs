use crate::support::{ANNA, Hospital, TOM, list, text};

fn answers(hospital: &Hospital, expected: &[(&str, &str)]) {
    let found: Vec<_> = expected.iter().map(|(query, _)| (*query, hospital.find(query).concat())).collect();
    assert_eq!(found, expected.iter().map(|(query, stays)| (*query, (*stays).to_owned())).collect::<Vec<_>>());
}

fn hits(hospital: &Hospital, arguments: &[&str], part: &str) -> Vec<String> {
    let found = hospital.run(&[&["find", "--json"], arguments].concat()).json();
    list(&found["hits"]).iter().map(|hit| text(&hit[part])).collect()
}

#[test]
fn a_days_file_is_found_by_its_words_codes_and_values() {
    let hospital = Hospital::with(&[
        ANNA,
        TOM,
        "⌘LAB*1*2026-03-02 09:00#CREA*85#GLU*99 mg/dL#CRP*<0.6#UPROT*++#",
        "⌘HIS*2*2026-03-02 10:00#Crushing chest pain. Father had diabetes. Two ribs fractured.#",
        "⌘LAB*2*2026-03-02 10:30#K*6.8#",
        "⌘VOID*2*2026-03-02 11:10#K*2026-03-02 10:30*haemolysed#",
        "⌘ANA*2*2026-03-02 12:00#60#HR*88#VEB*142#ST*-0.2#",
        "⌘DIS*2*2026-03-06 11:00#FULL*HOME#Acute inferior myocardial infarction#Uneventful.#",
        "⌘DIA*1*2026-03-03 12:00#Migotanie przedsionków#Cukrzyca typu 2#",
    ]);
    let expected = [
        ("lab.CREA>80 sex:F", "1"),
        ("code:I21* code:I21.1 code:I20-I25 ecg.VEB>100 ecg.ST<-0,1 stay:2", "2"),
        ("code:E11*", "1"),
        ("lab.K>6 OR code:I21.0 OR \"fractures\" OR lab.UPROT:+ OR lab.CRP<0.5", ""),
        ("lab.GLU=99mg/dl lab.GLU:90..100mg/dL lab.UPROT:++ lab.UPROT>=+ lab.CRP:0..5 name:zolat", "1"),
        ("fractures exmaple", "2"),
    ];
    answers(&hospital, &expected);
    assert_eq!(
        hits(&hospital, &["lab.CREA>80 code:E11"], "snippet"),
        ["CREA 85 µmol/L (2026-03-02) · E11.9: Cukrzyca typu 2"]
    );
    assert_eq!(hits(&hospital, &["ward:CARD"], "snippet"), ["Acute inferior myocardial infarction"]);
}

#[test]
fn holds_releases_and_voided_series_reach_the_index() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*3#", "⌘LAB*1*2026-03-02 10:00#K*6.9#"]);
    answers(&hospital, &[("lab.K:low", "1"), ("lab.K>6 OR lab.K:critical", "")]);
    hospital.apply(&["⌘REL*1*2026-03-02 11:00*Lis#K*2026-03-02 10:00*measured again#"]);
    answers(&hospital, &[("lab.K>6 lab.K:critical lab.K:H", "1"), ("lab.K:4..5", "")]);
    hospital.apply(&["⌘VOIDRUN*K*2026-03-02 12:00#2026-03-02 08:00*2026-03-02 11:00*electrode#"]);
    answers(&hospital, &[("lab.K:*", "")]);
}

#[test]
fn a_new_time_zone_or_unit_rebuilds_the_index() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#CRP*30#"]);
    answers(&hospital, &[("admitted:2026-03-02 lab.CRP=30", "1")]);
    let profile = include_str!("../../../dictionaries/hospital.toml").replace("Europe/Warsaw", "Pacific/Honolulu");
    assert_eq!(hospital.load_dictionary("hospital", &profile).status, 0);
    answers(&hospital, &[("admitted:2026-03-01", "1")]);
    let (before, after) = include_str!("../../../dictionaries/tests.toml").split_once("code = \"CRP\"").unwrap();
    let (own, after) = after.split_once("[[test]]").unwrap();
    let own = own.replace("\"mg/dL\"", "\"old\"").replace("\"mg/L\"", "\"mg/dL\"").replace("\"old\"", "\"mg/L\"");
    let tests = format!("{before}code = \"CRP\"{}[[test]]{after}", own.replace("\" = 10 }", "\" = 0.1 }"));
    assert_eq!(hospital.load_dictionary("tests", &tests).err, "");
    answers(&hospital, &[("lab.CRP=3 lab.CRP=30mg/L", "1"), ("lab.CRP=30", "")]);
}

#[test]
fn exact_names_come_first_and_then_the_newest() {
    let admission =
        |(number, family)| format!("⌘ADM*{number}*2026-03-0{number} 08:00#{family}*Jan*M*195{number}-01-01#INT#");
    let admissions = [(1, "Stroka"), (2, "Stroka"), (3, "Sroka")].map(admission);
    let hospital = Hospital::with(&admissions.each_ref().map(String::as_str));
    assert_eq!(hits(&hospital, &["stroka"], "stay"), ["2", "1", "3"]);
    assert_eq!(hits(&hospital, &["stroka", "--skip", "1", "--limit", "1"], "stay"), ["1"]);
    hospital.apply(&["⌘NOTE*3*2026-03-04 09:00#Stroke.#"]);
    answers(&hospital, &[("stroke", "3"), ("name:stroke", "12")]);
}

#[test]
fn a_bad_condition_is_shown_with_a_caret_and_what_exists() {
    let hospital = Hospital::new();
    let mistakes = [
        ("ból wrad:INT", 5, "ward, sex"),
        ("ward:XX", 6, "INT, CARD"),
        ("lab.KK>5", 5, "CREA"),
        ("ecg.X>5", 5, "VEB"),
        ("lab.K:4..x", 10, "not a number"),
        ("lab.K>5kg", 7, "mmol/L"),
        ("age:60..40", 5, "ends before"),
        ("admitted:2026-02-30", 10, "not a date"),
        ("sex>F", 4, "colon"),
        ("code:diabetes", 6, "not a code"),
        ("age>", 5, "lacks"),
    ];
    for (query, column, said) in mistakes {
        let ran = hospital.run(&["find", query]);
        let caret = format!("\n  {query}\n  {:>column$}\n", "^");
        assert!(ran.status == 1 && ran.err.contains(said) && ran.err.ends_with(&caret), "{}", ran.err);
    }
}
