//! Lists of RR intervals as recorders and programs save them.

mod columns;
mod polar;
mod rows;
mod sessions;
mod values;

use std::str::FromStr;

use sinka_text::{Message, decode, message};

use super::screen::screen;
use super::series::Series;
use columns::Columns;
use rows::Rows;
pub use sessions::Mode;

/// What the user knows of a list.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    pub unit: Option<Unit>,
    pub mode: Option<Mode>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    Milliseconds,
    Seconds,
}

impl Reading {
    /// A month of intervals with their times.
    pub const MOST_BYTES: usize = 100 << 20;

    pub fn new(unit: Option<Unit>, mode: Option<Mode>) -> Self {
        Self { unit, mode }
    }
}

impl FromStr for Unit {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        match text.trim().to_lowercase().as_str() {
            "ms" | "msec" | "millis" | "milliseconds" => Ok(Self::Milliseconds),
            "s" | "sec" | "secs" | "seconds" => Ok(Self::Seconds),
            _ => Err(message!("code-unknown", text = text, codes = "ms, s")),
        }
    }
}

impl Series {
    /// Reads a list of RR intervals.
    ///
    /// # Errors
    /// It is no such list, or could be read in more than one way.
    pub fn read(bytes: &[u8], reading: Reading) -> Result<Self, Message> {
        if bytes.len() > Reading::MOST_BYTES {
            return Err(message!("rr-too-large", most = Reading::MOST_BYTES >> 20));
        }
        let text = decode(bytes, None).text;
        let rows = if polar::recognises(&text) { polar::rows(&text)? } else { Rows::of(&text)? };
        let columns = Columns::of(&rows)?;
        values::refuse_beat_times(&rows, &columns)?;
        let mut intervals = values::intervals(&rows, &columns, reading.unit)?;
        let mut series = Self { start: rows.start.clone(), is_classed: columns.kind.is_some(), ..Self::default() };
        let times_s = columns.time.map(|column| values::times_s(&rows, column, &intervals)).transpose()?.flatten();
        series.sessions = match (times_s, reading.mode) {
            (Some(_), Some(_)) => return Err(message!("rr-mode-needless")),
            (Some(times_s), None) => sessions::by_times(&mut intervals, &times_s, series.is_classed),
            (None, Some(mode)) => mode.lay_out(&mut intervals, &mut series.notices),
            (None, None) => sessions::end_to_end(&mut intervals, &mut series.notices),
        };
        series.start = series.start.or_else(|| values::first_moment(&rows, columns.time?));
        // The kinds of an exported list already hold the screening, and the physician's labels.
        if !series.is_classed {
            screen(&mut intervals, |_| false);
        }
        Ok(Self { intervals, ..series })
    }
}
