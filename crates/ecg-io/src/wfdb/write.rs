use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use chrono::NaiveDateTime;

/// One count is a microvolt, unless a lead would not fit in 16 bits that way.
const FINEST_COUNTS_PER_MV: f64 = 1000.0;

/// Writes `name.hea` and `name.dat` (format 16) into `folder`, and returns the header's path.
///
/// `leads` are pairs of a name and millivolts, all of one length. NaN is written as no sample.
///
/// # Errors
/// [`io::ErrorKind::InvalidInput`] where the arguments cannot make a record, and any failure to write.
pub fn write_wfdb(
    folder: &Path,
    name: &str,
    rate_hz: f64,
    leads: &[(&str, &[f32])],
    start: Option<NaiveDateTime>,
) -> io::Result<PathBuf> {
    let samples = leads.first().map_or(0, |(_, mv)| mv.len());
    let is_plain = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-');
    require(is_plain, "a record's name has only letters, digits, '_' and '-'")?;
    require(rate_hz.is_finite() && rate_hz > 0.0, "the sampling rate must be above zero")?;
    require(samples > 0 && leads.iter().all(|(_, mv)| mv.len() == samples), "leads must have one length, above zero")?;
    require(!leads.iter().any(|(label, _)| label.contains(char::is_control)), "a lead's name must be one line")?;

    let gains: Vec<f64> = leads.iter().map(|(_, mv)| counts_per_mv(mv)).collect();
    let mut checksums = vec![0_i16; leads.len()];
    let mut signal_file = BufWriter::new(File::create(folder.join(format!("{name}.dat")))?);
    for sample in 0..samples {
        for (((_, mv), &gain), checksum) in leads.iter().zip(&gains).zip(&mut checksums) {
            let count = count(mv[sample], gain);
            *checksum = checksum.wrapping_add(count);
            signal_file.write_all(&count.to_le_bytes())?;
        }
    }
    signal_file.flush()?;

    let start = start.map(|start| start.format(" %H:%M:%S%.f %d/%m/%Y").to_string()).unwrap_or_default();
    let mut header = format!("{name} {} {rate_hz} {samples}{start}\n", leads.len());
    for (((label, mv), &gain), checksum) in leads.iter().zip(&gains).zip(checksums) {
        header += &format!("{name}.dat 16 {gain}(0)/mV 16 0 {} {checksum} 0 {label}\n", count(mv[0], gain));
    }
    let path = folder.join(format!("{name}.hea"));
    fs::write(&path, header)?;
    Ok(path)
}

fn require(holds: bool, rule: &'static str) -> io::Result<()> {
    if holds { Ok(()) } else { Err(io::Error::new(io::ErrorKind::InvalidInput, rule)) }
}

fn counts_per_mv(lead_mv: &[f32]) -> f64 {
    let peak_mv = lead_mv.iter().filter(|mv| mv.is_finite()).fold(0.0, |peak, mv| mv.abs().max(peak));
    FINEST_COUNTS_PER_MV.min(f64::from(i16::MAX) / f64::from(peak_mv))
}

#[expect(clippy::cast_possible_truncation, reason = "the gain is chosen so that every count fits")]
fn count(mv: f32, counts_per_mv: f64) -> i16 {
    if mv.is_finite() { (f64::from(mv) * counts_per_mv).round() as i16 } else { i16::MIN }
}
