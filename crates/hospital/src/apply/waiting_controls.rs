//! Control values that were applied before their lot was known.

use std::collections::BTreeMap;

use sinka_intake::{Body, Document};
use sinka_store::{DocumentRow, Tx};

use super::{Applying, Step, Stop};
use crate::intake::{Reception, stored_draft};
use crate::{Error, Result};

/// Judges the control values that have waited for a dictionary. Each test is judged once, when all are complete, in
/// the name of its earliest such document.
pub(crate) fn judge_waiting_controls(tx: &mut Tx, reception: &Reception) -> Result<()> {
    let mut waiting = Vec::new();
    for row in tx.unjudged_control_documents()? {
        waiting.extend(stored_draft(&row)?.parse(&reception.dictionaries.calendar).ok().map(|parsed| (row, parsed)));
    }
    let mut earliest = BTreeMap::new();
    for entry @ (_, document) in &waiting {
        let Body::Controls(rows) = &document.body else { continue };
        for test in resume(tx, reception, entry, |applying| applying.store_controls(rows))? {
            earliest.entry(test).or_insert(entry);
        }
    }
    earliest.into_iter().try_for_each(|(test, entry)| {
        resume(tx, reception, entry, |applying| applying.judge_controls(test, applying.run_day()))
    })
}

/// Does more in the name of a document that is already applied.
fn resume<T>(
    tx: &mut Tx,
    reception: &Reception,
    (row, document): &(DocumentRow, Document),
    work: impl FnOnce(&mut Applying) -> Step<T>,
) -> Result<T> {
    let mut applying = Applying::new(tx, reception, row, document);
    work(&mut applying).and_then(|done| applying.finish(None).map(|_| done)).map_err(|stop| match stop {
        Stop::Not(_, faults) => Error::Refused(faults),
        Stop::Failed(error) => error,
    })
}
