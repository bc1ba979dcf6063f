//! The numbers of a list, and their units.

use std::ops::RangeInclusive;

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use sinka_text::{Message, Number, message};

use super::Unit;
use super::columns::Columns;
use super::rows::{Row, Rows};
use crate::numbers::{median, rounded};
use crate::variability::series::{Interval, Kind, Link, POSSIBLE_MS};

/// What the pocket recorder writes where it had no signal.
pub(super) const NO_SIGNAL_MS: f64 = 65_535.0;
/// The median of a list whose unit is not stated. With a stated unit, any possible interval will do.
const LIKELY_MS: RangeInclusive<f64> = 300.0..=2000.0;
/// No heart slows with every one of so many beats.
const LONGEST_SLOWING: usize = 30;
const DAY_S: f64 = 86_400.0;
const LONGEST_S: f64 = 366.0 * DAY_S;

/// Half an hour of the beats' times in seconds has a median that would pass for an interval in milliseconds.
pub(super) fn refuse_beat_times(rows: &Rows, columns: &Columns) -> Result<(), Message> {
    let value = |row: &Row| number(row.cells[columns.interval]);
    let rises =
        rows.all.len() > LONGEST_SLOWING && rows.all.array_windows().all(|[one, next]| value(one) < value(next));
    if rises { Err(message!("rr-beat-times")) } else { Ok(()) }
}

/// Not yet placed in time.
pub(super) fn intervals(rows: &Rows, columns: &Columns, given: Option<Unit>) -> Result<Vec<Interval>, Message> {
    let cells = || rows.all.iter().map(|row| row.cells[columns.interval].trim_end_matches(['m', 's']).trim_end());
    let is_signal = |value: &f64| *value > 0.0 && *value != NO_SIGNAL_MS && *value != NO_SIGNAL_MS / 1000.0;
    let usual = median(cells().filter_map(number).filter(is_signal)).ok_or_else(|| message!("rr-none"))?;
    let scale = |unit: Unit| if unit == Unit::Seconds { 1000.0 } else { 1.0 };
    let unit = match given.or(columns.unit) {
        Some(unit) => Some(unit).filter(|unit| POSSIBLE_MS.contains(&(usual * scale(*unit)))),
        None => {
            [Unit::Milliseconds, Unit::Seconds].into_iter().find(|unit| LIKELY_MS.contains(&(usual * scale(*unit))))
        }
    };
    let unit = unit.ok_or_else(|| message!("rr-unit", usual = rounded(usual, 3)))?;
    let mut intervals = Vec::with_capacity(rows.all.len());
    for (row, cell) in rows.all.iter().zip(cells()) {
        let unreadable = |text: &str| message!("rr-unreadable", line = row.line, text = text);
        let value = number(cell).filter(|value| (0.0..=1e9).contains(value)).ok_or_else(|| unreadable(cell))?;
        let ms = match unit {
            _ if value == NO_SIGNAL_MS => value,
            Unit::Seconds if value > POSSIBLE_MS.start() - 1.0 && columns.kind.is_none() => {
                return Err(message!("rr-mixed-units", line = row.line, text = cell));
            }
            Unit::Seconds => rounded(value * 1000.0, 3),
            // `1,020` and `1.020` among milliseconds have their thousands marked.
            Unit::Milliseconds if value < 100.0 && cell.contains([',', '.']) => match thousands(cell) {
                None if value < 3.0 && value > 0.0 => {
                    return Err(message!("rr-mixed-units", line = row.line, text = cell));
                }
                whole => whole.unwrap_or(value),
            },
            Unit::Milliseconds => value,
        };
        let kind = match columns.kind.map(|column| row.cells[column]) {
            None => Kind::Normal,
            Some(code) => Kind::ALL
                .into_iter()
                .find(|kind| kind.code().eq_ignore_ascii_case(code))
                .ok_or_else(|| unreadable(code))?,
        };
        let kind = if kind == Kind::Normal && !POSSIBLE_MS.contains(&ms) { Kind::Missing } else { kind };
        intervals.push(Interval {
            end_s: 0.0,
            ms,
            kind,
            link: if row.follows_blank { Link::Broken } else { Link::Joined },
        });
    }
    Ok(intervals)
}

/// The time of each row in seconds, or `None` if the column only counts the rows.
pub(super) fn times_s(rows: &Rows, column: usize, intervals: &[Interval]) -> Result<Option<Vec<f64>>, Message> {
    let cells = || rows.all.iter().map(|row| (row.line, row.cells[column]));
    let read = |(line, text)| moment_s(text).ok_or_else(|| message!("rr-unreadable", line = line, text = text));
    let mut times: Vec<f64> = cells().map(read).collect::<Result<_, _>>()?;
    let is_clock = cells().all(|(_, text)| text.contains(':'));
    if !is_clock
        && times.array_windows().all(|[one, next]| next - one == 1.0)
        && times[0] <= 1.0
        && times[0].fract() == 0.0
    {
        return Ok(None);
    }
    if let Some(dates) = cells().map(|(_, text)| date(text)).collect::<Option<Vec<_>>>() {
        for (time, date) in times.iter_mut().zip(&dates) {
            *time += (*date - dates[0]).num_days() as f64 * DAY_S;
        }
    }
    for at in 1..times.len() {
        // Where no date says so, a clock that goes far back has passed midnight.
        if is_clock && times[at] < times[at - 1] - DAY_S / 2.0 {
            times[at] += ((times[at - 1] - times[at]) / DAY_S).round() * DAY_S;
        }
        if times[at] < times[at - 1] {
            return Err(message!("rr-time-back", line = rows.all[at].line));
        }
    }
    // Over ten rows, so that a clock in whole seconds keeps pace too.
    let reach = times.len().min(11) - 1;
    let pace = |at: usize| {
        (times[at + reach] - times[at]) / intervals[at + 1..=at + reach].iter().map(|one| one.ms / 1000.0).sum::<f64>()
    };
    let pace = if reach == 0 { 1.0 } else { median((0..times.len() - reach).map(pace)).unwrap_or(0.0) };
    let per_s = [1.0, 1000.0].into_iter().find(|per_s| (0.85..1.5).contains(&(pace / per_s)));
    let per_s = per_s.filter(|per_s| (times[times.len() - 1] - times[0]) / per_s < LONGEST_S);
    let per_s = per_s.ok_or_else(|| message!("rr-time-unlike", column = column + 1))?;
    Ok(Some(times.into_iter().map(|time| time / per_s).collect()))
}

/// The first row's time, if it has a date as `2026-03-02` and no zone.
pub(super) fn first_moment(rows: &Rows, column: usize) -> Option<String> {
    let cell = rows.all.first()?.cells[column];
    let (date, time) = cell.split_once(['T', ' '])?;
    let is_local = time.chars().all(|c| c.is_ascii_digit() || ":.,".contains(c));
    (is_local && date.find('-') == Some(4)).then(|| format!("{date} {}", time.split(['.', ',']).next().unwrap_or(time)))
}

/// The date before a time of day. `None` beside AM or PM, since such a clock does not start anew with the date.
fn date(cell: &str) -> Option<NaiveDate> {
    let (date, _) = cell.split_once(['T', ' ']).filter(|(_, time)| time.contains(':') && !time.contains(['M', 'm']))?;
    ["%Y-%m-%d", "%d.%m.%Y"]
        .iter()
        .find_map(|form| NaiveDate::parse_from_str(date, form).ok())
        .filter(|date| date.year() >= 1900)
}

/// A number, or the seconds of a time of day, which may follow a date.
pub(super) fn moment_s(cell: &str) -> Option<f64> {
    let Some(clock) = cell.split(['T', ' ']).find(|part| part.contains(':')) else { return number(cell) };
    let clock = clock.split(['Z', '+', '-']).next()?;
    clock.split(':').try_fold(0.0, |sum, part| Some(sum * 60.0 + number(part)?)).filter(|seconds| *seconds < LONGEST_S)
}

/// A comma that could mark thousands is taken for a decimal one.
fn number(cell: &str) -> Option<f64> {
    let typed = || match cell.replacen(',', ".", 1).parse() {
        Ok(number) => Some(number),
        Err(_) => Number::read(cell).ok()?.choose(|_| true).ok()??.to_f64(),
    };
    cell.parse().ok().or_else(typed).filter(|number: &f64| number.is_finite())
}

fn thousands(cell: &str) -> Option<f64> {
    Number::read(cell).ok()?.in_small_unit().choose(|value| value >= Decimal::ONE_THOUSAND).ok()??.to_f64()
}
