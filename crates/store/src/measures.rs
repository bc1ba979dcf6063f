//! The ECG measures that trends are drawn from.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::bulk::ROWS_AT_ONCE;
use crate::documents::is_applied;
use crate::schema::{documents, measures};
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = measures)]
pub struct MeasureRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub starts_at: DateTime<Utc>,
    pub seconds: i32,
    pub measure: String,
    pub value: Decimal,
}

impl Tx<'_> {
    pub fn add_measures(&mut self, rows: &[MeasureRow]) -> Result<()> {
        for rows in rows.chunks(ROWS_AT_ONCE) {
            diesel::insert_into(measures::table).values(rows).execute(self.db()?)?;
        }
        Ok(())
    }

    /// Those in force, by time.
    pub fn measures_of(&mut self, stay: Uuid) -> Result<Vec<MeasureRow>> {
        let rows = measures::table.inner_join(documents::table).filter(measures::stay_id.eq(stay)).filter(is_applied());
        Ok(rows.order((measures::starts_at, measures::document_id)).select(MeasureRow::as_select()).load(self.db()?)?)
    }

    pub fn replace_measures(&mut self, document: i64, rows: &[MeasureRow]) -> Result<()> {
        diesel::delete(measures::table.filter(measures::document_id.eq(document))).execute(self.db()?)?;
        self.add_measures(rows)
    }

    /// By time.
    pub fn measures_of_document(&mut self, document: i64) -> Result<Vec<MeasureRow>> {
        let own = measures::table.filter(measures::document_id.eq(document)).order(measures::starts_at);
        Ok(own.select(MeasureRow::as_select()).load(self.db()?)?)
    }

    /// An `ANA` document in force that already gives one of these measures for the same period.
    pub fn document_measuring(&mut self, rows: &[MeasureRow]) -> Result<Option<i64>> {
        let Some(first) = rows.first() else { return Ok(None) };
        let own = measures::table.inner_join(documents::table).filter(measures::stay_id.eq(first.stay_id));
        let period = own.filter(measures::starts_at.eq(first.starts_at)).filter(measures::seconds.eq(first.seconds));
        let same = period.filter(measures::measure.eq_any(rows.iter().map(|row| &row.measure)));
        Ok(same
            .filter(documents::kind.eq("ANA"))
            .filter(is_applied())
            .select(documents::id)
            .first(self.db()?)
            .optional()?)
    }
}
