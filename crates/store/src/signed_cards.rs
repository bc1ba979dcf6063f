//! Discharge cards as they were signed.

use diesel::prelude::*;
use serde_json::Value;
use uuid::Uuid;

use crate::schema::{documents, signed_cards};
use crate::{DocumentRow, Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = signed_cards)]
pub struct SignedCardRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub version: i32,
    pub card_kind: String,
    pub facts: Value,
    pub worded: Value,
}

impl Tx<'_> {
    pub fn add_signed_card(&mut self, row: &SignedCardRow) -> Result<()> {
        diesel::insert_into(signed_cards::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// The voided ones too, the oldest first.
    pub fn signed_cards_of(&mut self, stay: Uuid) -> Result<Vec<(SignedCardRow, DocumentRow)>> {
        let own = signed_cards::table.inner_join(documents::table).filter(signed_cards::stay_id.eq(stay));
        Ok(own
            .order(signed_cards::version)
            .select((SignedCardRow::as_select(), DocumentRow::as_select()))
            .load(self.db()?)?)
    }
}
