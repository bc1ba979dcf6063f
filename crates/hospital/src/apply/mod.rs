//! The one function that changes the record, and each kind's effects.

mod admission;
mod card;
mod codes;
mod controls;
mod derived;
mod ecg;
mod forms;
mod guard;
mod holds;
mod merging;
mod monitoring;
mod observations;
mod orders;
mod outgoing;
mod person;
mod readings;
mod replacing;
mod review;
mod stay;
mod studies;
mod summaries;
mod voiding;
mod waiting_controls;
mod working;

use std::collections::{BTreeSet, HashMap, HashSet};

use chrono::{DateTime, Utc};
use sinka_intake::{Body, Document, Fault, Kind};
use sinka_store::{DocumentRow, Person, State, Stay, TextRow, Tx};
use sinka_text::{Message, message};
use uuid::Uuid;

use crate::card::{is_later, is_result};
use crate::intake::Reception;
use crate::{Dictionaries, Error, doubt_digest, inbox};
pub(crate) use ecg::Attachment;
pub(crate) use waiting_controls::judge_waiting_controls;

/// Why a document was not applied. Whatever it had written by then is undone.
pub(crate) enum Stop {
    Not(State, Vec<Fault>),
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        match error.into() {
            Error::Refused(faults) => Self::Not(State::Refused, faults),
            error => Self::Failed(error),
        }
    }
}

type Step<T = ()> = Result<T, Stop>;

/// These guard against a typist's slip in a number. A message's patient is settled before its documents are made.
const SETTLED_BY_IDENTITY: [&str; 12] = [
    "timed-before-stay",
    "timed-after-stay",
    "transfer-after-discharge",
    "result-was-voided",
    "identifier-of-another",
    "known-with-other-sex",
    "correction-of-all",
    "merge-names-differ",
    "merge-births-differ",
    "merge-sexes-differ",
    "merge-identifiers-differ",
    "merge-both-in-beds",
];

/// One document being applied.
struct Applying<'a, 'c> {
    tx: &'a mut Tx<'c>,
    reception: &'a Reception<'a>,
    dictionaries: &'a Dictionaries,
    row: &'a DocumentRow,
    document: &'a Document,
    notices: Vec<Fault>,
    /// Each holds the document unless a person has confirmed it.
    doubts: Vec<Fault>,
    /// The stays whose results or orders have changed.
    touched: BTreeSet<Uuid>,
    /// For each person that was asked about, at least the tests that they have a result of.
    known_tests: HashMap<Uuid, HashSet<String>>,
    /// For the systems that are told of results and movements.
    news: Vec<outgoing::News>,
}

/// Gives the document's stay, if it has one, and its notices.
pub(crate) fn apply(
    tx: &mut Tx,
    reception: &Reception,
    row: &DocumentRow,
    document: &Document,
) -> Step<(Option<Uuid>, Vec<Fault>)> {
    if row.state != State::Applied {
        tx.set_document_state(row.id, State::Applied)?;
    }
    let mut applying = Applying::new(tx, reception, row, document);
    let stay = applying.run().and_then(|stay| applying.finish(stay));
    if reception.by_message {
        let is_moot = |doubt: &mut Fault| SETTLED_BY_IDENTITY.contains(&doubt.message.key());
        applying.notices.extend(applying.doubts.extract_if(.., is_moot));
    }
    let is_preview = reception.at_form && reception.is_rehearsal;
    let is_open = |doubt: &Fault| !is_preview && !reception.confirmed.contains(&doubt_digest(doubt));
    match stay {
        // A doubt comes first: the document may wait or clash only because it is not this patient's.
        Ok(_) | Err(Stop::Not(State::Waiting | State::Held, _)) if applying.doubts.iter().any(is_open) => {
            Err(Stop::Not(State::Held, applying.doubts))
        }
        stay => Ok((stay?, applying.notices)),
    }
}

impl<'a, 'c> Applying<'a, 'c> {
    fn new(tx: &'a mut Tx<'c>, reception: &'a Reception<'a>, row: &'a DocumentRow, document: &'a Document) -> Self {
        let (dictionaries, notices) = (&*reception.dictionaries, document.notices.clone());
        Self {
            tx,
            reception,
            dictionaries,
            row,
            document,
            notices,
            doubts: Vec::new(),
            touched: BTreeSet::new(),
            known_tests: HashMap::new(),
            news: Vec::new(),
        }
    }

    fn run(&mut self) -> Step<Option<Uuid>> {
        self.check_time();
        let (mut stay, person) = match &self.document.body {
            Body::VoidSeries(series) => return self.void_series(series).map(|()| None),
            Body::Controls(rows) => return self.post_controls(rows).map(|()| None),
            Body::ControlAction(action) => return self.record_action(action).map(|()| None),
            Body::Admission(admission) => self.admit(admission)?,
            _ => self.named_stay()?,
        };
        match &self.document.body {
            Body::Admission(_) => {}
            Body::Summary(request) => self.summarise(&stay, request.from, request.to)?,
            Body::PersonalData(particulars) => self.correct(&stay, &person, particulars)?,
            Body::Merge(merge) => self.merge(&person, merge)?,
            Body::Transfer(placement) => self.place(&mut stay, placement)?,
            Body::Discharge(discharge) => self.discharge(&mut stay, discharge)?,
            Body::CardSignature(signed) => self.sign_card(&stay, person, signed)?,
            Body::Texts(texts) => self.add_texts(&stay, texts.iter().map(|(field, text)| (*field, text)))?,
            Body::Form(answers) => self.fill_in(&stay, &person, answers)?,
            Body::Readings(readings) => self.post(&stay, &person, readings)?,
            Body::Observations(rows) => self.observe(&stay, rows)?,
            Body::Identifiers(identifiers) => self.identify(&stay, &person, identifiers)?,
            Body::Order(order) => self.order(&stay, &person, order)?,
            Body::Collection(numbers) => self.collect(&stay, numbers)?,
            Body::Release(releases) => self.release(&stay, &person, releases)?,
            Body::Coding(decisions) => self.decide_codes(&stay, decisions)?,
            Body::Void(voidings) => self.void(&mut stay, voidings)?,
            Body::Analysis(analysis) => self.add_analysis(&stay, analysis)?,
            Body::Recording => self.add_recording(&stay)?,
            Body::Study => self.add_study(&stay)?,
            Body::Label(label) => self.relabel(&stay, label)?,
            Body::Signature(signature) => self.sign(&stay, signature)?,
            Body::MonitorSettings(settings) => self.set_monitor(&stay, settings)?,
            Body::MonitorVerdict(verdict) => self.judge_event(&stay, verdict)?,
            _ => return Err(Error::internal("this kind has no effect written for it").into()),
        }
        self.tell_if_late(&stay)?;
        self.tx.update_stay(&stay)?;
        Ok(Some(stay.id))
    }

    fn finish(&mut self, own: Option<Uuid>) -> Step<Option<Uuid>> {
        if self.reception.is_rehearsal && matches!(self.document.kind, Kind::Void | Kind::VoidSeries) {
            self.list_ended()?;
        }
        for stay in std::mem::take(&mut self.touched) {
            self.answer_orders(stay)?;
            if own != Some(stay) {
                let (other, _) = self.stay_and_person(stay)?;
                self.tx.update_stay(&other)?;
            }
        }
        self.queue_news(own)?;
        Ok(own)
    }

    fn add_texts<'t>(&mut self, stay: &Stay, texts: impl IntoIterator<Item = (&'t str, &'t String)>) -> Step {
        let row = |(field, body): (&str, &String)| TextRow {
            document_id: self.row.id,
            stay_id: stay.id,
            field: field.to_owned(),
            body: body.clone(),
        };
        let rows: Vec<TextRow> = texts.into_iter().map(row).collect();
        if rows.is_empty() {
            return Ok(());
        }
        self.tx.add_texts(&rows)?;
        self.code_texts(stay, Some(self.row.id))
    }

    fn tell_if_late(&mut self, stay: &Stay) -> Step {
        let kind = self.document.kind;
        if (is_result(kind) || self.is_form_of_report())
            && stay.discharged_at.is_some()
            && let Some(discharge) = self.tx.discharge_of(stay.id)?
            && self
                .tx
                .document(discharge.document_id)?
                .is_some_and(|row| is_later(Some(*self.document.at), self.reception.delivery, true, &row))
        {
            self.tell(stay.id, message!("notice-late", kind = kind.code(), number = self.row.id), *self.document.at)?;
        }
        Ok(())
    }

    fn tell(&mut self, stay: Uuid, message: Message, about_at: DateTime<Utc>) -> Step {
        Ok(inbox::tell_physician(self.tx, stay, None, &message, about_at)?)
    }

    /// A file's sender is not there to be asked, and what the doubt is about can be put right afterwards.
    fn warn(&mut self, fault: Fault) {
        if self.reception.at_form { &mut self.doubts } else { &mut self.notices }.push(fault);
    }

    /// The document contradicts an earlier one. It is applied by itself once that is voided.
    fn clash(&self, fault: Fault) -> Stop {
        Stop::Not(if self.reception.at_form { State::Refused } else { State::Held }, vec![fault])
    }

    fn shown(&self, at: DateTime<Utc>) -> String {
        self.dictionaries.calendar.write(at)
    }

    fn stay_and_person(&mut self, stay: Uuid) -> Step<(Stay, Person)> {
        Ok(self.tx.stay(stay)?.ok_or_else(|| Error::internal("a stay has vanished"))?)
    }
}
