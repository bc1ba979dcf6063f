//! What every reader and writer says when a file fails.

use std::io;
use std::path::Path;

use sinka_text::{Message, message};

/// Messages name a file without its folder, which for an upload is the server's business.
pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

pub(crate) fn unreadable(path: &Path, error: &io::Error) -> Message {
    message!("ecg-file-unreadable", file = file_name(path), cause = error)
}

pub(crate) fn unwritable(error: io::Error) -> Message {
    message!("ecg-export-failed", cause = error)
}

pub(crate) fn changed(path: &Path) -> Message {
    message!("ecg-file-changed", file = file_name(path))
}
