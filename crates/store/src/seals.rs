//! The hash chain over the audit log. Each seal covers the entries that had committed since the one before.

use chrono::{DateTime, Utc};
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Bool};
use serde_json::json;
use sha2::{Digest, Sha256};
use uuid::Uuid;

use crate::schema::{audit, audit_seals, audit_unsealed};
use crate::{Result, Tx};

const ENTRIES_AT_ONCE: i64 = 5000;
const SEALS_AT_ONCE: i64 = 500;

#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable, Insertable)]
#[diesel(table_name = audit_seals)]
pub struct Seal {
    pub number: i64,
    pub entries: Vec<i64>,
    pub digest: String,
}

impl std::fmt::Display for Seal {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}:{}", self.number, self.digest)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Chain {
    pub entries: i64,
    pub last: Option<Seal>,
    /// The seals whose entries, or whose predecessor, are not what they were.
    pub broken: Vec<Seal>,
    /// How many entries are in no seal and were not written by Sinka.
    pub foreign: i64,
}

type Entry =
    (i64, DateTime<Utc>, String, String, Option<Uuid>, Option<Uuid>, Option<i64>, Option<String>, Option<Vec<Uuid>>);

impl Tx<'_> {
    /// Gives how many entries it sealed: none if another process is at it.
    pub fn seal_audit(&mut self) -> Result<usize> {
        let waiting = audit_unsealed::table.select(audit_unsealed::id).order(audit_unsealed::id).limit(ENTRIES_AT_ONCE);
        let has_turn =
            diesel::select(sql::<Bool>("pg_try_advisory_xact_lock(hashtext('sinka audit'))")).get_result(self.db()?)?;
        let entries: Vec<i64> = if has_turn { waiting.load(self.db()?)? } else { Vec::new() };
        if entries.is_empty() {
            return Ok(0);
        }
        let last = self.last_seal()?;
        let number = last.as_ref().map_or(1, |last| last.number + 1);
        let seal = Seal { number, digest: self.digest_of(last.as_ref(), &entries)?, entries };
        diesel::insert_into(audit_seals::table).values(&seal).execute(self.db()?)?;
        Ok(diesel::delete(audit_unsealed::table.filter(audit_unsealed::id.eq_any(&seal.entries)))
            .execute(self.db()?)?)
    }

    pub fn last_seal(&mut self) -> Result<Option<Seal>> {
        Ok(audit_seals::table
            .order(audit_seals::number.desc())
            .select(Seal::as_select())
            .first(self.db()?)
            .optional()?)
    }

    pub fn seal(&mut self, number: i64) -> Result<Option<Seal>> {
        Ok(audit_seals::table.find(number).select(Seal::as_select()).first(self.db()?).optional()?)
    }

    pub fn count_unsealed(&mut self) -> Result<i64> {
        Ok(audit_unsealed::table.count().get_result(self.db()?)?)
    }

    /// Works every seal out again.
    pub fn verify_audit(&mut self) -> Result<Chain> {
        let mut chain = Chain { entries: audit::table.count().get_result(self.db()?)?, ..Chain::default() };
        loop {
            let next =
                audit_seals::table.filter(audit_seals::number.gt(chain.last.as_ref().map_or(0, |last| last.number)));
            let seals =
                next.order(audit_seals::number).limit(SEALS_AT_ONCE).select(Seal::as_select()).load(self.db()?)?;
            if seals.is_empty() {
                break;
            }
            for seal in seals {
                if self.digest_of(chain.last.as_ref(), &seal.entries)? != seal.digest {
                    chain.broken.push(seal.clone());
                }
                chain.last = Some(seal);
            }
        }
        let foreign = "(SELECT count(*) FROM (SELECT id FROM audit EXCEPT SELECT unnest(entries) FROM audit_seals \
                       EXCEPT SELECT id FROM audit_unsealed) unaccounted)";
        chain.foreign = diesel::select(sql::<BigInt>(foreign)).get_result(self.db()?)?;
        Ok(chain)
    }

    /// A stored format: the digest before, then a line of JSON for each entry.
    fn digest_of(&mut self, before: Option<&Seal>, entries: &[i64]) -> Result<String> {
        let columns = (
            audit::id,
            audit::at,
            audit::actor,
            audit::action,
            audit::person_id,
            audit::stay_id,
            audit::document_id,
            audit::detail,
            audit::listed,
        );
        let rows: Vec<Entry> =
            audit::table.filter(audit::id.eq_any(entries)).order(audit::id).select(columns).load(self.db()?)?;
        let mut digest = Sha256::new_with_prefix(before.map_or("", |seal| &seal.digest));
        for (id, at, actor, action, person, stay, document, detail, listed) in rows {
            let line = json!([id, at.timestamp_micros(), actor, action, person, stay, document, detail, listed]);
            digest.update(format!("\n{line}"));
        }
        Ok(format!("{:x}", digest.finalize()))
    }
}
