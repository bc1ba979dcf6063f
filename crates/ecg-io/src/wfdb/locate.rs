//! Finds the header of the record that a path stands for.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use sinka_text::{Message, decode, message};

use super::description::Description;
use crate::fault::{file_name, unreadable};

const LONGEST_HEADER_BYTES: u64 = 1 << 20;

/// The header's path and content, or `None` where `path` is no part of a WFDB record.
pub(super) fn locate(path: &Path) -> Result<Option<(PathBuf, Description)>, Message> {
    if !path.is_file() {
        let header = existing(|extension| path.with_added_extension(extension));
        return header.map(|header| describe(&header).map(|description| (header, description))).transpose();
    }
    match describe(path) {
        Ok(description) => return Ok(Some((path.to_owned(), description))),
        Err(fault) if has_extension(path, "hea") || fault.key() == "ecg-file-unreadable" => return Err(fault),
        Err(_) => {}
    }

    // Signal files have no signature: only a header that names one tells what it is.
    let seems_signal_file = has_extension(path, "dat") || has_extension(path, "mat");
    let name = file_name(path);
    match existing(|extension| path.with_extension(extension)).map(|header| (describe(&header), header)) {
        Some((Ok(description), header)) if description.signals.iter().any(|signal| signal.file == name) => {
            Ok(Some((header, description)))
        }
        Some((Err(fault), _)) if seems_signal_file => Err(fault),
        None if seems_signal_file => {
            Err(message!("ecg-header-missing", file = name, header = file_name(&path.with_extension("hea"))))
        }
        _ => Ok(None),
    }
}

fn existing(with_extension: impl Fn(&str) -> PathBuf) -> Option<PathBuf> {
    ["hea", "HEA"].into_iter().map(with_extension).find(|header| header.is_file())
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

pub(super) fn describe(header: &Path) -> Result<Description, Message> {
    let mut bytes = Vec::new();
    File::open(header)
        .and_then(|file| file.take(LONGEST_HEADER_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(header, &error))?;
    if bytes.len() as u64 > LONGEST_HEADER_BYTES {
        return Err(message!("ecg-format-unknown", file = file_name(header)));
    }
    let decoded = decode(&bytes, None);
    let mut description = Description::parse(&decoded.text)?;
    description.notices.extend(decoded.notice);
    Ok(description)
}
