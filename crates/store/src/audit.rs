use chrono::{DateTime, Utc};
use diesel::prelude::*;
use uuid::Uuid;

use crate::schema::{audit, people, stays};
use crate::{Result, Tx};

#[derive(Clone, Debug, Default, Insertable)]
#[diesel(table_name = audit, treat_none_as_default_value = false)]
pub struct NewAuditEntry<'a> {
    pub actor: &'a str,
    pub action: &'a str,
    pub person_id: Option<Uuid>,
    pub stay_id: Option<Uuid>,
    pub document_id: Option<i64>,
    pub detail: Option<&'a str>,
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
        let person_id = match (entry.person_id, entry.stay_id) {
            (None, Some(stay)) => stays::table.find(stay).select(stays::person_id).first(self.0).optional()?,
            (person, _) => person,
        };
        diesel::insert_into(audit::table).values(NewAuditEntry { person_id, ..*entry }).execute(self.0)?;
        Ok(())
    }

    /// The newest first. `about` is a user's name or a stay's number.
    pub fn audit_entries(&mut self, about: Option<&str>, before: i64, most: i64) -> Result<Vec<AuditEntry>> {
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
        if let Some(about) = about {
            entries = entries.filter(audit::actor.eq(about.to_lowercase()).or(stays::number.eq(about.to_uppercase())));
        }
        Ok(entries.order(audit::id.desc()).limit(most).load(self.0)?)
    }
}
