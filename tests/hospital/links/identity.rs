//! Messages that point to two patients at once.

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
