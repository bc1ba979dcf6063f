//! `ecg replay`: recordings as if they came from bedside devices.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{iter, thread};

use actix_web::rt::signal::unix::{SignalKind, signal};
use clap::Args;
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg_io::{Hints, Recording};
use sinka_text::{Message, message};

use super::{hints, tell};
use crate::bedside::MOST_LEADS;
use crate::cli::values::{setting, time_from_start};
use crate::cli::{Done, Failure, notify, print};
use crate::language::Language;
use crate::links::{Address, Bed, Feed, Feeder, Format, Sum, Tape};

const PIECE: usize = 2048;

static FINISH: AtomicBool = AtomicBool::new(false);
static QUIT: AtomicBool = AtomicBool::new(false);

#[derive(Args)]
pub(in crate::cli) struct Replay {
    /// In any format that Sinka reads; with more beds than files, the files are used again in turn
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Such as CARD/3, or CARD/1..16 for a row of beds
    #[arg(long = "bed", required = true, num_args = 1.., value_name = "WARD/BED", value_parser = row)]
    rows: Vec<Row>,
    /// The server
    #[arg(long, default_value = "http://127.0.0.1:8080")]
    url: String,
    /// As `sinka device add` printed it
    #[arg(long, env = "SINKA_DEVICE_TOKEN", hide_env_values = true)]
    token: String,
    /// Where to start in each file, in seconds or as h:mm:ss
    #[arg(long, value_name = "TIME", value_parser = time_from_start)]
    from: Option<f64>,
    /// Stop after so long
    #[arg(long, value_parser = clap::value_parser!(u32).range(1..))]
    seconds: Option<u32>,
    /// Start each file again when it ends
    #[arg(long)]
    repeat: bool,
    /// rate_hz or unit, for a file that does not say
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

#[derive(Clone)]
struct Row(Vec<Bed>);

fn row(text: &str) -> Result<Row, &'static str> {
    let parts = text.split_once('/').map(|(ward, bed)| (ward.trim().to_uppercase(), bed.trim().to_uppercase()));
    let parts = parts.filter(|(ward, bed)| !ward.is_empty() && !bed.is_empty());
    let (ward, bed) = parts.ok_or("write WARD/BED, such as CARD/3")?;
    let names = match bed.split_once("..").map(|(first, last)| (first.parse::<u16>(), last.parse::<u16>())) {
        Some((Ok(first), Ok(last))) if first <= last => (first..=last).map(|number| number.to_string()).collect(),
        Some(_) => return Err("write a row of beds from the lower number to the higher, such as CARD/1..16"),
        None => vec![bed.parse::<u32>().map_or(bed, |number| number.to_string())],
    };
    Ok(Row(names.into_iter().map(|name| Bed { ward: ward.clone(), name }).collect()))
}

pub(in crate::cli) fn replay(options: &Replay) -> Done {
    let address = Address::of_site(&options.url).map_err(Failure::Usage)?;
    let (beds, files) = (options.rows.iter().flat_map(|row| &row.0).collect::<Vec<_>>(), options.files.len());
    let mut named = HashSet::new();
    if let Some(bed) = beds.iter().find(|bed| !named.insert(**bed)) {
        return Err(Failure::Usage(message!("replay-bed-twice", bed = bed)));
    }
    if beds.len() < files {
        return Err(Failure::Usage(message!("replay-too-few-beds", files = files, beds = beds.len())));
    }
    let hints = hints(&options.set)?;
    let feed = |(place, file): (usize, &PathBuf)| {
        let own = beds.iter().skip(place).step_by(files).map(|bed| Bed::clone(bed));
        Ok(Feed::new(tape(file, &hints, options)?, own))
    };
    let mut feeds = options.files.iter().enumerate().map(feed).collect::<Done<Vec<_>>>()?;

    let say = |message: &Message| Language::default().say(message);
    notify(&(say(&message!("replay-started", beds = beds.len(), url = options.url)) + "\n"));
    thread::spawn(watch_signals);
    let (token, tell_of) = (options.token.trim().to_owned(), |bed: &Bed, news: &Message| {
        notify(&format!("{bed}: {}\n", say(news)));
    });
    Feeder { address, token, insists: false, finish: &FINISH, quit: &QUIT, tell: &tell_of }.run(&mut feeds);

    for (file, feed) in options.files.iter().zip(&feeds).filter(|(_, feed)| feed.unfit_samples() > 0) {
        tell([&message!("replay-unfit-samples", file = file.display(), count = feed.unfit_samples())]);
    }
    let sums: Vec<Sum> = feeds.iter().flat_map(Feed::sums).collect();
    let whole = sums.iter().filter(|sum| sum.is_whole).count();
    let summary = message!(
        "replay-summary",
        sent = sums.iter().map(|sum| sum.sent).sum::<u64>(),
        acknowledged = sums.iter().map(|sum| sum.acknowledged).sum::<u64>(),
        whole = whole,
        beds = sums.len()
    );
    print(&(say(&summary) + "\n"))?;
    if whole == sums.len() { Ok(()) } else { Err(Failure::Told) }
}

/// The first Ctrl-C waits for the last acknowledgements, and the second does not.
fn watch_signals() -> std::io::Result<()> {
    actix_web::rt::System::new().block_on(async {
        let (mut interrupt, mut terminate) = (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
        for flag in [&FINISH, &QUIT] {
            tokio::select! { _ = interrupt.recv() => {}, _ = terminate.recv() => {} }
            flag.store(true, Ordering::Relaxed);
        }
        Ok(())
    })
}

fn tape(file: &Path, hints: &Hints, options: &Replay) -> Done<Tape> {
    let (file, hints, from_s, repeats) = (file.to_owned(), hints.clone(), options.from.unwrap_or(0.0), options.repeat);
    let mut recording = open_at(&file, &hints, from_s)?;
    tell(recording.notices());
    let header = recording.header().clone();
    if header.leads.len() > MOST_LEADS {
        tell([&message!("replay-first-leads", file = file.display(), most = MOST_LEADS)]);
    }
    let leads: Vec<_> = header.leads.iter().take(MOST_LEADS).cloned().collect();
    let finest_uv = leads.iter().map(|lead| lead.mv_per_count.abs() * 1000.0).fold(f64::INFINITY, f64::min);
    let format = Format {
        rate_hz: header.rate_hz,
        leads: leads.iter().map(|lead| lead.name.clone()).collect(),
        uv_per_count: finest_uv.clamp(1.0, 10.0),
    };
    let wanted = options.seconds.and_then(|seconds| (f64::from(seconds) * header.rate_hz).round().to_usize());
    let mut left = wanted.unwrap_or(usize::MAX);
    let mut read = move || {
        if left == 0 {
            return Ok(None);
        }
        let mut block = recording.read(left.min(PIECE))?;
        if block.is_none() && repeats {
            recording = open_at(&file, &hints, from_s)?;
            if *recording.header() != header {
                return Err(message!("ecg-file-changed", file = file.display()));
            }
            block = recording.read(left.min(PIECE))?;
        }
        Ok(block.inspect(|block| left -= block.len()).map(|block| block.millivolts(&leads)))
    };
    Ok(Tape::new(format, Box::new(iter::from_fn(move || read().transpose()))))
}

fn open_at(file: &Path, hints: &Hints, from_s: f64) -> Result<Recording, Message> {
    let mut recording = Recording::open_with(file, hints)?;
    let (rate_hz, samples) = (recording.header().rate_hz, recording.header().samples);
    let first = (from_s * rate_hz).round().to_usize().filter(|first| (*first as u64) < samples);
    let length = || format!("{:.1}", samples as f64 / rate_hz);
    let mut left = first.ok_or_else(|| message!("replay-past-end", file = file.display(), seconds = length()))?;
    while left > 0
        && let Some(block) = recording.read(left.min(16 * PIECE))?
    {
        left -= block.len();
    }
    Ok(recording)
}
