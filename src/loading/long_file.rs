//! A file of marked text that is too long to hold in memory. It is sorted in parts on the disk, and those are merged.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::os::unix::fs::FileExt;
use std::path::Path;

use sinka_hospital::{Actor, Error, Hospital, Result};
use sinka_intake::{Batch, Draft, Kind, Place, read_from};
use sinka_text::{Calendar, tidy};

use super::{Loaded, TypedFile};

const PART_BYTES: usize = 1 << 20;
/// Ends a part as the next document would.
const SEQUEL: &str = "⌘LAB#";

pub(crate) struct LongFile {
    name: String,
    /// A line of JSON for each document.
    sorted: File,
    /// Where each part ends in `sorted`.
    ends: Vec<u64>,
    /// The notices, what was dropped, and the documents that are refused for their form.
    rest: Batch,
    pub(crate) documents: usize,
    calendar: Calendar,
}

impl LongFile {
    /// `None` unless it is long, and marked text in UTF-8. `scratch` is a folder fit for patients' data.
    pub(crate) fn open(path: &Path, scratch: &Path, calendar: Calendar) -> Option<Self> {
        path.metadata().ok().filter(|about| about.is_file() && about.len() > 2 * PART_BYTES as u64)?;
        let (name, sorted) = (path.to_string_lossy().into_owned(), tempfile::tempfile_in(scratch).ok()?);
        let mut file = Self { name, sorted, ends: Vec::new(), rest: Batch::default(), documents: 0, calendar };
        let (mut lines, mut part, mut start) = (BufReader::new(File::open(path).ok()?), String::new(), Place::START);
        loop {
            let mut line = String::new();
            let is_end = lines.read_line(&mut line).ok()? == 0;
            if is_end || part.len() >= PART_BYTES && begins_document(&line) {
                // UTF-16 may pass for UTF-8, but for its zeros.
                let is_marked = || TypedFile::new("", Ok(part.clone().into_bytes()), None).is_marked_text();
                if part.contains('\0') || file.ends.is_empty() && !is_marked() {
                    return None;
                }
                let text = tidy(&std::mem::take(&mut part));
                file.add_part(&text, start, is_end).ok()?;
                start.line += text.matches('\n').count();
            }
            if is_end {
                return Some(file);
            }
            part += &line;
        }
    }

    fn add_part(&mut self, text: &str, start: Place, is_last: bool) -> io::Result<()> {
        let mut batch = read_from(&format!("{text}{}", if is_last { "" } else { SEQUEL }), start);
        batch.drafts.truncate(batch.drafts.len() - usize::from(!is_last));
        self.documents += batch.drafts.len();
        self.rest.drafts.extend(batch.drafts.extract_if(.., |draft| !draft.is_whole()));
        self.rest.dropped.append(&mut batch.dropped);
        self.rest.notices.append(&mut batch.notices);
        batch.drafts.sort_by_cached_key(|draft| draft.turn(&self.calendar));
        let mut sorted = BufWriter::new(&self.sorted);
        for draft in &batch.drafts {
            serde_json::to_writer(&mut sorted, &(draft.place(), draft.text()))?;
            writeln!(sorted)?;
        }
        self.ends.push(sorted.stream_position()?);
        Ok(())
    }

    pub(crate) fn take_in(self, hospital: &Hospital, actor: &Actor, progress: &dyn Fn()) -> Result<Loaded> {
        let part = |(at, end): (&u64, &u64)| BufReader::new(Stretch { file: &self.sorted, at: *at, end: *end }).lines();
        let mut parts: Vec<_> = [0].iter().chain(&self.ends).zip(&self.ends).map(part).collect();
        let (mut turns, mut firsts) = (BinaryHeap::new(), vec![None; parts.len()]);
        let mut emptied: Vec<usize> = (0..parts.len()).collect();
        let mut next = || -> Result<Option<Draft>> {
            for index in emptied.drain(..) {
                let Some(line) = parts[index].next() else { continue };
                let (place, text): (Place, String) =
                    serde_json::from_str(&line.map_err(|error| Error::Internal(error.to_string()))?)?;
                let draft =
                    Draft::stored(&text, place).ok_or_else(|| Error::Internal("a sorted document is empty".into()))?;
                turns.push(Reverse((draft.turn(&self.calendar), index)));
                firsts[index] = Some(draft);
            }
            let index = turns.pop().map(|Reverse((_, index))| index);
            emptied.extend(index);
            Ok(index.and_then(|index| firsts[index].take()))
        };
        let drafts = self.rest.drafts.iter().cloned().map(Ok).chain(std::iter::from_fn(|| next().transpose()));
        let reports = hospital.take_in_sorted(actor, (&self.name, &self.rest), drafts, progress)?;
        Ok(Loaded(reports.into_iter().map(|report| (self.name.clone(), report)).collect()))
    }
}

fn begins_document(line: &str) -> bool {
    let head = line.strip_prefix(['⌘', '¤']).and_then(|rest| rest.split_once('*'));
    head.is_some_and(|(kind, _)| Kind::from_code(kind.trim()).is_some())
}

/// Lets all the parts be read through one descriptor.
struct Stretch<'a> {
    file: &'a File,
    at: u64,
    end: u64,
}

impl Read for Stretch<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min((self.end - self.at).try_into().unwrap_or(usize::MAX));
        self.file.read_at(&mut buffer[..most], self.at).inspect(|length| self.at += *length as u64)
    }
}
