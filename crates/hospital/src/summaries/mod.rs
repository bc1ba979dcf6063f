//! Result summaries, and a person's trends across stays.

mod due;
mod trends;

use std::collections::HashMap;

use sinka_store::{NewAuditEntry, OpenSpan, PeriodMeasure, Person, ResultFacts, Stay, SummaryRow, Tx};
use sinka_text::message;
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Patient, Privilege, Profile, Result};
pub use trends::{TrendChoice, Trends};

#[derive(Clone, Debug)]
pub struct Summary {
    pub row: SummaryRow,
    pub stay: Stay,
    pub person: Person,
}

/// The values in force now, by time.
#[derive(Clone, Debug)]
pub struct Course {
    /// The held ones too.
    pub results: Vec<ResultFacts>,
    /// Empty for those who may not read the chart.
    pub measures: Vec<PeriodMeasure>,
}

impl Course {
    fn of_summary(tx: &mut Tx, actor: &Actor, row: &SummaryRow) -> Result<Self> {
        let (stays, span): (_, OpenSpan) = ([row.facts.stay_id], (row.facts.from_at, Some(row.facts.to_at)));
        let measures =
            if actor.may(Privilege::ReadChart) { tx.measures_within(&stays, None, span)? } else { Vec::new() };
        Ok(Self { results: tx.results_within(&stays, None, span)?, measures })
    }
}

impl Hospital {
    /// By ward and bed.
    pub fn unprinted_summaries(&self, actor: &Actor) -> Result<Vec<Summary>> {
        actor.require(Privilege::ReadResults)?;
        self.store.read(|tx| {
            let dictionaries = self.shelf.current(tx)?;
            let summaries = unprinted(tx, &dictionaries.profile)?;
            actor.audit_list(tx, "summaries-listed", "", summaries.iter().map(|summary| summary.person.id))?;
            Ok(summaries)
        })
    }

    /// The unprinted summaries of one ward or of all, by ward and bed.
    pub fn summaries_to_print(&self, actor: &Actor, ward: Option<&str>) -> Result<Vec<(Summary, Course)>> {
        actor.require(Privilege::ReadResults)?;
        self.store.read(|tx| {
            let dictionaries = self.shelf.current(tx)?;
            let mut summaries = unprinted(tx, &dictionaries.profile)?;
            summaries.retain(|summary| ward.is_none_or(|ward| summary.stay.ward == ward));
            actor.audit_stays(tx, "summary-read", summaries.iter().map(|summary| &summary.stay))?;
            let drawn = |summary: Summary| Course::of_summary(tx, actor, &summary.row).map(|course| (summary, course));
            summaries.into_iter().map(drawn).collect()
        })
    }

    /// The withdrawn too; the newest first.
    pub fn summaries_of(&self, actor: &Actor, stay: Uuid) -> Result<(Patient, Vec<SummaryRow>)> {
        self.open_stay(actor, Privilege::ReadResults, "summaries-listed", stay, |tx, patient| {
            Ok((patient, tx.summaries_of(stay)?))
        })
    }

    pub fn summary(&self, actor: &Actor, stay: Uuid, id: i64) -> Result<(Patient, Summary, Course)> {
        self.open_stay(actor, Privilege::ReadResults, "summary-read", stay, |tx, patient| {
            let row = tx.summaries_of(stay)?.into_iter().find(|row| row.id == id && !row.is_withdrawn);
            let row = row.ok_or_else(|| Error::NotFound(message!("summary-unknown")))?;
            let course = Course::of_summary(tx, actor, &row)?;
            let summary = Summary { row, stay: patient.stay.clone(), person: patient.person.clone() };
            Ok((patient, summary, course))
        })
    }

    /// By their numbers, so that one made after the page was printed goes on waiting.
    pub fn mark_summaries_printed(&self, actor: &Actor, ids: &[i64]) -> Result<()> {
        actor.require(Privilege::ReadResults)?;
        self.store.write(|tx| {
            for stay in tx.mark_summaries_printed(ids, actor.signature())? {
                tx.audit(&NewAuditEntry { stay_id: Some(stay), ..actor.entry("summary-printed") })?;
            }
            Ok(())
        })
    }
}

fn unprinted(tx: &mut Tx, profile: &Profile) -> Result<Vec<Summary>> {
    let rows = tx.unprinted_summaries()?;
    let stays = tx.stays(&rows.iter().map(|row| row.facts.stay_id).collect::<Vec<_>>())?;
    let stays: HashMap<_, _> = stays.into_iter().map(|found| (found.0.id, found)).collect();
    let with_patient = |row: SummaryRow| {
        let (stay, person) = stays.get(&row.facts.stay_id)?.clone();
        Some(Summary { row, stay, person })
    };
    let mut summaries: Vec<_> = rows.into_iter().filter_map(with_patient).collect();
    summaries.sort_by_cached_key(|Summary { stay, person, .. }| {
        let ward = profile.wards.iter().position(|ward| ward.code == stay.ward).unwrap_or(usize::MAX);
        let bed = stay.bed.clone().filter(|_| stay.discharged_at.is_none());
        let beds = profile.ward(&stay.ward).map(crate::Ward::beds).unwrap_or_default();
        let place = beds.iter().position(|known| Some(known) == bed.as_ref()).unwrap_or(usize::MAX);
        (ward, stay.ward.clone(), place, bed.is_none(), bed, sinka_text::fold(&person.facts.family), stay.id)
    });
    Ok(summaries)
}
