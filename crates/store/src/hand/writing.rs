//! The writes that a hand keeps back, and making them all at once.

use chrono::{DateTime, Utc};
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::BigInt;
use serde_json::{Value, json};
use uuid::Uuid;

use super::{AtHand, Hand, Series};
use crate::audit::DocumentEntry;
use crate::schema::{documents, results, stays};
use crate::stays::NextRevision;
use crate::{
    DocumentRow, Error, LineState, NewAuditEntry, NewDocument, OrderLine, Result, ResultFacts, ResultRow, State, Stay,
    Tx, Verdict,
};

type Write = Box<dyn FnOnce(&mut Tx) -> Result<()>>;

#[derive(Default)]
pub(super) struct Unwritten {
    /// The last numbers that a document and a result were given. These rows will get the next ones, in order.
    numbers: Option<(i64, i64)>,
    documents: Vec<Decided>,
    pub(super) results: Vec<ResultRow>,
    entries: Vec<DocumentEntry>,
    revised: Vec<Uuid>,
    others: Vec<Write>,
}

#[derive(Insertable)]
#[diesel(table_name = documents, treat_none_as_default_value = false)]
struct Decided {
    fingerprint: Vec<u8>,
    kind: Option<String>,
    reference: String,
    marked_text: String,
    original: Option<String>,
    line: i32,
    col: i32,
    source: String,
    delivery: Uuid,
    sent_by: String,
    sender_role: Option<String>,
    mends: Option<i64>,
    state: String,
    remarks: Value,
    stay_id: Option<Uuid>,
    happened_at: Option<DateTime<Utc>>,
    author: Option<String>,
}

impl Unwritten {
    pub(super) fn mark(&self) -> [usize; 5] {
        [self.documents.len(), self.results.len(), self.entries.len(), self.revised.len(), self.others.len()]
    }

    pub(super) fn go_back_to(&mut self, [documents, results, entries, revised, others]: [usize; 5]) {
        self.documents.truncate(documents);
        self.results.truncate(results);
        self.entries.truncate(entries);
        self.revised.truncate(revised);
        self.others.truncate(others);
    }

    fn last_numbers(&self) -> Option<(i64, i64)> {
        let after = |number: i64, count: usize| Some(number + i64::try_from(count).ok()?);
        self.numbers
            .and_then(|(document, result)| after(document, self.documents.len()).zip(after(result, self.results.len())))
    }
}

impl AtHand<'_> {
    /// For a write that no query at hand looks at.
    pub(crate) fn later(&mut self, write: impl FnOnce(&mut Tx) -> Result<()> + 'static) -> Result<()> {
        self.hand.unwritten.others.push(Box::new(write));
        Ok(())
    }

    pub(crate) fn add_document(&mut self, new: &NewDocument) -> Result<DocumentRow> {
        let owned = |text: Option<&str>| text.map(str::to_owned);
        let row = DocumentRow {
            id: self.last_numbers()?.0 + 1,
            kind: owned(new.kind),
            reference: new.reference.to_owned(),
            marked_text: new.marked_text.to_owned(),
            line: new.line,
            col: new.col,
            source: new.source.to_owned(),
            delivery: new.delivery,
            sent_by: new.sent_by.to_owned(),
            sender_role: owned(new.sender_role),
            received_at: Utc::now(),
            mends: new.mends,
            state: State::Applied,
            remarks: json!([]),
            decided_at: Utc::now(),
            stay_id: None,
            happened_at: None,
            author: None,
            closed_by: None,
            closed_at: None,
            closing_reason: None,
        };
        let decided = Decided {
            fingerprint: new.fingerprint.to_vec(),
            kind: row.kind.clone(),
            reference: row.reference.clone(),
            marked_text: row.marked_text.clone(),
            original: owned(new.original),
            line: row.line,
            col: row.col,
            source: row.source.clone(),
            delivery: row.delivery,
            sent_by: row.sent_by.clone(),
            sender_role: row.sender_role.clone(),
            mends: row.mends,
            state: row.state.code().to_owned(),
            remarks: row.remarks.clone(),
            stay_id: None,
            happened_at: None,
            author: None,
        };
        self.hand.unwritten.documents.push(decided);
        Ok(row)
    }

    pub(crate) fn record_verdict(&mut self, id: i64, verdict: &Verdict) -> Result<()> {
        let is_plain = id == self.last_numbers()?.0 && verdict.state == State::Applied.code();
        let Some(row) = self.hand.unwritten.documents.last_mut().filter(|_| is_plain) else {
            return Err(self.hand.miss());
        };
        (row.delivery, row.remarks, row.stay_id) = (verdict.delivery, verdict.remarks.clone(), verdict.stay_id);
        (row.happened_at, row.author) = (verdict.happened_at, verdict.author.map(str::to_owned));
        Ok(())
    }

    pub(crate) fn add_result(&mut self, facts: &ResultFacts) -> Result<i64> {
        let (id, person) = (self.last_numbers()?.1 + 1, self.patient(facts.stay_id)?.person.id);
        let row = ResultRow { id, facts: facts.clone(), ending: None, ended_by: None, ending_reason: None };
        let first = || Series { span: Some((DateTime::<Utc>::MIN_UTC, DateTime::<Utc>::MAX_UTC)), ..Series::default() };
        let series = self.hand.results.entry(person).or_default().entry(facts.test.clone()).or_insert_with(first);
        series.rows.insert(id, row.clone());
        self.hand.unwritten.results.push(row);
        Ok(id)
    }

    pub(crate) fn update_stay(&mut self, stay: &Stay) -> Result<()> {
        if self.patient(stay.id)?.stay != *stay {
            return Err(self.hand.miss());
        }
        self.hand.unwritten.revised.push(stay.id);
        Ok(())
    }

    pub(crate) fn set_line_state(&mut self, line: &OrderLine, state: LineState, result: Option<i64>) -> Result<()> {
        let mut lines = self.patient(line.stay_id)?.lines.iter_mut().flatten().map(|(known, _)| known);
        let Some(known) = lines.find(|known| (known.document_id, &known.test) == (line.document_id, &line.test)) else {
            return Err(self.hand.miss());
        };
        (known.state, known.result_id) = (state, result);
        let line = line.clone();
        self.later(move |tx| tx.set_line_state(&line, state, result))
    }

    pub(crate) fn audit(&mut self, entry: &NewAuditEntry) -> Result<()> {
        let &NewAuditEntry {
            actor,
            action,
            person_id: None,
            stay_id: Some(stay),
            document_id: Some(document),
            detail,
            listed: None,
        } = entry
        else {
            return Err(self.hand.miss());
        };
        let (actor, action, kind) = (actor.to_owned(), action.to_owned(), detail.map(str::to_owned));
        let person = self.patient(stay)?.person.id;
        self.hand.unwritten.entries.push(DocumentEntry { actor, action, person, stay, document, kind });
        Ok(())
    }

    fn last_numbers(&mut self) -> Result<(i64, i64)> {
        if self.hand.unwritten.numbers.is_none() {
            self.hand.unwritten.numbers = Some(self.stored.last_numbers()?);
        }
        self.hand.unwritten.last_numbers().ok_or_else(|| self.hand.miss())
    }
}

impl Tx<'_> {
    /// Writes all that the hand has kept back.
    pub fn put_away(&mut self, hand: &mut Hand) -> Result<()> {
        let expected = hand.unwritten.last_numbers();
        let Unwritten { documents, results, entries, revised, others, .. } = std::mem::take(&mut hand.unwritten);
        if documents.is_empty() {
            return Ok(());
        }
        diesel::copy_from(documents::table).from_insertable(documents).execute(self.db()?)?;
        let results: Vec<ResultFacts> = results.into_iter().map(|row| row.facts).collect();
        diesel::copy_from(results::table).from_insertable(results).execute(self.db()?)?;
        // Otherwise the rows would point at the wrong documents and inputs.
        if expected != Some(self.last_numbers()?) {
            return Err(Error::NotAtHand);
        }
        self.audit_documents(&entries)?;
        diesel::update(stays::table.filter(stays::id.eq_any(revised)))
            .set(stays::revision.eq(NextRevision))
            .execute(self.db()?)?;
        others.into_iter().try_for_each(|write| write(self))
    }

    fn last_numbers(&mut self) -> Result<(i64, i64)> {
        let last = |table| sql::<BigInt>(&format!("(SELECT last_value - (NOT is_called)::int FROM {table}_id_seq)"));
        Ok(diesel::select((last("documents"), last("results"))).get_result(self.db()?)?)
    }
}
