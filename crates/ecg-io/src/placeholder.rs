//! Tells what a file says about a person from what an anonymiser or a device wrote to fill the field.

use chrono::{Datelike, NaiveDate};
use sinka_text::fold;

const FILLERS: &str = "anon anonym anonymous anonymized anonymised anonim anonimowy unknown unbekannt nieznany none \
    null removed remove redacted deidentified nn brak no not name noname first last firstname lastname patient id \
    undefined unspecified";

/// One line of words, with single spaces and no control characters.
pub(crate) fn plain(text: &str) -> String {
    let words = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

/// The name or identifier as plain words, or `None` where it stands for nobody.
pub(crate) fn real(text: &str) -> Option<String> {
    let folded = fold(text);
    let is_filler = |word: &str| {
        // Anonymisers number their subjects: ANON0002.
        let stem = if word.starts_with("anon") { word.trim_end_matches(|c: char| c.is_ascii_digit()) } else { word };
        word.chars().all(|c| c == 'x') || word.chars().all(|c| c == '0') || FILLERS.split(' ').any(|f| f == stem)
    };
    let is_nobody =
        ["n/a", "n.n."].contains(&folded.trim()) || folded.split(|c: char| !c.is_alphanumeric()).all(is_filler);
    (!is_nobody).then(|| plain(text))
}

/// Systems write 1 January 1900 or earlier for "unknown", and anonymisers 1 January of any year.
pub(crate) fn is_real_birth_date(date: NaiveDate, person_is_named: bool) -> bool {
    (date.year(), date.ordinal()) > (1900, 1) && (person_is_named || date.ordinal() > 1)
}

/// `F` or `M`, from the letter or the English word.
pub(crate) fn sex(text: &str) -> Option<char> {
    match text.trim().to_lowercase().as_str() {
        "f" | "female" => Some('F'),
        "m" | "male" => Some('M'),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fillers_name_nobody() {
        for text in
            ["", "X", "XXXXXX", "---", "000000", "Anonymous", "ANON000002", "REMOVE REMOVED", "none none", "N/A"]
        {
            assert_eq!(real(text), None, "{text}");
        }
        for text in ["Anna Żak", "Xu", "Anona Last", "000120", "Иванова"] {
            assert_eq!(real(text).as_deref(), Some(text));
        }
    }

    #[test]
    fn new_years_day_is_a_birthday_only_of_a_named_person() {
        let date = |year, day| NaiveDate::from_ymd_opt(year, 1, day).unwrap();
        assert!(is_real_birth_date(date(1970, 1), true) && is_real_birth_date(date(1970, 2), false));
        assert!(!is_real_birth_date(date(1970, 1), false) && !is_real_birth_date(date(1900, 1), true));
    }
}
