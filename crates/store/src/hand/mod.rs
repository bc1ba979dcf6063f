//! Many laboratory documents for the price of a few statements.
//!
//! A [`Hand`] holds what those documents will ask about, and keeps back what they write. The code that applies them is
//! the same as ever. As soon as it needs anything else, that document's work is dropped, and it goes the ordinary way.
//! All of this relies on the record lock: nobody else changes these rows, or takes a number for a document or a result.

mod answers;
mod fetching;
mod writing;

use std::collections::{BTreeMap, HashMap};

use chrono::{DateTime, Utc};
use uuid::Uuid;

use crate::holds::RunInForce;
use crate::results::Span;
use crate::{DocumentRow, Error, OrderLine, Person, ResultRow, SpecimenRow, Stay, Tx};
pub use fetching::Wanted;
use writing::Unwritten;

#[derive(Default)]
pub struct Hand {
    /// Each answers once, since its document may be stored after that.
    fingerprints: HashMap<Vec<u8>, Option<DocumentRow>>,
    /// By number. No open document names any of them.
    stays: HashMap<String, Uuid>,
    patients: HashMap<Uuid, Patient>,
    /// For each person, every test that they have a result of.
    results: HashMap<Uuid, HashMap<String, Series>>,
    runs: HashMap<String, RunInForce>,
    /// No voided series reaches this time or a later one.
    unvoided_from: Option<DateTime<Utc>>,
    unwritten: Unwritten,
    has_missed: bool,
}

struct Patient {
    stay: Stay,
    person: Person,
    /// `None` until they are read.
    lines: Option<Vec<(OrderLine, Option<SpecimenRow>)>>,
}

/// One person's results of one test.
#[derive(Default)]
struct Series {
    /// Within it no result is missing from `rows`.
    span: Option<Span>,
    rows: BTreeMap<i64, ResultRow>,
}

/// Answers for a [`Tx`] that has a hand.
pub(crate) struct AtHand<'a> {
    /// Sees nothing that the hand keeps back.
    stored: Tx<'a>,
    hand: &'a mut Hand,
}

impl Hand {
    pub(crate) fn miss(&mut self) -> Error {
        self.has_missed = true;
        Error::NotAtHand
    }

    /// Drops all that it knows of this stay's patient, and gives the numbers of their stays that it had.
    pub fn forget(&mut self, number: &str) -> Vec<String> {
        let Some(person) = self.stays.get(number).and_then(|id| self.patients.get(id)).map(|it| it.person.id) else {
            return Vec::new();
        };
        self.results.remove(&person);
        let theirs = self.patients.extract_if(|_, patient| patient.person.id == person);
        theirs.map(|(_, patient)| patient.stay.number).inspect(|number| _ = self.stays.remove(number)).collect()
    }
}

impl Tx<'_> {
    /// `None` if `work` failed or needed more than is at hand. It has then written nothing, but the hand must
    /// [`forget`](Hand::forget) its patient and be [put away](Self::put_away) before the transaction does anything else.
    pub fn with_hand<T, E>(&mut self, hand: &mut Hand, work: impl FnOnce(&mut Tx) -> Result<T, E>) -> Option<T> {
        let mark = hand.unwritten.mark();
        let done = work(&mut Tx { connection: self.connection, hand: Some(hand) }).ok();
        let has_missed = std::mem::take(&mut hand.has_missed);
        if has_missed || done.is_none() {
            hand.unwritten.go_back_to(mark);
        }
        done.filter(|_| !has_missed)
    }

    pub(crate) fn at_hand(&mut self) -> Option<AtHand<'_>> {
        Some(AtHand { hand: self.hand.as_deref_mut()?, stored: Tx::on(self.connection) })
    }
}
