//! The ways in for documents: files, forms and the API, and the desk where those not applied are dealt with.

mod desk;
mod forms;
mod receive;
mod report;

use std::collections::HashSet;

use sinka_intake::{Batch, Draft, Kind};
use sinka_store::Tx;
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Result};
pub use desk::Filed;
pub use forms::{Objections, Touched};
pub(crate) use receive::Reception;
pub use receive::doubt_digest;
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
        self.undone(|tx| self.deliver(actor, batches, progress, &mut |work| work(tx)))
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
                let is_rehearsal = batches.iter().any(|(delivery, _)| delivery.dry_run);
                let mut reception = Reception { delivery, is_rehearsal, ..self.reception(tx, actor, "")? };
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
}

type Work<'a> = &'a mut dyn FnMut(&mut Tx) -> Result<()>;
