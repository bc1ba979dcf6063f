use sinka_text::{Message, message};

use crate::lead::millivolts_in;

/// What a user knows of a file that does not state its sampling rate or unit. What a file does state comes first.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hints {
    pub(crate) rate_hz: Option<f64>,
    pub(crate) mv_per_unit: Option<f64>,
}

impl Hints {
    /// Sets `rate_hz` or `unit` as typed; an empty value unsets it. `false` where the name is neither.
    ///
    /// # Errors
    /// The value is no sampling rate, or no unit of voltage.
    pub fn set(&mut self, name: &str, value: &str) -> Result<bool, Message> {
        let given = Some(value.trim()).filter(|value| !value.is_empty());
        match name {
            "rate_hz" => {
                let read = |text| typed_rate_hz(text).ok_or_else(|| message!("ecg-hint-rate", text = text));
                self.rate_hz = given.map(read).transpose()?;
            }
            "unit" => {
                let read = |text| millivolts_in(text).ok_or_else(|| message!("ecg-hint-unit", text = text));
                self.mv_per_unit = given.map(read).transpose()?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// `250`, `512,5 Hertz` or `1 kHz`. The least rate is 10 Hz, so that `1,000` is never taken for 1.
pub(crate) fn typed_rate_hz(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let hz_per_unit = match unit.trim().to_lowercase().as_str() {
        "" | "hz" | "hertz" | "sps" | "samples/s" => 1.0,
        "khz" => 1e3,
        _ => return None,
    };
    let rate_hz = number.trim().replace(',', ".").parse::<f64>().ok()? * hz_per_unit;
    (10.0..=1e5).contains(&rate_hz).then_some(rate_hz)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_read_as_people_type_them_and_nonsense_is_refused() {
        let mut hints = Hints::default();
        assert_eq!((hints.set("rate_hz", " 512,5 Hz"), hints.set("unit", "µV")), (Ok(true), Ok(true)));
        assert_eq!(hints, Hints { rate_hz: Some(512.5), mv_per_unit: Some(1e-3) });
        assert_eq!(hints.set("rate_low", "40"), Ok(false));
        for rate in ["0", "-250", "NaN", "inf", "1,000", "250 bpm"] {
            assert_eq!(hints.set("rate_hz", rate).unwrap_err().key(), "ecg-hint-rate");
        }
        assert_eq!(hints.set("unit", "mmHg").unwrap_err().key(), "ecg-hint-unit");
        assert_eq!((hints.set("rate_hz", ""), hints.rate_hz), (Ok(true), None));
    }
}
