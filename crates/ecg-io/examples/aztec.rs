//! Prints what AZTEC saves and loses on recordings: `cargo run -p sinka-ecg-io --example aztec FILE...`

use std::collections::VecDeque;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use sinka_ecg::aztec::{Encoder, Pair, decode};
use sinka_ecg_io::Recording;
use sinka_text::Message;

const BLOCK_SAMPLES: usize = 1 << 16;
const LEGEND: &str = "\
compression: samples of all leads per stored number; a pair is two numbers, its value and its duration
PRD: root of the squared errors over the squared samples, each lead's mean removed; gaps are left out";

/// Sums over leads and recordings.
#[derive(Clone, Copy, Default)]
struct Tally {
    samples: u64,
    pairs: u64,
    error_mv2: f64,
    signal_mv2: f64,
    largest_error_mv: f64,
}

impl Tally {
    fn and(self, other: Self) -> Self {
        Self {
            samples: self.samples + other.samples,
            pairs: self.pairs + other.pairs,
            error_mv2: self.error_mv2 + other.error_mv2,
            signal_mv2: self.signal_mv2 + other.signal_mv2,
            largest_error_mv: self.largest_error_mv.max(other.largest_error_mv),
        }
    }

    fn row(self, name: &str) -> String {
        if self.pairs == 0 {
            return format!("{name}: no samples");
        }
        let compression = self.samples as f64 / (2 * self.pairs) as f64;
        let prd = 100.0 * (self.error_mv2 / self.signal_mv2).sqrt();
        let prd = if prd.is_finite() { format!("{prd:.1} %") } else { "undefined".to_owned() };
        format!("{name}: compression {compression:.1}, PRD {prd}, largest error {:.2} mV", self.largest_error_mv)
    }
}

/// Compares one lead with its decoded form, as the pairs arrive.
#[derive(Clone, Default)]
struct Comparison {
    waiting_mv: VecDeque<f32>,
    /// The newest pair, which is a line. It waits for the next ones, since a slope among them starts from its level.
    held: Option<Pair>,
    present: f64,
    mean_mv: f64,
    tally: Tally,
}

impl Comparison {
    fn take(&mut self, new: Vec<Pair>, is_last: bool) {
        self.tally.pairs += new.len() as u64;
        let pairs: Vec<Pair> = self.held.into_iter().chain(new).collect();
        self.held = pairs.last().copied().filter(|_| !is_last);
        let all: usize = pairs.iter().map(|pair| usize::from(pair.duration.unsigned_abs())).sum();
        let ready = all - self.held.map_or(0, |pair| usize::from(pair.duration.unsigned_abs()));
        self.tally.samples += ready as u64;
        for (mv, decoded_mv) in self.waiting_mv.drain(..ready).zip(decode(&pairs)).filter(|(_, mv)| !mv.is_nan()) {
            let (mv, error_mv) = (f64::from(mv), f64::from(decoded_mv - mv).abs());
            self.tally.error_mv2 += error_mv * error_mv;
            self.tally.largest_error_mv = self.tally.largest_error_mv.max(error_mv);
            // A running mean, since the lead is read only once.
            let off_mv = mv - self.mean_mv;
            self.present += 1.0;
            self.mean_mv += off_mv / self.present;
            self.tally.signal_mv2 += off_mv * (mv - self.mean_mv);
        }
    }
}

fn measure(path: &Path) -> Result<Tally, Message> {
    let mut recording = Recording::open(path)?;
    let header = recording.header().clone();
    let mut leads = vec![(Encoder::new(header.rate_hz)?, Comparison::default()); header.leads.len()];
    while let Some(block) = recording.read(BLOCK_SAMPLES)? {
        for ((encoder, comparison), lead_mv) in leads.iter_mut().zip(block.millivolts(&header.leads)) {
            comparison.waiting_mv.extend(&lead_mv);
            comparison.take(encoder.push(&lead_mv), false);
        }
    }
    recording.notices().iter().for_each(|notice| eprintln!("{}: {notice:?}", path.display()));
    Ok(leads.into_iter().fold(Tally::default(), |sum, (encoder, mut comparison)| {
        comparison.take(encoder.finish(), true);
        sum.and(comparison.tally)
    }))
}

fn main() -> io::Result<ExitCode> {
    let paths: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: aztec FILE...");
        return Ok(ExitCode::FAILURE);
    }
    let (mut out, mut total) = (io::stdout(), Tally::default());
    writeln!(out, "{LEGEND}")?;
    for path in &paths {
        match measure(path) {
            Ok(tally) => {
                writeln!(out, "{}", tally.row(&path.display().to_string()))?;
                total = total.and(tally);
            }
            Err(cause) => {
                eprintln!("{}: {cause:?}", path.display());
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    writeln!(out, "{}", total.row("all"))?;
    Ok(ExitCode::SUCCESS)
}
