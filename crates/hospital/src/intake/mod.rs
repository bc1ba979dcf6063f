//! The ways in for documents: files, forms and the API, and the desk where those not applied are dealt with.

mod desk;
mod receive;
mod report;

use std::collections::HashSet;

use chrono::{Datelike, Utc};
use serde_json::Value;
use sinka_intake::{Batch, Draft, Fault, Kind, Place};
use sinka_store::{State, Tx};
use sinka_text::message;
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Result};
pub use desk::Filed;
pub use receive::doubt_digest;
pub(crate) use receive::{Reception, stored_draft};
pub use report::{Fate, Receipt, Report};

/// Enough to spread the cost of a commit, and few enough that nobody else waits long for the record.
const DOCUMENTS_PER_COMMIT: usize = 50;

/// How a batch arrived.
#[derive(Clone, Copy, Debug, Default)]
pub struct Delivery<'a> {
    /// Such as the file's name; empty for a form.
    pub source: &'a str,
    /// As received, where that was not marked text.
    pub original: Option<&'a str>,
    /// Report what would happen, and keep nothing.
    pub dry_run: bool,
}

/// Carries a dry run's report out of the transaction that it undoes.
enum Undone {
    Rehearsed(Vec<Report>),
    Failed(Error),
}

impl From<sinka_store::Error> for Undone {
    fn from(error: sinka_store::Error) -> Self {
        Self::Failed(error.into())
    }
}

impl Hospital {
    /// Stores every document, and applies those that can be. `progress` is told each time one is done.
    ///
    /// The batches count as one delivery, whose documents are taken in the order of their times.
    pub fn take_in(&self, actor: &Actor, batches: &[(Delivery, &Batch)], progress: &dyn Fn()) -> Result<Vec<Report>> {
        if !Kind::ALL.iter().any(|kind| actor.may_send(*kind)) {
            return Err(Error::Forbidden);
        }
        if !batches.iter().any(|(delivery, _)| delivery.dry_run) {
            return self.deliver(actor, batches, progress, &mut |work| self.store.write(work));
        }
        let undone = self.store.write(|tx| -> Result<std::convert::Infallible, Undone> {
            Err(self
                .deliver(actor, batches, progress, &mut |work| work(tx))
                .map_or_else(Undone::Failed, Undone::Rehearsed))
        });
        match undone {
            Err(Undone::Rehearsed(reports)) => Ok(reports),
            Err(Undone::Failed(error)) => Err(error),
        }
    }

    fn deliver(
        &self,
        actor: &Actor,
        batches: &[(Delivery, &Batch)],
        progress: &dyn Fn(),
        transact: &mut dyn FnMut(Work) -> Result<()>,
    ) -> Result<Vec<Report>> {
        let mut queue: Vec<(usize, &Draft)> = batches
            .iter()
            .enumerate()
            .flat_map(|(file, (_, batch))| batch.drafts.iter().map(move |draft| (file, draft)))
            .collect();
        let calendar = self.dictionaries()?.calendar;
        queue.sort_by_cached_key(|(_, draft)| draft.turn(&calendar));
        let mut reports: Vec<Report> = batches.iter().map(|(_, batch)| Report::of(batch)).collect();
        let (delivery, mut seen) = (Uuid::now_v7(), HashSet::new());
        for drafts in queue.chunks(DOCUMENTS_PER_COMMIT) {
            transact(&mut |tx| {
                let mut reception = Reception { delivery, ..self.reception(tx, actor, "")? };
                for (file, draft) in drafts {
                    let (Delivery { source, original, .. }, report) = (batches[*file].0, &mut reports[*file]);
                    (reception.source, reception.original) = (source, original);
                    let mut receipt = reception.receive(tx, draft)?;
                    if receipt.number.is_some_and(|number| !seen.insert(number)) {
                        receipt = Receipt { fate: Fate::Duplicate, remarks: Vec::new(), ..receipt };
                    }
                    report.receipts.push(receipt);
                    report.released += reception.woken.drain(..).filter(|number| !seen.contains(number)).count();
                    progress();
                }
                Ok(())
            })?;
        }
        transact(&mut |tx| reports.iter_mut().try_for_each(|report| report.bring_up_to_date(tx)))?;
        Ok(reports)
    }

    /// Applies the document that a form describes, or keeps nothing and says why.
    ///
    /// `confirmed` holds the digests of the doubts that the user has seen. An admission with no number gets the next.
    pub fn enter(&self, actor: &Actor, mut fields: Value, confirmed: &[String]) -> Result<Receipt> {
        self.store.write(|tx| {
            let mut reception = Reception { at_form: true, confirmed, ..self.reception(tx, actor, "")? };
            if fields["kind"] == Kind::Admission.code() && fields["stay"].as_str().is_none_or(|n| n.trim().is_empty()) {
                fields["stay"] = next_stay_number(tx, reception.dictionaries.calendar.local(Utc::now()).year())?.into();
            }
            reception.apply_now(tx, &sinka_intake::compose(&fields)?)
        })
    }
}

/// A number that a document already waits for was meant for someone else, and is passed over.
fn next_stay_number(tx: &mut Tx, year: i32) -> Result<String> {
    let mut serial = tx.highest_stay_number(&format!("{year}/"))?.unwrap_or(0);
    loop {
        serial += 1;
        let number = format!("{year}/{serial:04}");
        if tx.open_documents_for(&number)?.is_empty() {
            return Ok(number);
        }
    }
}

type Work<'a> = &'a mut dyn FnMut(&mut Tx) -> Result<()>;

impl Reception<'_> {
    /// Anything short of applied is an error, so that the caller's transaction is undone.
    pub(crate) fn apply_now(&mut self, tx: &mut Tx, draft: &Draft) -> Result<Receipt> {
        if draft.kind().is_some_and(|kind| !self.actor.may_send(kind)) {
            return Err(Error::Forbidden);
        }
        let receipt = self.receive(tx, draft)?;
        match receipt.fate {
            Fate::Now(State::Applied) => Ok(receipt),
            Fate::Now(State::Held) => Err(Error::Doubted(receipt.remarks)),
            Fate::Duplicate => {
                Err(Fault::at(Place::START, message!("document-repeated", number = receipt.number.unwrap_or(0))).into())
            }
            _ => Err(Error::Refused(receipt.remarks)),
        }
    }
}
