//! The counts beside the hits. Each leads to the query with one more condition.

use sinka_hospital::{Case, Hits, Named, Result};

use super::with_query;
use crate::web::Visit;

const MOST_CODES: usize = 15;
/// Of the codes under a category that has no title of its own.
const MOST_TITLES: usize = 3;

pub(super) struct Breakdown {
    pub(super) heading: String,
    pub(super) shares: Vec<Share>,
}

pub(super) struct Share {
    pub(super) label: String,
    pub(super) count: usize,
    /// `None` where all the hits are in it, and there is nothing to narrow.
    pub(super) address: Option<String>,
}

impl Breakdown {
    pub(super) fn all(
        visit: &Visit,
        query: &str,
        Hits { total, counts, .. }: &Hits,
        cases: &[Case],
    ) -> Result<Vec<Self>> {
        let v = &visit.v;
        let share = |label: String, condition: String, count: usize| Share {
            label,
            count,
            address: (count < *total).then(|| with_query("/find", &narrowed(query, &condition))),
        };
        let wards = counts.wards.iter().map(|(ward, count)| share(v.ward(ward), format!("ward:{ward}"), *count));
        let years = counts.years.iter().map(|(year, n)| share(year.to_string(), format!("admitted:{year}"), *n));
        let categories: Vec<&str> = counts.codes.iter().take(MOST_CODES).map(|(code, _)| code.as_str()).collect();
        let codes = counts.codes.iter().zip(visit.hospital().category_names(&categories)?).map(|((code, n), names)| {
            share(format!("{code} {}", titles(&names, cases, v.language.code())), format!("code:{code}*"), *n)
        });
        let all = [
            Self { heading: v.t("find-by-ward"), shares: wards.collect() },
            Self { heading: v.t("find-by-year"), shares: years.collect() },
            Self { heading: v.t("find-by-code"), shares: codes.collect() },
        ];
        Ok(all.into_iter().filter(|breakdown| !breakdown.shares.is_empty()).collect())
    }
}

/// Of several names, those that the listed stays have say most.
fn titles(names: &[Named], cases: &[Case], language: &str) -> String {
    let is_listed = |named: &&Named| cases.iter().any(|case| case.codes.contains_key(&named.code));
    let any_listed = names.iter().any(|named| is_listed(&named));
    let telling = names.iter().filter(|named| !any_listed || is_listed(named));
    let first: Vec<&str> = telling.take(MOST_TITLES).map(|named| named.title(language)).collect();
    first.join(", ") + if names.len() > first.len() { ", …" } else { "" }
}

/// AND binds tighter than OR, so without brackets the condition would narrow the last alternative alone.
fn narrowed(query: &str, condition: &str) -> String {
    let mut depth = 0_usize;
    let outermost = |c: char| {
        depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        if depth == 0 { c } else { ' ' }
    };
    // A bracket in quotes is no bracket, so with quotes any OR counts.
    let has_quotes = query.contains(|c: char| c == '"' || !c.is_ascii() && !c.is_alphanumeric());
    let exposed: String = if has_quotes { query.to_owned() } else { query.chars().map(outermost).collect() };
    let has_or = exposed.split(|c: char| !c.is_alphanumeric()).any(|word| word.eq_ignore_ascii_case("OR"));
    if has_or { format!("({query}) {condition}") } else { format!("{query} {condition}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_query_with_an_exposed_or_is_bracketed() {
        assert_eq!(narrowed("a OR(b)", "sex:F"), "(a OR(b)) sex:F");
        assert_eq!(narrowed("\"(\" a OR b", "sex:F"), "(\"(\" a OR b) sex:F");
        assert_eq!(narrowed("(a OR b) aorta", "sex:F"), "(a OR b) aorta sex:F");
    }
}
