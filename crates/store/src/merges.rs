//! Records that were found to be of one person.

use diesel::prelude::*;
use diesel::sql_types;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{documents, merges};
use crate::{Person, Result, Tx};

#[derive(Clone, Copy, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = merges)]
pub struct MergeRow {
    pub document_id: i64,
    pub kept: Uuid,
    pub merged: Uuid,
}

impl Tx<'_> {
    /// A kept record, then those that were merged into it.
    pub fn records_of(&mut self, kept: Uuid) -> Result<Vec<Uuid>> {
        Ok([kept].into_iter().chain(self.merges_into(kept)?.iter().map(|row| row.merged)).collect())
    }

    pub fn add_merge(&mut self, row: &MergeRow) -> Result<()> {
        diesel::insert_into(merges::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// In force or not.
    pub fn merge(&mut self, document: i64) -> Result<Option<MergeRow>> {
        Ok(merges::table.find(document).select(MergeRow::as_select()).first(self.db()?).optional()?)
    }

    /// Those in force that lead to `person`, directly or through others. Each comes after the one it leads through.
    pub fn merges_into(&mut self, person: Uuid) -> Result<Vec<MergeRow>> {
        let (mut found, mut kept) = (Vec::new(), vec![person]);
        while !kept.is_empty() {
            let into =
                merges::table.inner_join(documents::table).filter(merges::kept.eq_any(kept)).filter(is_applied());
            let next: Vec<MergeRow> =
                into.order(merges::document_id).select(MergeRow::as_select()).load(self.connection)?;
            kept = next.iter().map(|row| row.merged).collect();
            found.extend(next);
        }
        Ok(found)
    }

    /// The record that now stands for this one, which may be itself.
    pub fn kept_record(&mut self, mut person: Uuid) -> Result<Uuid> {
        loop {
            let of = merges::table.inner_join(documents::table).filter(merges::merged.eq(person)).filter(is_applied());
            match of.select(merges::kept).first(self.db()?).optional()? {
                Some(kept) => person = kept,
                None => return Ok(person),
            }
        }
    }

    /// The person of the [`kept_record`](Self::kept_record).
    pub fn kept_person(&mut self, record: Uuid) -> Result<Option<Person>> {
        let kept = self.kept_record(record)?;
        self.person(kept)
    }

    /// Gives `owner` every stay whose admission was filed under one of `records`.
    pub fn hand_stays_to(&mut self, owner: Uuid, records: &[Uuid]) -> Result<()> {
        let update = diesel::sql_query(
            "UPDATE stays SET person_id = $1, revision = nextval('revisions') WHERE id = ANY (ARRAY( \
             SELECT stay_id FROM particulars JOIN placements USING (document_id) WHERE particulars.person_id = ANY ($2)))",
        );
        update
            .bind::<sql_types::Uuid, _>(owner)
            .bind::<sql_types::Array<sql_types::Uuid>, _>(records)
            .execute(self.db()?)?;
        Ok(())
    }
}
