//! What is read of many stays at once, to export or to compare them.

use diesel::prelude::*;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{documents, measures, results};
use crate::{MeasureRow, Result, ResultFacts, Tx};

impl Tx<'_> {
    /// The live ones that have a value, by time.
    pub fn cohort_results(&mut self, stays: &[Uuid], tests: &[String]) -> Result<Vec<ResultFacts>> {
        let own = results::table.filter(results::stay_id.eq_any(stays)).filter(results::test.eq_any(tests));
        let valued = own.filter(results::ending.is_null()).filter(results::why_none.is_null());
        Ok(valued.order((results::taken_at, results::id)).select(ResultFacts::as_select()).load(self.db()?)?)
    }

    /// Each stay, test and flag of a live result, once.
    pub fn cohort_flags(&mut self, stays: &[Uuid]) -> Result<Vec<(Uuid, String, String)>> {
        let live = results::table.filter(results::stay_id.eq_any(stays)).filter(results::ending.is_null());
        let columns = (results::stay_id, results::test, results::flag.assume_not_null());
        Ok(live.filter(results::flag.is_not_null()).select(columns).distinct().load(self.db()?)?)
    }

    /// Those in force, by time, each with the kind of its document.
    pub fn cohort_measures(&mut self, stays: &[Uuid], names: &[String]) -> Result<Vec<(MeasureRow, Option<String>)>> {
        let own = measures::table.inner_join(documents::table).filter(measures::stay_id.eq_any(stays));
        let named = own.filter(measures::measure.eq_any(names)).filter(is_applied());
        let by_time = named.order((measures::starts_at, measures::document_id));
        Ok(by_time.select((MeasureRow::as_select(), documents::kind)).load(self.db()?)?)
    }
}
