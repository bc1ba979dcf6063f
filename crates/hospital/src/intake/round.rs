//! One delivery's documents, taken in the order of their times and committed a few at a time.

use std::borrow::Borrow;
use std::collections::HashSet;

use sinka_intake::{Draft, Kind};
use sinka_store::{State, Tx};
use uuid::Uuid;

use super::{Delivery, Fate, Receipt, Reception, Report};
use crate::{Actor, Hospital, Result};

/// Enough to spread the cost of a commit, and little enough that nobody else waits long for the record.
const WORK_PER_COMMIT: usize = 250;
/// Readings count as one.
const WORK_OF_OTHER_KINDS: usize = 5;

pub(super) type Transact<'a> = &'a mut dyn FnMut(&mut dyn FnMut(&mut Tx) -> Result<()>) -> Result<()>;

pub(super) struct Round<'a> {
    pub(super) hospital: &'a Hospital,
    pub(super) actor: &'a Actor,
    pub(super) files: Vec<(Delivery<'a>, Report)>,
    /// Whether a document that there is nothing to say about is only counted.
    pub(super) is_terse: bool,
    pub(super) progress: &'a dyn Fn(),
}

impl Round<'_> {
    /// Each draft comes with the index of its file.
    pub(super) fn run<D: Borrow<Draft>>(
        mut self,
        mut queue: impl Iterator<Item = Result<(usize, D)>>,
        transact: Transact,
    ) -> Result<Vec<Report>> {
        let (delivery, mut open) = (Uuid::now_v7(), HashSet::new());
        loop {
            let (mut drafts, mut work) = (Vec::new(), 0);
            while work < WORK_PER_COMMIT
                && let Some((file, draft)) = queue.next().transpose()?
            {
                work += if is_readings(draft.borrow()) { 1 } else { WORK_OF_OTHER_KINDS };
                drafts.push((file, draft));
            }
            if drafts.is_empty() {
                break;
            }
            let drafts: Vec<(usize, &Draft)> = drafts.iter().map(|(file, draft)| (*file, draft.borrow())).collect();
            transact(&mut |tx| self.take(tx, delivery, &drafts, &mut open))?;
        }
        transact(&mut |tx| self.files.iter_mut().try_for_each(|(_, report)| report.bring_up_to_date(tx)))?;
        Ok(self.files.into_iter().map(|(_, report)| report).collect())
    }

    /// `open` holds this delivery's documents that were not applied when they came.
    fn take(&mut self, tx: &mut Tx, delivery: Uuid, drafts: &[(usize, &Draft)], open: &mut HashSet<i64>) -> Result<()> {
        let is_rehearsal = self.files.iter().any(|(delivery, _)| delivery.dry_run);
        let mut reception = Reception { delivery, is_rehearsal, ..self.hospital.reception(tx, self.actor, "")? };
        for run in drafts.chunk_by(|a, b| a.0 == b.0 && is_readings(a.1) && is_readings(b.1)) {
            let Some((file, report)) = run.first().and_then(|(file, _)| self.files.get_mut(*file)) else { continue };
            (reception.source, reception.original) = (file.source, file.original);
            for (mut receipt, woken) in
                reception.receive_run(tx, &run.iter().map(|(_, draft)| *draft).collect::<Vec<_>>())?
            {
                if receipt.number.is_some_and(|number| open.contains(&number)) {
                    receipt = Receipt { fate: Fate::Duplicate, remarks: Vec::new(), ..receipt };
                }
                open.extend(receipt.number.filter(|_| matches!(receipt.fate, Fate::Now(state) if state.is_open())));
                report.released += woken.iter().filter(|number| !open.contains(number)).count();
                let may_clash = matches!(receipt.kind, Some(Kind::Admission | Kind::Transfer));
                match (self.is_terse && receipt.remarks.is_empty(), receipt.fate) {
                    (true, Fate::Now(State::Applied)) if !may_clash => report.only_counted.0 += 1,
                    (true, Fate::Duplicate) => report.only_counted.1 += 1,
                    _ => report.receipts.push(receipt),
                }
                (self.progress)();
            }
        }
        Ok(())
    }
}

fn is_readings(draft: &Draft) -> bool {
    draft.kind() == Some(Kind::Readings)
}
