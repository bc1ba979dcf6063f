//! The labels of a time axis. They fall on round local times, and never overlap.

use chrono::{DateTime, Datelike, Months, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;

use super::Voice;

/// In the picture's units, for the widest of the usual fonts.
const LETTER_WIDTH: f64 = 7.4;
const LABEL_GAP: f64 = 6.0;
const LEAST_SPACING: f64 = 58.0;
const MINUTES: [i32; 15] = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7 * 1440, 14 * 1440];
const MONTHS: [u32; 12] = [1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12_000];

/// The finest that have room on an axis `width` long.
pub(super) fn time_ticks(
    v: &Voice,
    from: DateTime<Utc>,
    to: DateTime<Utc>,
    width: f64,
) -> Vec<(DateTime<Utc>, String)> {
    let calendar = &v.dictionaries.calendar;
    let (first_day, length_s) = (calendar.local(from).date_naive(), (seconds(to) - seconds(from)).max(1.0));
    let is_sparse = |step_s: f64| step_s / length_s * width >= LEAST_SPACING;
    let within = |locals: &mut dyn Iterator<Item = NaiveDateTime>| -> Vec<_> {
        let moments = locals.map(|local| (calendar.moment(local).at, local));
        moments.skip_while(|(at, _)| *at < from).take_while(|(at, _)| *at <= to).collect()
    };
    let by_minutes = MINUTES.into_iter().filter(|step| is_sparse(f64::from(*step) * 60.0)).map(|step| {
        let next = |local: &NaiveDateTime| local.checked_add_signed(TimeDelta::minutes(step.into()));
        by_clock(v, within(&mut std::iter::successors(Some(first_day.and_time(NaiveTime::MIN)), next)))
    });
    let by_months = MONTHS.into_iter().filter(|step| is_sparse(f64::from(*step) * 30.0 * 86_400.0)).map(|step| {
        let years = i32::try_from(step / 12).unwrap_or(1).max(1);
        let new_year = NaiveDate::from_yo_opt(first_day.year() - first_day.year().rem_euclid(years), 1);
        let days = std::iter::successors(new_year, |day| day.checked_add_months(Months::new(step)));
        let label = |local: NaiveDateTime| match step {
            12.. => local.year().to_string(),
            _ => v.date(&local.date()).split_once(' ').map(|(_, month)| month.to_owned()).unwrap_or_default(),
        };
        let ticks = within(&mut days.map(|day| day.and_time(NaiveTime::MIN)));
        ticks.into_iter().map(|(at, local)| (at, label(local))).collect()
    });
    let have_room = |ticks: &Vec<(DateTime<Utc>, String)>| {
        let placed = ticks.iter().map(|(at, label)| (seconds(*at) / length_s * width, label.clone()));
        spaced(placed).len() == ticks.len()
    };
    by_minutes.chain(by_months).find(have_room).unwrap_or_default()
}

/// Each day's first tick names the day.
fn by_clock(v: &Voice, ticks: Vec<(DateTime<Utc>, NaiveDateTime)>) -> Vec<(DateTime<Utc>, String)> {
    let mut named_day = None;
    let labelled = |(at, local): (_, NaiveDateTime)| {
        let (day, clock) = (v.day_and_month(&local.date()), local.format("%H:%M"));
        match named_day.replace(local.date()) == Some(local.date()) {
            true => (at, clock.to_string()),
            false if local.time() == NaiveTime::MIN => (at, day),
            false => (at, format!("{day} {clock}")),
        }
    };
    ticks.into_iter().map(labelled).collect()
}

/// Of centred labels from left to right, those that do not touch the one before.
pub(super) fn spaced(labels: impl Iterator<Item = (f64, String)>) -> Vec<(f64, String)> {
    let mut taken_until = f64::MIN;
    let has_room = |(x, label): &(f64, String)| {
        let has_room = x - half_width(label) >= taken_until;
        if has_room {
            taken_until = x + half_width(label) + LABEL_GAP;
        }
        has_room
    };
    labels.filter(has_room).collect()
}

pub(super) fn half_width(label: &str) -> f64 {
    label.chars().count().to_f64().unwrap_or(0.0) * LETTER_WIDTH / 2.0
}

pub(super) fn seconds(at: DateTime<Utc>) -> f64 {
    at.timestamp().to_f64().unwrap_or(0.0)
}
