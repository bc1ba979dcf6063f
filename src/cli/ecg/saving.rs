//! What a study writes beside the file that it read.

use std::path::Path;

use sinka_text::message;

use crate::cli::{Done, Failure, output};

pub(super) fn name_of(file: &Path) -> String {
    sinka_text::tidy(&file.file_name().unwrap_or_default().to_string_lossy())
}

/// Refuses to write over any of the `originals`.
pub(super) fn save(originals: &[impl AsRef<Path>], path: &Path, bytes: &[u8]) -> Done {
    let is_original = |target| originals.iter().any(|own| own.as_ref().canonicalize().is_ok_and(|own| own == target));
    if path.canonicalize().is_ok_and(is_original) {
        return Err(Failure::Usage(message!("plan-original-kept", file = name_of(path))));
    }
    output(Some(path), |out| out.write_all(bytes))
}
