use serde_json::json;

use crate::support::{ANNA, Hospital, TOM, eventually, list};

fn catalogue(hospital: &Hospital) -> String {
    hospital.run(&["dictionary", "show", "tests"]).out
}

#[test]
fn the_card_gives_unrounded_values_with_units_comparators_and_what_was_typed() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#GLU*99 mg/dL#CRP*<0.6#UPROT*++#"]);
    let fields = |result: &serde_json::Value| {
        json!(["test", "value", "comparator", "symbol", "unit", "flag", "readings"].map(|name| &result[name]))
    };
    let results: Vec<_> = list(&hospital.card("1")["results"]).iter().map(fields).collect();
    let expected = json!([
        ["GLU", 5.49549, null, null, "mmol/L", null, ["99 mg/dL"]],
        ["CRP", 0.6, "<", null, "mg/L", null, ["<0.6"]],
        ["UPROT", null, null, "++", "", "A", ["++"]],
    ]);
    assert_eq!(json!(results), expected);
}

#[test]
fn a_result_waits_for_an_input_of_the_same_day_and_patient_and_is_withdrawn_with_it() {
    let others = ["⌘LAB*1*2026-03-02 23:59#HCT*30#", "⌘LAB*2*2026-03-03 10:00#HCT*30#"];
    let hospital = Hospital::with(&[ANNA, TOM, others[0], others[1], "⌘LAB*1*2026-03-03 10:30#RBF*650*1*1.2#"]);
    assert_eq!(hospital.card("1")["pending"][0]["why"], "Waits for HCT.");
    hospital.apply(&["⌘LAB*1*2026-03-03 18:00#HCT*45#"]);
    assert_eq!(hospital.results("1"), ["HCT 18:00 45", "HCT 23:59 30 L", "RBF 10:30 985"]);
    hospital.apply(&["⌘VOID*1*2026-03-03 19:00#HCT*2026-03-03 18:00*clotted#"]);
    assert_eq!((hospital.results("1").len(), hospital.told().as_str()), (1, "notice-voided notice-withdrawn"));
}

#[test]
fn a_correction_replaces_only_a_voided_result_and_keeps_nothing_of_it() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#CRP*<0.1#"]);
    assert_eq!(hospital.fate("⌘LAB*1*2026-03-02 09:00*Lis#CRP*<0,10#"), "applied result-repeated");
    assert_eq!(hospital.fate("⌘LAB*1*2026-03-02 09:00#CRP*0.3#"), "held result-exists");
    hospital.apply(&["⌘VOID*1*2026-03-02 10:00#CRP*2026-03-02 09:00*misread#"]);
    assert_eq!(hospital.results("1"), ["CRP 09:00 0.3"]);
    assert_eq!(hospital.database().value("SELECT replaces FROM results WHERE ending IS NULL").unwrap(), "1");
}

#[test]
fn a_voided_result_does_not_come_back_by_itself_and_a_second_void_spares_the_correction() {
    let void = "⌘VOID*1*2026-03-02 10:00#K*2026-03-02 09:00*haemolysed#";
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*6.8#", void]);
    assert_eq!(hospital.told(), "notice-critical notice-voided");
    assert_eq!(hospital.fate("⌘LAB*1*2026-03-02 09:00*Lis#K*6,8#"), "held result-was-voided");
    assert_eq!(hospital.fate(&void.replace("10:00", "10:05")), "applied result-voided-already");
    hospital.apply(&["⌘LAB*1*2026-03-02 09:00#K*4.2#"]);
    assert_eq!(hospital.results("1"), ["K 09:00 4.2"]);
}

#[test]
fn a_calculated_result_that_was_voided_stays_away_and_an_analyzers_own_value_wins() {
    let lipids = |time: &str| format!("⌘LAB*1*{time} 09:00#CHOL*5.2#HDL*1.3#TG*1.7#");
    let void = "⌘VOID*1*2026-03-02 10:00#LDL*2026-03-02 09:00*not fasting#";
    let hospital = Hospital::with(&[ANNA, &lipids("2026-03-02"), void, &lipids("2026-03-03")]);
    hospital.apply(&["⌘LAB*1*2026-03-02 15:00#TG*1.1#", "⌘LAB*1*2026-03-03 09:00#LDL*2.9#"]);
    assert_eq!(
        hospital.results("1").iter().filter(|result| result.starts_with("LDL")).collect::<Vec<_>>(),
        ["LDL 09:00 2.9"]
    );
}

#[test]
fn voiding_a_series_reaches_all_patients_and_holds_readings_that_come_later() {
    let readings = [
        "⌘LAB*1*2026-03-02 09:00#CREA*85#K*4#",
        "⌘LAB*2*2026-03-02 11:00#CREA*90#",
        "⌘LAB*2*2026-03-02 11:01#CREA*91#",
    ];
    let hospital = Hospital::with(&[&[ANNA, TOM], &readings[..]].concat());
    hospital.apply(&["⌘VOIDRUN*crea*2026-03-02 12:00#2026-03-02 09:00*2026-03-02 11:00*bad reagent#"]);
    assert_eq!(hospital.results("1"), ["K 09:00 4.0"]);
    assert_eq!(hospital.results("2"), ["CREA 11:01 91", "EGFR 11:01 85.8"]);
    assert_eq!(hospital.fate("⌘LAB*1*2026-03-02 10:00#CREA*88#"), "held series-voided");
}

#[test]
fn voiding_a_document_takes_its_results_but_only_within_the_stay_named() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘LAB*1*2026-03-02 09:00#CREA*85#K*4#"]);
    assert_eq!(hospital.fate("⌘VOID*2*2026-03-02 10:00#DOC*3*wrong patient#"), "refused document-not-of-stay");
    assert_eq!(hospital.results("1").len(), 3);
    hospital.apply(&["⌘VOID*1*2026-03-02 10:00#DOC*3*wrong patient#"]);
    assert_eq!(hospital.results("1").len(), 0);
}

#[test]
fn correcting_the_sex_works_ranges_and_formulas_out_again() {
    let hospital = Hospital::with(&[TOM, "⌘LAB*2*2026-03-02 09:00#CREA*100#HB*130#"]);
    assert_eq!(hospital.results("2"), ["CREA 09:00 100", "EGFR 09:00 76.7", "HB 09:00 130 L"]);
    hospital.apply(&["⌘PER*2*2026-03-02 10:00#Example*Tom*F*1971-02-01#"]);
    assert_eq!(hospital.results("2"), ["CREA 09:00 100 H", "EGFR 09:00 57.4 L", "HB 09:00 130"]);
    assert_eq!(hospital.told(), "notice-changed notice-changed notice-changed");
    hospital.apply(&[
        "⌘VOID*2*2026-03-02 11:00#EGFR*2026-03-02 09:00*acute injury#",
        "⌘PER*2*2026-03-02 12:00#Example*Tom*M*1971-02-01#",
    ]);
    assert_eq!(hospital.results("2"), ["CREA 09:00 100", "HB 09:00 130 L"]);
}

#[test]
fn after_a_new_catalogue_old_results_keep_their_ranges_and_a_chain_of_formulas_runs() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*5.0#"]);
    let chained = "[[test]]\ncode = 'HALF'\nname.en = 'Half'\npossible = [0, 99]\ndecimals = 2\n\
                   needs = [{ test = 'LDL', unit = 'mmol/L', within = '2 h' }]\nformula = 'LDL / 2'\n";
    let changed = catalogue(&hospital).replace("low = 3.5, high = 5.1", "low = 3.5, high = 4.8") + chained;
    assert_eq!(hospital.load_dictionary("tests", &changed).status, 0);
    hospital.apply(&["⌘LAB*1*2026-03-02 10:00#K*5.0#CHOL*5#HDL*1.5#TG*1.1#"]);
    let unchanged = ["K 09:00 5.0", "K 10:00 5.0 H"];
    let has = |results: &[&str]| results.iter().all(|result| hospital.results("1").contains(&(*result).to_owned()));
    assert!(has(&unchanged) && has(&["LDL 10:00 3.0", "HALF 10:00 1.50"]), "{:?}", hospital.results("1"));
    hospital.apply(&["⌘VOID*1*2026-03-02 11:00#HDL*2026-03-02 10:00*lipaemic#"]);
    assert_eq!(hospital.results("1"), [&["CHOL 10:00 5.0"], &unchanged[..], &["TG 10:00 1.1"]].concat());
}

#[test]
fn a_faulty_catalogue_is_refused_and_a_refused_document_is_taken_once_its_test_exists() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#ESR*2#"]);
    let (in_use, zinc) = (catalogue(&hospital), "⌘LAB*1*2026-03-02 09:00#ZN*12#");
    let broken = hospital.load_dictionary("tests", &format!("[[test]]\ncode = \n{in_use}"));
    assert!(broken.status == 1 && broken.err.starts_with("tests.toml:2:"), "{}", broken.err);
    assert!(
        hospital.load_dictionary("tests", &in_use.replace("code = \"ESR\"", "code = \"ZN\"")).err.contains("lacks ESR")
    );
    assert_eq!(hospital.fate(zinc), "refused test-unknown");
    hospital
        .load_dictionary("tests", &format!("{in_use}[[test]]\ncode = 'ZN'\nname.en = 'Zinc'\npossible = [0, 99]\n"));
    assert_eq!(hospital.fate(zinc), "applied");
}

#[test]
fn a_result_after_the_discharge_is_told_and_makes_the_card_out_of_date() {
    let hospital =
        Hospital::with(&[ANNA, "⌘DIS*1*2026-03-06 11:00#FULL*HOME#Flu#Well.#", "⌘LAB*1*2026-03-02 09:00#K*4#"]);
    assert_eq!((&hospital.card("1")["out_of_date"], hospital.told().as_str()), (&false.into(), ""));
    hospital.apply(&["⌘PAT*1*2026-03-04 09:00#Biopsy#Benign.#"]);
    assert_eq!((&hospital.card("1")["out_of_date"], hospital.told().as_str()), (&true.into(), "notice-late"));
}

#[test]
fn without_a_mail_server_the_physicians_mail_goes_to_a_folder_and_names_no_patient() {
    let hospital = Hospital::with(&[ANNA]);
    hospital.add_user("physician", &["--email", "ward@hospital.example", "--ward", "INT"]);
    hospital.apply(&["⌘LAB*1*2026-03-02 09:00#K*6.8#"]);
    let server = hospital.serve(&[]);
    eventually("the queue is empty", || hospital.database().value("SELECT count(*) FROM jobs").unwrap() == "0");
    let file = hospital.data.join("mail").read_dir().unwrap().next().unwrap().unwrap();
    let mail = std::fs::read_to_string(file.path()).unwrap().replace("=\r\n", "");
    assert!(mail.contains("To: ward@hospital.example") && mail.contains(&format!("{}/inbox", server.url)), "{mail}");
    assert!(!mail.contains("Anna") && !mail.contains("mmol"));
}

#[test]
fn what_is_typed_in_either_language_is_one_value_on_the_page_the_card_the_api_and_fhir() {
    let hospital = Hospital::with(&[ANNA]);
    let (server, stay) = (hospital.serve(&[]), hospital.stay("1"));
    let (lab, physician) = (server.user("lab"), server.user("physician"));
    for (language, time) in [("en", "2026-03-02 09:00"), ("pl", "2026-03-03 09:00")] {
        lab.get(&format!("/language/{language}"));
        let post = |crp| lab.post(&format!("{stay}/readings"), &[("time", time), ("GLU", "99 mg/dL"), ("CRP", crp)]);
        assert_eq!((post("1.5.2").shows("value=\"1.5.2\"").status, post("1,5").status), (422, 303), "{language}");
    }
    assert_eq!(hospital.results("1"), ["CRP 09:00 1.5", "CRP 09:00 1.5", "GLU 09:00 5.5", "GLU 09:00 5.5"]);
    physician.get(&format!("{stay}/results")).shows("5.5 mmol/L").shows("99 mg/dL");
    assert!(!physician.get(&format!("{stay}/card")).shows(">5.5<").shows("mmol/L").body.contains("mg/dL"));
    let token = format!("Bearer {}", hospital.run(&["token", "physician"]).out.trim());
    let answer = server.stranger().send("GET", "/api/v1/card?stay=1", &[("authorization", &token)], b"");
    answer.shows("\"value\": 5.49549").shows("\"unit\": \"mmol/L\"").shows("\"99 mg/dL\"");
    let listed = server.stranger().send("GET", "/fhir/Observation?code=GLU", &[("authorization", &token)], b"");
    let quantity =
        &serde_json::from_str::<serde_json::Value>(&listed.body).unwrap()["entry"][0]["resource"]["valueQuantity"];
    assert_eq!((quantity["value"].as_f64(), quantity["unit"].as_str()), (Some(5.5), Some("mmol/L")));
}
