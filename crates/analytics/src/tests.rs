//! The default catalogue against worked examples.

mod examples;
mod loading;

use rust_decimal::Decimal;

use crate::{Catalogue, Comparator, Input, Patient, Value};

const DEFAULT: &str = include_str!("../default-tests.toml");
const WOMAN_OF_65: Patient = Patient { female: Some(true), age_years: Some(65) };

/// The result as it is shown, or the key of the message. `inputs` are `value unit`.
fn shown(patient: Patient, test: &str, typed: &[&str], inputs: &[&str]) -> String {
    let catalogue = Catalogue::read(DEFAULT).unwrap();
    let input = |text: &&str| {
        let (number, unit) = text.split_once(' ')?;
        let censored = |(sign, number): (Comparator, &str)| Value::Censored(sign, number.parse().unwrap());
        Some(Input::new(
            Comparator::split(number).map_or_else(|| Value::Number(number.parse().unwrap()), censored),
            unit,
        ))
    };
    let inputs: Vec<_> = inputs.iter().map(input).collect();
    let outcome = match catalogue.work_out(catalogue.test(test).unwrap(), typed, &inputs, patient) {
        Ok(outcome) => outcome,
        Err((index, fault)) => return format!("refused {index} {}", fault.key()),
    };
    let round = |number: Decimal| number.round_dp(outcome.decimals);
    let value = match outcome.value {
        Ok(Value::Number(number)) => round(number).to_string(),
        Ok(Value::Censored(sign, number)) => format!("{}{}", sign.code(), round(number)),
        Ok(Value::Symbol(symbol)) => symbol,
        Err(why) => why.key().to_owned(),
    };
    format!("{value} {}", outcome.flag.map_or("", |flag| flag.code())).trim().to_owned()
}

fn typed(test: &str, readings: &[&str]) -> String {
    shown(WOMAN_OF_65, test, readings, &[])
}

#[test]
fn formulas_give_their_worked_examples() {
    assert_eq!(shown(WOMAN_OF_65, "EGFR", &[], &["85 µmol/L"]), "65.5");
    assert_eq!(shown(Patient::new(Some(false), 55), "EGFR", &[], &["96.356 µmol/L"]), "80.2");
    assert_eq!(shown(Patient::new(Some(false), 80), "EGFR", &[], &["70.72 µmol/L"]), "89.5");
    assert_eq!(shown(WOMAN_OF_65, "RBF", &["650", "1", "1.2"], &["45 %"]), "985");
    assert_eq!(shown(WOMAN_OF_65, "LDL", &[], &["5.2 mmol/L", "1.3 mmol/L", "1.7 mmol/L"]), "3.1 H");
    assert_eq!(shown(WOMAN_OF_65, "CACOR", &[], &["2.00 mmol/L", "25 g/L"]), "2.3");
    assert_eq!(shown(WOMAN_OF_65, "AGAP", &[], &["24 mmol/L", "140 mmol/L", "102 mmol/L"]), "14");
    assert_eq!(typed("GLUP", &["0.420", "0,350", "0.020"]), "6.7 H");
}

#[test]
fn a_formula_that_cannot_be_trusted_gives_no_number_and_says_why() {
    assert_eq!(shown(WOMAN_OF_65, "RBF", &["650", "1", "1.2"], &["none"]), "result-waits");
    assert_eq!(shown(Patient::new(Some(true), 17), "EGFR", &[], &["85 µmol/L"]), "result-not-valid");
    assert_eq!(shown(Patient::new(None, 40), "EGFR", &[], &["85 µmol/L"]), "result-needs-sex");
    assert_eq!(shown(WOMAN_OF_65, "EGFR", &[], &["<20 µmol/L"]), "result-input-censored");
    assert_eq!(shown(WOMAN_OF_65, "LDL", &[], &["5.2 mmol/L", "1.3 mmol/L", "4.6 mmol/L"]), "result-not-valid");
    assert_eq!(shown(WOMAN_OF_65, "LDL", &[], &["2 mmol/L", "1.9 mmol/L", "2 mmol/L"]), "result-impossible");
    assert_eq!(typed("GLUP", &["0.4", "0.02", "0.02"]), "refused 0 result-undefined");
}

#[test]
fn an_input_stored_in_another_unit_is_converted_or_left_alone() {
    assert_eq!(shown(Patient::new(Some(false), 55), "EGFR", &[], &["1.09 mg/dL"]), "80.2");
    assert_eq!(shown(WOMAN_OF_65, "EGFR", &[], &["85 g/L"]), "result-other-unit");
}

#[test]
fn readings_are_converted_checked_and_flagged() {
    let cases = [
        ("GLU", "99 mg/dl", "5.5"),
        ("GLU", "99,5 MG/DL", "5.52 H"),
        ("K", "4,15", "4.15"),
        ("K", "5.1", "5.1"),
        ("K", "6.8", "6.8 HH"),
        ("K", ">5.1", ">5.1 H"),
        ("K", "<4", "<4"),
        ("CRP", "< 0.6", "<0.6"),
        ("WBC", "7.2 10*9/L", "7.2"),
        ("CREA", "1,234", "1234 HH"),
        ("UPROT", "NEG", "neg"),
        ("UPROT", "++", "++ A"),
        ("EGFR", ">90", ">90"),
        ("ALT", "1,234", "refused 0 number-ambiguous"),
        ("NA", "00000133", "refused 0 reading-is-tube"),
        ("UGLU", "Ujemny", "neg"),
        ("UGLU", "2+", "++ A"),
        ("PLT", "250.000 /µL", "refused 0 number-ambiguous"),
        ("WBC", "7 103/µL", "refused 0 unit-unknown"),
        ("NA", "410", "refused 0 value-impossible"),
        ("K", "4.1 mg", "refused 0 unit-unknown"),
        ("K", "1.5.2", "refused 0 number-unreadable"),
        ("UPROT", "3", "refused 0 code-unknown"),
    ];
    for (test, reading, expected) in cases {
        assert_eq!(typed(test, &[reading]), expected, "{test} {reading}");
    }
    assert_eq!(typed("WBC", &["7.2 10", "9/L"]), "refused 1 readings-one");
    assert_eq!(typed("RBF", &["650", "1"]), "refused 1 readings-count");
}

#[test]
fn ranges_follow_sex_and_age() {
    assert_eq!(typed("HB", &["125"]), "125");
    assert_eq!(shown(Patient::new(Some(false), 65), "HB", &["125"], &[]), "125 L");
    assert_eq!(shown(Patient::new(Some(false), 4), "HB", &["125"], &[]), "125");
}
