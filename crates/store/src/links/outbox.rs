//! The queue of each system that is told of admissions and results.

use chrono::{DateTime, Utc};
use diesel::dsl::now;
use diesel::prelude::*;
use diesel::sql_types::{Bool, Text};

use crate::fixed::fixed_sql;
use crate::schema::{outbox, receivers};
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = outbox)]
pub struct Outgoing {
    pub id: i64,
    pub receiver: String,
    pub document_id: i64,
    pub kind: String,
    pub body: String,
    pub queued_at: DateTime<Utc>,
    /// `queued`, `sent` or `skipped`.
    pub state: String,
    pub attempts: i32,
    pub tried_at: Option<DateTime<Utc>>,
    pub last_error: Option<String>,
}

fixed_sql!(IsQueued: Bool = "outbox.state = 'queued'");

impl Tx<'_> {
    pub fn receivers(&mut self) -> Result<Vec<String>> {
        Ok(receivers::table.order(receivers::address).select(receivers::address).load(self.connection)?)
    }

    pub fn add_receiver(&mut self, address: &str) -> Result<()> {
        diesel::insert_into(receivers::table)
            .values(receivers::address.eq(address))
            .on_conflict_do_nothing()
            .execute(self.db()?)?;
        Ok(())
    }

    /// Its queue goes with it.
    pub fn remove_receiver(&mut self, address: &str) -> Result<()> {
        diesel::delete(receivers::table.find(address)).execute(self.db()?)?;
        Ok(())
    }

    pub fn queue_outgoing(&mut self, receiver: &str, document: i64, kind: &str, body: &str) -> Result<()> {
        if let Some(mut hand) = self.at_hand() {
            let [receiver, kind, body] = [receiver, kind, body].map(str::to_owned);
            return hand.later(move |tx| tx.queue_outgoing(&receiver, document, &kind, &body));
        }
        let row = (
            outbox::receiver.eq(receiver),
            outbox::document_id.eq(document),
            outbox::kind.eq(kind),
            outbox::body.eq(body),
        );
        diesel::insert_into(outbox::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Whether this transaction is now the only one, on any server, that sends to `receiver`.
    pub fn try_lock_receiver(&mut self, receiver: &str) -> Result<bool> {
        let lock = diesel::dsl::sql::<Bool>("pg_try_advisory_xact_lock(hashtext('sinka receiver ' || ")
            .bind::<Text, _>(receiver)
            .sql("))");
        Ok(diesel::select(lock).get_result(self.db()?)?)
    }

    pub fn next_outgoing(&mut self, receiver: &str) -> Result<Option<Outgoing>> {
        let queued = outbox::table.filter(outbox::receiver.eq(receiver)).filter(IsQueued);
        Ok(queued.order(outbox::id).select(Outgoing::as_select()).first(self.db()?).optional()?)
    }

    pub fn count_queued(&mut self, receiver: &str) -> Result<i64> {
        Ok(outbox::table.filter(outbox::receiver.eq(receiver)).filter(IsQueued).count().get_result(self.db()?)?)
    }

    /// The newest first, of those that have left the queue.
    pub fn last_outgoing(&mut self, receiver: &str, most: i64) -> Result<Vec<Outgoing>> {
        let gone = outbox::table.filter(outbox::receiver.eq(receiver)).filter(outbox::state.ne("queued"));
        Ok(gone.order(outbox::id.desc()).limit(most).select(Outgoing::as_select()).load(self.db()?)?)
    }

    /// With no error it has been sent.
    pub fn record_sending(&mut self, id: i64, error: Option<&str>) -> Result<()> {
        let attempt =
            (outbox::attempts.eq(outbox::attempts + 1), outbox::tried_at.eq(now), outbox::last_error.eq(error));
        let state = outbox::state.eq(if error.is_some() { "queued" } else { "sent" });
        diesel::update(outbox::table.find(id).filter(IsQueued)).set((attempt, state)).execute(self.db()?)?;
        Ok(())
    }

    /// Queues it again, to go at once. Whether there is such a message.
    pub fn resend_outgoing(&mut self, id: i64) -> Result<bool> {
        let queued = (outbox::state.eq("queued"), outbox::tried_at.eq(None::<DateTime<Utc>>));
        Ok(diesel::update(outbox::table.find(id)).set(queued).execute(self.db()?)? > 0)
    }

    pub fn skip_outgoing(&mut self, id: i64) -> Result<bool> {
        Ok(diesel::update(outbox::table.find(id).filter(IsQueued))
            .set(outbox::state.eq("skipped"))
            .execute(self.db()?)?
            > 0)
    }
}
