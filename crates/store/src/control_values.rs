//! Control values and corrective actions, as their documents gave them.

use chrono::{DateTime, NaiveDate, Utc};
use diesel::dsl::{count_star, exists, not};
use diesel::prelude::*;
use rust_decimal::Decimal;

use crate::documents::is_applied;
use crate::schema::{control_actions, control_values, documents};
use crate::{DocumentRow, Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = control_values)]
pub struct ControlValueRow {
    pub document_id: i64,
    pub position: i32,
    pub run: String,
    pub at: DateTime<Utc>,
    pub lot: String,
    pub test: String,
    pub readings: Vec<String>,
    pub value: Option<Decimal>,
    pub unit: String,
    pub mean: Option<Decimal>,
    pub sd: Option<Decimal>,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = control_actions)]
pub struct ControlActionRow {
    pub document_id: i64,
    pub test: String,
    pub run: String,
    pub day: NaiveDate,
    pub at: DateTime<Utc>,
    pub author: String,
    pub body: String,
    pub struck_lot: Option<String>,
    pub struck_readings: Vec<String>,
    pub struck_value: Option<Decimal>,
}

impl Tx<'_> {
    /// Adds the value, or completes it if it has not been judged. Tells whether it is judged now and was not before.
    pub fn put_control_value(&mut self, row: &ControlValueRow) -> Result<bool> {
        use diesel::query_dsl::methods::FilterDsl;
        let place = (control_values::document_id, control_values::position);
        let put = diesel::insert_into(control_values::table).values(row).on_conflict(place).do_update().set(row);
        Ok(FilterDsl::filter(put, control_values::mean.is_null()).execute(self.db()?)? > 0 && row.mean.is_some())
    }

    /// Each with its id, from `from` and before `until`. `None` stands for every test, and for no end.
    pub fn control_values(
        &mut self,
        test: Option<&str>,
        from: DateTime<Utc>,
        until: Option<DateTime<Utc>>,
    ) -> Result<Vec<(i64, ControlValueRow)>> {
        let mut values = control_values::table.filter(control_values::at.ge(from)).into_boxed();
        if let Some(test) = test {
            values = values.filter(control_values::test.eq(test));
        }
        if let Some(until) = until {
            values = values.filter(control_values::at.lt(until));
        }
        Ok(values.select((control_values::id, ControlValueRow::as_select())).load(self.db()?)?)
    }

    /// The applied `QC` documents with a value that is not judged, or with none stored, by time.
    pub fn unjudged_control_documents(&mut self) -> Result<Vec<DocumentRow>> {
        let own = || control_values::table.filter(control_values::document_id.eq(documents::id));
        let is_unjudged = not(exists(own())).or(exists(own().filter(control_values::mean.is_null())));
        let found = documents::table.filter(documents::kind.eq("QC")).filter(is_applied()).filter(is_unjudged);
        Ok(found.order(documents::happened_at).select(DocumentRow::as_select()).load(self.db()?)?)
    }

    /// Each lot and test that has numbers since `from` with no target, and how many.
    pub fn control_values_without_target(&mut self, from: DateTime<Utc>) -> Result<Vec<(String, String, i64)>> {
        let open =
            control_values::table.filter(control_values::mean.is_null().and(control_values::value.is_not_null()));
        let pair = (control_values::lot, control_values::test);
        let counted = open.filter(control_values::at.ge(from)).group_by(pair).order(pair);
        Ok(counted.select((control_values::lot, control_values::test, count_star())).load(self.db()?)?)
    }

    /// Any one of `lots` that a value has been judged by.
    pub fn lot_with_judged_values(&mut self, lots: &[&str]) -> Result<Option<String>> {
        let judged = control_values::table.filter(control_values::mean.is_not_null());
        Ok(judged.filter(control_values::lot.eq_any(lots)).select(control_values::lot).first(self.db()?).optional()?)
    }

    pub fn add_control_action(&mut self, row: &ControlActionRow) -> Result<()> {
        diesel::insert_into(control_actions::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// On the runs of the day `first` and later, by time. `None` stands for every test.
    pub fn control_actions(&mut self, test: Option<&str>, first: NaiveDate) -> Result<Vec<ControlActionRow>> {
        let mut actions = control_actions::table.filter(control_actions::day.ge(first)).into_boxed();
        if let Some(test) = test {
            actions = actions.filter(control_actions::test.eq(test));
        }
        let in_order = actions.order((control_actions::at, control_actions::body, control_actions::author));
        Ok(in_order.select(ControlActionRow::as_select()).load(self.db()?)?)
    }
}
