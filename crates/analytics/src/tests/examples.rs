//! Published and calculated examples of every formula and factor, each to the digits that it was given in.

use std::sync::LazyLock;

use rust_decimal::{Decimal, RoundingStrategy};

use super::DEFAULT;
use crate::{Catalogue, Input, Need, Patient, Test, Value};

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| Catalogue::read(DEFAULT).unwrap());
const ADULT: Patient = Patient { female: Some(false), age_years: Some(50) };

fn man(age: u32) -> Patient {
    Patient::new(Some(false), age)
}

fn woman(age: u32) -> Patient {
    Patient::new(Some(true), age)
}

/// `posted` is such as `CREA*1.2 mg/dL#ERPF*650*1*1.2`. An error is the key of the reason.
fn result(patient: Patient, code: &str, posted: &str) -> Result<Decimal, String> {
    let test = CATALOGUE.test(code).unwrap();
    let own = posted.split('#').find_map(|line| line.strip_prefix(code)?.strip_prefix('*'));
    let typed: Vec<&str> = own.into_iter().flat_map(|readings| readings.split('*')).collect();
    let outcome = CATALOGUE.work_out(test, &typed, &inputs(patient, test, posted), patient);
    match outcome.map_err(|(_, why)| why).and_then(|outcome| outcome.value) {
        Ok(Value::Number(number)) => Ok(number),
        Ok(other) => Err(format!("{other:?}")),
        Err(why) => Err(why.key().to_owned()),
    }
}

fn inputs(patient: Patient, test: &Test, posted: &str) -> Vec<Option<Input>> {
    let input = |need: &Need| Some(Input::new(Value::Number(result(patient, &need.test, posted).ok()?), &need.unit));
    test.needs.iter().map(input).collect()
}

/// `expected` may end in another unit of the test, or in one of the test that `code` is a correction of.
#[track_caller]
fn gives(patient: Patient, code: &str, posted: &str, expected: &str) {
    let (number, unit) = expected.split_once(' ').map_or((expected, None), |(number, unit)| (number, Some(unit)));
    let measured = CATALOGUE.test(if code.starts_with("CACOR") { "CA" } else { code }).unwrap();
    let value = result(patient, code, posted).unwrap() / unit.map_or(Decimal::ONE, |unit| measured.other_units[unit]);
    let expected: Decimal = number.parse().unwrap();
    let rounded = value.round_dp_with_strategy(expected.scale(), RoundingStrategy::MidpointAwayFromZero);
    assert_eq!(rounded, expected, "{code} from {posted} is {value}");
}

#[test]
fn filtration_is_estimated() {
    gives(man(55), "EGFR", "CREA*1.09 mg/dL", "80.15");
    gives(woman(65), "EGFR", "CREA*85", "65.53");
    gives(man(80), "EGFR", "CREA*0.8 mg/dL", "89.47");
    gives(man(60), "EGFRCC", "CREA*1.2 mg/dL#CYSC*1.3", "62.59");
    gives(woman(40), "EGFRCC", "CREA*0.6 mg/dL#CYSC*0.7", "120.08");
    gives(man(60), "EGFRCYS", "CYSC*1.3", "54.88");
    gives(woman(40), "EGFRCYS", "CYSC*0.7", "112.87");
    gives(man(4), "EGFRS", "CREA*0.6 mg/dL#HEIGHT*101", "69.52");
    gives(man(55), "CRCLCG", "CREA*1.09 mg/dL#WEIGHT*90", "97.48");
    gives(woman(25), "CRCLCG", "CREA*1.0 mg/dL#WEIGHT*60", "81.46");
}

#[test]
fn clearances_and_flows_are_measured() {
    gives(ADULT, "BSA", "WEIGHT*80#HEIGHT*180", "1.996");
    gives(ADULT, "BSAM", "WEIGHT*80#HEIGHT*1.8 m", "2.000");
    let collection = "CRCL*90 mg/dL*1680*24 h#CREA*1.2 mg/dL#BSA*1.90";
    gives(ADULT, "CRCL", collection, "87.500");
    gives(ADULT, "CRCLI", collection, "79.67");
    gives(ADULT, "ERPF", "ERPF*650*1*1.2", "541.67");
    gives(ADULT, "RBF", "RBF*650*1*1.2#HCT*0.45 L/L", "984.85");
    gives(ADULT, "RBFC", "RBF*650*1*1.2#HCT*45", "1070.49");
    gives(ADULT, "FENA", "NA*140#CREA*1.5 mg/dL#UNA*10#UCREA*100 mg/dL", "0.107");
    gives(ADULT, "FENA", "NA*135#CREA*2 mg/dL#UNA*40#UCREA*40 mg/dL", "1.481");
}

#[test]
fn ldl_is_estimated() {
    let usual = "CHOL*200 mg/dL#HDL*50 mg/dL#TG*150 mg/dL";
    // 120.0 in print, but 120.2 here: Friedewald's divisor of 5 for mg/dL is 2.18 for mmol/L, and is used as 2.2.
    gives(ADULT, "LDL", usual, "120 mg/dL");
    gives(ADULT, "LDL", "CHOL*5.2#HDL*1.3#TG*1.7", "3.127");
    gives(ADULT, "LDLS", usual, "123.40 mg/dL");
    gives(ADULT, "LDLS", "CHOL*250 mg/dL#HDL*35 mg/dL#TG*600 mg/dL", "110.21 mg/dL");
}

#[test]
fn chemistry_is_corrected_and_summed() {
    gives(ADULT, "CACOR", "CA*8.0 mg/dL#ALB*2.5 g/dL", "9.2 mg/dL");
    gives(ADULT, "CACOR", "CA*2.00#ALB*25", "2.30");
    gives(ADULT, "CACOR25", "CA*2.00#ALB*25", "2.375");
    gives(ADULT, "AGAP", "NA*140#CL*102#HCO3*24", "14.0");
    gives(ADULT, "AGAPK", "NA*140#CL*102#HCO3*24#K*4.2", "18.2");
    gives(ADULT, "AGAPC44", "NA*137#CL*108#HCO3*24#ALB*23", "10.25");
    gives(ADULT, "AGAPC", "NA*137#CL*108#HCO3*24#ALB*23", "9.25");
    gives(ADULT, "OSMC", "NA*140#GLU*90 mg/dL#UREA*14 mg/dL BUN", "290");
    gives(ADULT, "OSMC", "NA*130#GLU*30#UREA*10", "300");
    gives(ADULT, "HBA1CP", "HBA1CI*49", "6.63");
    gives(ADULT, "HBA1CM", "HBA1C*7.0", "53.0");
}

#[test]
fn units_are_converted() {
    let factors = [
        ("GLU", "100 mg/dL", "5.551"),
        ("CREA", "1.2 mg/dL", "106.08"),
        ("UREA", "40 mg/dL", "6.66"),
        ("UREA", "14 mg/dL BUN", "4.998"),
        ("CHOL", "200 mg/dL", "5.172"),
        ("HDL", "200 mg/dL", "5.172"),
        ("LDL", "200 mg/dL", "5.172"),
        ("TG", "150 mg/dL", "1.694"),
        ("BILI", "1.2 mg/dL", "20.52"),
        ("CA", "10 mg/dL", "2.495"),
        ("PCO2", "5.332 kPa", "40.0"),
        ("NEUT", "4.2 G/L", "4.2"),
        ("DDIM", "0.5 mg/L FEU", "500"),
    ];
    for (code, typed, expected) in factors {
        gives(ADULT, code, &format!("{code}*{typed}"), expected);
    }
    for (code, typed) in [("HBA1C", "49 mmol/mol"), ("HBA1CI", "6.6 %"), ("DDIM", "500 ng/mL"), ("NEUT", "4 g/dL")] {
        assert_eq!(result(ADULT, code, &format!("{code}*{typed}")), Err("unit-unknown".into()), "{code}");
    }
}

#[test]
fn blood_gases_give_bicarbonate_and_base_excess() {
    let (normal, acid) = ("PH*7.40#PCO2*40#HB*15 g/dL#SO2*100", "PH*7.20#PCO2*30#HB*12 g/dL#SO2*100");
    gives(ADULT, "HCO3B", normal, "23.94");
    gives(ADULT, "HCO3B", acid, "11.33");
    gives(ADULT, "BE", normal, "0.00");
    gives(ADULT, "BE", acid, "-15.40");
    gives(ADULT, "BE", &normal.replace("SO2*100", "SO2*50"), "-1.50");
    gives(ADULT, "BEM", acid, "-15.18");
    gives(ADULT, "BEECF", acid, "-16.58");
}

#[test]
fn haematology_gives_indices_and_the_inr() {
    for (code, expected) in [("MCV", "80.0"), ("MCH", "20.0"), ("MCHC", "25.0 g/dL")] {
        gives(ADULT, code, "HCT*40#HB*10 g/dL#RBC*5", expected);
    }
    gives(ADULT, "INRPT", "INRPT*15.2*13.1*1.297", "1.213");
}

#[test]
fn a_photometer_a_burette_and_a_counter_give_results() {
    gives(ADULT, "GLUP", "GLUP*0.420*0.350*0.020", "6.727");
    gives(ADULT, "GACID", "GACID*4.5*0.1*10", "45.0");
    gives(ADULT, "RAIU", "RAIU*5400*400*20100*100", "25.0");
}

#[test]
fn a_formula_gives_no_number_outside_its_limits() {
    let lipids = |tg: u32| format!("CHOL*300 mg/dL#HDL*35 mg/dL#TG*{tg} mg/dL");
    let kidney = || "CREA*80#CYSC*1#HEIGHT*75#WEIGHT*60".to_owned();
    let mut outside = vec![(ADULT, "LDL", lipids(400)), (ADULT, "LDLS", lipids(801))];
    outside.extend(["EGFR", "EGFRCC", "EGFRCYS", "CRCLCG"].map(|code| (man(17), code, kidney())));
    outside.extend([0, 18].map(|age| (man(age), "EGFRS", kidney())));
    for (patient, code, posted) in outside {
        assert_eq!(result(patient, code, &posted), Err("result-not-valid".into()), "{code}");
    }
    assert!(result(ADULT, "LDLS", &lipids(800)).is_ok());
    assert_eq!(result(ADULT, "LDLS", "CHOL*2#HDL*1.5#TG*5"), Err("result-impossible".into()));
}

#[test]
fn schwartz_appears_for_a_child_sampson_where_friedewald_fails_and_a_variant_never_unordered() {
    let appears = |patient: Patient, code: &str, posted: &str| {
        let test = CATALOGUE.test(code).unwrap();
        CATALOGUE.appears_unordered(test, &inputs(patient, test, posted), patient)
    };
    assert_eq!([17, 18].map(|age| appears(man(age), "EGFRS", "CREA*60#HEIGHT*170")), [true, false]);
    assert_eq!(["4.49", "4.5"].map(|tg| appears(ADULT, "LDLS", &format!("CHOL*7#HDL*1#TG*{tg}"))), [false, true]);
    assert_eq!(["BSA", "BSAM"].map(|code| appears(ADULT, code, "WEIGHT*80#HEIGHT*180")), [true, false]);
}
