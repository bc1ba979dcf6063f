//! Chooses the reader by a file's content.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use sinka_text::{Message, message};

use crate::fault::{file_name, unreadable};
use crate::{Hints, Recording, dicom, edf, ishne, scp, table, wfdb, xml};

const HEAD_BYTES: u64 = 16 << 10;

pub(crate) fn open(path: &Path, hints: &Hints) -> Result<Recording, Message> {
    if !path.is_file() {
        return wfdb::open(path)?.ok_or_else(|| message!("ecg-file-missing", file = file_name(path)));
    }
    let mut head = Vec::new();
    File::open(path)
        .and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head))
        .map_err(|error| unreadable(path, &error))?;
    if dicom::recognises(&head) {
        return dicom::open(path);
    }
    if edf::recognises(&head) {
        return edf::open(path, hints);
    }
    if ishne::recognises(&head) {
        return ishne::open(path, &head);
    }
    if scp::recognises(&head) {
        return scp::open(path);
    }
    if let Some(dialect) = xml::recognise(&head) {
        return dialect.open(path);
    }
    match wfdb::open(path) {
        Ok(Some(recording)) => Ok(recording),
        Ok(None) => table::open(path, hints)?.ok_or_else(|| message!("ecg-format-unknown", file = file_name(path))),
        // A table may have the extension of a WFDB file, and a broken header may look like a table.
        Err(fault) => match table::open(path, hints) {
            Ok(Some(recording)) => Ok(recording),
            Err(refusal) if fault.key() == "ecg-header-missing" => Err(refusal),
            _ => Err(fault),
        },
    }
}
