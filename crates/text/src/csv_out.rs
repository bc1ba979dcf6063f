//! Tables for spreadsheets.

/// CSV with a byte-order mark, so that a spreadsheet reads it as UTF-8. No cell can act as a formula.
pub fn write_csv<R: IntoIterator<Item = impl AsRef<str>>>(rows: impl IntoIterator<Item = R>) -> String {
    let line = |row: R| row.into_iter().map(|text| cell(text.as_ref())).collect::<Vec<_>>().join(",") + "\r\n";
    std::iter::once("\u{feff}".to_owned()).chain(rows.into_iter().map(line)).collect()
}

fn cell(text: &str) -> String {
    const STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    let is_number = text.strip_prefix('-').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit()) && rest.chars().all(|c| c.is_ascii_digit() || c == '.')
    });
    // A spreadsheet set for semicolons or tabs starts a cell after each, whatever the quotes say.
    let guarded = |piece: &str| {
        let acts = piece.trim_start_matches(|c: char| c.is_whitespace() || c == '"').starts_with(STARTS);
        format!("{}{piece}", if acts && !is_number { "'" } else { "" })
    };
    let safe: String = text.split_inclusive([';', '\t', '\r', '\n']).map(guarded).collect();
    if safe.contains([',', ';', '"', '\t', '\r', '\n']) { format!("\"{}\"", safe.replace('"', "\"\"")) } else { safe }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_starts_a_formula_and_numbers_stay_numbers() {
        let row = ["=1+1", " @SUM(A1)", "++", "-2.5", "-2+3", "a;=1", "say \"a\", b", "<0.1"];
        let expected = "\u{feff}'=1+1,' @SUM(A1),'++,-2.5,'-2+3,\"a;'=1\",\"say \"\"a\"\", b\",<0.1\r\n";
        assert_eq!(write_csv([row]), expected);
    }
}
