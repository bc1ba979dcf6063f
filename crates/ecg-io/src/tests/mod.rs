//! Records written into a scratch folder and read back through the public interface.

mod damaged;
mod headers;
mod samples;

use std::fs;
use std::path::PathBuf;

use proptest::test_runner::{Config, RngSeed};
use sinka_text::Message;
use tempfile::TempDir;

use crate::{Header, Recording};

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
}

fn format_16(counts: &[i16]) -> Vec<u8> {
    counts.iter().flat_map(|count| count.to_le_bytes()).collect()
}

fn present(mv: &[f32]) -> Vec<Option<f32>> {
    mv.iter().copied().map(Some).collect()
}
