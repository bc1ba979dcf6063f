//! The Polish personal number: birth date, serial, sex and a check digit.

use chrono::NaiveDate;
use sinka_text::{Message, message};

use crate::Sex;

const WEIGHTS: [u32; 11] = [1, 3, 7, 9, 1, 3, 7, 9, 1, 3, 1];

/// Checks the number itself, then against whichever of `born` and `sex` is known.
pub(crate) fn check(pesel: &str, born: Option<NaiveDate>, sex: Option<Sex>) -> Result<(), Message> {
    let digits: Vec<u32> = pesel.chars().filter_map(|c| c.to_digit(10)).collect();
    let invalid = || message!("pesel-invalid", text = pesel);
    if digits.len() != WEIGHTS.len() || digits.iter().zip(WEIGHTS).map(|(d, w)| d * w).sum::<u32>() % 10 != 0 {
        return Err(invalid());
    }
    let pair = |at: usize| digits[at] * 10 + digits[at + 1];
    // Each 20 added to the month stands for a century.
    let century = if pair(2) >= 80 { 1800 } else { 1900 + pair(2) / 20 * 100 };
    let year = i32::try_from(century + pair(0)).map_err(|_| invalid())?;
    let date = NaiveDate::from_ymd_opt(year, pair(2) % 20, pair(4)).ok_or_else(invalid)?;
    if born.is_some_and(|born| born != date) {
        return Err(message!("pesel-other-birth-date", text = pesel, date = date));
    }
    let opposite = if digits[9].is_multiple_of(2) { Sex::Male } else { Sex::Female };
    if sex == Some(opposite) { Err(message!("pesel-other-sex", text = pesel)) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(pesel: &str, born: &str, sex: Sex) -> String {
        check(pesel, born.parse().ok(), Some(sex)).map_or_else(|fault| fault.key().to_owned(), |()| "valid".into())
    }

    #[test]
    fn the_number_must_agree_with_itself_and_with_the_person() {
        assert_eq!(verdict("44051401359", "1944-05-14", Sex::Male), "valid");
        assert_eq!(verdict("02211307589", "2002-01-13", Sex::Female), "valid");
        assert_eq!(verdict("02122401358", "1902-12-24", Sex::Unknown), "valid");
        assert_eq!(verdict("44051401358", "1944-05-14", Sex::Male), "pesel-invalid");
        assert_eq!(verdict("02381307589", "", Sex::Female), "pesel-invalid");
        assert_eq!(verdict("02211307589", "1902-01-13", Sex::Female), "pesel-other-birth-date");
        assert_eq!(verdict("44051401359", "1944-05-14", Sex::Female), "pesel-other-sex");
    }
}
