//! The ways in for documents: files, forms and the API, and the desk where those not applied are dealt with.

mod bulk;
mod desk;
mod forms;
mod receive;
mod report;
mod round;

use sinka_intake::{Batch, Draft};

use crate::{Actor, Hospital, Result};
pub use desk::Filed;
pub use forms::{Objections, Touched};
pub use receive::doubt_digest;
pub(crate) use receive::{Reception, stored_draft};
pub use report::{Fate, Receipt, Report};
use round::Round;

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
        let mut queue: Vec<(usize, &Draft)> = batches
            .iter()
            .enumerate()
            .flat_map(|(file, (_, batch))| batch.drafts.iter().map(move |draft| (file, draft)))
            .collect();
        let calendar = self.dictionaries()?.calendar;
        queue.sort_by_cached_key(|(_, draft)| draft.turn(&calendar));
        let (round, queue) = (self.round(actor, batches, progress)?, queue.into_iter().map(Ok));
        if batches.iter().any(|(delivery, _)| delivery.dry_run) {
            return self.undone(|tx| round.run(queue, &mut |work| work(tx)));
        }
        round.run(queue, &mut |work| self.store.write(work))
    }

    /// For a file too long to hold in memory. `drafts` come in their turns, and `rest` has the file's notices and what was
    /// dropped. The report lists only the documents that there is something to say about.
    pub fn take_in_sorted(
        &self,
        actor: &Actor,
        (source, rest): (&str, &Batch),
        drafts: impl Iterator<Item = Result<Draft>>,
        progress: &dyn Fn(),
    ) -> Result<Vec<Report>> {
        let round = self.round(actor, &[(Delivery { source, ..Delivery::default() }, rest)], progress)?;
        Round { is_terse: true, ..round }.run(drafts.map(|draft| Ok((0, draft?))), &mut |work| self.store.write(work))
    }

    fn round<'a>(
        &'a self,
        actor: &'a Actor,
        batches: &[(Delivery<'a>, &Batch)],
        progress: &'a dyn Fn(),
    ) -> Result<Round<'a>> {
        actor.require_sending_any()?;
        let files = batches.iter().map(|(delivery, batch)| (*delivery, Report::of(batch))).collect();
        Ok(Round { hospital: self, actor, files, is_terse: false, progress })
    }
}
