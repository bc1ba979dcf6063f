//! The XML formats, told apart by their root element.

mod aecg;
mod aecg_findings;
mod element;
mod muse;
mod parse;
mod philips;
mod xli;

use std::path::Path;

use sinka_text::Message;

use crate::Recording;
use crate::counts::Trace;
use crate::reading::Reading;
use element::Element;

/// One of the formats.
pub(crate) struct Dialect {
    root: &'static str,
    format: &'static str,
    read: fn(&Element, &mut Reading) -> Result<Vec<Trace>, Message>,
}

const DIALECTS: [Dialect; 3] = [
    Dialect { root: "AnnotatedECG", format: "HL7 aECG", read: aecg::read },
    Dialect { root: "RestingECG", format: "GE MUSE", read: muse::read },
    Dialect { root: "restingecgdata", format: "Philips Sierra", read: philips::read },
];

pub(crate) fn recognise(head: &[u8]) -> Option<&'static Dialect> {
    let root = parse::root_name(head)?;
    DIALECTS.iter().find(|dialect| dialect.root == root)
}

impl Dialect {
    pub(crate) fn open(&self, path: &Path) -> Result<Recording, Message> {
        let mut reading = Reading::new(path, self.format);
        let root = parse::document(&reading.whole_file()?, &mut reading);
        match (self.read)(&root, &mut reading) {
            Ok(traces) => reading.with_traces(traces),
            // In a file that is cut short, the cut is the cause of whatever is missing.
            Err(_) if !root.is_closed => Err(reading.no_leads()),
            Err(fault) => Err(fault),
        }
    }
}
