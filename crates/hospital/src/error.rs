use sinka_intake::{Fault, Place};
use sinka_text::Message;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("not allowed")]
    Forbidden,
    #[error("not found")]
    NotFound(Message),
    /// Nothing was changed.
    #[error("refused")]
    Refused(Vec<Fault>),
    /// Nothing was changed, but the same request succeeds if a person confirms each doubt.
    #[error("needs a confirmation")]
    Doubted(Vec<Fault>),
    #[error(transparent)]
    Store(#[from] sinka_store::Error),
    #[error(transparent)]
    Index(#[from] sinka_find::Error),
    #[error("{0}")]
    Internal(String),
}

impl Error {
    pub(crate) fn in_field(field: &str, message: Message) -> Self {
        Self::Refused(vec![Fault::in_field(field, message)])
    }

    pub(crate) fn internal(cause: impl std::fmt::Display) -> Self {
        Self::Internal(cause.to_string())
    }
}

impl From<Message> for Error {
    fn from(message: Message) -> Self {
        Fault::at(Place::START, message).into()
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::Refused(vec![fault])
    }
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        Self::internal(error)
    }
}

impl From<std::num::TryFromIntError> for Error {
    fn from(error: std::num::TryFromIntError) -> Self {
        Self::internal(error)
    }
}
