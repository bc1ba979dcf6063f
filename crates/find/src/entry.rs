//! All that the index is told of one stay.

use std::collections::{BTreeSet, HashSet};

use chrono::{DateTime, Datelike, NaiveDate, Utc};
use rust_decimal::Decimal;

use crate::counts::Group;
use crate::terms::{self, Point, Series};

/// A stay's words and facts. A fact's `shown` is what the snippet says when a condition meets it.
#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub(crate) key: String,
    pub(crate) name: String,
    pub(crate) admitted: i64,
    pub(crate) texts: Vec<String>,
    pub(crate) terms: HashSet<String>,
    /// Each wording, with the terms that it was the first to give.
    pub(crate) shown: Vec<(String, Vec<String>)>,
    pub(crate) groups: BTreeSet<String>,
}

pub(crate) fn day_number(day: NaiveDate) -> Decimal {
    (i64::from(day.year()) * 10_000 + i64::from(day.month() * 100 + day.day())).into()
}

impl Entry {
    pub fn new(key: &str, name: &str, admitted_at: DateTime<Utc>) -> Self {
        Self { name: name.to_owned(), admitted: admitted_at.timestamp(), ..Self::gone(key) }
    }

    /// Takes the stay out of the index.
    pub fn gone(key: &str) -> Self {
        Self { key: key.to_owned(), ..Self::default() }
    }

    pub(crate) fn is_gone(&self) -> bool {
        self.name.is_empty() && self.texts.is_empty() && self.terms.is_empty()
    }

    /// The first text is the snippet of a hit that has nothing better to show.
    pub fn add_text(&mut self, text: String) {
        self.texts.push(text);
    }

    /// For `sex`, `outcome`, `status` and `stay`.
    pub fn add_choice(&mut self, field: &str, value: &str) {
        self.add([terms::choice(field, value)], "");
    }

    pub fn add_ward(&mut self, ward: &str) {
        self.add_choice("ward", ward);
        self.groups.insert(Group::Ward.term(ward));
    }

    /// By the hospital's own calendar.
    pub fn add_days(&mut self, admitted: NaiveDate, discharged: Option<NaiveDate>) {
        self.groups.insert(Group::Year.term(&admitted.year().to_string()));
        self.add_number("admitted", "", day_number(admitted), "");
        discharged.into_iter().for_each(|day| self.add_number("discharged", "", day_number(day), ""));
    }

    pub fn add_code(&mut self, code: &str, shown: &str) {
        self.add([terms::code(code)], shown);
        self.groups.insert(Group::Code.term(&code.chars().take(3).collect::<String>()));
    }

    /// That a field such as `lab.K` or `ecg.VEB` has a value, and the value's flag.
    pub fn add_measured(&mut self, field: &str, flag: Option<&str>, shown: &str) {
        self.add([terms::measured(field)].into_iter().chain(flag.map(|flag| terms::flag(field, flag))), shown);
    }

    pub fn add_symbol(&mut self, field: &str, symbol: &str, shown: &str) {
        self.add([terms::choice(field, symbol)], shown);
    }

    /// `comparator` is `<`, `<=`, `>` or `>=` for a censored value, and otherwise empty.
    pub fn add_number(&mut self, field: &str, comparator: &str, number: Decimal, shown: &str) {
        let (series, point) = match comparator {
            "<" => (Series::Below, Point::just_below(number)),
            "<=" => (Series::Below, Point::at(number)),
            ">" => (Series::Above, Point::just_above(number)),
            ">=" => (Series::Above, Point::at(number)),
            _ => (Series::Exact, Point::at(number)),
        };
        self.add(series.terms(field, &point), shown);
    }

    fn add(&mut self, terms: impl IntoIterator<Item = String>, shown: &str) {
        for term in terms {
            if !self.terms.insert(term.clone()) || shown.is_empty() {
                continue;
            }
            match self.shown.last_mut().filter(|(last, _)| last == shown) {
                Some((_, terms)) => terms.push(term),
                None => self.shown.push((shown.to_owned(), vec![term])),
            }
        }
    }
}
