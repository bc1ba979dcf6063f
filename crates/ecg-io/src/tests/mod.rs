//! Records written into a scratch folder and read back through the public interface.

mod damaged;
mod dicom;
mod edf;
mod exports;
mod headers;
mod ishne;
mod samples;
mod scp;
mod segments;
mod tables;
mod xml;

use std::fs;
use std::path::PathBuf;

use proptest::test_runner::{Config, RngSeed};
use sinka_text::Message;
use tempfile::TempDir;

use crate::{Header, Hints, Recording};

pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A folder with `r.hea` and `r.dat`.
struct Record(TempDir);

impl Record {
    fn new(header: impl AsRef<[u8]>, data: impl AsRef<[u8]>) -> Self {
        Self(TempDir::new().unwrap()).with("r.hea", header).with("r.dat", data)
    }

    fn with(self, name: &str, bytes: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn open(&self) -> Result<Recording, Message> {
        Recording::open(&self.path("r.hea"))
    }

    fn read(&self) -> Content {
        Content::of(self.open().unwrap(), 3)
    }
}

#[derive(Debug, PartialEq)]
struct Content {
    header: Header,
    leads_mv: Vec<Vec<Option<f32>>>,
    notices: Vec<String>,
}

impl Content {
    fn of(mut recording: Recording, block_samples: usize) -> Self {
        let header = recording.header().clone();
        let mut leads_mv = vec![Vec::new(); header.leads.len()];
        while let Some(block) = recording.read(block_samples).unwrap() {
            for (all, part) in leads_mv.iter_mut().zip(block.millivolts(&header.leads)) {
                all.extend(part.into_iter().map(|mv| (!mv.is_nan()).then_some(mv)));
            }
            assert!(block.len() == block_samples || leads_mv[0].len() as u64 == header.samples);
        }
        assert!(leads_mv.iter().all(|lead| lead.len() as u64 == header.samples));
        Self { header, leads_mv, notices: recording.notices().iter().map(|notice| notice.key().to_owned()).collect() }
    }

    fn names(&self) -> Vec<&str> {
        self.header.leads.iter().map(|lead| lead.name.as_str()).collect()
    }

    /// A lead in whole microvolts, with a dash for a missing sample.
    fn microvolts(&self, name: &str) -> String {
        let lead = &self.leads_mv[self.names().iter().position(|known| *known == name).unwrap()];
        let shown = |mv: &Option<f32>| mv.map_or("-".to_owned(), |mv| ((mv * 1e3).round() + 0.0).to_string());
        lead.iter().map(shown).collect::<Vec<_>>().join(" ")
    }
}

fn format_16(counts: &[i16]) -> Vec<u8> {
    counts.iter().flat_map(|count| count.to_le_bytes()).collect()
}

fn present(mv: &[f32]) -> Vec<Option<f32>> {
    mv.iter().copied().map(Some).collect()
}

/// A file under a name that does not tell its format, read with the given settings; or the key of its refusal.
fn read_with(bytes: impl AsRef<[u8]>, settings: &[(&str, &str)]) -> Result<Content, String> {
    let folder = Record(TempDir::new().unwrap()).with("upload.txt", bytes);
    let mut hints = Hints::default();
    for (name, value) in settings {
        assert_eq!(hints.set(name, value), Ok(true));
    }
    let opened = Recording::open_with(&folder.path("upload.txt"), &hints);
    opened.map(|recording| Content::of(recording, 3)).map_err(|fault| fault.key().to_owned())
}

fn read(bytes: impl AsRef<[u8]>) -> Content {
    read_with(bytes, &[]).unwrap()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    read_with(bytes, &[]).unwrap_err()
}

/// Cut anywhere, a file is refused, or gives a notice and no sample that the whole file does not have.
fn assert_cuts_are_honest(bytes: &[u8]) {
    let (whole, mut opened) = (read(bytes), 0);
    for length in 0..bytes.len() {
        let Ok(cut) = read_with(&bytes[..length], &[]) else { continue };
        assert!(cut.notices != whole.notices || cut.leads_mv == whole.leads_mv, "cut to {length}");
        for name in cut.names() {
            let (part, all) = (cut.microvolts(name), whole.microvolts(name));
            assert!(part.split(' ').zip(all.split(' ')).all(|(a, b)| a == b || a == "-"), "{length}: {part} of {all}");
        }
        opened += 1;
    }
    assert!(opened > 0);
}

/// `damaged` is `sound` with a nonsense date of recording.
fn assert_only_the_start_is_lost(damaged: impl AsRef<[u8]>, sound: impl AsRef<[u8]>) {
    let content = read(damaged);
    assert_eq!((content.header.start, content.leads_mv), (None, read(sound).leads_mv));
    assert!(content.notices.contains(&"ecg-start-unreadable".to_owned()), "{:?}", content.notices);
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn patched(bytes: &[u8], at: usize, patch: impl AsRef<[u8]>) -> Vec<u8> {
    [&bytes[..at], patch.as_ref(), &bytes[at + patch.as_ref().len()..]].concat()
}
