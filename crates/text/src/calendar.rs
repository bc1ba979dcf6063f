use chrono::{
    DateTime, FixedOffset, LocalResult, NaiveDate, NaiveDateTime, NaiveTime, Offset, TimeDelta, TimeZone, Utc,
};
use chrono_tz::Tz;
use serde::Deserialize;

use crate::{Message, fold, message};

/// English, Polish, Polish genitive, and the Roman numeral.
const MONTHS: [[&str; 4]; 12] = [
    ["january", "styczen", "stycznia", "i"],
    ["february", "luty", "lutego", "ii"],
    ["march", "marzec", "marca", "iii"],
    ["april", "kwiecien", "kwietnia", "iv"],
    ["may", "maj", "maja", "v"],
    ["june", "czerwiec", "czerwca", "vi"],
    ["july", "lipiec", "lipca", "vii"],
    ["august", "sierpien", "sierpnia", "viii"],
    ["september", "wrzesien", "wrzesnia", "ix"],
    ["october", "pazdziernik", "pazdziernika", "x"],
    ["november", "listopad", "listopada", "xi"],
    ["december", "grudzien", "grudnia", "xii"],
];

/// How `03/04/2026` is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    #[default]
    DayFirst,
    MonthFirst,
}

/// A hospital's way with dates and times.
#[derive(Clone, Copy, Debug)]
pub struct Calendar {
    zone: Tz,
    order: DateOrder,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moment {
    pub at: DateTime<Utc>,
    /// Says how the time was read, where that could surprise.
    pub notice: Option<Message>,
}

impl Calendar {
    pub fn new(zone: Tz, order: DateOrder) -> Self {
        Self { zone, order }
    }

    pub fn local(&self, at: DateTime<Utc>) -> DateTime<FixedOffset> {
        at.with_timezone(&self.zone).fixed_offset()
    }

    /// The local time as a document would give it, with its offset only where it would otherwise be misread.
    pub fn write(&self, at: DateTime<Utc>) -> String {
        let local = self.local(at);
        let clock = if at.timestamp() % 60 == 0 { "%Y-%m-%d %H:%M" } else { "%Y-%m-%d %H:%M:%S" };
        let offset = if self.moment(local.naive_local()).notice.is_some() { " %:z" } else { "" };
        local.format(&format!("{clock}{offset}")).to_string()
    }

    /// Reads `2026-03-02`, `2.03.2026`, `2 Mar 2026`, `2 marca 2026`, `Mar 2, 2026` and `02/03/2026`.
    pub fn read_date(&self, text: &str) -> Result<NaiveDate, Message> {
        let text = text.trim();
        let unreadable = || message!("date-unreadable", text = text);
        let folded = fold(text);
        let bare = folded.trim_end_matches([' ', ',', '.']).trim_end_matches('r');
        let parts: Vec<&str> = bare.split([' ', '\t', '\n', '-', '.', '/', ',']).filter(|p| !p.is_empty()).collect();
        let is_named = |part: &str| !part.starts_with(|c: char| c.is_ascii_digit());
        let month_first = self.order == DateOrder::MonthFirst && bare.contains(['/', '-']);
        let (year, month, day) = match parts[..] {
            [all] if all.len() == 8 && all.is_ascii() => (&all[..4], &all[4..6], &all[6..]),
            [year, month, day] if year.len() == 4 && !is_named(year) => (year, month, day),
            [month, day, year] if is_named(month) || month_first && !is_named(day) => (year, month, day),
            [day, month, year] => (year, month, day),
            _ => return Err(unreadable()),
        };
        let month = digits(month, 2).or_else(|| month_named(month));
        let (Some(number), Some(month), Some(day)) = (digits(year, 4), month, digits(day, 2)) else {
            return Err(unreadable());
        };
        let year = i32::try_from(number).ok().filter(|year| (1880..2200).contains(year));
        let year = year.ok_or_else(|| message!("date-year", text = text))?;
        NaiveDate::from_ymd_opt(year, month, day).ok_or_else(|| message!("date-impossible", text = text))
    }

    /// Reads a date and a time of day, which is local unless it carries an offset.
    pub fn read_moment(&self, text: &str) -> Result<Moment, Message> {
        let text = text.trim();
        let with_colon = self.with_colon(text);
        let Some((date, clock)) = split_clock(with_colon.as_deref().unwrap_or(text)) else {
            let is_date = self.read_date(text).is_ok();
            return Err(if is_date { message!("time-missing", text = text) } else { unreadable_time(text) });
        };
        let date = self.read_date(date)?;
        let (time, offset) = read_clock(clock).ok_or_else(|| unreadable_time(text))?;
        Ok(match offset {
            Some(offset) => {
                let at = (date.and_time(time) - offset).and_utc();
                // `09:00-10:00` is a time with an offset, but a person would mean an hour by it.
                let may_be_span = i64::from(-offset.local_minus_utc()) > (time - NaiveTime::MIN).num_seconds()
                    && clock.matches(':').count() == 2
                    && *self.local(at).offset() != offset;
                Moment {
                    at,
                    notice: may_be_span.then(|| message!("time-or-span", text = text, stored = self.write(at))),
                }
            }
            None => self.moment(date.and_time(time)),
        })
    }

    /// After a whole date, `9.30` is a time of day, as it is written in Poland.
    fn with_colon(&self, text: &str) -> Option<String> {
        let (date, clock) = text.rsplit_once(char::is_whitespace).filter(|_| !text.contains(':'))?;
        let (hour, minute) = clock.split_once('.')?;
        let is_clock = digits(hour, 2).is_some() && minute.len() == 2 && digits(minute, 2).is_some();
        (is_clock && self.read_date(date).is_ok()).then(|| format!("{date} {hour}:{minute}"))
    }

    /// A local time that a clock change makes double or impossible is read by the clock as it stood before.
    pub fn moment(&self, local: NaiveDateTime) -> Moment {
        let shown = local.format("%Y-%m-%d %H:%M");
        match self.zone.from_local_datetime(&local) {
            LocalResult::Single(at) => Moment { at: at.to_utc(), notice: None },
            LocalResult::Ambiguous(first, _) => {
                let notice = message!("time-double", text = shown, offset = first.offset().fix());
                Moment { at: first.to_utc(), notice: Some(notice) }
            }
            LocalResult::None => {
                let before = self.zone.offset_from_utc_datetime(&(local - TimeDelta::days(1))).fix();
                let at = (local - before).and_utc();
                let notice = message!("time-skipped", text = shown, stored = self.local(at).format("%H:%M"));
                Moment { at, notice: Some(notice) }
            }
        }
    }
}

fn unreadable_time(text: &str) -> Message {
    message!("time-unreadable", text = text)
}

fn digits(part: &str, most: usize) -> Option<u32> {
    (part.len() <= most && part.bytes().all(|byte| byte.is_ascii_digit())).then(|| part.parse().ok()).flatten()
}

fn month_named(name: &str) -> Option<u32> {
    let fits = |[names @ .., numeral]: &[&str; 4]| {
        *numeral == name || name.len() >= 3 && names.iter().any(|full| full.starts_with(name))
    };
    (1..).zip(MONTHS).find(|(_, names)| fits(names)).map(|(month, _)| month)
}

/// The clock starts at the digits before the first colon.
fn split_clock(text: &str) -> Option<(&str, &str)> {
    let date = text[..text.find(':')?].trim_end_matches(|c: char| c.is_ascii_digit());
    let clock = &text[date.len()..];
    let date = date.strip_suffix(|c: char| c.is_whitespace() || matches!(c, 'T' | 't' | ','))?;
    Some((date, clock))
}

fn read_clock(text: &str) -> Option<(NaiveTime, Option<FixedOffset>)> {
    if text.contains("- ") {
        return None;
    }
    let text: String = text.to_lowercase().split_whitespace().collect();
    let (clock, suffix) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':' && c != '.').unwrap_or(text.len()));
    let (hour, minute, second) = match clock.split(':').collect::<Vec<_>>()[..] {
        [hour, minute] if minute.len() == 2 => (hour, minute, "0"),
        [hour, minute, second] if minute.len() == 2 => (hour, minute, second.split('.').next()?),
        _ => return None,
    };
    let suffix = suffix.replace('.', "");
    let (hour, zone) = match (digits(hour, 2)?, suffix.strip_prefix("am"), suffix.strip_prefix("pm")) {
        (hour @ 1..=12, Some(zone), _) => (hour % 12, zone),
        (hour @ 1..=12, _, Some(zone)) => (hour % 12 + 12, zone),
        (hour, ..) => (hour, suffix.as_str()),
    };
    let offset = match zone.trim_start_matches("utc") {
        "" if zone.is_empty() => None,
        "" | "z" => Some(Utc.fix()),
        offset => Some(read_offset(offset)?),
    };
    Some((NaiveTime::from_hms_opt(hour, digits(minute, 2)?, digits(second, 2)?)?, offset))
}

fn read_offset(text: &str) -> Option<FixedOffset> {
    let (sign, size) =
        text.strip_prefix('+').map(|size| (1, size)).or(text.strip_prefix('-').map(|size| (-1, size)))?;
    let whole_hours = size.len() <= 2;
    let (hours, minutes) = if whole_hours { (size, "0") } else { size.split_once(':').or(size.split_at_checked(2))? };
    let (hours, minutes) =
        (digits(hours, 2).filter(|h| *h <= 14)?, digits(minutes, 2).filter(|m| m % 15 == 0 && *m < 60)?);
    FixedOffset::east_opt(sign * i32::try_from(hours * 3600 + minutes * 60).ok()?)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    const WARSAW: Calendar = Calendar { zone: Tz::Europe__Warsaw, order: DateOrder::DayFirst };

    fn utc(text: &str) -> String {
        WARSAW.read_moment(text).map_or_else(|fault| fault.key().into(), |moment| moment.at.to_string())
    }

    #[test]
    fn spellings_give_one_date() {
        let spellings = "2026-03-02|2.03.2026|2 Mar 2026|02/03/2026|2 marca 2026 r.|March 2, 2026|2 III 2026|\
                         02-MAR-2026|2026/3/2|20260302|02-03-2026";
        for text in spellings.split('|') {
            assert_eq!(WARSAW.read_date(text).unwrap().to_string(), "2026-03-02", "{text}");
        }
        for (text, month) in [("1 Jun 2026", "06"), ("1 paź 2026", "10"), ("1 VIII 2026", "08"), ("1 VII 2026", "07")]
        {
            assert_eq!(WARSAW.read_date(text).unwrap().format("%m").to_string(), month, "{text}");
        }
    }

    #[test]
    fn the_setting_orders_slashes_but_not_points() {
        let american = Calendar::new(Tz::America__Chicago, DateOrder::MonthFirst);
        assert_eq!(american.read_date("03/04/2026").unwrap().to_string(), "2026-03-04");
        assert_eq!(american.read_date("03.04.2026").unwrap().to_string(), "2026-04-03");
        assert_eq!(WARSAW.read_date("03/25/2026").unwrap_err().key(), "date-impossible");
    }

    #[test]
    fn spellings_give_one_moment() {
        let spellings = "2026-03-02 09:00|2026-03-02T09:00:00|2.03.2026, 9:00|2 Mar 2026 9:00 AM|2026-03-02T08:00Z|\
                         2026-03-02 10:00 +02:00|2026-03-02T03:00:00.000-0500|2026-03-02 08:00 UTC|\
                         2.03.2026 9.00|2 marca 2026 r. 09.00";
        for text in spellings.split('|') {
            assert_eq!(utc(text), "2026-03-02 08:00:00 UTC", "{text}");
        }
        assert_eq!(utc("2026-03-02 12:30 am"), "2026-03-01 23:30:00 UTC");
    }

    #[test]
    fn faults_name_their_cause() {
        assert_eq!(utc("31.02.2026 09:00"), "date-impossible");
        assert_eq!(utc("2.03.26 09:00"), "date-year");
        assert_eq!(utc("2026-03-02"), "time-missing");
        for text in [
            "2026-03-02 25:00",
            "2026-03-02 9:5",
            "2026-03-02 13:00 pm",
            "2026-03-02 09:00 EST",
            "soon",
            "2026-03-02 9.5",
            "2.03 9.30",
        ] {
            assert_eq!(utc(text), "time-unreadable", "{text}");
        }
    }

    #[test]
    fn a_span_of_time_does_not_pass_silently_for_an_offset() {
        assert_eq!(WARSAW.read_moment("2026-03-02 09:00-10:00").unwrap().notice.unwrap().key(), "time-or-span");
        assert_eq!(WARSAW.read_moment("2026-03-02 09:00-05:00").unwrap().notice, None);
        assert_eq!(utc("2026-03-02 12:00 - 13:00"), "time-unreadable");
    }

    #[test]
    fn clock_changes_are_read_by_the_earlier_clock() {
        let double = WARSAW.read_moment("2026-10-25 02:30").unwrap();
        assert_eq!(
            (double.at.to_string().as_str(), double.notice.unwrap().key()),
            ("2026-10-25 00:30:00 UTC", "time-double")
        );
        let skipped = WARSAW.read_moment("2026-03-29 02:30").unwrap();
        assert_eq!(
            (skipped.at.to_string().as_str(), skipped.notice.unwrap().key()),
            ("2026-03-29 01:30:00 UTC", "time-skipped")
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_written_time_reads_back_even_as_the_clock_changes(seconds in 0..14_400_i64) {
            let at = Utc.with_ymd_and_hms(2026, 10, 24, 23, 0, 0).unwrap() + TimeDelta::seconds(seconds);
            prop_assert_eq!(WARSAW.read_moment(&WARSAW.write(at)).unwrap(), Moment { at, notice: None });
        }

        #[test]
        fn any_text_gives_a_moment_in_our_centuries_or_a_message(text in "[0-9]{1,4}[-./ ][0-9a-zź]{1,3}[-./ ][0-9]{1,4}[ Tż][0-9:.+ź-]{0,12}") {
            match WARSAW.read_moment(&text) {
                Ok(moment) => prop_assert!(("1879".."2201").contains(&moment.at.format("%Y").to_string().as_str())),
                Err(fault) => prop_assert!(fault.values().any(|(name, _)| name == "text")),
            }
        }
    }
}
