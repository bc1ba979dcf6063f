//! The laboratory's reports: results by ward, workload and turnaround, and reference intervals.

use chrono::{DateTime, NaiveDate, NaiveTime, TimeDelta};
use sinka_analytics::{Comparator, Limits, Patient, ReferenceInterval, Test, Value};
use sinka_intake::Sex;
use sinka_store::{Person, ReportScope, ResultFacts, Stay, ValueCount};
pub use sinka_store::{WorkloadRow, WorkloadSplit};
use sinka_text::{Message, message};

use crate::{Actor, Dictionaries, Error, Hospital, Privilege, Result};

/// Some 500 printed pages.
const MOST_WARD_RESULTS: u16 = 20_000;
const MOST_BANDS: usize = 12;
const OLDEST: u8 = 120;

/// The days on which the specimens were taken, both included, and the ward. What is `None` is not limited.
#[derive(Clone, Copy, Debug)]
pub struct Selection<'a> {
    pub from: Option<NaiveDate>,
    pub to: Option<NaiveDate>,
    pub ward: Option<&'a str>,
}

#[derive(Clone, Debug)]
pub struct WardResult {
    /// Where the patient lay as the period ended, which is where the sheet must go.
    pub ward: String,
    pub stay: Stay,
    pub person: Person,
    /// Without its value, if it is held.
    pub facts: ResultFacts,
    pub is_held: bool,
}

/// The people of one sex and age band.
#[derive(Clone, Debug)]
pub struct ReferenceGroup {
    /// `None` for all together.
    pub sex: Option<Sex>,
    pub from_age: u8,
    pub below_age: Option<u8>,
    /// One for each person.
    pub values: Vec<Value>,
    /// How many people were left out, because they have results only in another unit.
    pub in_other_units: i64,
    pub interval: Result<ReferenceInterval, Message>,
    /// Each range that the catalogue gives to someone of the group.
    pub ranges: Vec<Limits>,
}

impl<'a> Selection<'a> {
    fn scope(&self, dictionaries: &'a Dictionaries) -> Result<ReportScope<'a>> {
        if self.from.zip(self.to).is_some_and(|(from, to)| to < from) {
            return Err(Error::in_field("to", message!("span-backwards")));
        }
        let ward = self.ward.map(|code| dictionaries.profile.known_ward(code)).transpose();
        let start = |day: NaiveDate| dictionaries.calendar.moment(day.and_time(NaiveTime::MIN)).at;
        // Wider than any date that a document may have.
        let ever = TimeDelta::days(365 * 300);
        Ok(ReportScope {
            from: self.from.map_or(DateTime::UNIX_EPOCH - ever, start),
            before: self.to.and_then(|day| day.succ_opt()).map_or(DateTime::UNIX_EPOCH + ever, start),
            ward: ward.map_err(|why| Error::in_field("ward", why))?.map(|ward| ward.code.as_str()),
            time_zone: dictionaries.profile.time_zone.name(),
        })
    }

    /// For the audit log.
    fn detail(&self, test: Option<&str>) -> String {
        let [from, to] = [self.from, self.to].map(|day| day.map(|day| day.to_string()).unwrap_or_default());
        let days = format!("{from}..{to}");
        [test, self.ward, Some(&days)].into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

impl Hospital {
    /// By ward, patient, time and the catalogue's order.
    pub fn results_by_ward(&self, actor: &Actor, selection: Selection) -> Result<Vec<WardResult>> {
        actor.require(Privilege::ReadResults)?;
        let dictionaries = self.dictionaries()?;
        let scope = selection.scope(&dictionaries)?;
        let mut found = self.store.read(|tx| -> Result<_> {
            let found = tx.results_for_wards(scope, i64::from(MOST_WARD_RESULTS) + 1)?;
            if found.len() > MOST_WARD_RESULTS.into() {
                return Err(Error::in_field("from", message!("reports-too-many", most = MOST_WARD_RESULTS)));
            }
            actor.audit(tx, "ward-report-read", &selection.detail(None))?;
            actor.audit_stays(tx, "results-read", found.iter().map(|(_, _, stay, _)| stay))?;
            Ok(found)
        })?;
        found.sort_by_cached_key(|(ward, row, stay, person)| {
            let name = [&person.facts.family, &person.facts.given].map(|name| sinka_text::fold(name));
            let test = dictionaries.catalogue.position(&row.facts.test);
            (ward_order(&dictionaries, ward), name, stay.number.clone(), row.facts.taken_at, test)
        });
        let results = found.into_iter().map(|(ward, row, stay, person)| {
            let is_held = row.facts.held.is_some();
            WardResult { ward, stay, person, facts: ResultFacts { held: None, ..row.facts }, is_held }
        });
        Ok(results.collect())
    }

    /// The last row is the total.
    pub fn workload(
        &self,
        actor: &Actor,
        selection: Selection,
        test: Option<&str>,
        split: WorkloadSplit,
    ) -> Result<Vec<WorkloadRow>> {
        actor.require(Privilege::ManageLaboratory)?;
        let dictionaries = self.dictionaries()?;
        let scope = selection.scope(&dictionaries)?;
        let test = test.map(|code| known_test(&dictionaries, code).map(Test::code)).transpose()?;
        let mut rows = self.store.read(|tx| -> Result<_> {
            actor.audit(tx, "workload-read", &selection.detail(test))?;
            Ok(tx.workload(scope, test, split)?)
        })?;
        rows.sort_by_cached_key(|row| {
            let ward = row.ward.as_deref().map(|ward| ward_order(&dictionaries, ward));
            let test = row.test.as_deref().map(|test| dictionaries.catalogue.position(test));
            (row.is_total, row.month.clone(), ward, test)
        });
        Ok(rows)
    }

    /// Each of `ages` starts a band, and the last band has no end.
    pub fn reference_groups(
        &self,
        actor: &Actor,
        selection: Selection,
        test: &str,
        ages: &[u8],
        by_sex: bool,
    ) -> Result<Vec<ReferenceGroup>> {
        actor.require(Privilege::ManageLaboratory)?;
        let dictionaries = self.dictionaries()?;
        let (scope, test) = (selection.scope(&dictionaries)?, known_test(&dictionaries, test)?);
        if !(1..=MOST_BANDS).contains(&ages.len()) || !ages.is_sorted_by(|a, b| a < b) || ages.last() > Some(&OLDEST) {
            return Err(Error::in_field("ages", message!("reports-ages-unreadable")));
        }
        let starts: Vec<i32> = ages.iter().copied().map(i32::from).collect();
        let counts = self.store.read(|tx| -> Result<_> {
            actor.audit(tx, "intervals-read", &selection.detail(Some(test.code())))?;
            Ok(tx.first_values(scope, test.code(), test.unit(), &starts)?)
        })?;
        let sexes: &[_] = if by_sex { &[Some(Sex::Female), Some(Sex::Male)] } else { &[None] };
        let bands = ages.iter().enumerate().map(|(index, from)| (*from, ages.get(index + 1).copied()));
        let groups = bands.flat_map(|band| sexes.iter().map(move |sex| (*sex, band)));
        Ok(groups.map(|(sex, band)| ReferenceGroup::new(test, sex, band, &counts)).collect())
    }
}

impl ReferenceGroup {
    fn new(test: &Test, sex: Option<Sex>, (from_age, below_age): (u8, Option<u8>), counts: &[ValueCount]) -> Self {
        let (mut values, mut in_other_units) = (Vec::new(), 0);
        let is_own = |count: &&ValueCount| {
            count.from_age == i32::from(from_age) && sex.is_none_or(|sex| sex.code() == count.sex)
        };
        for count in counts.iter().filter(is_own) {
            let Some(number) = count.value else {
                in_other_units += count.people;
                continue;
            };
            let sign = count.comparator.as_deref().and_then(Comparator::split);
            let value = sign.map_or(Value::Number(number), |(sign, _)| Value::Censored(sign, number));
            values.extend((0..count.people).map(|_| value.clone()));
        }
        let mut ranges = Vec::new();
        for age in from_age..below_age.unwrap_or(OLDEST + 1) {
            for female in [true, false].into_iter().filter(|is| sex.is_none_or(|sex| *is == (sex == Sex::Female))) {
                let range = test.range(Patient::new(Some(female), age.into()));
                if !ranges.contains(&range) {
                    ranges.push(range);
                }
            }
        }
        Self { sex, from_age, below_age, interval: ReferenceInterval::of(&values), values, in_other_units, ranges }
    }
}

fn known_test<'a>(dictionaries: &'a Dictionaries, code: &str) -> Result<&'a Test> {
    let test = dictionaries.catalogue.test(&code.to_uppercase());
    test.ok_or_else(|| Error::in_field("test", message!("test-unknown", test = code)))
}

/// A ward that has been closed since comes last.
fn ward_order(dictionaries: &Dictionaries, code: &str) -> (usize, String) {
    (dictionaries.profile.wards.iter().position(|ward| ward.code == code).unwrap_or(usize::MAX), code.to_owned())
}
