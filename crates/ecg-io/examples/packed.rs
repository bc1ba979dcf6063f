//! Prints the size of recordings in the packed form: `cargo run -p sinka-ecg-io --example packed FILE...`

use std::path::Path;
use std::process::ExitCode;

use sinka_ecg_io::Recording;
use sinka_text::Message;

/// Ten seconds at 360 Hz.
const BLOCK_SAMPLES: usize = 3600;

/// Bytes, and samples of all leads.
fn measure(path: &Path) -> Result<(usize, usize), Message> {
    let mut recording = Recording::open(path)?;
    let (leads, mut bytes, mut samples) = (recording.header().leads.len(), 0, 0);
    while let Some(block) = recording.read(BLOCK_SAMPLES)? {
        bytes += block.pack().len();
        samples += block.len() * leads;
    }
    Ok((bytes, samples))
}

fn main() -> ExitCode {
    match std::env::args_os().skip(1).map(|path| measure(path.as_ref())).collect::<Result<Vec<_>, _>>() {
        Ok(sizes) if sizes.is_empty() => eprintln!("usage: packed FILE..."),
        Ok(sizes) => {
            let (bytes, samples) = sizes.iter().fold((0, 0), |sum, size| (sum.0 + size.0, sum.1 + size.1));
            println!("{:.2} bits a sample", 8.0 * bytes as f64 / samples as f64);
            return ExitCode::SUCCESS;
        }
        Err(cause) => eprintln!("{cause:?}"),
    }
    ExitCode::FAILURE
}
