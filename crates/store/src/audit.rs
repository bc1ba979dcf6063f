//! The audit log: who did or saw what.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use diesel::sql_types::{self as sql, Array, BigInt, Nullable, Text};
use uuid::Uuid;

use crate::fixed::Prepared;
use crate::schema::{audit, people, stays};
use crate::{Result, Tx};

#[derive(Clone, Debug, Default)]
pub struct NewAuditEntry<'a> {
    pub actor: &'a str,
    pub action: &'a str,
    pub person_id: Option<Uuid>,
    pub stay_id: Option<Uuid>,
    pub document_id: Option<i64>,
    pub detail: Option<&'a str>,
    /// The people whom a list showed.
    pub listed: Option<&'a [Uuid]>,
}

pub(crate) struct DocumentEntry {
    pub(crate) actor: String,
    pub(crate) action: String,
    pub(crate) person: Uuid,
    pub(crate) stay: Uuid,
    pub(crate) document: i64,
    pub(crate) kind: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum AuditSubject<'a> {
    All,
    /// A user's name, or the number of a stay that was voided.
    Name(&'a str),
    /// All the records of one person.
    Patient(&'a [Uuid]),
}

/// One user's dealings with one patient.
#[derive(Clone, Debug, QueryableByName)]
pub struct Viewer {
    #[diesel(sql_type = Text)]
    pub actor: String,
    #[diesel(sql_type = BigInt)]
    pub opened: i64,
    #[diesel(sql_type = BigInt)]
    pub listed: i64,
    #[diesel(sql_type = sql::Timestamptz)]
    pub first_at: DateTime<Utc>,
    #[diesel(sql_type = sql::Timestamptz)]
    pub last_at: DateTime<Utc>,
}

/// Patients stand by their numbers alone: an administrator has no business with their names.
#[derive(Clone, Debug, Queryable)]
pub struct AuditEntry {
    pub id: i64,
    pub at: DateTime<Utc>,
    pub actor: String,
    pub action: String,
    pub person_number: Option<i64>,
    pub stay_number: Option<String>,
    pub document_id: Option<i64>,
    pub detail: Option<String>,
}

impl Tx<'_> {
    pub fn audit(&mut self, entry: &NewAuditEntry) -> Result<()> {
        if let Some(mut hand) = self.at_hand() {
            return hand.audit(entry);
        }
        let stay = &entry.stay_id.into_sql::<Nullable<sql::Uuid>>();
        Prepared(
            "WITH added AS (INSERT INTO audit (actor, action, person_id, stay_id, document_id, detail, listed) \
             VALUES (?, ?, coalesce(?, (SELECT person_id FROM stays WHERE id = ?)), ?, ?, ?, ?) RETURNING id) \
             INSERT INTO audit_unsealed SELECT id FROM added",
            &[
                &entry.actor.into_sql::<Text>(),
                &entry.action.into_sql::<Text>(),
                &entry.person_id.into_sql::<Nullable<sql::Uuid>>(),
                stay,
                stay,
                &entry.document_id.into_sql::<Nullable<BigInt>>(),
                &entry.detail.into_sql::<Nullable<Text>>(),
                &entry.listed.into_sql::<Nullable<Array<sql::Uuid>>>(),
            ],
        )
        .execute(self.db()?)?;
        Ok(())
    }

    pub(crate) fn audit_documents(&mut self, entries: &[DocumentEntry]) -> Result<()> {
        fn column<'a, T>(entries: &'a [DocumentEntry], part: impl Fn(&'a DocumentEntry) -> T) -> Vec<T> {
            entries.iter().map(part).collect()
        }
        Prepared(
            "WITH added AS (INSERT INTO audit (actor, action, person_id, stay_id, document_id, detail) \
             SELECT * FROM unnest(?, ?, ?, ?, ?, ?) RETURNING id) INSERT INTO audit_unsealed SELECT id FROM added",
            &[
                &column(entries, |entry| entry.actor.as_str()).into_sql::<Array<Text>>(),
                &column(entries, |entry| entry.action.as_str()).into_sql::<Array<Text>>(),
                &column(entries, |entry| entry.person).into_sql::<Array<sql::Uuid>>(),
                &column(entries, |entry| entry.stay).into_sql::<Array<sql::Uuid>>(),
                &column(entries, |entry| entry.document).into_sql::<Array<BigInt>>(),
                &column(entries, |entry| entry.kind.as_deref()).into_sql::<Array<Nullable<Text>>>(),
            ],
        )
        .execute(self.db()?)?;
        Ok(())
    }

    /// The latest first.
    pub fn viewers_of(&mut self, records: &[Uuid]) -> Result<Vec<Viewer>> {
        let query = diesel::sql_query(
            "SELECT actor, count(person_id) AS opened, count(listed) AS listed, min(at) AS first_at, max(at) AS last_at \
             FROM audit WHERE person_id = ANY ($1) OR listed && $1 GROUP BY actor ORDER BY last_at DESC",
        );
        Ok(query.bind::<Array<sql::Uuid>, _>(records).load(self.db()?)?)
    }

    /// The newest first.
    pub fn audit_entries(&mut self, about: AuditSubject, before: i64, most: i64) -> Result<Vec<AuditEntry>> {
        let mut entries = audit::table
            .left_join(stays::table.on(stays::id.nullable().eq(audit::stay_id)))
            .left_join(people::table.on(people::id.nullable().eq(audit::person_id)))
            .select((
                audit::id,
                audit::at,
                audit::actor,
                audit::action,
                people::number.nullable(),
                stays::number.nullable(),
                audit::document_id,
                audit::detail,
            ))
            .filter(audit::id.lt(before))
            .into_boxed();
        let mut order = "audit.id DESC";
        match about {
            AuditSubject::All => {}
            AuditSubject::Name(name) => {
                entries =
                    entries.filter(audit::actor.eq(name.to_lowercase()).or(stays::number.eq(name.to_uppercase())));
            }
            AuditSubject::Patient(records) => {
                entries = entries.filter(audit::person_id.eq_any(records).or(audit::listed.overlaps_with(records)));
                // Or the planner would read the whole log backwards for a patient who is seldom in it.
                order = "audit.id + 0 DESC";
            }
        }
        Ok(entries.order(diesel::dsl::sql::<BigInt>(order)).limit(most).load(self.db()?)?)
    }
}
