use std::collections::HashMap;

use sinka_intake::{Batch, Draft, Fault, Kind, Place};
use sinka_store::{DocumentRow, State, Tx};
use sinka_text::message;
use uuid::Uuid;

use crate::Result;

/// What became of the documents of one file.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub receipts: Vec<Receipt>,
    /// About the file as a whole.
    pub notices: Vec<Fault>,
    /// Documents of earlier deliveries that were waiting, and have now been applied.
    pub released: usize,
    /// How many more were applied, and how many more were duplicates, than have a receipt.
    pub only_counted: (usize, usize),
}

#[derive(Clone, Debug)]
pub struct Receipt {
    /// `None` if the document was not stored.
    pub number: Option<i64>,
    /// The number of a message from another system, which has one receipt for all its documents.
    pub message: Option<i64>,
    pub place: Place,
    pub kind: Option<Kind>,
    pub reference: String,
    pub stay: Option<Uuid>,
    pub fate: Fate,
    /// Why it was not applied; else the notices that applying it gave.
    pub remarks: Vec<Fault>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Now(State),
    Duplicate,
    /// By the typist.
    Dropped,
}

impl Fate {
    pub fn code(self) -> &'static str {
        match self {
            Self::Now(state) => state.code(),
            Self::Duplicate => "duplicate",
            Self::Dropped => "dropped",
        }
    }
}

impl Receipt {
    pub(super) fn new(draft: &Draft, fate: Fate) -> Self {
        let (place, kind, reference) = (draft.place(), draft.kind(), draft.reference());
        Self { number: None, message: None, place, kind, reference, stay: None, fate, remarks: Vec::new() }
    }

    /// For what was sent but could not even be made into a document.
    pub fn unreadable(fault: Fault) -> Self {
        let (place, fate) = (fault.place, Fate::Now(State::Refused));
        Self {
            number: None,
            message: None,
            place,
            kind: None,
            reference: String::new(),
            stay: None,
            fate,
            remarks: vec![fault],
        }
    }

    /// The row may have come first in another file, so its remarks are moved to where the document stands in this one.
    pub(super) fn take_from(&mut self, row: &DocumentRow) {
        (self.number, self.stay, self.fate) = (Some(row.id), row.stay_id, Fate::Now(row.state));
        self.remarks = remarks_of(row);
        let from = place_of(row);
        for remark in &mut self.remarks {
            remark.place = moved(remark.place, from, self.place);
        }
    }
}

impl Report {
    pub(super) fn of(batch: &Batch) -> Self {
        let dropped = |draft: &Draft| {
            let remark = Fault::at(draft.place(), message!("document-dropped", text = draft.text()));
            Receipt { remarks: vec![remark], ..Receipt::new(draft, Fate::Dropped) }
        };
        let receipts = batch.dropped.iter().map(dropped).collect();
        Self { receipts, notices: batch.notices.clone(), ..Self::default() }
    }

    pub fn count(&self, fate: Fate) -> usize {
        let more = match fate {
            Fate::Now(State::Applied) => self.only_counted.0,
            Fate::Duplicate => self.only_counted.1,
            _ => 0,
        };
        more + self.receipts.iter().filter(|receipt| receipt.fate == fate).count()
    }

    /// Documents come in any order, so only the end of a file tells what still waits and which beds clash.
    pub(super) fn bring_up_to_date(&mut self, tx: &mut Tx) -> Result<()> {
        let was_open = |receipt: &Receipt| matches!(receipt.fate, Fate::Now(State::Waiting | State::Held));
        let open: Vec<i64> =
            self.receipts.iter().filter(|receipt| was_open(receipt)).filter_map(|r| r.number).collect();
        let rows: HashMap<_, _> = tx.documents(&open)?.into_iter().map(|row| (Some(row.id), row)).collect();
        for receipt in &mut self.receipts {
            if let Some(row) = rows.get(&receipt.number).filter(|_| was_open(receipt)) {
                receipt.take_from(row);
                if !row.state.is_open() {
                    receipt.fate = Fate::Now(State::Applied);
                }
            }
            let placed = receipt.stay.filter(|_| matches!(receipt.kind, Some(Kind::Admission | Kind::Transfer)));
            if let Some((stay, _)) = placed.map(|stay| tx.stay(stay)).transpose()?.flatten()
                && let (Some(bed), None, false) = (&stay.bed, stay.discharged_at, stay.voided)
                && let Some(other) = tx.others_in_bed(&stay)?.first()
            {
                receipt.remarks.push(Fault::at(receipt.place, message!("bed-clash", bed = bed, stay = other.number)));
            }
        }
        self.receipts.sort_by_key(|receipt| receipt.place);
        Ok(())
    }
}

pub(crate) fn remarks_of(row: &DocumentRow) -> Vec<Fault> {
    serde_json::from_value(row.remarks.clone()).unwrap_or_default()
}

pub(crate) fn place_of(row: &DocumentRow) -> Place {
    Place { line: row.line.try_into().unwrap_or(1), column: row.col.try_into().unwrap_or(1) }
}

/// Where `place` stands when the document that began at `from` begins at `to`.
pub(crate) fn moved(place: Place, from: Place, to: Place) -> Place {
    let column =
        if place.line == from.line { (place.column + to.column).saturating_sub(from.column) } else { place.column };
    Place { line: (place.line + to.line).saturating_sub(from.line), column }
}
