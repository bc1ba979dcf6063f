//! Messages that point to two patients at once.

use serde_json::json;

use super::{EVES_PID, message, value};
use crate::support::{ANNA, Hospital};

#[test]
fn an_analyzers_result_for_one_patients_order_with_anothers_identifier_is_held() {
    let hospital = Hospital::with(&[ANNA]);
    hospital.apply(&[&message("ORM^O01", "1", &[EVES_PID, "ORC|NW|P000123", "OBR|1|P000123||2823-3^Potassium^LN"])]);
    let sent = |patient: &str| {
        ["H|\\^&|||Lytes", patient, "O|1|P000123", "R|1|^^^K|4.4|mmol/L||||F||||20260302123000", "L|1"].join("\n")
    };
    assert_eq!(hospital.fate(&sent("P|1|60091412340")), "held link-patient-differs");
    assert_eq!(value(&hospital, "SELECT count(*) FROM results"), "0");
    hospital.apply(&[&sent("P|1")]);
    assert_eq!(hospital.results("V/1"), ["K 12:30 4.4"]);
}

#[test]
fn a_reference_that_fits_two_patients_of_a_bundle_names_neither() {
    let hospital = Hospital::new();
    let patient = |server: &str, given: &str| {
        let name = json!([{"family": "Example", "given": [given]}]);
        let identifier = json!([{"system": server, "value": "77"}]);
        let resource = json!({"resourceType": "Patient", "id": "1", "identifier": identifier, "name": name});
        json!({"fullUrl": format!("{server}/Patient/1"), "resource": resource})
    };
    let bundle = |subject: &str| {
        let result = json!({"resource": {
            "resourceType": "Observation", "status": "final", "subject": {"reference": subject},
            "code": {"text": "Mass"}, "effectiveDateTime": "2026-03-02", "valueQuantity": {"value": 70, "unit": "kg"},
        }});
        let entries = [patient("http://a.example", "Eve"), result, patient("http://b.example", "Tom")];
        json!({"resourceType": "Bundle", "entry": entries}).to_string()
    };
    assert_eq!(hospital.fate(&bundle("Patient/1")), "refused link-patient-unknown");
    hospital.apply(&[&bundle("http://a.example/Patient/1")]);
    let owner = "SELECT given FROM results JOIN stays ON stays.id = stay_id JOIN people ON people.id = person_id";
    assert_eq!(value(&hospital, owner), "Eve");
}
