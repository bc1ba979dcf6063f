//! Documents as they were received, and what became of them.

use chrono::{DateTime, Utc};
use diesel::dsl::{count_star, now};
use diesel::prelude::*;
use diesel::sql_types as sql;
use diesel::sql_types::Bool;
use serde_json::Value;
use uuid::Uuid;

use crate::fixed::{Prepared, fixed_sql};
use crate::schema::documents;
use crate::{Result, Tx};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Applied,
    /// For its stay, or for the result it voids.
    Waiting,
    /// For a person's decision.
    Held,
    Refused,
    Mended,
    Dismissed,
    Voided,
}

impl State {
    const ALL: [Self; 7] =
        [Self::Applied, Self::Waiting, Self::Held, Self::Refused, Self::Mended, Self::Dismissed, Self::Voided];

    pub fn code(self) -> &'static str {
        match self {
            Self::Applied => "applied",
            Self::Waiting => "waiting",
            Self::Held => "held",
            Self::Refused => "refused",
            Self::Mended => "mended",
            Self::Dismissed => "dismissed",
            Self::Voided => "voided",
        }
    }

    /// Not applied, and not yet dealt with.
    pub fn is_open(self) -> bool {
        matches!(self, Self::Waiting | Self::Held | Self::Refused)
    }
}

impl TryFrom<String> for State {
    type Error = Box<dyn std::error::Error + Send + Sync>;

    fn try_from(code: String) -> Result<Self, Self::Error> {
        Self::ALL.into_iter().find(|state| state.code() == code).ok_or_else(|| format!("unknown state {code}").into())
    }
}

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = documents)]
pub struct DocumentRow {
    pub id: i64,
    pub kind: Option<String>,
    pub reference: String,
    pub marked_text: String,
    pub line: i32,
    pub col: i32,
    pub source: String,
    pub delivery: Uuid,
    pub sent_by: String,
    pub sender_role: Option<String>,
    pub received_at: DateTime<Utc>,
    pub mends: Option<i64>,
    #[diesel(deserialize_as = String)]
    pub state: State,
    pub remarks: Value,
    pub decided_at: DateTime<Utc>,
    pub stay_id: Option<Uuid>,
    pub happened_at: Option<DateTime<Utc>>,
    pub author: Option<String>,
    pub closed_by: Option<String>,
    pub closed_at: Option<DateTime<Utc>>,
    pub closing_reason: Option<String>,
}

#[derive(Clone, Debug, Insertable, AsChangeset)]
#[diesel(table_name = documents, treat_none_as_default_value = false)]
pub struct NewDocument<'a> {
    pub fingerprint: &'a [u8],
    pub kind: Option<&'a str>,
    pub reference: &'a str,
    pub marked_text: &'a str,
    pub original: Option<&'a str>,
    pub line: i32,
    pub col: i32,
    pub source: &'a str,
    pub delivery: Uuid,
    pub sent_by: &'a str,
    pub sender_role: Option<&'a str>,
    pub mends: Option<i64>,
}

/// What an attempt to apply a document came to.
#[derive(Clone, Debug)]
pub struct Verdict<'a> {
    pub state: &'static str,
    pub delivery: Uuid,
    pub remarks: Value,
    pub stay_id: Option<Uuid>,
    pub happened_at: Option<DateTime<Utc>>,
    pub author: Option<&'a str>,
}

fixed_sql!(pub(crate) IsApplied: Bool = "documents.state = 'applied'");
fixed_sql! {
    /// Not bound parameters, which the partial index does not serve.
    pub(crate) IsOpen: Bool = "documents.state IN ('waiting', 'held', 'refused')"
}

pub(crate) fn is_applied() -> IsApplied {
    IsApplied
}

impl Tx<'_> {
    pub fn document(&mut self, id: i64) -> Result<Option<DocumentRow>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.document(id);
        }
        Ok(documents::table.find(id).select(DocumentRow::as_select()).first(self.db()?).optional()?)
    }

    pub fn documents(&mut self, ids: &[i64]) -> Result<Vec<DocumentRow>> {
        Ok(documents::table.filter(documents::id.eq_any(ids)).select(DocumentRow::as_select()).load(self.db()?)?)
    }

    pub fn document_with_fingerprint(&mut self, fingerprint: &[u8]) -> Result<Option<DocumentRow>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.document_with_fingerprint(fingerprint);
        }
        let found = documents::table.filter(documents::fingerprint.eq(fingerprint));
        Ok(found.select(DocumentRow::as_select()).first(self.db()?).optional()?)
    }

    pub fn document_mending(&mut self, id: i64) -> Result<Option<i64>> {
        Ok(documents::table.filter(documents::mends.eq(id)).select(documents::id).first(self.db()?).optional()?)
    }

    /// It stands as applied until its [`Verdict`], so that its own rows count while it is being applied.
    pub fn add_document(&mut self, document: &NewDocument) -> Result<DocumentRow> {
        if let Some(mut hand) = self.at_hand() {
            return hand.add_document(document);
        }
        let insert =
            diesel::insert_into(documents::table).values((document, documents::state.eq(State::Applied.code())));
        Ok(insert.returning(DocumentRow::as_returning()).get_result(self.db()?)?)
    }

    /// An open document came again, perhaps spelt otherwise.
    pub fn receive_again(&mut self, id: i64, document: &NewDocument) -> Result<DocumentRow> {
        let update = diesel::update(documents::table.find(id)).set(document);
        Ok(update.returning(DocumentRow::as_returning()).get_result(self.db()?)?)
    }

    pub fn record_verdict(&mut self, id: i64, verdict: &Verdict) -> Result<()> {
        if let Some(mut hand) = self.at_hand() {
            return hand.record_verdict(id, verdict);
        }
        let Verdict { state, delivery, remarks, stay_id, happened_at, author } = verdict;
        Prepared(
            "UPDATE documents SET (state, delivery, remarks, stay_id, happened_at, author) = (?, ?, ?, ?, ?, ?),
                decided_at = clock_timestamp() WHERE id = ?",
            &[
                &state.into_sql::<sql::Text>(),
                &delivery.into_sql::<sql::Uuid>(),
                &remarks.into_sql::<sql::Jsonb>(),
                &stay_id.into_sql::<sql::Nullable<sql::Uuid>>(),
                &happened_at.into_sql::<sql::Nullable<sql::Timestamptz>>(),
                &author.into_sql::<sql::Nullable<sql::Text>>(),
                &id.into_sql::<sql::BigInt>(),
            ],
        )
        .execute(self.db()?)?;
        Ok(())
    }

    pub fn set_document_state(&mut self, id: i64, state: State) -> Result<()> {
        diesel::update(documents::table.find(id)).set(documents::state.eq(state.code())).execute(self.db()?)?;
        Ok(())
    }

    /// Marks a document as mended, dismissed or voided.
    pub fn close_document(&mut self, id: i64, state: State, by: &str, reason: Option<&str>) -> Result<()> {
        let closing = (documents::closed_by.eq(by), documents::closed_at.eq(now), documents::closing_reason.eq(reason));
        diesel::update(documents::table.find(id))
            .set((documents::state.eq(state.code()), closing))
            .execute(self.db()?)?;
        Ok(())
    }

    /// The applied and the voided, by time.
    pub fn documents_of(&mut self, stay: Uuid) -> Result<Vec<DocumentRow>> {
        let own = documents::table.filter(documents::stay_id.eq(stay)).order((documents::happened_at, documents::id));
        Ok(own.select(DocumentRow::as_select()).load(self.db()?)?)
    }

    /// The waiting, held and refused that name `reference`, by time.
    pub fn open_documents_for(&mut self, reference: &str) -> Result<Vec<DocumentRow>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.open_documents_for(reference);
        }
        let open = documents::table
            .filter(documents::reference.eq(reference))
            .filter(IsOpen)
            .order((documents::happened_at, documents::id));
        Ok(open.select(DocumentRow::as_select()).load(self.db()?)?)
    }

    pub fn open_admissions_for(&mut self, reference: &str) -> Result<Vec<DocumentRow>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.open_documents_for(reference);
        }
        let open = documents::table.filter(documents::reference.eq(reference)).filter(IsOpen);
        Ok(open.filter(documents::kind.eq("ADM")).select(DocumentRow::as_select()).load(self.db()?)?)
    }

    /// The newest first.
    pub fn open_documents(&mut self, before: i64, most: i64) -> Result<Vec<DocumentRow>> {
        let open = documents::table.filter(IsOpen).filter(documents::id.lt(before)).order(documents::id.desc());
        Ok(open.limit(most).select(DocumentRow::as_select()).load(self.db()?)?)
    }

    pub fn count_open_documents(&mut self) -> Result<i64> {
        Ok(documents::table.filter(IsOpen).select(count_star()).first(self.db()?)?)
    }

    pub fn documents_waiting_since(&mut self, before: DateTime<Utc>) -> Result<Vec<DocumentRow>> {
        let waiting = documents::table.filter(IsOpen).filter(documents::state.eq(State::Waiting.code()));
        Ok(waiting.filter(documents::received_at.lt(before)).select(DocumentRow::as_select()).load(self.db()?)?)
    }

    pub fn has_documents(&mut self) -> Result<bool> {
        Ok(documents::table.select(documents::id).first::<i64>(self.db()?).optional()?.is_some())
    }
}
