//! Reads TOML so that its numbers keep every digit.

use rust_decimal::Decimal;
use serde::de::DeserializeOwned;
use sinka_text::{Message, line_at, message};
use toml::de::{DeTable, DeValue, Deserializer, Error};

/// An error comes with its line.
pub(crate) fn read_exactly<T: DeserializeOwned>(text: &str) -> Result<T, (usize, Message)> {
    let refusal = |error: Error| {
        let offset = error.span().map_or(0, |span| span.start);
        (line_at(text, offset), message!("dictionary-syntax", cause = error.message()))
    };
    let mut file = DeTable::parse(text).map_err(refusal)?;
    file.get_mut().iter_mut().for_each(|(_, value)| quote_long_numbers(value.get_mut()));
    T::deserialize(Deserializer::from(file)).map_err(refusal)
}

/// A TOML float comes by way of `f64`, which gives back 15 digits. One with more must come as text.
fn quote_long_numbers(value: &mut DeValue) {
    match value {
        DeValue::Table(table) => table.iter_mut().for_each(|(_, value)| quote_long_numbers(value.get_mut())),
        DeValue::Array(values) => values.iter_mut().for_each(|value| quote_long_numbers(value.get_mut())),
        DeValue::Float(float) => {
            let digits = float.as_str();
            let rounded = digits.parse::<f64>().ok().and_then(|binary| binary.to_string().parse::<Decimal>().ok());
            if Decimal::from_str_exact(digits).is_ok_and(|exact| Some(exact) != rounded) {
                *value = DeValue::String(digits.to_owned().into());
            }
        }
        _ => {}
    }
}
