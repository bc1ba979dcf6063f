use std::path::Path;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// These are for whoever runs the system, and are not translated.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the database failed: {0}")]
    Query(#[from] diesel::result::Error),
    #[error("cannot connect to the database: {0}")]
    Connection(String),
    #[error("the database needs TLS, which this build lacks: install Sinka with `--features tls`")]
    NoTls,
    #[error("cannot bring the database up to date: {0}")]
    Migration(String),
    #[error("the database was last used by a newer Sinka (migration {0}); run that version or a later one")]
    Newer(String),
    #[error("the database's encoding is {0}; create it with ENCODING 'UTF8'")]
    Encoding(String),
    #[error("{0}")]
    Embedded(String),
    #[error("the backup cannot be used: {0}")]
    Backup(String),
    #[error("nothing was restored: {0}")]
    Occupied(&'static str),
    #[error("the work needs more than is at hand")]
    NotAtHand,
    #[error("{path}: {source}")]
    File { path: String, source: std::io::Error },
}

impl Error {
    /// Whether the server lacks something for now. Diesel gives no error codes, so this reads PostgreSQL's English.
    pub fn is_of_the_server(&self) -> bool {
        let signs = [
            "No space left",
            "could not extend",
            "could not write",
            "out of memory",
            "canceling statement",
            "deadlock",
        ];
        matches!(self, Self::Query(error) if signs.iter().any(|sign| error.to_string().contains(sign)))
    }
}

impl From<diesel::r2d2::PoolError> for Error {
    fn from(error: diesel::r2d2::PoolError) -> Self {
        Self::Connection(error.to_string())
    }
}

/// Names the file that an operation failed on.
pub(crate) trait AtPath<T> {
    fn at(self, path: &Path) -> Result<T>;
}

impl<T, E: Into<std::io::Error>> AtPath<T> for Result<T, E> {
    fn at(self, path: &Path) -> Result<T> {
        self.map_err(|source| Error::File { path: path.display().to_string(), source: source.into() })
    }
}
