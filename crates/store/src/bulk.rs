//! Sinka's tables as a whole, and filling them many rows at a time.

use diesel::connection::SimpleConnection;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{Array, Text};

use crate::{Result, Tx};

/// Every table that any migration makes, but `name_words`, which a trigger fills.
/// An outside database may hold other people's too.
const TABLES: &str = "\
    settings dictionaries users logins people stays documents particulars placements discharges texts measures \
    voided_series recordings recording_chunks recording_beats recording_files beat_labels recording_signatures \
    recording_tallies recording_episodes results notices jobs audit releases control_runs specimens order_lines \
    control_values control_actions filled_forms code_decisions text_codes drafts saved_queries signed_cards \
    summaries merges bed_alarms bed_strips bed_minutes bed_look_back bed_streams bed_devices monitor_settings \
    monitor_verdicts studies study_files study_signatures identifiers messages message_documents link_codes \
    receivers outbox audit_unsealed audit_seals second_factors password_resets attempts";

/// Keeps a statement under PostgreSQL's limit of 65,535 parameters.
pub(crate) const ROWS_AT_ONCE: usize = 5_000;

impl Tx<'_> {
    /// Those of Sinka's that exist.
    pub(crate) fn tables(&mut self) -> Result<Vec<String>> {
        let all = self.strings("SELECT tablename FROM pg_tables WHERE schemaname = current_schema()")?;
        Ok(TABLES.split(' ').filter(|table| all.iter().any(|name| name == table)).map(str::to_owned).collect())
    }

    /// Builds the indexes and checks the foreign keys once, after `fill`, which is many times quicker than row by row.
    /// Nobody else can use the tables until the transaction ends.
    pub(crate) fn in_bulk(&mut self, fill: impl FnOnce(&mut Tx) -> Result<()>) -> Result<()> {
        let own = format!("ANY ('{{{}}}'::regclass[])", self.tables()?.join(","));
        let keys = format!("FROM pg_constraint WHERE contype = 'f' AND conrelid = {own}");
        let indexes = format!(
            "FROM pg_index WHERE indrelid = {own} AND indexrelid NOT IN (SELECT conindid FROM pg_constraint WHERE contype <> 'f')"
        );
        let dropping = self.strings(&format!(
            "SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) {keys} \
             UNION ALL SELECT format('DROP INDEX %s', indexrelid::regclass) {indexes}"
        ))?;
        let building = self.strings(&format!(
            "SELECT pg_get_indexdef(indexrelid) {indexes} UNION ALL \
             SELECT format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) {keys}"
        ))?;
        self.execute(&format!(
            "RESET enable_seqscan; RESET enable_hashjoin; RESET enable_mergejoin; \
             SET LOCAL maintenance_work_mem = '256MB'; SET LOCAL work_mem = '64MB'; SET LOCAL jit = off; {}",
            dropping.join(";")
        ))?;
        fill(self)?;
        let tables = self.tables()?.join(", ");
        self.execute(&format!("ANALYZE {tables}; {}; ANALYZE people, stays, results", building.join(";")))
    }

    pub(crate) fn execute(&mut self, statements: &str) -> Result<()> {
        Ok(self.db()?.batch_execute(statements)?)
    }

    /// The one column of `query`.
    pub(crate) fn strings(&mut self, query: &str) -> Result<Vec<String>> {
        Ok(diesel::select(sql::<Array<Text>>(&format!("ARRAY({query})::text[]"))).get_result(self.db()?)?)
    }
}
