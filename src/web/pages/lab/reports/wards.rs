//! Results by ward, a sheet for each.

use askama::Template;
use sinka_hospital::{Privilege, Result, WardResult, shown_value, why_none};

use super::filter::{Filter, days};
use super::{Report, show};
use crate::present::Voice;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "reports/wards.html")]
struct Sheets<'a> {
    v: &'a Voice,
    days: String,
    results: Vec<WardResult>,
}

pub(crate) fn wards(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    actor.require(Privilege::ReadResults)?;
    let own_ward = actor.user().and_then(|user| user.ward.as_deref()).unwrap_or_default();
    let filter = Filter::new(visit, Some((v.today(), v.today())), own_ward);
    let report = filter.selection(v).and_then(|selection| {
        Ok(Some(Sheets { v, days: days(v, selection), results: visit.hospital().results_by_ward(actor, selection)? }))
    });
    show(visit, "wards", filter.after([]), report)
}

impl Sheets<'_> {
    /// Each ward's results, in groups of one patient and time.
    fn wards(&self) -> impl Iterator<Item = (String, Vec<&[WardResult]>)> {
        let is_beside = |a: &WardResult, b: &WardResult| (a.stay.id, a.facts.taken_at) == (b.stay.id, b.facts.taken_at);
        let wards = self.results.chunk_by(|a, b| a.ward == b.ward);
        wards.filter_map(move |ward| Some((self.v.ward(&ward.first()?.ward), ward.chunk_by(is_beside).collect())))
    }

    fn bed(&self, result: &WardResult) -> Option<String> {
        let is_there = result.stay.ward == result.ward && result.stay.discharged_at.is_none();
        result.stay.bed.as_ref().filter(|_| is_there).map(|bed| self.v.n("bed-number", bed))
    }

    fn note(&self, result: &WardResult) -> Option<&str> {
        self.v.dictionaries.catalogue.test(&result.facts.test)?.note(self.v.language.code())
    }
}

impl Report for Sheets<'_> {
    fn table(&self) -> Vec<Vec<String>> {
        let v = self.v;
        let head = "ward stay family given birth_date taken test name value unit flag low high state remark note";
        let row = |result: &WardResult| {
            let WardResult { ward, stay, person, facts, is_held } = result;
            let [low, high] = [facts.low, facts.high].map(|limit| limit.map(|n| n.to_string()).unwrap_or_default());
            let why = why_none(facts).map(|why| v.say(&why));
            let state = match (is_held, &why) {
                (true, _) => "held",
                (false, Some(_)) => "none",
                (false, None) => "released",
            };
            vec![
                ward.clone(),
                stay.number.clone(),
                person.facts.family.clone(),
                person.facts.given.clone(),
                person.facts.typed_birth_date(),
                v.dictionaries.calendar.write(facts.taken_at),
                facts.test.clone(),
                v.test(&facts.test),
                shown_value(facts),
                facts.unit.clone(),
                facts.flag.clone().unwrap_or_default(),
                low,
                high,
                state.to_owned(),
                why.unwrap_or_default(),
                self.note(result).unwrap_or_default().to_owned(),
            ]
        };
        [head.split(' ').map(str::to_owned).collect()].into_iter().chain(self.results.iter().map(row)).collect()
    }
}
