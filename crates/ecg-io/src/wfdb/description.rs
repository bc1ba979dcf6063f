//! The text of a header: a record line `name signals rate frames time date`, a line per signal, and comments.

use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime};
use sinka_text::{Message, message};

use super::segments::Segment;
use super::signal::{Signal, split, whole};
use crate::dates::POSSIBLE_YEARS;
use crate::header::is_possible_rate;
use crate::placeholder::real;
use crate::reading::MOST_LEADS;

/// WFDB's rate for a record that states none.
const ASSUMED_RATE_HZ: f64 = 250.0;

#[derive(Debug)]
pub(super) struct Description {
    pub(super) frame_rate_hz: f64,
    pub(super) frames: Option<u64>,
    pub(super) start: Option<NaiveDateTime>,
    pub(super) signals: Vec<Signal>,
    pub(super) segments: Vec<Segment>,
    pub(super) comments: Vec<String>,
    pub(super) notices: Vec<Message>,
}

impl Description {
    pub(super) fn parse(text: &str) -> Result<Self, Message> {
        let text = text.replace("\r\n", "\n");
        let trimmed =
            text.split(['\n', '\r']).map(|line| line.trim_matches(|c: char| c.is_whitespace() || c.is_control()));
        let (comments, lines): (Vec<_>, Vec<_>) =
            (1_usize..).zip(trimmed).filter(|(_, text)| !text.is_empty()).partition(|(_, text)| text.starts_with('#'));
        let (&(line, record), signal_lines) = lines.split_first().ok_or_else(|| message!("ecg-header-empty"))?;

        let mut words = record.split_whitespace();
        let name = words.next().unwrap_or_default();
        let signal_count = words.next().and_then(|count| count.parse::<usize>().ok());
        let signal_count = signal_count.ok_or_else(|| message!("ecg-header-record", line = line))?;
        let (segments, signal_lines) = match split(name, '/').1 {
            Some(count) if count.parse() == Ok(signal_lines.len()) && !signal_lines.is_empty() => (
                signal_lines.iter().map(|&(line, text)| Segment::parse(line, text)).collect::<Result<_, _>>()?,
                &[][..],
            ),
            Some(_) => return Err(message!("ecg-header-segment-count", line = line)),
            None => (Vec::new(), signal_lines),
        };
        if segments.is_empty() && signal_count != signal_lines.len() {
            return Err(message!("ecg-header-signals", line = line, stated = signal_count, found = signal_lines.len()));
        }
        if signal_count > MOST_LEADS {
            return Err(message!("ecg-header-too-many", line = line, stated = signal_count, most = MOST_LEADS));
        }

        let mut notices = Vec::new();
        let frame_rate_hz = if let Some(text) = words.next() {
            // After a slash comes the rate of a tape counter, which says nothing about the samples.
            let rate_hz = split(text, '/').0.parse().ok().filter(is_possible_rate);
            rate_hz.ok_or_else(|| message!("ecg-header-rate", line = line, text = text))?
        } else {
            notices.push(message!("ecg-rate-assumed", line = line, rate = ASSUMED_RATE_HZ));
            ASSUMED_RATE_HZ
        };
        let frames = whole(line, words.next())?.filter(|&frames| frames > 0);
        let start = words.next().zip(words.next()).and_then(|(time, date)| {
            let start = moment(time, date);
            if start.is_none() {
                notices.push(message!("ecg-start-impossible", line = line, text = format!("{time} {date}")));
            }
            start
        });

        let signals = (1..).zip(signal_lines).map(|(position, &(line, text))| Signal::parse(line, text, position));
        let comments =
            comments.iter().map(|(_, text)| text.trim_start_matches('#').trim().replace(char::is_control, " "));
        Ok(Self {
            frame_rate_hz,
            frames,
            start,
            signals: signals.collect::<Result<_, _>>()?,
            segments,
            comments: comments.filter(|comment| !comment.is_empty()).collect(),
            notices,
        })
    }

    /// WFDB has no field for the patient; by custom a comment such as `Name: …` or `<patient>: …` names them.
    pub(super) fn patient(&self) -> Option<String> {
        let named = self.comments.iter().find_map(|comment| {
            let (key, person) = comment.split_once(':')?;
            let key = key.trim_matches(['<', '>', ' ']).to_lowercase().replace('_', " ");
            let names_patient = ["name", "patient", "patient name", "pacjent"].contains(&key.as_str());
            (names_patient && !person.trim().is_empty()).then_some(person.trim())
        });
        named.and_then(real)
    }
}

fn moment(time: &str, date: &str) -> Option<NaiveDateTime> {
    // A year of two digits could be in either century.
    let date = NaiveDate::parse_from_str(date, "%d/%m/%Y").ok().filter(|date| POSSIBLE_YEARS.contains(&date.year()))?;
    Some(date.and_time(NaiveTime::parse_from_str(time, "%H:%M:%S%.f").ok()?))
}
