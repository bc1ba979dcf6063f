//! From the posted form to a query. Nothing typed is copied into it: each value is read, and written anew.

use std::fmt::Display;

use sinka_clinic::Genre;
use sinka_hospital::{Coding, Error, Result};
use sinka_intake::{Fault, Measure, Outcome, Sex};
use sinka_text::{Message, Number, message, tidy};

use crate::web::Visit;

pub(super) const LAB_ROWS: [&str; 3] = ["lab1", "lab2", "lab3"];
pub(super) const COMPARISONS: [(&str, &str); 4] = [("above", ">"), ("least", ">="), ("below", "<"), ("most", "<=")];
pub(super) const FLAGS: [&str; 3] = ["H", "L", "abnormal"];
pub(super) const STATUSES: [&str; 2] = ["current", "discharged"];
const OLDEST: u8 = 150;

struct Conditions<'a> {
    visit: &'a Visit,
    parts: Vec<String>,
    faults: Vec<Fault>,
}

pub(super) fn query_of(visit: &Visit) -> Result<String> {
    let dictionaries = &visit.v.dictionaries;
    let mut all = Conditions { visit, parts: Vec::new(), faults: Vec::new() };
    all.words("words", "");
    all.diagnosis()?;
    all.choice("sex", |code| Sex::from_code(code).is_some());
    all.span("age", |text| {
        text.parse::<u8>().ok().filter(|age| *age <= OLDEST).ok_or(message!("find-age-unfit", most = OLDEST))
    });
    all.choice("ward", |code| dictionaries.profile.ward(code).is_some());
    all.span("admitted", |text| dictionaries.calendar.read_date(text));
    all.choice("outcome", |code| Outcome::from_code(code).is_some());
    all.choice("status", |code| STATUSES.contains(&code));
    for row in LAB_ROWS {
        all.measured("lab", row, &FLAGS, |code| dictionaries.catalogue.test(code).is_some());
    }
    all.measured("ecg", "ecg", &[], |code| Measure::from_code(code).is_some());
    all.words("without", "NOT ");
    match (all.faults.is_empty(), all.parts.is_empty()) {
        (false, _) => Err(Error::Refused(all.faults)),
        (true, true) => Err(message!("find-form-empty").into()),
        (true, false) => Ok(all.parts.join(" ")),
    }
}

impl Conditions<'_> {
    /// `None` if the field is empty or at fault.
    fn read<T>(&mut self, field: &str, read: impl FnOnce(&str) -> Result<T, Message>) -> Option<T> {
        let text = tidy(self.visit.sent.fields.given(field)?);
        read(&text).map_err(|why| self.faults.push(Fault::in_field(field, why))).ok()
    }

    fn chosen(&mut self, field: &str, is_offered: impl Fn(&str) -> bool) -> Option<String> {
        self.read(field, |code| is_offered(code).then(|| code.to_owned()).ok_or(message!("find-choose")))
    }

    fn choice(&mut self, field: &str, is_offered: impl Fn(&str) -> bool) {
        let code = self.chosen(field, is_offered);
        self.parts.extend(code.map(|code| format!("{field}:{code}")));
    }

    fn words(&mut self, field: &str, before: &str) {
        let read = |text: &str| Some(terms(text)).filter(|terms| !terms.is_empty()).ok_or(message!("find-no-word"));
        let terms = self.read(field, read).unwrap_or_default();
        self.parts.extend(terms.iter().map(|term| format!("{before}{term}")));
    }

    fn span<T: Display + PartialOrd>(&mut self, name: &str, read: impl Fn(&str) -> Result<T, Message>) {
        let last = format!("{name}_to");
        let (from, to) = (self.read(&format!("{name}_from"), &read), self.read(&last, &read));
        if from.is_some() && to.is_some() && from > to {
            self.faults.push(Fault::in_field(&last, message!("find-span-backwards")));
        }
        self.parts.extend(from.map(|from| format!("{name}>={from}")));
        self.parts.extend(to.map(|to| format!("{name}<={to}")));
    }

    /// A row that is filled in part is refused, for dropping it would widen the search unseen.
    fn measured(&mut self, family: &str, row: &str, flags: &[&str], is_known: impl Fn(&str) -> bool) {
        let (way_field, value_field, faults) = (format!("{row}_is"), format!("{row}_value"), self.faults.len());
        let sign = |way: &str| COMPARISONS.iter().find(|(name, _)| *name == way).map(|(_, sign)| *sign);
        let code = self.chosen(row, is_known);
        let way = self.chosen(&way_field, |way| sign(way).is_some() || flags.contains(&way));
        let value = self.read(&value_field, |text| Number::read(text)?.choose(|_| true)).flatten();
        let (field, why) = match (code, way.as_deref().map(|way| (way, sign(way))), value) {
            _ if self.faults.len() > faults => return,
            (None, None, None) => return,
            (Some(code), Some((flag, None)), None) => return self.parts.push(format!("{family}.{code}:{flag}")),
            (Some(code), Some((_, Some(sign))), Some(n)) => {
                return self.parts.push(format!("{family}.{code}{sign}{n}"));
            }
            (None, ..) => (row, message!("find-choose")),
            (_, None, _) => (way_field.as_str(), message!("find-choose")),
            (.., None) => (value_field.as_str(), message!("find-value-needed")),
            (.., Some(_)) => (value_field.as_str(), message!("find-value-needless")),
        };
        self.faults.push(Fault::in_field(field, why));
    }

    fn diagnosis(&mut self) -> Result<()> {
        let Some(text) = self.visit.sent.fields.given("diagnosis").map(tidy) else { return Ok(()) };
        if let Some(codes) = typed_codes(&text) {
            self.parts.push(any_of(codes));
            return Ok(());
        }
        let (codings, _) = self.visit.hospital().try_text(self.visit.actor()?, &text, "", Genre::Diagnoses)?;
        if codings.is_empty() || !codings.iter().all(Coding::is_present) {
            self.faults.push(Fault::in_field("diagnosis", message!("find-diagnosis-unknown", text = text)));
        }
        // An unspecified infarction stands for any infarction.
        let widened = |code: &str| format!("code:{}*", code.strip_suffix(".9").unwrap_or(code));
        self.parts.extend(codings.iter().map(|it| any_of(it.codes.iter().map(|named| widened(&named.code)).collect())));
        Ok(())
    }
}

fn any_of(conditions: Vec<String>) -> String {
    if conditions.len() > 1 { format!("({})", conditions.join(" OR ")) } else { conditions.concat() }
}

/// Letters and digits alone. What marks held together, such as `COVID-19`, and an operator's name go in quotes.
fn terms(text: &str) -> Vec<String> {
    let term = |typed: &str| {
        let words: Vec<&str> = typed.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        match words[..] {
            [] => None,
            [word] if !["AND", "OR", "NOT"].contains(&word.to_uppercase().as_str()) => Some(word.to_owned()),
            _ => Some(format!("\"{}\"", words.join(" "))),
        }
    };
    text.split_whitespace().filter_map(term).collect()
}

/// `I21, I48.0 I20-I25`; `None` if anything else stands among them.
fn typed_codes(text: &str) -> Option<Vec<String>> {
    let is_code = |code: &str| {
        let (category, rest) = code.split_once('.').unwrap_or((code, ""));
        matches!(category.as_bytes(), [b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9'])
            && !code.ends_with('.')
            && rest.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let condition = |typed: &str| match typed.split_once('-') {
        Some((first, last)) => (is_code(first) && is_code(last)).then(|| format!("code:{first}..{last}")),
        None => is_code(typed).then(|| format!("code:{typed}*")),
    };
    let text = text.to_uppercase().replace("..", "-").replace('–', "-").replace(" - ", "-");
    let typed = text.split([' ', ',', ';', '*']).filter(|typed| !typed.is_empty());
    typed.map(condition).collect::<Option<Vec<_>>>().filter(|codes| !codes.is_empty())
}
