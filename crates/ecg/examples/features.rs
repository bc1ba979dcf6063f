//! `features RATE_HZ LEADS [windows]`, for the fitting programs in `tools`. Reads millivolts as little-endian `f32`,
//! lead after lead, and writes little-endian `f64`: the length of a row, then the rows of [`take_rows`] or
//! [`window_rows`].

use std::error::Error;
use std::io::{Read, Write, stdin, stdout};

use sinka_ecg::Analyzer;
use sinka_ecg::fitting::{take_rows, window_rows};

fn main() -> Result<(), Box<dyn Error>> {
    let argument = |place: usize| std::env::args().nth(place).ok_or("usage: features RATE_HZ LEADS [windows]");
    let (rate_hz, lead_count): (f64, usize) = (argument(1)?.parse()?, argument(2)?.parse()?);
    let mut analyzer = Analyzer::new(rate_hz, lead_count).map_err(|message| message.key().to_owned())?;
    let mut bytes = Vec::new();
    stdin().read_to_end(&mut bytes)?;
    let samples_mv: Vec<f32> = bytes.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
    let leads_mv: Vec<_> = samples_mv.chunks((samples_mv.len() / lead_count).max(1)).map(<[f32]>::to_vec).collect();
    let rows = if argument(3).is_ok_and(|word| word == "windows") {
        window_rows(rate_hz, &leads_mv)
    } else {
        analyzer.push(&leads_mv);
        analyzer.finish();
        take_rows()
    };
    let numbers = [rows.first().map_or(0, Vec::len) as f64].into_iter().chain(rows.into_iter().flatten());
    Ok(stdout().write_all(&numbers.flat_map(f64::to_le_bytes).collect::<Vec<_>>())?)
}
