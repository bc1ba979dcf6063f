//! What a command writes beside the file that it read.

use std::path::Path;

use sinka_text::message;

use crate::cli::{Done, Failure, output};

pub(super) fn name_of(file: &Path) -> String {
    sinka_text::tidy(&file.file_name().unwrap_or_default().to_string_lossy())
}

/// Refuses a `path` that is one of the `originals`.
pub(super) fn spare(originals: &[impl AsRef<Path>], path: Option<&Path>) -> Done {
    let is_original = |target| originals.iter().any(|own| own.as_ref().canonicalize().is_ok_and(|own| own == target));
    match path.filter(|path| path.canonicalize().is_ok_and(is_original)) {
        Some(path) => Err(Failure::Usage(message!("plan-original-kept", file = name_of(path)))),
        None => Ok(()),
    }
}

pub(super) fn save(originals: &[impl AsRef<Path>], path: &Path, bytes: &[u8]) -> Done {
    spare(originals, Some(path))?;
    output(Some(path), |out| out.write_all(bytes))
}
