//! A file that is to be loaded, in whichever format it came.

use std::io;

use sinka_exchange::Letters;
use sinka_hospital::{Hospital, Result};
use sinka_intake::{Batch, Draft, Fault, Worklist};
use sinka_text::{Encoding, Message, Table, decode, message};

use super::tables::{Listed, at_start};

#[derive(Default)]
pub(crate) struct TypedFile {
    pub(super) name: String,
    pub(super) original: Option<String>,
    pub(super) batch: Batch,
    /// Those of a worklist, in place of documents.
    tables: Vec<Table>,
    /// Other systems' messages, likewise.
    pub(super) letters: Option<Letters>,
    /// Why there is nothing in it to load.
    pub(super) failure: Option<Fault>,
}

impl TypedFile {
    /// Marked text, a worklist or messages, told apart by the content.
    pub(crate) fn new(name: &str, bytes: io::Result<Vec<u8>>, encoding: Option<Encoding>) -> Self {
        let mut file = Self { name: name.to_owned(), ..Self::default() };
        let bytes = bytes.map_err(|cause| message!("file-unreadable", cause = cause));
        file.failure = bytes.and_then(|bytes| file.read(&bytes, encoding)).err().map(at_start);
        file
    }

    fn read(&mut self, bytes: &[u8], encoding: Option<Encoding>) -> Result<(), Message> {
        if let Some(sheets) = Table::from_workbook(bytes) {
            self.tables = sheets?;
            return Ok(());
        }
        self.letters = Letters::in_file(bytes, encoding);
        if self.letters.is_some() {
            return Ok(());
        }
        let decoded = decode(bytes, encoding);
        let batch = sinka_intake::read(&decoded.text);
        let is_marked = batch.drafts.iter().chain(&batch.dropped).any(|draft| draft.kind().is_some());
        if !is_marked && let Some(table) = Worklist::table_in(&decoded.text) {
            self.tables.push(table?);
        } else if batch.drafts.is_empty() && batch.dropped.is_empty() {
            let is_named_table = [".csv", ".tsv"].iter().any(|end| self.name.to_lowercase().ends_with(end));
            return Err(if is_named_table { message!("table-no-header") } else { message!("file-empty") });
        } else {
            self.batch = batch;
        }
        self.batch.notices.extend(decoded.notice.map(at_start));
        Ok(())
    }

    pub(super) fn is_marked_text(&self) -> bool {
        !self.batch.drafts.is_empty()
    }

    /// One document that came as JSON.
    pub(crate) fn composed(name: String, original: String, draft: Result<Draft, Fault>) -> Self {
        let mut batch = Batch::default();
        let failure = draft.map(|draft| batch.drafts.push(draft)).err();
        Self { name, original: Some(original), batch, failure, ..Self::default() }
    }

    /// At most, for a worklist: only the catalogue tells which of its rows are one document.
    pub(crate) fn documents(&self) -> usize {
        self.batch.drafts.len()
            + self.letters.as_ref().map_or(0, |file| file.letters.len())
            + self.tables.iter().map(|table| table.rows.len()).sum::<usize>()
    }

    /// `None` stands for the file's own documents.
    pub(super) fn worklists(&self, hospital: &Hospital) -> Result<Vec<Option<Listed>>> {
        if self.tables.is_empty() {
            return Ok(vec![None]);
        }
        Ok(Listed::all(hospital, &self.name, &self.tables, &self.batch.notices)?.into_iter().map(Some).collect())
    }
}
