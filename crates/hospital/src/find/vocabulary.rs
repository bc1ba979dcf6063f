//! What the dictionaries let a query name.

use rust_decimal::Decimal;
use sinka_analytics::Test;
use sinka_find::{Scale, Vocabulary};
use sinka_intake::{Measure, Outcome, Sex};

use crate::{Dictionaries, Ward};

pub(super) const CURRENT: &str = "current";
pub(super) const DISCHARGED: &str = "discharged";

impl Vocabulary for Dictionaries {
    fn choices(&self, field: &str) -> Vec<&str> {
        match field {
            "ward" => self.profile.wards.iter().map(|Ward { code, .. }| code.as_str()).collect(),
            "sex" => Sex::ALL.iter().map(|sex| sex.code()).collect(),
            "outcome" => Outcome::ALL.iter().map(|outcome| outcome.code()).collect(),
            "status" => vec![CURRENT, DISCHARGED],
            "lab" => self.catalogue.tests().iter().map(Test::code).collect(),
            "ecg" => Measure::ALL.iter().map(|measure| measure.code()).collect(),
            _ => Vec::new(),
        }
    }

    fn scale(&self, field: &str) -> Scale {
        let mut scale = Scale::default();
        if let Some(test) = test_of(self, field) {
            (scale.possible, scale.symbols) = (test.possible_values(), test.symbol_scale().to_vec());
            scale.units = test.unit_factors().map(|(unit, _)| unit.to_owned()).collect();
        }
        scale.units.extend(measure_of(field).map(|measure| measure.unit().to_owned()));
        scale.units.retain(|unit| !unit.is_empty());
        scale
    }

    fn factor(&self, field: &str, unit: &str) -> Option<Decimal> {
        match test_of(self, field) {
            Some(test) => test.factor_from(unit),
            None => measure_of(field)?.unit().eq_ignore_ascii_case(unit).then_some(Decimal::ONE),
        }
    }
}

fn test_of<'a>(dictionaries: &'a Dictionaries, field: &str) -> Option<&'a Test> {
    dictionaries.catalogue.test(field.strip_prefix("lab.")?)
}

fn measure_of(field: &str) -> Option<Measure> {
    Measure::from_code(field.strip_prefix("ecg.")?)
}
