//! Writes a recording as CSV.

use std::io::{self, BufWriter, Write};

use sinka_text::Message;

use crate::Recording;
use crate::fault::unwritable;

impl Recording {
    /// Writes the whole recording as CSV: `time_s`, then each lead in millivolts. A missing sample is an empty cell.
    ///
    /// # Errors
    /// The recording could not be read, or `out` failed.
    pub fn write_csv(&mut self, out: impl Write) -> Result<(), Message> {
        self.rewind()?;
        let (leads, rate_hz) = (self.header().leads.clone(), self.header().rate_hz);
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let names: Vec<String> = leads.iter().map(|lead| cell(&lead.name)).collect();
        writeln!(out, "time_s,{}", names.join(",")).map_err(unwritable)?;
        let mut written = 0_u64;
        while let Some(block) = self.read(1 << 14)? {
            let leads_mv = block.millivolts(&leads);
            for sample in 0..block.len() {
                let row_mv = leads_mv.iter().map(|lead_mv| lead_mv[sample]);
                write_row(&mut out, written as f64 / rate_hz, row_mv).map_err(unwritable)?;
                written += 1;
            }
        }
        out.flush().map_err(unwritable)
    }
}

fn write_row(out: &mut impl Write, time_s: f64, row_mv: impl Iterator<Item = f32>) -> io::Result<()> {
    write!(out, "{}", (time_s * 1e6).round() / 1e6)?;
    for mv in row_mv {
        // Adding zero turns -0 into 0.
        if mv.is_nan() { out.write_all(b",") } else { write!(out, ",{}", mv + 0.0) }?;
    }
    out.write_all(b"\n")
}

/// A label comes from a file, and a spreadsheet would run one that starts like a formula. One set to another
/// separator starts a cell after each semicolon or tab, whatever the quotes.
fn cell(label: &str) -> String {
    let label = label.replace(|c: char| c == ';' || c.is_control(), " ");
    let guard = if label.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    if label.contains([',', '"']) {
        format!("\"{guard}{}\"", label.replace('"', "\"\""))
    } else {
        format!("{guard}{label}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_label_is_a_formula_or_splits_its_cell() {
        let cells = ["II", "-aVR", "=1+1", "@A1", "a;=1", "+\"a\",b"].map(cell);
        assert_eq!(cells, ["II", "'-aVR", "'=1+1", "'@A1", "a =1", "\"'+\"\"a\"\",b\""]);
    }
}
