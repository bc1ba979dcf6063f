//! A classification of diseases, read from the file in which it is published or kept.

mod claml;
mod code;
mod collector;
mod label;
mod modifier;
mod order;
mod stored;
mod table;
mod tabular;
#[cfg(test)]
mod tests;
mod xml;

use std::borrow::Cow;
use std::io::Read;

use flate2::read::MultiGzDecoder;
use sinka_text::{Message, Table, decode, message};

/// Unpacked. The ICD-10-CM order file takes 14 MB.
const MOST_BYTES: usize = 64 << 20;

/// The line, from 1, and the cause.
type Refusal = (usize, Message);

/// A category, or a code below one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassEntry {
    /// With its dot, and without a dagger or asterisk: `I21.0`.
    pub code: String,
    pub title: String,
    /// Other names for what the code includes.
    pub terms: Vec<String>,
    /// The code of another entry. Parents never form a circle.
    pub parent: Option<String>,
}

/// Equal when their entries and language are.
#[derive(Clone, Debug, Eq)]
pub struct Classification {
    entries: Vec<ClassEntry>,
    language: String,
    notice: Option<Message>,
}

impl PartialEq for Classification {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries && self.language == other.language
    }
}

impl Classification {
    /// Reads ICD-10-CM tabular XML, the ICD-10-CM order file, ClaML, CSV or xlsx, gzipped or not.
    ///
    /// # Errors
    /// The line of the first fault, from 1, and its cause.
    pub fn read(bytes: &[u8]) -> Result<Self, (usize, Message)> {
        let bytes = unpacked(bytes)?;
        if let Some(sheets) = Table::from_workbook(&bytes) {
            return table::read_sheets(&sheets.map_err(|cause| (1, cause))?);
        }
        let (text, notice) = text(&bytes)?;
        let read = match text.trim_start().chars().next() {
            None => Err((1, message!("classification-empty"))),
            Some('<') => read_xml(&text),
            _ if stored::is_stored(&text) => stored::read(&text),
            _ if order::is_order_file(&text) => order::read(&text),
            _ => table::read_text(&sinka_text::tidy(&text)),
        };
        Ok(Self { notice, ..read? })
    }

    /// In the file's order; never empty, and no code twice.
    pub fn entries(&self) -> &[ClassEntry] {
        &self.entries
    }

    /// Such as `en` or `pl`: as the file declares, else Polish or English by its titles.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// Says so when the file's code page had to be guessed.
    pub fn notice(&self) -> Option<&Message> {
        self.notice.as_ref()
    }

    /// CSV that [`read`](Self::read) takes back unchanged.
    pub fn to_text(&self) -> String {
        stored::write(self)
    }
}

fn unpacked(bytes: &[u8]) -> Result<Cow<'_, [u8]>, Refusal> {
    let mut content = Cow::Borrowed(bytes);
    if bytes.starts_with(&[0x1f, 0x8b]) {
        let mut out = Vec::new();
        if MultiGzDecoder::new(bytes).take(MOST_BYTES as u64 + 1).read_to_end(&mut out).is_err() {
            return Err((line_at(&out, out.len()), message!("classification-gzip-damaged")));
        }
        content = Cow::Owned(out);
    }
    if content.len() > MOST_BYTES { Err((1, too_large())) } else { Ok(content) }
}

/// UTF-8, as the large editions are, is read where it lies.
fn text(bytes: &[u8]) -> Result<(Cow<'_, str>, Option<Message>), Refusal> {
    match str::from_utf8(bytes) {
        Ok(text) if !bytes.contains(&0) => Ok((text.trim_start_matches('\u{feff}').into(), None)),
        _ => {
            let decoded = decode(bytes, xml::declared_encoding(bytes)?);
            Ok((decoded.text.into(), decoded.notice))
        }
    }
}

fn read_xml(text: &str) -> Result<Classification, Refusal> {
    let mut walk = xml::Walk::new(text);
    let root = walk.root()?;
    match root.name.as_str() {
        "ICD10CM.tabular" => tabular::read(walk),
        "ClaML" => claml::read(&walk.whole(root)?),
        "ICD10CM.index" => Err((root.line, message!("classification-index"))),
        name => Err((root.line, message!("classification-xml-foreign", name = name))),
    }
}

fn line_at(bytes: &[u8], offset: usize) -> usize {
    bytes.iter().take(offset).filter(|byte| **byte == b'\n').count() + 1
}

fn too_large() -> Message {
    message!("classification-too-large", megabytes = MOST_BYTES >> 20, codes = collector::MOST_ENTRIES)
}
