//! Why a command failed, in words and as its status.

use std::io;
use std::net::SocketAddr;
use std::path::Path;
use std::process::ExitCode;

use sinka_hospital::Error;
use sinka_text::Message;

use super::notify;
use crate::language::Language;

pub(super) type Done<T = ()> = Result<T, Failure>;

pub(super) enum Failure {
    Hospital(Error),
    Plain(String),
    Usage(Message),
    /// The output has said what went wrong.
    Told,
}

impl Failure {
    pub(super) fn listening(address: SocketAddr, flag: &str, error: &io::Error) -> Self {
        Self::Plain(format!("cannot listen on {address}: {error}. Choose another address with --{flag}."))
    }

    pub(super) fn file(path: &Path, error: &io::Error) -> Self {
        Self::Plain(format!("{}: {error}", path.display()))
    }

    pub(super) fn report(self, language: Language) -> ExitCode {
        let status = if matches!(self, Self::Usage(_)) { ExitCode::from(2) } else { ExitCode::FAILURE };
        let lines = match self {
            Self::Hospital(Error::NotFound(message)) | Self::Usage(message) => vec![language.say(&message)],
            Self::Hospital(Error::Refused(faults) | Error::Doubted(faults)) => {
                faults.iter().map(|fault| language.say(&fault.message)).collect()
            }
            Self::Hospital(error) => vec![error.to_string()],
            Self::Plain(text) => vec![text],
            Self::Told => Vec::new(),
        };
        lines.iter().for_each(|line| notify(&format!("sinka: {line}\n")));
        status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Hospital(error)
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Hospital(message.into())
    }
}
