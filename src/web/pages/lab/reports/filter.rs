//! The fields that choose what a report covers.

use chrono::NaiveDate;
use sinka_analytics::Test;
use sinka_hospital::{Result, Selection};
use sinka_intake::Fault;

use crate::present::Voice;
use crate::web::Visit;

pub(super) struct Field {
    pub(super) name: &'static str,
    pub(super) label: String,
    pub(super) value: String,
    /// Values and labels; none for a line of text.
    pub(super) options: Vec<(String, String)>,
    pub(super) is_faulty: bool,
}

impl Field {
    /// `usual` stands until the filter has been sent.
    pub(super) fn new(visit: &Visit, name: &'static str, label: &str, usual: &str) -> Self {
        let value = if visit.query.has(name) { visit.query.get(name).trim() } else { usual };
        Self { name, label: visit.v.t(label), value: value.to_owned(), options: Vec::new(), is_faulty: false }
    }

    /// Among codes that are named by the messages `reports-NAME-CODE`. The first stands for any that is not known.
    pub(super) fn codes(visit: &Visit, name: &'static str, codes: &[&str]) -> Self {
        let family = format!("reports-{name}");
        let chosen = codes.iter().find(|code| **code == visit.query.get(name)).or(codes.first());
        Self {
            value: chosen.map(|code| (*code).to_owned()).unwrap_or_default(),
            options: codes.iter().map(|code| ((*code).to_owned(), visit.v.name(&family, code))).collect(),
            ..Self::new(visit, name, &family, "")
        }
    }

    /// `none` is the key of the label for no test.
    pub(super) fn test(visit: &Visit, none: &str) -> Self {
        let v = &visit.v;
        let option = |test: &Test| (test.code().to_owned(), format!("{} ({})", v.test(test.code()), test.code()));
        let mut options: Vec<_> = v.dictionaries.catalogue.tests().iter().map(option).collect();
        options.sort_by_cached_key(|(_, name)| sinka_text::fold(name));
        options.insert(0, (String::new(), v.t(none)));
        Self::new(visit, "test", "label-test", "").among(options)
    }

    fn among(self, options: Vec<(String, String)>) -> Self {
        Self { options, value: self.value.to_uppercase(), ..self }
    }

    pub(super) fn given(&self) -> Option<&str> {
        Some(self.value.as_str()).filter(|value| !value.is_empty())
    }

    fn day(&self, v: &Voice) -> Result<Option<NaiveDate>> {
        let day = self.given().map(|text| v.dictionaries.calendar.read_date(text)).transpose();
        Ok(day.map_err(|why| Fault::in_field(self.name, why))?)
    }
}

/// The days and the ward, which every report has.
pub(super) struct Filter {
    from: Field,
    to: Field,
    ward: Field,
}

impl Filter {
    pub(super) fn new(visit: &Visit, usual_days: Option<(NaiveDate, NaiveDate)>, usual_ward: &str) -> Self {
        let v = &visit.v;
        let (from, to) = usual_days.map(|(from, to)| (from.to_string(), to.to_string())).unwrap_or_default();
        let wards = v.dictionaries.profile.wards.iter().map(|ward| (ward.code.clone(), v.ward(&ward.code)));
        let wards = [(String::new(), v.t("reports-all-wards"))].into_iter().chain(wards).collect();
        Self {
            from: Field::new(visit, "from", "label-from", &from),
            to: Field::new(visit, "to", "label-to", &to),
            ward: Field::new(visit, "ward", "label-ward", usual_ward).among(wards),
        }
    }

    pub(super) fn selection(&self, v: &Voice) -> Result<Selection<'_>> {
        Ok(Selection { from: self.from.day(v)?, to: self.to.day(v)?, ward: self.ward.given() })
    }

    pub(super) fn after(self, first: impl IntoIterator<Item = Field>) -> Vec<Field> {
        first.into_iter().chain([self.ward, self.from, self.to]).collect()
    }
}

pub(super) fn days(v: &Voice, selection: Selection) -> String {
    match (selection.from.map(|day| v.date(&day)), selection.to.map(|day| v.date(&day))) {
        (Some(from), Some(to)) if from == to => from,
        (Some(from), Some(to)) => format!("{from} – {to}"),
        (Some(from), None) => v.n("reports-since", from),
        (None, Some(to)) => v.n("reports-until", to),
        (None, None) => v.t("reports-all-days"),
    }
}

/// The filter is not printed, so the sheet itself says what it covers.
pub(super) fn covered(v: &Voice, selection: Selection) -> String {
    let ward = selection.ward.map_or_else(|| v.t("reports-all-wards"), |ward| v.ward(ward));
    format!("{ward} · {}", days(v, selection))
}
