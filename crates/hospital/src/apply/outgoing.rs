//! Queues, in the document's own transaction, what other systems are to be told of it.

use std::collections::BTreeMap;

use sinka_exchange::{Code, Event, Finding, Specimen, Status, What, hl7};
use sinka_intake::{Body, Kind};
use sinka_store::ResultFacts;
use uuid::Uuid;

use super::{Applying, Step};
use crate::links::{own_identifier, patient_as_told, visit_as_told};
use crate::results::{shown_value, whole_value};

pub(super) enum News {
    /// The old one and the new one.
    Result(Box<[Option<ResultFacts>; 2]>),
    Cancelled(Kind),
}

impl Applying<'_, '_> {
    pub(super) fn queue_news(&mut self, own: Option<Uuid>) -> Step {
        let news = std::mem::take(&mut self.news);
        if self.reception.receivers(self.tx)?.is_empty() {
            return Ok(());
        }
        let (mut movements, mut findings) = (Vec::from_iter(self.movement()), BTreeMap::<Uuid, Vec<Finding>>::new());
        for news in news {
            match news {
                News::Result(change) => {
                    if let Some((stay, finding)) = self.finding(*change) {
                        findings.entry(stay).or_default().push(finding);
                    }
                }
                News::Cancelled(kind @ (Kind::Admission | Kind::Transfer | Kind::Discharge)) => {
                    movements.push(What::Cancellation(kind))
                }
                News::Cancelled(_) => {}
            }
        }
        // A movement that another system reported is not reported back: two such systems would never fall silent.
        let moved = own.filter(|_| !self.reception.by_message);
        let mut told: Vec<_> = movements.into_iter().filter_map(|what| Some((moved?, what))).collect();
        for (stay, findings) in findings {
            told.push((stay, What::Results(Specimen { findings, ..Specimen::default() })));
        }
        for (stay, what) in told {
            let (stay, person) = self.stay_and_person(stay)?;
            let (patient, visit) =
                (patient_as_told(self.tx, &person)?, visit_as_told(&stay, &self.dictionaries.profile));
            let event = Event { patient, visit, at: *self.document.at, what };
            let Some((kind, body)) = hl7::body(&event, &self.dictionaries.calendar) else { continue };
            for receiver in self.reception.receivers(self.tx)? {
                self.tx.queue_outgoing(receiver, self.row.id, kind, &body)?;
            }
        }
        Ok(())
    }

    fn movement(&self) -> Option<What> {
        Some(match &self.document.body {
            Body::Admission(_) => What::Admission,
            Body::Transfer(_) => What::Transfer,
            Body::PersonalData(_) => What::Update,
            Body::Discharge(discharge) => What::Discharge(discharge.outcome, Vec::new()),
            Body::Merge(merge) => What::Merge(vec![own_identifier(merge.patient.to_string())]),
            _ => return None,
        })
    }

    /// A held result has no value, so it goes out only when it is released.
    fn finding(&self, change: [Option<ResultFacts>; 2]) -> Option<(Uuid, Finding)> {
        let (facts, status) = match change.map(|facts| facts.filter(|facts| facts.why_none.is_none())) {
            [Some(old), Some(new)] if (shown_value(&old), &old.flag) == (shown_value(&new), &new.flag) => return None,
            [Some(_), Some(new)] => (new, Status::Corrected),
            [None, Some(new)] => (new, Status::Final),
            [Some(old), None] => (old, Status::Deleted),
            [None, None] => return None,
        };
        let test = self.dictionaries.catalogue.test(&facts.test);
        let code = Code {
            code: facts.test.clone(),
            name: test.map_or(facts.test.as_str(), |test| test.name(&self.dictionaries.profile.language)).to_owned(),
            loinc: test.and_then(|test| test.loinc_in(&facts.unit)).unwrap_or_default().to_owned(),
        };
        let range = match (facts.low, facts.high) {
            (Some(low), Some(high)) => format!("{low}-{high}"),
            (Some(low), None) => format!(">={low}"),
            (None, Some(high)) => format!("<={high}"),
            (None, None) => String::new(),
        };
        let value = whole_value(&facts);
        let (taken_at, measured_at, flag) = (Some(facts.taken_at), facts.measured_at, facts.flag.unwrap_or_default());
        Some((
            facts.stay_id,
            Finding { code, value, unit: facts.unit, range, flag, status, taken_at, measured_at, ..Finding::default() },
        ))
    }
}
