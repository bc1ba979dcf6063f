//! Codes as editions print them.

const LONGEST: usize = 20;

/// Without the dagger, asterisk or `.-` that editions add, and an ICD-10 code in capitals with its dot.
pub(super) fn tidy(printed: &str) -> String {
    let bare = printed.trim_matches(|c: char| c.is_whitespace() || "†‡+*!.-–".contains(c));
    let compact = bare.replacen('.', "", 1).to_ascii_uppercase();
    let dot_fits = bare.find('.').is_none_or(|at| at == 3);
    match compact.split_at_checked(3).filter(|_| dot_fits && has_icd_shape(&compact)) {
        Some((category, "")) => category.to_owned(),
        Some((category, rest)) => format!("{category}.{rest}"),
        None => bare.to_owned(),
    }
}

fn has_icd_shape(compact: &str) -> bool {
    matches!(compact.as_bytes(), [first, second, third, rest @ ..]
        if first.is_ascii_uppercase() && (second.is_ascii_digit() || third.is_ascii_digit()) && rest.len() <= 4)
        && compact.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

pub(super) fn is_icd(printed: &str) -> bool {
    has_icd_shape(&tidy(printed).replacen('.', "", 1))
}

/// A range of categories, such as `A00-A09`.
pub(super) fn is_block(printed: &str) -> bool {
    let range = printed.trim_matches(['(', ')']).split_once(['-', '–', '—']);
    range.is_some_and(|(first, last)| is_icd(first) && is_icd(last))
}

pub(super) fn is_well_formed(code: &str) -> bool {
    (1..=LONGEST).contains(&code.len())
        && code.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-/".contains(&byte))
}

/// The codes that an ICD-10 code may stand under, nearest first.
pub(super) fn ancestors(code: &str) -> impl Iterator<Item = &str> {
    (3..code.len()).rev().filter_map(|length| code.get(..length)).filter(|_| code.contains('.'))
}
