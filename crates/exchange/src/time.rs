//! Times as HL7 and ASTM write them: `YYYYMMDD[HH[MM[SS[.S…]]]][+ZZZZ]`.

use chrono::{DateTime, FixedOffset, NaiveDate, NaiveTime, Utc};
use sinka_text::{Calendar, Message, message};

/// Reads the times of one message.
#[derive(Clone, Copy)]
pub(crate) struct Clock<'a> {
    pub(crate) calendar: &'a Calendar,
    /// That of the message's own time, which holds for the times that have none.
    pub(crate) offset: Option<FixedOffset>,
}

impl Clock<'_> {
    pub(crate) fn read(&self, text: &str) -> Result<Option<DateTime<Utc>>, Message> {
        if text.is_empty() {
            return Ok(None);
        }
        self.moment(text).map(Some).ok_or_else(|| message!("link-time-unreadable", text = text))
    }

    /// The first that is given.
    pub(crate) fn first<T: AsRef<str>>(
        &self,
        texts: impl IntoIterator<Item = T>,
    ) -> Result<Option<DateTime<Utc>>, Message> {
        self.read(&crate::first_given(texts))
    }

    fn moment(&self, text: &str) -> Option<DateTime<Utc>> {
        let (local, zone) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
        let digits = local.split_once('.').map_or(local, |(whole, _)| whole);
        if ![8, 10, 12, 14].contains(&digits.len()) || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let part = |at: usize| digits.get(at..at + 2).map_or(Some(0), |pair| pair.parse().ok());
        let local = date(digits)?.and_time(NaiveTime::from_hms_opt(part(8)?, part(10)?, part(12)?)?);
        let offset = if zone.is_empty() { self.offset } else { Some(offset_of(zone)?) };
        Some(offset.map_or_else(|| self.calendar.moment(local).at, |offset| (local - offset).and_utc()))
    }
}

/// A birth date is the same day in every zone.
pub(crate) fn date(text: &str) -> Option<NaiveDate> {
    let number = |from: usize, to: usize| text.get(from..to)?.parse::<u16>().ok();
    let year = number(0, 4).filter(|year| (1880..2200).contains(year))?;
    NaiveDate::from_ymd_opt(year.into(), number(4, 6)?.into(), number(6, 8)?.into())
}

pub(crate) fn offset_of(text: &str) -> Option<FixedOffset> {
    let zone = &text[text.find(['+', '-'])?..];
    zone.parse().ok().filter(|_| matches!(zone.len(), 5 | 6))
}

pub(crate) fn write(calendar: &Calendar, at: DateTime<Utc>) -> String {
    calendar.local(at).format("%Y%m%d%H%M%S%z").to_string()
}
