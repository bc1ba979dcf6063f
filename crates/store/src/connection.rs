//! Opening the database, and transactions on it.

use std::path::Path;
use std::time::Duration;

use diesel::connection::SimpleConnection;
use diesel::dsl::sql;
use diesel::migration::MigrationSource;
use diesel::pg::Pg;
use diesel::prelude::*;
use diesel::r2d2::{ConnectionManager, Pool};
use diesel::sql_types::Text;
use diesel_migrations::{EmbeddedMigrations, MigrationHarness, embed_migrations};

use crate::embedded::{Cluster, DATABASE};
use crate::{Error, Result};

const MIGRATIONS: EmbeddedMigrations = embed_migrations!("migrations");
const MOST_CONNECTIONS: u32 = 10;

pub struct Store {
    // Fields drop in order: the connections close before the server stops.
    pool: Pool<ConnectionManager<PgConnection>>,
    cluster: Option<Cluster>,
}

/// One transaction. Every query is a method of it.
pub struct Tx<'a>(pub(crate) &'a mut PgConnection);

impl Store {
    /// Uses the server at `url`, or else runs a private one in `data`. Migrates either.
    pub fn open(data: &Path, url: Option<&str>) -> Result<Self> {
        let (url, cluster) = match url {
            Some(url) => (url.to_owned(), None),
            None => Cluster::start(data).map(|cluster| (cluster.url(DATABASE), Some(cluster)))?,
        };
        migrate(&mut connect(&url)?)?;
        let pool = Pool::builder()
            .max_size(MOST_CONNECTIONS)
            .min_idle(Some(0))
            .connection_timeout(Duration::from_secs(10))
            .build_unchecked(ConnectionManager::new(url));
        Ok(Self { pool, cluster })
    }

    pub fn is_embedded(&self) -> bool {
        self.cluster.is_some()
    }

    /// Commits if `work` succeeds.
    pub fn write<T, E: From<Error>>(&self, work: impl FnOnce(&mut Tx) -> Result<T, E>) -> Result<T, E> {
        let mut connection = self.pool.get().map_err(Error::from)?;
        Tx(&mut connection).attempt(work)
    }

    /// Like [`write`](Self::write), but all queries see one moment, so a page never mixes two states of the record.
    pub fn read<T, E: From<Error>>(&self, work: impl FnOnce(&mut Tx) -> Result<T, E>) -> Result<T, E> {
        self.write(|tx| {
            tx.0.batch_execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ").map_err(Error::from)?;
            work(tx)
        })
    }
}

/// Lets diesel fail a transaction without callers' errors knowing diesel.
enum Failure<E> {
    Work(E),
    Database(diesel::result::Error),
}

impl<E> From<diesel::result::Error> for Failure<E> {
    fn from(error: diesel::result::Error) -> Self {
        Self::Database(error)
    }
}

impl Tx<'_> {
    /// Undoes all that `work` wrote if it fails; the transaction goes on.
    pub fn attempt<T, E: From<Error>>(&mut self, work: impl FnOnce(&mut Tx) -> Result<T, E>) -> Result<T, E> {
        self.0.transaction(|connection| work(&mut Tx(connection)).map_err(Failure::Work)).map_err(|failure| {
            match failure {
                Failure::Work(error) => error,
                Failure::Database(error) => Error::from(error).into(),
            }
        })
    }

    /// Makes this transaction the only one that changes the record, on any server, until it ends.
    pub fn lock_record(&mut self) -> Result<()> {
        // Such work looks rows up by their keys. A plan that was made while a table was small would go on reading all of it.
        Ok(self.0.batch_execute(
            "SELECT pg_advisory_xact_lock(hashtext('sinka record')); SET LOCAL enable_seqscan = off;
             SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; SET LOCAL jit = off",
        )?)
    }

    pub fn server_version(&mut self) -> Result<String> {
        Ok(diesel::select(sql::<Text>("current_setting('server_version')")).get_result(self.0)?)
    }
}

pub(crate) fn connect(url: &str) -> Result<PgConnection> {
    PgConnection::establish(url).map_err(|error| match error.to_string() {
        cause if cause.contains("SSL support is not compiled in") => Error::NoTls,
        cause => Error::Connection(cause.split_whitespace().collect::<Vec<_>>().join(" ")),
    })
}

fn migrate(connection: &mut PgConnection) -> Result<()> {
    let encoding: String = diesel::select(sql::<Text>("current_setting('server_encoding')")).get_result(connection)?;
    if encoding != "UTF8" {
        return Err(Error::Encoding(encoding));
    }
    let failed = |error: Box<dyn std::error::Error + Send + Sync>| Error::Migration(error.to_string());
    connection.transaction(|connection| {
        connection.batch_execute(
            "SET LOCAL client_min_messages = warning; SELECT pg_advisory_xact_lock(hashtext('sinka migration'))",
        )?;
        let known = MigrationSource::<Pg>::migrations(&MIGRATIONS).map_err(failed)?;
        let applied = connection.applied_migrations().map_err(failed)?;
        match applied.iter().find(|version| known.iter().all(|known| known.name().version() != **version)) {
            Some(unknown) => Err(Error::Newer(unknown.to_string())),
            None => connection.run_pending_migrations(MIGRATIONS).map(drop).map_err(failed),
        }
    })
}
