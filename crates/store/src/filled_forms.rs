//! The version of the forms that each `FRM` document was filled in under.

use diesel::prelude::*;

use crate::schema::filled_forms;
use crate::{Result, Tx};

impl Tx<'_> {
    pub fn add_filled_form(&mut self, document: i64, version: i32) -> Result<()> {
        let row = (filled_forms::document_id.eq(document), filled_forms::forms_version.eq(version));
        diesel::insert_into(filled_forms::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    pub fn forms_version_of(&mut self, document: i64) -> Result<Option<i32>> {
        Ok(filled_forms::table.find(document).select(filled_forms::forms_version).first(self.db()?).optional()?)
    }
}
