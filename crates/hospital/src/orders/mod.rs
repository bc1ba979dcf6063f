//! Orders as the ward and the bench see them.

mod matching;
mod number;

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use sinka_analytics::Limits;
use sinka_store::{LineState, Lines, OrderLine, Person, ResultFacts, ResultRow, SpecimenRow, State, Stay, Tx};
use uuid::Uuid;

use crate::posted::previous;
use crate::results::{patient_of, unveiled};
use crate::{Actor, Error, Hospital, Patient, Privilege, Result};
pub(crate) use matching::{SLACK, answers};
pub use number::{specimen_id, specimen_number};

/// The lines of one order that share a tube, or that need none.
#[derive(Clone, Debug)]
pub struct Request {
    pub order: i64,
    pub ordered_at: DateTime<Utc>,
    pub is_urgent: bool,
    pub tube: Option<SpecimenRow>,
    pub stay: Stay,
    pub person: Person,
    /// In the catalogue's order.
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub test: String,
    pub state: LineState,
    pub due_at: DateTime<Utc>,
    pub result: Option<ResultFacts>,
    /// These two only on a worklist.
    pub previous: Option<ResultFacts>,
    pub range: Limits,
}

#[derive(Clone, Debug)]
pub struct BookEntry {
    pub result: ResultRow,
    pub is_held: bool,
    pub stay: Stay,
    pub person: Person,
    pub posted_by: String,
}

impl Request {
    pub fn number(&self) -> Option<String> {
        self.tube.as_ref().map(|tube| specimen_number(tube.id))
    }

    pub fn drawn_at(&self) -> Option<DateTime<Utc>> {
        self.tube.as_ref()?.collected_at
    }

    /// Nobody has said that the tube was drawn, and nothing has been measured in it.
    pub fn is_to_be_drawn(&self) -> bool {
        self.tube.is_some() && self.drawn_at().is_none() && self.lines.iter().all(|line| line.state == LineState::Open)
    }
}

impl Hospital {
    /// By the time of the order.
    pub fn requests(&self, actor: &Actor, which: Lines) -> Result<Vec<Request>> {
        actor.require(Privilege::ReadResults)?;
        self.store.read(|tx| {
            let requests = self.load_requests(tx, which)?;
            actor.audit_stays(tx, "orders-read", requests.iter().map(|request| &request.stay))?;
            Ok(requests)
        })
    }

    pub fn orders_of(&self, actor: &Actor, stay: Uuid) -> Result<(Patient, Vec<Request>)> {
        self.open_stay(actor, Privilege::ReadResults, "orders-read", stay, |tx, patient| {
            Ok((patient, self.load_requests(tx, Lines::OfStay(stay))?))
        })
    }

    /// What `choose` leaves of the requests, each line with the patient's range and previous result.
    pub fn worklist(
        &self,
        actor: &Actor,
        which: Lines,
        choose: impl FnOnce(&mut Vec<Request>),
    ) -> Result<Vec<Request>> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let (dictionaries, mut requests) = (self.shelf.current(tx)?, self.load_requests(tx, which)?);
            choose(&mut requests);
            actor.audit_stays(tx, "results-read", requests.iter().map(|request| &request.stay))?;
            for request in &mut requests {
                let at = request.drawn_at().unwrap_or(request.ordered_at);
                let patient = patient_of(&request.person, &dictionaries.calendar, at);
                for line in &mut request.lines {
                    line.previous = previous(tx, &request.person, &line.test, at)?;
                    line.range =
                        dictionaries.catalogue.test(&line.test).map(|test| test.range(patient)).unwrap_or_default();
                }
            }
            Ok(requests)
        })
    }

    /// The results taken within a span, the voided too and the held with their values, each with who posted it.
    pub fn results_taken(&self, actor: &Actor, span: (DateTime<Utc>, DateTime<Utc>)) -> Result<Vec<BookEntry>> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let found = tx.results_taken(span)?;
            actor.audit_stays(tx, "results-read", found.iter().map(|(_, stay, ..)| stay))?;
            let entry = |(row, stay, person, author, sender): (ResultRow, _, _, Option<String>, String)| BookEntry {
                is_held: row.facts.held.is_some(),
                result: ResultRow { facts: unveiled(&row.facts), ..row },
                stay,
                person,
                posted_by: author.unwrap_or(sender),
            };
            Ok(found.into_iter().map(entry).collect())
        })
    }

    /// The stay number of a tube whose order stands, and when it was drawn, or else ordered for.
    pub fn specimen_origin(&self, number: &str) -> Result<Option<(String, DateTime<Utc>)>> {
        self.store.read(|tx| {
            let Some(tube) = specimen_id(number).map(|id| tx.specimen(id)).transpose()?.flatten() else {
                return Ok(None);
            };
            let taken = taken_at(tx, &tube)?;
            Ok(tx.stay(tube.stay_id)?.map(|(stay, _)| stay.number).zip(taken))
        })
    }

    fn load_requests(&self, tx: &mut Tx, which: Lines) -> Result<Vec<Request>> {
        let (catalogue, lines) = (self.shelf.current(tx)?.catalogue.clone(), tx.order_lines(which)?);
        let stays = tx.stays(&lines.iter().map(|(line, _)| line.stay_id).collect::<Vec<_>>())?;
        let stays: HashMap<_, _> = stays.into_iter().map(|found| (found.0.id, found)).collect();
        let results = tx.results(&lines.iter().filter_map(|(line, _)| line.result_id).collect::<Vec<_>>())?;
        let results: HashMap<_, _> = results.into_iter().map(|row| (row.id, row.facts)).collect();
        let line = |(line, _): &(OrderLine, _)| Line {
            test: line.test.clone(),
            state: line.state,
            due_at: line.due_at,
            result: line.result_id.and_then(|id| results.get(&id).cloned()),
            previous: None,
            range: Limits::default(),
        };
        let request = |group: &[(OrderLine, Option<SpecimenRow>)]| {
            let (first, tube) = group.first()?;
            let (stay, person) = stays.get(&first.stay_id)?.clone();
            let mut lines: Vec<Line> = group.iter().map(line).collect();
            lines.sort_by_key(|line| catalogue.position(&line.test));
            let OrderLine { document_id: order, ordered_at, is_urgent, .. } = *first;
            Some(Request { order, ordered_at, is_urgent, tube: tube.clone(), stay, person, lines })
        };
        let groups = lines.chunk_by(|(a, _), (b, _)| (a.document_id, a.specimen_id) == (b.document_id, b.specimen_id));
        groups.map(|group| request(group).ok_or_else(|| Error::internal("an order's stay has vanished"))).collect()
    }
}

/// When a tube was drawn, or else ordered for. `None` if its order no longer stands.
pub(crate) fn taken_at(tx: &mut Tx, tube: &SpecimenRow) -> Result<Option<DateTime<Utc>>> {
    let order = tx.document(tube.document_id)?.filter(|order| order.state == State::Applied);
    Ok(order.and_then(|order| tube.collected_at.or(order.happened_at)))
}
