//! Dates as recorders write them.

use std::ops::Range;

use chrono::{NaiveDate, NaiveDateTime, NaiveTime};

/// In which a recording may start. Anonymised databases shift dates up to the 2200s.
pub(crate) const POSSIBLE_YEARS: Range<i32> = 1900..2300;

/// A date from the three numbers of a binary header.
pub(crate) fn date(year: i32, month: i32, day: i32) -> Option<NaiveDate> {
    NaiveDate::from_ymd_opt(year, month.try_into().ok()?, day.try_into().ok()?)
}

pub(crate) fn time(hour: i32, minute: i32, second: i32) -> Option<NaiveTime> {
    NaiveTime::from_hms_opt(hour.try_into().ok()?, minute.try_into().ok()?, second.try_into().ok()?)
}

/// `19530508`, as HL7 and DICOM write it; a time after it is ignored.
pub(crate) fn compact_date(text: &str) -> Option<NaiveDate> {
    let number = |range: Range<usize>| text.get(range)?.parse().ok();
    date(number(0..4)?, number(4..6)?, number(6..8)?)
}

/// `20021122091000.000+0100`. The clock is the recorder's own, so the zone is dropped.
pub(crate) fn compact_moment(text: &str) -> Option<NaiveDateTime> {
    let clock = text.get(8..)?.split(['+', '-', 'Z']).next()?;
    let time = ["%H%M%S%.f", "%H%M"].iter().find_map(|form| NaiveTime::parse_from_str(clock, form).ok())?;
    Some(compact_date(text)?.and_time(time))
}

/// A date in the given `form`, and a time such as `07:27:34`.
pub(crate) fn moment(date: &str, form: &str, time: &str) -> Option<NaiveDateTime> {
    let time = ["%H:%M:%S%.f", "%H:%M"].iter().find_map(|form| NaiveTime::parse_from_str(time, form).ok())?;
    Some(NaiveDate::parse_from_str(date, form).ok()?.and_time(time))
}
