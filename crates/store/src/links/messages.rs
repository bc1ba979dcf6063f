//! Messages as they were received, and the documents that were made of them.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use diesel::sql_types as sql;
use diesel::sql_types::{BigInt, Bool, Nullable, Text, Timestamptz};
use serde_json::Value;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::fixed::{Prepared, fixed_sql};
use crate::schema::{documents, message_documents, messages, results};
use crate::{DocumentRow, Result, ResultRow, State, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = messages)]
pub struct MessageRow {
    pub id: i64,
    pub protocol: String,
    pub sender: String,
    pub kind: String,
    pub control: String,
    pub body: String,
    pub source: String,
    pub received_at: DateTime<Utc>,
    pub handled_as: String,
    #[diesel(deserialize_as = String)]
    pub state: State,
    pub remarks: Value,
    pub closed_by: Option<String>,
    pub closing_reason: Option<String>,
}

#[derive(Insertable)]
#[diesel(table_name = messages)]
pub struct NewMessage<'a> {
    pub fingerprint: &'a [u8],
    pub protocol: &'a str,
    pub sender: &'a str,
    pub kind: &'a str,
    pub control: &'a str,
    pub body: &'a str,
    pub source: &'a str,
    pub sent_by: &'a str,
    pub handled_as: &'a str,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = message_documents)]
pub struct MessageDocument {
    pub document_id: i64,
    pub message_id: i64,
    pub handle: String,
    pub is_preliminary: bool,
}

/// One sender's traffic.
#[derive(Clone, Debug, QueryableByName)]
pub struct SenderTally {
    #[diesel(sql_type = Text)]
    pub protocol: String,
    #[diesel(sql_type = Text)]
    pub sender: String,
    #[diesel(sql_type = Text)]
    pub last_kind: String,
    #[diesel(sql_type = Timestamptz)]
    pub last_at: DateTime<Utc>,
    #[diesel(sql_type = BigInt)]
    pub open: i64,
    #[diesel(sql_type = Nullable<BigInt>)]
    pub last_refused: Option<i64>,
}

fixed_sql!(IsOpen: Bool = "messages.state IN ('waiting', 'held', 'refused')");

/// It leaps from sender to sender along the index, for there are few of them and millions of messages.
const TALLIES: &str = "
    WITH RECURSIVE latest AS (
        (SELECT protocol, sender, kind, received_at FROM messages ORDER BY protocol DESC, sender DESC, id DESC LIMIT 1)
        UNION ALL
        SELECT next.* FROM latest, LATERAL (
            SELECT protocol, sender, kind, received_at FROM messages
            WHERE (protocol, sender) < (latest.protocol, latest.sender)
            ORDER BY protocol DESC, sender DESC, id DESC LIMIT 1) next
    ), open AS (
        SELECT protocol, sender, count(*) AS open, max(id) FILTER (WHERE state = 'refused') AS last_refused
        FROM messages WHERE state IN ('waiting', 'held', 'refused') GROUP BY protocol, sender
    )
    SELECT protocol, sender, kind AS last_kind, received_at AS last_at, coalesce(open, 0) AS open, last_refused
    FROM latest LEFT JOIN open USING (protocol, sender) ORDER BY protocol, sender";

impl Tx<'_> {
    /// It stands as applied until it is told otherwise. `None` if it has come before.
    pub fn add_message(&mut self, message: &NewMessage) -> Result<Option<i64>> {
        // The record's lock keeps two from doing this at once.
        let known = messages::table.filter(messages::fingerprint.eq(message.fingerprint));
        if diesel::select(diesel::dsl::exists(known)).get_result(self.db()?)? {
            return Ok(None);
        }
        let insert = diesel::insert_into(messages::table).values((message, messages::state.eq(State::Applied.code())));
        Ok(Some(insert.returning(messages::id).get_result(self.db()?)?))
    }

    pub fn message(&mut self, id: i64) -> Result<Option<MessageRow>> {
        Ok(messages::table.find(id).select(MessageRow::as_select()).first(self.db()?).optional()?)
    }

    pub fn message_with_fingerprint(&mut self, fingerprint: &[u8]) -> Result<MessageRow> {
        Ok(messages::table
            .filter(messages::fingerprint.eq(fingerprint))
            .select(MessageRow::as_select())
            .first(self.db()?)?)
    }

    pub fn settle_message(&mut self, id: i64, state: State, remarks: &Value) -> Result<()> {
        Prepared(
            "UPDATE messages SET state = ?, remarks = ? WHERE id = ?",
            &[&state.code().into_sql::<sql::Text>(), &remarks.into_sql::<sql::Jsonb>(), &id.into_sql::<sql::BigInt>()],
        )
        .execute(self.db()?)?;
        Ok(())
    }

    pub fn dismiss_message(&mut self, id: i64, by: &str, reason: &str) -> Result<()> {
        let closing = (
            messages::state.eq(State::Dismissed.code()),
            messages::closed_by.eq(by),
            messages::closing_reason.eq(reason),
        );
        diesel::update(messages::table.find(id)).set(closing).execute(self.db()?)?;
        Ok(())
    }

    /// The newest first, of those that are handled as one of `kinds`.
    pub fn open_messages(&mut self, kinds: &[&str], before: i64, most: i64) -> Result<Vec<MessageRow>> {
        let open =
            messages::table.filter(IsOpen).filter(messages::handled_as.eq_any(kinds)).filter(messages::id.lt(before));
        Ok(open.order(messages::id.desc()).limit(most).select(MessageRow::as_select()).load(self.db()?)?)
    }

    pub fn count_open_messages(&mut self, kinds: &[&str]) -> Result<i64> {
        Ok(messages::table.filter(IsOpen).filter(messages::handled_as.eq_any(kinds)).count().get_result(self.db()?)?)
    }

    /// The oldest first.
    pub fn messages_waiting_from(&mut self, sender: &str) -> Result<Vec<i64>> {
        let waiting = messages::table.filter(IsOpen).filter(messages::state.eq(State::Waiting.code()));
        Ok(waiting.filter(messages::sender.eq(sender)).order(messages::id).select(messages::id).load(self.db()?)?)
    }

    pub fn sender_tallies(&mut self) -> Result<Vec<SenderTally>> {
        Ok(diesel::sql_query(TALLIES).load(self.db()?)?)
    }

    pub fn add_message_document(&mut self, row: &MessageDocument) -> Result<()> {
        let MessageDocument { document_id, message_id, handle, is_preliminary } = row;
        Prepared(
            "INSERT INTO message_documents (document_id, message_id, handle, is_preliminary) VALUES (?, ?, ?, ?)
                ON CONFLICT DO NOTHING",
            &[
                &document_id.into_sql::<sql::BigInt>(),
                &message_id.into_sql::<sql::BigInt>(),
                &handle.into_sql::<sql::Text>(),
                &is_preliminary.into_sql::<sql::Bool>(),
            ],
        )
        .execute(self.db()?)?;
        Ok(())
    }

    /// `None` for a document that came in no message.
    pub fn origin_of(&mut self, document: i64) -> Result<Option<MessageDocument>> {
        Ok(message_documents::table.find(document).select(MessageDocument::as_select()).first(self.db()?).optional()?)
    }

    pub fn documents_of_message(&mut self, message: i64) -> Result<Vec<DocumentRow>> {
        let own =
            message_documents::table.inner_join(documents::table).filter(message_documents::message_id.eq(message));
        Ok(own.order(documents::id).select(DocumentRow::as_select()).load(self.db()?)?)
    }

    /// The applied ones of anyone's order or report with this number, the oldest first.
    pub fn documents_with_handle(&mut self, handle: &str) -> Result<Vec<DocumentRow>> {
        fixed_sql!(HasHandle: Bool = "message_documents.handle <> ''");
        let own = message_documents::table.inner_join(documents::table).filter(message_documents::handle.eq(handle));
        Ok(own
            .filter(HasHandle)
            .filter(is_applied())
            .order(documents::id)
            .select(DocumentRow::as_select())
            .load(self.db()?)?)
    }

    /// The live ones of this name that came from `sender`, each with its origin.
    pub fn results_sent_as(&mut self, sender: &str, name: &str) -> Result<Vec<(ResultRow, MessageDocument)>> {
        let sent = results::table
            .inner_join(message_documents::table.on(message_documents::document_id.eq(results::document_id)))
            .inner_join(messages::table.on(messages::id.eq(message_documents::message_id)));
        let own =
            sent.filter(messages::sender.eq(sender)).filter(results::test.eq(name)).filter(results::ending.is_null());
        Ok(own
            .order((results::taken_at, results::id))
            .select((ResultRow::as_select(), MessageDocument::as_select()))
            .load(self.db()?)?)
    }

    /// The applied control runs that a sender measured within the span, the oldest first.
    pub fn controls_by_message(
        &mut self,
        sender: &str,
        (from, to): (DateTime<Utc>, DateTime<Utc>),
    ) -> Result<Vec<DocumentRow>> {
        let sent = message_documents::table
            .inner_join(documents::table)
            .inner_join(messages::table)
            .filter(messages::sender.eq(sender));
        let runs =
            sent.filter(documents::kind.eq("QC")).filter(documents::happened_at.between(from, to)).filter(is_applied());
        Ok(runs.order((documents::happened_at, documents::id)).select(DocumentRow::as_select()).load(self.db()?)?)
    }

    /// The applied transfers, discharges and diagnoses that messages brought to a stay.
    pub fn movements_by_message(&mut self, stay: Uuid) -> Result<Vec<i64>> {
        let own = message_documents::table
            .inner_join(documents::table)
            .filter(documents::stay_id.eq(stay))
            .filter(is_applied());
        Ok(own.filter(documents::kind.eq_any(["TRF", "DIS", "DIA"])).select(documents::id).load(self.db()?)?)
    }
}
