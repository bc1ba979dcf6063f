//! ECG studies and their signatures.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use serde_json::Value;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{documents, stays, studies, study_files, study_signatures};
use crate::{DocumentRow, Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = studies)]
pub struct StudyRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub recording_id: Option<Uuid>,
    pub kind: String,
    pub starts_at: DateTime<Utc>,
    pub seconds: f64,
    pub findings: Value,
    pub statements: Value,
}

/// A study without its findings, which are large.
#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = studies)]
pub struct StudyHead {
    pub document_id: i64,
    pub recording_id: Option<Uuid>,
    pub kind: String,
    pub starts_at: DateTime<Utc>,
    pub seconds: f64,
    pub statements: Value,
}

impl Tx<'_> {
    pub fn add_study(&mut self, row: &StudyRow) -> Result<()> {
        diesel::insert_into(studies::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Unless it was voided.
    pub fn study(&mut self, document: i64) -> Result<Option<StudyRow>> {
        let found = studies::table.inner_join(documents::table).filter(studies::document_id.eq(document));
        Ok(found.filter(is_applied()).select(StudyRow::as_select()).first(self.db()?).optional()?)
    }

    /// Those in force, by time.
    pub fn studies_of(&mut self, stay: Uuid) -> Result<Vec<StudyHead>> {
        let own = studies::table.inner_join(documents::table).filter(studies::stay_id.eq(stay)).filter(is_applied());
        Ok(own.order((studies::starts_at, studies::document_id)).select(StudyHead::as_select()).load(self.db()?)?)
    }

    /// The person's last study of the same kind before this one, in any stay.
    pub fn study_before(&mut self, person: Uuid, study: &StudyRow) -> Result<Option<StudyRow>> {
        let all = studies::table.inner_join(documents::table).inner_join(stays::table).filter(is_applied());
        let own = all.filter(stays::person_id.eq(person)).filter(studies::kind.eq(&study.kind));
        let filed_before = studies::starts_at.eq(study.starts_at).and(studies::document_id.lt(study.document_id));
        let earlier =
            own.filter(stays::voided.eq(false)).filter(studies::starts_at.lt(study.starts_at).or(filed_before));
        let latest = earlier.order((studies::starts_at.desc(), studies::document_id.desc()));
        Ok(latest.select(StudyRow::as_select()).first(self.db()?).optional()?)
    }

    pub fn add_study_file(&mut self, study: i64, name: &str, bytes: &[u8]) -> Result<()> {
        let row = (study_files::document_id.eq(study), study_files::name.eq(name), study_files::bytes.eq(bytes));
        diesel::insert_into(study_files::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    pub fn study_file(&mut self, study: i64) -> Result<Option<(String, Vec<u8>)>> {
        Ok(study_files::table
            .find(study)
            .select((study_files::name, study_files::bytes))
            .first(self.db()?)
            .optional()?)
    }

    pub fn add_study_signature(&mut self, document: i64, study: i64) -> Result<()> {
        let row = (study_signatures::document_id.eq(document), study_signatures::study_id.eq(study));
        diesel::insert_into(study_signatures::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// The document of the one in force.
    pub fn study_signature(&mut self, study: i64) -> Result<Option<DocumentRow>> {
        let own = study_signatures::table.inner_join(documents::table).filter(study_signatures::study_id.eq(study));
        Ok(own.filter(is_applied()).select(DocumentRow::as_select()).first(self.db()?).optional()?)
    }
}
