//! Opening the database, and transactions on it.

use std::path::Path;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use diesel::connection::SimpleConnection;
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::r2d2::{ConnectionManager, NopErrorHandler, Pool};
use diesel::sql_types::Text;

use crate::embedded::{Cluster, DATABASE};
use crate::hand::Hand;
use crate::migrations::migrate;
use crate::{Error, Result};

const MOST_CONNECTIONS: u32 = 10;
/// So that a host which has died or become a standby is given up within seconds. An address may set any of them itself.
const DEFAULTS: [(&str, &str); 7] = [
    ("application_name", "sinka"),
    ("target_session_attrs", "read-write"),
    ("connect_timeout", "5"),
    ("keepalives_idle", "10"),
    ("keepalives_interval", "3"),
    ("keepalives_count", "3"),
    ("tcp_user_timeout", "60000"),
];

pub struct Store {
    // Fields drop in order: the connections close before the server stops.
    pool: Pool<ConnectionManager<PgConnection>>,
    cluster: Option<Mutex<Cluster>>,
}

/// One transaction. Every query is a method of it.
pub struct Tx<'a> {
    /// Queries use [`db`](Self::db), unless nothing that a [`Hand`] holds back could change their answer.
    pub(crate) connection: &'a mut PgConnection,
    pub(crate) hand: Option<&'a mut Hand>,
}

impl Store {
    /// Uses the server at `url`, or else runs a private one in `data`. Migrates either.
    pub fn open(data: &Path, url: Option<&str>) -> Result<Self> {
        Self::open_after(data, url, |_| Ok(()))
    }

    /// `prepare` and the migrations are one transaction.
    pub(crate) fn open_after(
        data: &Path,
        url: Option<&str>,
        prepare: impl FnOnce(&mut Tx) -> Result<()>,
    ) -> Result<Self> {
        let (url, cluster) = match url {
            Some(url) => (with_defaults(url), None),
            None => Cluster::start(data)
                .map(|cluster| (with_defaults(&cluster.url(DATABASE)), Some(Mutex::new(cluster))))?,
        };
        migrate(&mut connect(&url)?, prepare)?;
        let pool = Pool::builder()
            .max_size(MOST_CONNECTIONS)
            .min_idle(Some(0))
            .connection_timeout(Duration::from_secs(10))
            .error_handler(Box::new(NopErrorHandler))
            .build_unchecked(ConnectionManager::new(url));
        Ok(Self { pool, cluster })
    }

    pub fn is_embedded(&self) -> bool {
        self.cluster.is_some()
    }

    /// Starts the embedded server again if it has died.
    pub fn keep_alive(&self) -> Result<()> {
        self.cluster.as_ref().map_or(Ok(()), |cluster| cluster.lock().unwrap_or_else(PoisonError::into_inner).revive())
    }

    /// After a bulk load, so that the server does not do it unasked while people work.
    pub fn vacuum(&self) -> Result<()> {
        Ok(self.pool.get()?.batch_execute("VACUUM")?)
    }

    /// Commits if `work` succeeds.
    pub fn write<T, E: From<Error>>(&self, work: impl FnOnce(&mut Tx) -> Result<T, E>) -> Result<T, E> {
        let mut connection = self.pool.get().map_err(Error::from)?;
        Tx::on(&mut connection).attempt(work)
    }

    /// Like [`write`](Self::write), but all queries see one moment, so a page never mixes two states of the record.
    pub fn read<T, E: From<Error>>(&self, work: impl FnOnce(&mut Tx) -> Result<T, E>) -> Result<T, E> {
        let mut connection = self.pool.get().map_err(Error::from)?;
        let transaction = &mut connection.build_transaction().repeatable_read();
        transaction.run(|connection| work(&mut Tx::on(connection)).map_err(Failure::Work)).map_err(Failure::plain)
    }
}

/// Adds to either form of address.
pub(crate) fn with_setting(url: &str, name: &str, value: &str) -> String {
    // As libpq reads it, all before an @ that no slash precedes is the user and the password.
    let address = url.split_once("://").map(|(_, rest)| rest);
    let place = address
        .map(|rest| rest.split_once('@').filter(|(user, _)| !user.contains('/')).map_or(rest, |(_, place)| place));
    let joint = match (address.is_some(), place.is_some_and(|place| place.contains('?'))) {
        (false, _) => " ",
        (true, false) => "?",
        (true, true) if url.ends_with(['?', '&']) => "",
        (true, true) => "&",
    };
    format!("{url}{joint}{name}={value}")
}

fn with_defaults(url: &str) -> String {
    // A bare word is the name of a database.
    let url = if url.contains(['=', ':']) { url.to_owned() } else { format!("dbname={url}") };
    DEFAULTS
        .iter()
        .fold(url, |url, (name, value)| if url.contains(name) { url } else { with_setting(&url, name, value) })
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

impl<E: From<Error>> Failure<E> {
    fn plain(self) -> E {
        match self {
            Self::Work(error) => error,
            Self::Database(error) => Error::from(error).into(),
        }
    }
}

impl<'a> Tx<'a> {
    pub(crate) fn on(connection: &'a mut PgConnection) -> Self {
        Self { connection, hand: None }
    }

    pub(crate) fn db(&mut self) -> Result<&mut PgConnection> {
        match &mut self.hand {
            Some(hand) => Err(hand.miss()),
            None => Ok(self.connection),
        }
    }

    /// Undoes all that `work` wrote if it fails; the transaction goes on.
    pub fn attempt<T, E: From<Error>>(&mut self, work: impl FnOnce(&mut Tx) -> Result<T, E>) -> Result<T, E> {
        if self.hand.is_some() {
            // What is at hand can only be undone as a whole.
            return work(self).inspect_err(|_| drop(self.db()));
        }
        self.connection
            .transaction(|connection| work(&mut Tx::on(connection)).map_err(Failure::Work))
            .map_err(Failure::plain)
    }

    /// Makes this transaction the only one that changes the record, on any server, until it ends.
    pub fn lock_record(&mut self) -> Result<()> {
        // Such work looks rows up by their keys. A plan that was made while a table was small would go on reading all of it.
        Ok(self.db()?.batch_execute(
            "SELECT pg_advisory_xact_lock(hashtext('sinka record')); SET LOCAL enable_seqscan = off;
             SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; SET LOCAL jit = off",
        )?)
    }

    /// Changes when a standby is promoted, which may have lost the last commits.
    pub fn timeline(&mut self) -> Result<String> {
        Ok(diesel::select(sql::<Text>("left(pg_walfile_name(pg_current_wal_lsn()), 8)")).get_result(self.db()?)?)
    }

    pub fn database_bytes(&mut self) -> Result<i64> {
        Ok(diesel::select(sql::<diesel::sql_types::BigInt>("pg_database_size(current_database())"))
            .get_result(self.db()?)?)
    }

    pub fn server_version(&mut self) -> Result<String> {
        Ok(diesel::select(sql::<Text>("current_setting('server_version')")).get_result(self.db()?)?)
    }
}

pub(crate) fn connect(url: &str) -> Result<PgConnection> {
    PgConnection::establish(url).map_err(|error| match error.to_string() {
        cause if cause.contains("SSL support is not compiled in") => Error::NoTls,
        cause => Error::Connection(cause.split_whitespace().collect::<Vec<_>>().join(" ")),
    })
}
