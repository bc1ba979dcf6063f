//! DICOM waveform objects: 12-lead, general and ambulatory ECG, and the ECG leads of haemodynamic recordings.

mod data_set;
mod findings;
mod waveform;

use std::path::Path;

use sinka_text::Message;

use crate::Recording;
use crate::reading::Reading;
use data_set::{Parser, Syntax, Tag};

const PREAMBLE_BYTES: usize = 128;
const TRANSFER_SYNTAX: Tag = 0x0002_0010;
const CODE_VALUE: Tag = 0x0008_0100;
const CODE_MEANING: Tag = 0x0008_0104;

fn after_preamble(bytes: &[u8]) -> Option<&[u8]> {
    bytes.get(PREAMBLE_BYTES..)?.strip_prefix(b"DICM")
}

/// A data set saved as it came from the network has no preamble, but soon names its class.
pub(crate) fn recognises(head: &[u8]) -> bool {
    const ROOT: &[u8] = b"1.2.840.10008.";
    let is_bare = matches!(head, [2 | 8, 0, _, 0, ..]) && head.windows(ROOT.len()).take(512).any(|text| text == ROOT);
    after_preamble(head).is_some() || is_bare
}

pub(crate) fn open(path: &Path) -> Result<Recording, Message> {
    let mut reading = Reading::new(path, "DICOM");
    let bytes = reading.whole_file()?;
    let mut parser = Parser::new(after_preamble(&bytes).unwrap_or(&bytes));
    let is_big_endian = match parser.file_meta().word(TRANSFER_SYNTAX) {
        "1.2.840.10008.1.2.1.99" => return Err(reading.unsupported("Transfer Syntax", "Deflated")),
        name => name == "1.2.840.10008.1.2.2",
    };
    let syntax = Syntax { is_explicit: parser.is_explicit(), is_big_endian };
    let object = parser.rest(syntax);
    if parser.is_damaged {
        reading.cut_short();
    }
    let traces = waveform::traces(&object, syntax, &mut reading)?;
    findings::describe(&object, &mut reading);
    reading.with_traces(traces)
}
