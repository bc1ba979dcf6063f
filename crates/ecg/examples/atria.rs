//! `atria RATE_HZ LEADS RECORDED BEDSIDE`, for `tools/fit-atria`; the last two are weights, joined by commas. Reads
//! millivolts as little-endian `f32`, lead after lead, and writes JSON: the windows, the episodes and the alarms.

use std::error::Error;
use std::io::{Read, Write, stdin, stdout};

use sinka_ecg::Analyzer;
use sinka_ecg::fitting_atria::{alarms, episodes, rows};

fn main() -> Result<(), Box<dyn Error>> {
    let argument = |place: usize| std::env::args().nth(place).ok_or("usage: atria RATE_HZ LEADS RECORDED BEDSIDE");
    let (rate_hz, lead_count): (f64, usize) = (argument(1)?.parse()?, argument(2)?.parse()?);
    let weights = |text: String| text.split(',').map(str::parse).collect::<Result<Vec<f32>, _>>();
    let (recorded, bedside) = (weights(argument(3)?)?, weights(argument(4)?)?);
    let mut analyzer = Analyzer::new(rate_hz, lead_count).map_err(|message| message.key().to_owned())?;
    let mut bytes = Vec::new();
    stdin().read_to_end(&mut bytes)?;
    let samples_mv: Vec<f32> = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
    let leads_mv: Vec<_> = samples_mv.chunks((samples_mv.len() / lead_count).max(1)).map(<[f32]>::to_vec).collect();
    analyzer.push(&leads_mv);
    analyzer.finish();
    Ok(writeln!(stdout(), "[{:?}, {:?}, {:?}]", rows(), episodes(&recorded), alarms(&bedside))?)
}
