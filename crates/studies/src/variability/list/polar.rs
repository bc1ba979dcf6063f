//! Polar's HRM files.

use sinka_text::{Message, message};

use super::rows::{Row, Rows};

/// The `Interval` of a file that holds every beat. Any other is the seconds between samples of the rate.
const BEAT_BY_BEAT: &str = "238";

pub(super) fn recognises(text: &str) -> bool {
    text.lines().any(|line| line.trim().eq_ignore_ascii_case("[HRData]"))
}

pub(super) fn rows(text: &str) -> Result<Rows<'_>, Message> {
    let parameter = |name: &str| {
        let pairs = text.lines().filter_map(|line| line.split_once('='));
        pairs.into_iter().find(|(own, _)| own.trim().eq_ignore_ascii_case(name)).map(|(_, value)| value.trim())
    };
    if parameter("Interval") != Some(BEAT_BY_BEAT) {
        return Err(message!("rr-polar-rates"));
    }
    let lines = (1..).zip(text.lines().map(str::trim));
    let data = lines.skip_while(|(_, line)| !line.eq_ignore_ascii_case("[HRData]")).skip(1);
    let row = |(line, text)| Some(Row { line, cells: vec![str::split_whitespace(text).next()?], follows_blank: false });
    let all: Vec<Row> = data.take_while(|(_, line)| !line.starts_with('[')).filter_map(row).collect();
    let start = parameter("Date").zip(parameter("StartTime")).and_then(|(date, time)| {
        Some(format!("{}-{}-{} {}", date.get(..4)?, date.get(4..6)?, date.get(6..)?, time.split('.').next()?))
    });
    if all.is_empty() { Err(message!("rr-none")) } else { Ok(Rows { heading: vec!["RR ms"], all, start }) }
}
