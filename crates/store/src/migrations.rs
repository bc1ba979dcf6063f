//! Bringing a database's tables up to this release.

use diesel::connection::SimpleConnection;
use diesel::dsl::sql;
use diesel::migration::MigrationSource;
use diesel::pg::Pg;
use diesel::prelude::*;
use diesel::sql_types::Text;
use diesel_migrations::{EmbeddedMigrations, MigrationHarness, embed_migrations};

use crate::{Error, Result, Tx};

const MIGRATIONS: EmbeddedMigrations = embed_migrations!("migrations");

pub(crate) fn migrate(connection: &mut PgConnection, prepare: impl FnOnce(&mut Tx) -> Result<()>) -> Result<()> {
    let encoding: String = diesel::select(sql::<Text>("current_setting('server_encoding')")).get_result(connection)?;
    if encoding != "UTF8" {
        return Err(Error::Encoding(encoding));
    }
    Tx::on(connection).attempt(|tx| {
        tx.db()?.batch_execute(
            "SET LOCAL client_min_messages = warning; SELECT pg_advisory_xact_lock(hashtext('sinka migration'))",
        )?;
        prepare(tx)?;
        tx.migrate()
    })
}

impl Tx<'_> {
    pub(crate) fn migrate(&mut self) -> Result<()> {
        refuse_unknown(&self.migrations_run()?)?;
        self.db()?.run_pending_migrations(MIGRATIONS).map(drop).map_err(failed)
    }

    pub(crate) fn migrations_run(&mut self) -> Result<Vec<String>> {
        Ok(self.db()?.applied_migrations().map_err(failed)?.iter().rev().map(ToString::to_string).collect())
    }

    /// Makes the tables as an earlier release had them.
    pub(crate) fn run_migrations(&mut self, versions: &[String]) -> Result<()> {
        let mut wanted = self.db()?.pending_migrations(MIGRATIONS).map_err(failed)?;
        wanted.retain(|migration| versions.contains(&migration.name().version().to_string()));
        self.db()?.run_migrations(&wanted).map(drop).map_err(failed)
    }
}

pub(crate) fn refuse_unknown(versions: &[String]) -> Result<()> {
    let known = MigrationSource::<Pg>::migrations(&MIGRATIONS).map_err(failed)?;
    let unknown =
        versions.iter().find(|version| known.iter().all(|known| known.name().version().to_string() != **version));
    unknown.map_or(Ok(()), |version| Err(Error::Newer(version.clone())))
}

fn failed(error: Box<dyn std::error::Error + Send + Sync>) -> Error {
    Error::Migration(error.to_string())
}
