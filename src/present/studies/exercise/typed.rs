//! A test's particulars as they are typed, alike in a form and on the command line.

use sinka_intake::Fault;
use sinka_studies::exercise::{Angina, Particulars, Pressure};
use sinka_text::{Message, message, tidy};

use crate::present::read_elapsed;

/// `given` finds a field's text by its name.
pub(crate) fn read_particulars<'a>(given: impl Fn(&str) -> Option<&'a str>) -> Result<Particulars, Fault> {
    let number = |text: &str| {
        let number = text.trim().replace(',', ".").parse::<f64>().ok().filter(|number| number.is_finite());
        number.ok_or_else(|| message!("exercise-bad-number", text = text))
    };
    let angina = |text: &str| {
        let known = Angina::ALL.into_iter().find(|angina| angina.code() == text);
        known.ok_or_else(|| message!("code-unknown", text = text, codes = "none, present, limiting"))
    };
    let mut particulars = Particulars::default();
    particulars.age = field(&given, "age", number)?;
    particulars.is_female = given("sex").map(|sex| sex.eq_ignore_ascii_case("F"));
    particulars.weight_kg = field(&given, "weight", number)?;
    particulars.start_s = read_time(&given, "start")?;
    particulars.end_s = read_time(&given, "end")?;
    particulars.pressures = field(&given, "pressures", pressures)?.unwrap_or_default();
    particulars.angina = field(&given, "angina", angina)?;
    particulars.reason = given("reason").map(tidy);
    particulars.target_percent = field(&given, "target", number)?;
    particulars.is_two_mm = given("two_mm").is_some();
    Ok(particulars)
}

pub(crate) fn read_time<'a>(given: &impl Fn(&str) -> Option<&'a str>, name: &str) -> Result<Option<f64>, Fault> {
    field(given, name, read_elapsed)
}

fn field<'a, T>(
    given: &impl Fn(&str) -> Option<&'a str>,
    name: &str,
    read: impl Fn(&str) -> Result<T, Message>,
) -> Result<Option<T>, Fault> {
    given(name).map(read).transpose().map_err(|why| Fault::in_field(name, why))
}

fn pressures(text: &str) -> Result<Vec<Pressure>, Message> {
    // In `90,5=160/90` the comma may part two pressures, or a time's decimals.
    let is_doubtful = |word: &&str| {
        let parts: Vec<&str> = word.split(',').collect();
        parts.array_windows().any(|[one, next]| !one.contains(['/', '=']) && next.contains('='))
    };
    if let Some(word) = text.split([' ', ';']).find(is_doubtful) {
        return Err(message!("exercise-bad-pressure", text = word));
    }
    text.split([' ', ';', ',']).filter(|one| !one.is_empty()).map(pressure).collect()
}

/// `6:00=160/90`, or without its time.
fn pressure(text: &str) -> Result<Pressure, Message> {
    match text.split_once('=') {
        Some((time, values)) => Pressure::read(values, Some(read_elapsed(time)?)),
        None => Pressure::read(text, None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_decimal_comma_in_a_time_makes_no_second_pressure() {
        assert_eq!(pressures("90,5=160/90").unwrap_err().key(), "exercise-bad-pressure");
        assert_eq!(pressures("120/80,1:30=160/90, 6:00=170,9:00=180").unwrap().len(), 4);
    }
}
