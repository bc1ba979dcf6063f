//! Whose specimen it is: a tube of ours, a patient's, or a control. And what an analyzer is to do with a tube.

use chrono::{DateTime, TimeDelta, Utc};
use serde_json::json;
use sinka_exchange::astm::{Query, Work};
use sinka_exchange::{Event, Patient, Protocol, Specimen, Status};
use sinka_intake::Kind;
use sinka_store::{LineState, Lines, Person, SpecimenRow, Stay, Tx};
use sinka_text::message;

use super::acting::{Acting, Step, waiting};
use super::identity::{difference, disagrees, search};
use super::readings::reading;
use super::{CodeKind, patient_as_told, short};
use crate::orders::taken_at;
use crate::{Actor, Hospital, Privilege, Result, specimen_id, specimen_number};

/// A shorter label may be a place in a rack.
const SHORTEST_ORDER_NUMBER: usize = 6;
/// Later than this, the number is more likely another laboratory's.
const TUBE_KEEPS: TimeDelta = TimeDelta::days(14);

/// The tube that a label names with all its digits, and when it was taken.
fn tube(tx: &mut Tx, labels: &[String]) -> Result<Option<(SpecimenRow, DateTime<Utc>)>> {
    for id in labels.iter().filter_map(|label| specimen_id(label).filter(|id| specimen_number(*id) == label.trim())) {
        let Some(tube) = tx.specimen(id)? else { continue };
        if let Some(taken) = taken_at(tx, &tube)? {
            return Ok(Some((tube, taken)));
        }
    }
    Ok(None)
}

/// Whether a message is about someone other than the tube's `owner`. `named` are those whom its identifiers name.
fn names_another(sent: &Patient, named: &[Person], owner: &Person) -> bool {
    disagrees(sent, &owner.facts) || !named.is_empty() && named.iter().all(|person| person.id != owner.id)
}

impl Acting<'_, '_, '_> {
    pub(super) fn specimen(&mut self, event: &Event, specimen: &Specimen) -> Step {
        self.reception.handle = short(&specimen.order);
        if specimen.is_control {
            return self.controls(event, specimen);
        }
        let is_analyzers = self.incoming.protocol == Protocol::Astm;
        let assigned = Vec::from_iter(self.incoming.assigned.map(str::to_owned));
        if let Some((tube, taken)) = tube(self.tx, if assigned.is_empty() { &specimen.labels } else { &assigned })? {
            let (stay, person) = self.stay(tube.stay_id)?;
            let named = search(self.tx, &event.patient)?.people;
            let is_theirs = named.iter().any(|named| named.id == person.id);
            // Another system has numbers of its own, and its word on the patient counts for more.
            if is_theirs || is_analyzers || event.patient.identifiers.is_empty() || !assigned.is_empty() {
                if names_another(&event.patient, &named, &person) {
                    self.doubt(difference(&event.patient, &person))?;
                } else if !assigned.is_empty() {
                    self.confirm_assigning(&stay, &person)?;
                }
                if (event.at - taken).abs() > TUBE_KEEPS && !is_theirs {
                    self.doubt(message!("link-tube-old", text = specimen_number(tube.id), time = self.shown(taken)))?;
                }
                return self.post(&stay, event, specimen, (is_analyzers || !is_theirs).then_some(taken));
            }
        }
        if !is_analyzers || !assigned.is_empty() {
            let stay = self.clinical_stay(event)?;
            return self.post(&stay, event, specimen, None);
        }
        let unmatched = || {
            waiting(message!(
                "link-specimen-unmatched",
                text = short(specimen.labels.first().map_or("?", String::as_str))
            ))
        };
        let stay = self.stay_that_ordered(event, specimen)?.ok_or_else(unmatched)?;
        self.post(&stay, event, specimen, None)
    }

    /// The tube may bear the number of another system's order.
    fn stay_that_ordered(&mut self, event: &Event, specimen: &Specimen) -> Step<Option<Stay>> {
        for label in specimen
            .labels
            .iter()
            .map(|label| short(label))
            .filter(|label| label.chars().count() >= SHORTEST_ORDER_NUMBER)
        {
            let mut orders = self.tx.documents_with_handle(&label)?;
            orders.retain(|row| {
                row.kind.as_deref() == Some(Kind::Order.code())
                    && row.happened_at.is_some_and(|at| (event.at - at).abs() < TUBE_KEEPS)
            });
            orders.dedup_by_key(|row| row.stay_id);
            if let [order] = &orders[..]
                && let Some(stay) = order.stay_id
            {
                let (stay, person) = self.stay(stay)?;
                let named = search(self.tx, &event.patient)?.people;
                if names_another(&event.patient, &named, &person) {
                    self.doubt(difference(&event.patient, &person))?;
                }
                self.reception.handle = label;
                return Ok(Some(stay));
            }
        }
        Ok(None)
    }

    fn controls(&mut self, event: &Event, specimen: &Specimen) -> Step {
        let (lot, mut rows) = (self.lot(&specimen.labels)?, Vec::new());
        for finding in specimen.findings.iter().filter(|finding| finding.status != Status::Deleted) {
            let meaning = self.meaning(&finding.code, &finding.unit)?;
            let typed = meaning.test.as_ref().and_then(|(test, unit)| {
                Some((test, reading(&self.dictionaries.catalogue, (test, unit), &finding.value)?))
            });
            match typed {
                Some((test, typed)) => rows.push(json!({ "lot": lot, "test": test, "readings": [typed] })),
                None => self.notice(message!("link-control-left-out", test = meaning.name)),
            }
        }
        if lot.is_none() || rows.is_empty() {
            return Err(waiting(message!("link-control-unmapped")));
        }
        let at = specimen.findings.iter().find_map(|finding| finding.measured_at).unwrap_or(event.at);
        let analyzer: String = self.sender.chars().filter(char::is_ascii_alphanumeric).take(20).collect();
        // The levels of one run are measured minutes apart, and a repeat must not be judged with what it repeats.
        let run = self.run_for(&analyzer.to_uppercase(), lot.as_deref().unwrap_or_default(), at)?;
        self.send_to(Kind::Control, json!({ "run": run }), at, json!({ "controls": rows })).map(drop)
    }

    /// The analyzer's latest run, if that is recent and lacks this lot. Else a new one.
    fn run_for(&mut self, analyzer: &str, lot: &str, at: DateTime<Utc>) -> Step<String> {
        let recent = self.tx.controls_by_message(&self.sender, (at - TimeDelta::minutes(30), at))?;
        let last = recent.last().map(|row| row.reference.clone());
        let has_lot = |run: &String| {
            recent
                .iter()
                .filter(|row| row.reference == *run)
                .any(|row| crate::Filed::new(row.clone()).texts("lot").any(|own| own == lot))
        };
        Ok(last
            .filter(|run| !has_lot(run))
            .unwrap_or_else(|| format!("{analyzer}-{}", self.dictionaries.calendar.local(at).format("%H%M%S"))))
    }
}

impl Hospital {
    /// What is still to be done with each tube that an analyzer asks about, in the analyzer's own codes.
    pub fn work_for(&self, actor: &Actor, query: &Query) -> Result<Vec<Work>> {
        actor.require(Privilege::ReadResults)?;
        self.store.read(|tx| {
            let (sender, mut codes, mut work) = (short(&query.sender), tx.link_codes()?, Vec::new());
            codes.retain(|row| row.sender == sender && row.kind == CodeKind::Test.code());
            let in_its_code = |test: String| {
                codes.iter().find(|row| row.target.as_ref() == Some(&test)).map_or(test.clone(), |row| row.code.clone())
            };
            for labels in &query.tubes {
                let Some((tube, taken_at)) = tube(tx, labels)? else { continue };
                let mut lines = tx.order_lines(Lines::InTubes(&[tube.id]))?;
                lines.retain(|(line, _)| line.state == LineState::Open);
                let Some((stay, person)) = tx.stay(tube.stay_id)?.filter(|_| !lines.is_empty()) else { continue };
                actor.audit_stay(tx, "orders-asked", &stay)?;
                let is_urgent = lines.iter().any(|(line, _)| line.is_urgent);
                let tests = lines.into_iter().map(|(line, _)| in_its_code(line.test)).collect();
                work.push(Work {
                    label: specimen_number(tube.id),
                    patient: patient_as_told(tx, &person)?,
                    tests,
                    is_urgent,
                    taken_at,
                });
            }
            Ok(work)
        })
    }
}
