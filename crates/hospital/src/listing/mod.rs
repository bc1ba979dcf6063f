//! Searching the record item by item, for other programs. The rights and the audit are those of the pages.

mod content;
mod people;

use std::collections::HashSet;

use sinka_store::{Criterion, Listed, NewAuditEntry, Position, Source, Tx};

use crate::{Actor, Error, Hospital, Privilege, Result};
use content::Loader;
pub use content::{Content, STRIP_S};
pub use people::{NamePart, Who};

/// The items of `sources` that meet every criterion and belong to someone in each list of `people`.
#[derive(Clone, Debug, Default)]
pub struct Search {
    pub sources: Vec<Source>,
    pub criteria: Vec<Criterion>,
    pub people: Vec<Vec<Who>>,
    pub after: Option<Position>,
    pub is_newest_first: bool,
    pub most: u16,
    /// Where strips begin, in seconds from the start of their recordings.
    pub strip_from_s: u32,
}

pub struct Item {
    pub listed: Listed,
    pub content: Content,
}

pub struct ItemPage {
    pub items: Vec<Item>,
    /// On all pages.
    pub total: i64,
    /// What the next page comes after.
    pub next: Option<Position>,
    /// The actor may not read some of the sources, which were not searched.
    pub is_restricted: bool,
}

impl Hospital {
    pub fn search_items(&self, actor: &Actor, search: &Search) -> Result<ItemPage> {
        let is_aimed = !search.people.is_empty() || search.criteria.iter().any(names_its_items);
        // To sift all patients' charts is what FIND does.
        let may_read = |source: &Source| match rule(*source).0 {
            Privilege::ReadChart => actor.may(Privilege::ReadChart) && (is_aimed || actor.may(Privilege::Find)),
            privilege => actor.may(privilege),
        };
        let sources: Vec<Source> = search.sources.iter().copied().filter(may_read).collect();
        if sources.is_empty() {
            return Err(Error::Forbidden);
        }
        self.store.read(|tx| {
            let mut criteria = search.criteria.clone();
            for anyone in &search.people {
                criteria.push(Criterion::People(people::meant_by(tx, anyone)?));
            }
            let most = search.most;
            let mut rows =
                tx.listed(&sources, &criteria, search.after.as_ref(), search.is_newest_first, u32::from(most) + 1)?;
            let is_whole = search.after.is_none() && rows.len() <= most.into();
            let total = if is_whole { rows.len().try_into()? } else { tx.count_listed(&sources, &criteria)? };
            let has_more = !rows.split_off(rows.len().min(most.into())).is_empty();
            let next = rows.last().filter(|_| has_more).map(|last| last.position.clone());
            audit(tx, actor, &criteria, &rows)?;
            let mut loader = Loader::new(self, actor, search.strip_from_s);
            let items = rows.into_iter().map(|listed| Ok(Item { content: loader.content(tx, &listed)?, listed }));
            let is_restricted = sources.len() < search.sources.len();
            Ok(ItemPage { items: items.collect::<Result<_>>()?, total, next, is_restricted })
        })
    }
}

fn names_its_items(criterion: &Criterion) -> bool {
    matches!(criterion, Criterion::Keys(_) | Criterion::Stays(_) | Criterion::StayNumbers(_))
}

/// What it takes to read the source's items, and what the audit log calls it.
fn rule(source: Source) -> (Privilege, &'static str) {
    match source {
        Source::Person | Source::Stay => (Privilege::ReadRegistry, "person-read"),
        Source::Result | Source::Specimen => (Privilege::ReadResults, "results-read"),
        Source::Order => (Privilege::ReadResults, "orders-read"),
        Source::Measure | Source::Ecg | Source::Report | Source::Diagnosis => (Privilege::ReadChart, "chart-read"),
        Source::Strip => (Privilege::ReadChart, "recording-read"),
        Source::Card => (Privilege::ReadChart, "card-read"),
    }
}

fn audit(tx: &mut Tx, actor: &Actor, criteria: &[Criterion], rows: &[Listed]) -> Result<()> {
    let mut seen = HashSet::new();
    for row in rows {
        let (action, person_id, stay_id) = (rule(row.source).1, Some(row.person_id), row.stay_id);
        if seen.insert((action, person_id, stay_id)) {
            tx.audit(&NewAuditEntry { person_id, stay_id, ..actor.entry(action) })?;
        }
    }
    // A bare count, even of none, tells something of a patient.
    if rows.is_empty() {
        let named = criteria.iter().find_map(|criterion| match criterion {
            Criterion::People(ids) => ids.first().copied().filter(|_| ids.len() == 1),
            _ => None,
        });
        tx.audit(&NewAuditEntry { person_id: named, ..actor.entry("record-searched") })?;
    }
    Ok(())
}
