//! Wording for one reader: their language, and the hospital's names and time zone.

use std::sync::Arc;

use chrono::{DateTime, Datelike, Months, NaiveDate, Timelike, Utc};
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Dictionaries, Notice, Person, ResultFacts, Stay, shown_range, shown_with_unit, why_none};
use sinka_intake::{Fault, Kind};
use sinka_text::{Message, message};

use crate::language::Language;

#[derive(Clone)]
pub(crate) struct Voice {
    pub(crate) language: Language,
    pub(crate) dictionaries: Arc<Dictionaries>,
}

impl Voice {
    pub(crate) fn of_hospital(dictionaries: Arc<Dictionaries>) -> Self {
        Self { language: Language::from_code(&dictionaries.profile.language).unwrap_or_default(), dictionaries }
    }

    pub(crate) fn say(&self, message: &Message) -> String {
        self.language.say(message)
    }

    pub(crate) fn t(&self, key: &str) -> String {
        self.language.t(key)
    }

    /// A message whose one value is called `n`.
    pub(crate) fn n(&self, key: &str, value: impl std::fmt::Display) -> String {
        self.say(&Message::new(key).with("n", value))
    }

    /// The name of a code, such as `sex-F`.
    pub(crate) fn name(&self, family: &str, code: &str) -> String {
        self.language.name(family, code)
    }

    pub(crate) fn kind(&self, kind: &Option<Kind>) -> String {
        kind.map_or_else(|| self.t("kind-none"), |kind| self.name("kind", kind.code()))
    }

    /// With the name of its field, if it has one.
    pub(crate) fn fault(&self, fault: &Fault) -> String {
        let field = fault.field.as_ref().filter(|_| fault.message.key().starts_with("field-"));
        format!(
            "{}{}",
            field.map(|field| self.name("label", field) + ": ").unwrap_or_default(),
            self.say(&fault.message)
        )
    }

    /// A kind of document stands in it by its name.
    pub(crate) fn notice(&self, notice: &Notice) -> String {
        let kind = notice.message.values().find(|(name, _)| *name == "kind").map(|(_, code)| self.name("kind", code));
        self.say(&notice.message.clone().with("kind", kind.unwrap_or_default()))
    }

    pub(crate) fn today(&self) -> NaiveDate {
        self.dictionaries.calendar.local(Utc::now()).date_naive()
    }

    /// Without the year, for what is recent.
    pub(crate) fn recent_day(&self, at: &DateTime<Utc>) -> String {
        let date = self.dictionaries.calendar.local(*at).date_naive();
        if (Utc::now() - *at).num_days().abs() < 180 { self.day_and_month(&date) } else { self.date(&date) }
    }

    pub(crate) fn day_and_month(&self, date: &NaiveDate) -> String {
        let months = self.t("months");
        format!("{} {}", date.day(), months.split(' ').nth(date.month0() as usize).unwrap_or_default())
    }

    /// The month is a word, so that it cannot be taken for the day.
    pub(crate) fn date(&self, date: &NaiveDate) -> String {
        format!("{} {}", self.day_and_month(date), date.year())
    }

    pub(crate) fn day(&self, at: &DateTime<Utc>) -> String {
        self.date(&self.dictionaries.calendar.local(*at).date_naive())
    }

    /// With the offset in the hour that a clock change repeats.
    pub(crate) fn clock(&self, at: &DateTime<Utc>) -> String {
        let written = self.dictionaries.calendar.write(*at);
        written.split_once(' ').map(|(_, clock)| clock.to_owned()).unwrap_or(written)
    }

    pub(crate) fn minute(&self, at: &DateTime<Utc>) -> String {
        self.clock(&at.with_second(0).unwrap_or(*at))
    }

    pub(crate) fn time(&self, at: &DateTime<Utc>) -> String {
        format!("{} {}", self.day(at), self.minute(at))
    }

    /// As a form's field for a time starts out.
    pub(crate) fn now(&self) -> String {
        let now = Utc::now();
        self.dictionaries.calendar.write(now.with_second(0).unwrap_or(now))
    }

    /// Today, or at the end of a stay that has ended.
    pub(crate) fn age(&self, person: &Person, stay: Option<&Stay>) -> String {
        let on = self
            .dictionaries
            .calendar
            .local(stay.and_then(|stay| stay.discharged_at).unwrap_or_else(Utc::now))
            .date_naive();
        let Some(born) = person.facts.birth_date else { return self.t("age-unknown") };
        let months = (0..24).take_while(|months| born + Months::new(months + 1) <= on).count();
        match months {
            0 => self.n("age-days", (on - born).num_days().max(0)),
            24 => self.n("age-years", on.years_since(born).unwrap_or(0)),
            _ => self.n("age-months", months),
        }
    }

    pub(crate) fn person(&self, person: &Person) -> String {
        format!("{}, {}", person.facts.family, person.facts.given)
    }

    pub(crate) fn birth_date(&self, person: &Person) -> String {
        person.facts.birth_date.map_or_else(|| self.t("birth-date-unknown"), |born| self.date(&born))
    }

    /// `14 Sep 1960, Female`: what tells namesakes apart.
    pub(crate) fn born(&self, person: &Person) -> String {
        format!("{}, {}", self.birth_date(person), self.name("sex", &person.facts.sex))
    }

    /// Stands on each printed page, so that a loose sheet finds its patient.
    pub(crate) fn running_head(&self, person: &Person, stay: Option<&Stay>) -> String {
        let stay = stay.map(|stay| format!(" · {}", self.n("stay-number", &stay.number)));
        format!("{} · {}{}", self.person(person), self.birth_date(person), stay.unwrap_or_default())
    }

    pub(crate) fn address(&self, person: &Person) -> String {
        let facts = &person.facts;
        [&facts.street, &facts.town, &facts.phone].into_iter().flatten().cloned().collect::<Vec<_>>().join(", ")
    }

    pub(crate) fn allergies(&self, person: &Person) -> String {
        match person.facts.allergies.as_deref() {
            None => self.t("allergies-unasked"),
            Some([]) => self.t("allergies-none"),
            Some(allergies) => allergies.join(", "),
        }
    }

    pub(crate) fn ward(&self, code: &str) -> String {
        self.dictionaries.profile.ward(code).map_or(code, |ward| ward.name(self.language.code())).to_owned()
    }

    pub(crate) fn place(&self, stay: &Stay) -> String {
        let bed = stay
            .bed
            .as_ref()
            .filter(|_| stay.discharged_at.is_none())
            .map(|bed| format!(", {}", self.n("bed-number", bed)));
        self.ward(&stay.ward) + &bed.unwrap_or_default()
    }

    pub(crate) fn period(&self, stay: &Stay) -> String {
        match stay.discharged_at {
            Some(end) => format!("{} – {}", self.day(&stay.admitted_at), self.day(&end)),
            None => self.n("stay-since", self.day(&stay.admitted_at)),
        }
    }

    pub(crate) fn test(&self, code: &str) -> String {
        self.dictionaries.catalogue.test(code).map_or(code, |test| test.name(self.language.code())).to_owned()
    }

    /// With its unit; or why there is none.
    pub(crate) fn value(&self, result: &ResultFacts) -> String {
        why_none(result).map_or_else(|| shown_with_unit(result), |why| self.say(&why))
    }

    pub(crate) fn range(&self, result: &ResultFacts) -> String {
        shown_range(result.low, result.high)
    }

    pub(crate) fn duration(&self, seconds: &f64) -> String {
        let seconds = seconds.round().to_u64().unwrap_or(0);
        let parts = [(seconds / 3600, "h"), (seconds / 60 % 60, "min"), (seconds % 60, "s")];
        let named: Vec<_> =
            parts.iter().filter(|(count, _)| *count > 0).map(|(count, unit)| format!("{count} {unit}")).collect();
        if named.is_empty() { "0 s".to_owned() } else { named.join(" ") }
    }

    pub(crate) fn at_place(&self, fault: &Fault) -> String {
        self.say(&message!("at-place", line = fault.place.line, column = fault.place.column))
    }
}
