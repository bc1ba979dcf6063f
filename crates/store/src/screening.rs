//! The studies that wait for a physician.

use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::Bool;

use crate::documents::is_applied;
use crate::schema::{documents, stays, studies};
use crate::{Result, Tx};

const IS_UNSIGNED: &str = "NOT EXISTS (SELECT FROM study_signatures s JOIN documents d ON d.id = s.document_id \
                           WHERE s.study_id = studies.document_id AND d.state = 'applied')";

impl Tx<'_> {
    /// The numbers of those in force and below `before`, the last filed first.
    pub fn unsigned_studies(&mut self, kind: &str, before: i64, most: i64) -> Result<Vec<i64>> {
        let all = studies::table.inner_join(documents::table).inner_join(stays::table).filter(is_applied());
        let own = all.filter(stays::voided.eq(false)).filter(studies::kind.eq(kind));
        let waiting = own.filter(studies::document_id.lt(before)).filter(sql::<Bool>(IS_UNSIGNED));
        Ok(waiting.order(studies::document_id.desc()).limit(most).select(studies::document_id).load(self.db()?)?)
    }
}
