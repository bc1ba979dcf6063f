//! The first reading of a table, which settles its length, rate, unit and resolution.

use std::collections::VecDeque;
use std::path::Path;

use sinka_text::{Message, message};

use super::cells::{moment, split};
use super::clock::{Clock, Gap};
use super::columns::{Columns, LeadColumn};
use super::layout::Layout;
use super::preamble::Fact;
use super::rows::{Rows, Samples, time};
use crate::counts::nearest_whole;
use crate::reading::{MOST_LEADS, Reading};
use crate::{Hints, Lead, Recording};

/// Values are kept to this part of the table's unit.
const FINEST_STEP: f64 = 1e-9;
/// Counts of 24 bits survive the way to millivolts and into an export.
const LARGEST_COUNT: f64 = 16_000_000.0;

/// `None` where the file is no table of numbers.
pub(crate) fn open(path: &Path, hints: &Hints) -> Result<Option<Recording>, Message> {
    let Some(layout) = Layout::find(path)? else { return Ok(None) };
    let mut reading = Reading::new(path, "CSV");
    layout.preamble.describe(&mut reading);
    reading.notices.extend(layout.notice.clone().filter(|_| reading.header.patient.is_some()));
    if layout.headings.len() > MOST_LEADS {
        return Err(message!("ecg-table-line-long", line = layout.first_line));
    }
    let columns = Columns::of(&layout, &mut reading.notices);
    if columns.leads.is_empty() {
        return Err(reading.no_leads());
    }
    // One lead in two columns is a file whose decimal commas a spreadsheet took for separators.
    if columns.leads.len() > 1 && !layout.has_header && !layout.preamble.get(Fact::Lead).is_empty() {
        return Err(message!("ecg-table-cells", line = layout.first_line));
    }
    let time_cells: Vec<&str> =
        layout.rows.iter().filter_map(|row| split(row, layout.separator).nth(columns.time?.0)).collect();
    reading.header.start = reading.header.start.or_else(|| moment(time_cells.first()?));
    let mut clock = Clock::new(&time_cells.into_iter().filter_map(time).collect::<Vec<_>>());

    let mut rows = Rows::open(path, &layout, &columns)?;
    let mut spreads = vec![Spread::default(); columns.leads.len()];
    let (mut rows_read, mut samples) = (0, 0);
    while rows.advance()? {
        rows_read += 1;
        rows.time.inspect(|&time| clock.see(time, rows.lines.number));
        spreads.iter_mut().zip(&rows.values).for_each(|(spread, &value)| spread.see(value));
        // Text under a table without times is a footer, not missing samples.
        if rows.time.is_some() || rows.values.iter().any(|value| !value.is_nan()) {
            samples = rows_read;
        }
    }
    rows.marks.check()?;
    reading
        .notices
        .extend(rows.unreadable.map(|(line, count)| message!("ecg-table-unreadable", line = line, count = count)));
    let blank_line = rows.blank_line.filter(|_| columns.time.is_none());
    reading.notices.extend(blank_line.map(|line| message!("ecg-table-blank", line = line)));
    reading.notices.extend(rows.open_line.map(|line| message!("ecg-table-unended", line = line)));

    let gaps = settle_rate(&layout, &columns, &clock, hints, &mut reading)?;
    samples += gaps.iter().map(|gap| gap.samples).sum::<u64>();
    let own_unit = (columns.is_own && spreads.iter().all(Spread::could_be_millivolts)).then_some(1.0);
    let lead = |(column, spread): (&LeadColumn, &Spread)| {
        let unknown = || message!("ecg-unit-unknown", file = reading.file(), signal = column.name);
        let mv_per_unit = column.mv_per_unit.or(hints.mv_per_unit).or(own_unit).ok_or_else(unknown)?;
        Ok(Lead::new(column.name.clone(), spread.step() * mv_per_unit, 0.0))
    };
    let leads = columns.leads.iter().zip(&spreads).map(lead).collect::<Result<_, Message>>()?;
    if hints
        .mv_per_unit
        .is_some_and(|given| columns.leads.iter().all(|lead| lead.mv_per_unit.is_some_and(|stated| stated != given)))
    {
        reading.notices.push(message!("ecg-hint-unit-unused"));
    }
    let steps = spreads.iter().map(Spread::step).collect();
    let counts = Samples { rows: Rows::open(path, &layout, &columns)?, rows_read: 0, steps, gaps };
    reading.with_counts(leads, samples, counts).map(Some)
}

/// Sets the rate, and gives the gaps that go with it.
fn settle_rate(
    layout: &Layout,
    columns: &Columns,
    clock: &Clock,
    hints: &Hints,
    reading: &mut Reading,
) -> Result<VecDeque<Gap>, Message> {
    let stated = layout.preamble.rate_hz();
    let told = stated.or(hints.rate_hz);
    let unknown = message!("ecg-rate-unknown", file = reading.file());
    let uneven = |line: u64| message!("ecg-table-time", line = line);
    let Some((_, unit_s)) = columns.time else {
        reading.header.rate_hz = told.ok_or(unknown)?;
        return Ok(VecDeque::new());
    };
    let by_times = clock.period().map_err(uneven).and_then(|period| {
        // Only one of seconds and milliseconds can give the rate of an ECG, and steps of 1 may count samples.
        let implied_s = [1.0, 1e-3]
            .into_iter()
            .find(|unit_s| period != 1.0 && (50.0..=20_000.0).contains(&(1.0 / period / unit_s)));
        let implied_s = implied_s.filter(|_| told.is_none());
        let timed =
            unit_s.or(implied_s).map(|unit_s| clock.rate_hz(unit_s)).filter(|rate_hz| (10.0..=1e5).contains(rate_hz));
        let rate_hz = told.filter(|_| stated.is_some()).or(timed).or(told).ok_or(unknown)?;
        if let Some(timed) = timed.filter(|timed| (timed / rate_hz - 1.0).abs() > 0.005) {
            return Err(message!("ecg-table-rates", stated = rate_hz, found = format!("{timed:.2}")));
        }
        if unit_s.is_none() && implied_s == Some(1e-3) {
            reading.notices.push(message!("ecg-table-time-ms", rate = format!("{rate_hz:.2}")));
        }
        Ok((rate_hz, clock.gaps(rate_hz).map_err(uneven)?))
    });
    let (rate_hz, gaps) = by_times.or_else(|fault| {
        let rate_hz = hints.rate_hz.ok_or(fault)?;
        reading.notices.push(message!("ecg-table-time-unused", rate = rate_hz));
        Ok::<_, Message>((rate_hz, VecDeque::new()))
    })?;
    reading.header.rate_hz = rate_hz;
    Ok(gaps)
}

/// The sizes of one lead's values.
#[derive(Clone, Default)]
struct Spread {
    largest: f64,
    sum: f64,
    count: f64,
    /// The greatest common divisor, in finest steps: the converter's own step, where the table keeps it.
    divisor: u64,
}

impl Spread {
    fn see(&mut self, value: f64) {
        if !value.is_nan() {
            (self.largest, self.sum, self.count) =
                (self.largest.max(value.abs()), self.sum + value.abs(), self.count + 1.0);
            let mut rest = nearest_whole(value.abs() / FINEST_STEP).unwrap_or(1);
            while let Some(remainder) = self.divisor.checked_rem(rest) {
                (self.divisor, rest) = (rest, remainder);
            }
        }
    }

    fn step(&self) -> f64 {
        let step = if self.divisor == 0 { 1.0 } else { self.divisor as f64 * FINEST_STEP };
        step.max(10_f64.powf((self.largest / LARGEST_COUNT).log10().ceil()))
    }

    /// Other programs head their times `time_s` too, over microvolts or volts.
    fn could_be_millivolts(&self) -> bool {
        let is_in_volts = self.largest > 0.0 && self.largest < 0.01 && (self.divisor as f64 * FINEST_STEP) < 1e-4;
        !is_in_volts && self.sum <= 20.0 * self.count && self.largest <= 200.0
    }
}
