//! One row of ECG on millimetre paper. All lengths are millimetres.

use std::fmt::Write;
use std::ops::Range;

use askama::Template;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Marked, Strip};

use super::{elapsed, finding_name};
use crate::language::Language;

/// The paper that a row gives to the signal.
const ROW_MM: f64 = 250.0;
/// Room for the calibration pulse.
pub(super) const LEFT_MM: f64 = 10.0;
/// Room for the times, the findings and the beats' letters, whose text stands on these three lines.
pub(super) const HEAD_MM: f64 = 13.0;
pub(super) const LINES_MM: [f64; 3] = [3.4, 7.2, 11.8];
/// A lead's lane grows with its waves up to this, above and below its baseline.
const FARTHEST_MM: f64 = 70.0;
const LETTER_MM: f64 = 1.75;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    pub(crate) mm_per_s: f64,
    pub(crate) mm_per_mv: f64,
}

impl Scale {
    pub(crate) const USUAL: Self = Self { mm_per_s: 25.0, mm_per_mv: 10.0 };

    pub(crate) fn row_s(self) -> f64 {
        ROW_MM / self.mm_per_s
    }
}

#[derive(Template)]
#[template(path = "trace.html")]
pub(crate) struct Trace {
    /// Tells its grid from the others' in one page.
    index: usize,
    start: String,
    scale: Scale,
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) seconds: Vec<(f64, String)>,
    /// Where each starts and ends, and its name if there is room for it.
    pub(super) episodes: Vec<(f64, f64, String)>,
    pub(super) beats: Vec<Letter>,
    pub(super) lanes: Vec<Lane>,
    /// A beat's letter leads to this address with its sample added.
    link: Option<String>,
    chosen: Option<u64>,
}

pub(super) struct Letter {
    pub(super) x: f64,
    pub(super) code: &'static str,
    pub(super) is_relabelled: bool,
    /// Where to write the interval that ends here, and its milliseconds.
    pub(super) interval: Option<(f64, f64)>,
    sample: u64,
    reason: String,
}

pub(super) struct Lane {
    pub(super) name: String,
    pub(super) baseline: f64,
    /// The calibration pulse, then the signal: one line for each stretch without a gap.
    pub(super) lines: Vec<Vec<(f64, f64)>>,
}

impl Trace {
    /// The rows of `strips`. Leads that would make a row taller than `tallest` go on in another.
    pub(crate) fn rows<'a>(
        language: Language,
        strips: impl IntoIterator<Item = &'a Strip>,
        scale: Scale,
        tallest: f64,
    ) -> Vec<Self> {
        let mut rows = Vec::new();
        for strip in strips {
            let row_samples = (scale.row_s() * strip.rate_hz).round().to_usize().unwrap_or(1).max(1);
            let samples = strip.leads.first().map_or(0, |(_, samples)| samples.len());
            for first in (0..samples).step_by(row_samples) {
                let span = first..samples.min(first + row_samples);
                let mut row = Self::head(language, strip, &span, scale, rows.len());
                for (name, millivolts) in &strip.leads {
                    let millivolts = millivolts.get(span.clone()).unwrap_or_default();
                    if !row.lanes.is_empty()
                        && Lane::new(name, millivolts, strip.rate_hz, scale, row.height).1 > tallest
                    {
                        let next = Self::head(language, strip, &span, scale, rows.len() + 1);
                        rows.push(std::mem::replace(&mut row, next));
                    }
                    let (lane, bottom) = Lane::new(name, millivolts, strip.rate_hz, scale, row.height);
                    row.lanes.push(lane);
                    row.height = bottom;
                }
                rows.push(row);
            }
        }
        rows
    }

    pub(crate) fn leading_to(self, link: &str, chosen: Option<u64>) -> Self {
        Self { link: Some(link.to_owned()), chosen, ..self }
    }

    /// A row without its lanes.
    fn head(language: Language, strip: &Strip, span: &Range<usize>, scale: Scale, index: usize) -> Self {
        let second = |sample: u64| sample.to_f64().unwrap_or(0.0) / strip.rate_hz;
        let [from_s, to_s] = [span.start, span.end].map(|offset| second(strip.first_sample + offset as u64));
        let across =
            |at_s: f64| ((LEFT_MM + (at_s.clamp(from_s, to_s) - from_s) * scale.mm_per_s) * 100.0).round() / 100.0;
        let step_s = scale.row_s() / 5.0;
        let ticks =
            (0..5).map(|tick| (from_s - 0.01).ceil() + f64::from(tick) * step_s).filter(|at_s| *at_s < to_s - 0.3);
        let mut before: Option<f64> = None;
        let letter = |marked: &Marked| {
            let at_s = second(marked.beat.sample);
            let interval = marked
                .class
                .and_then(|_| before.replace(at_s))
                .map(|before| (f64::midpoint(before, at_s), at_s - before));
            let has_room = |(middle, length): &(f64, f64)| *middle > from_s && length * scale.mm_per_s > 9.0;
            (from_s..to_s).contains(&at_s).then(|| Letter {
                x: across(at_s),
                code: marked.code(),
                is_relabelled: marked.label.is_some(),
                interval: interval.filter(has_room).map(|(middle, length)| (across(middle), (length * 1000.0).round())),
                sample: marked.beat.sample,
                reason: language.say(&marked.beat.reason.message()),
            })
        };
        let mut written_to = 0.0;
        let episodes =
            strip.episodes.iter().filter(|episode| episode.end_s >= from_s && episode.start_s < to_s).map(|episode| {
                let (left, name) = (across(episode.start_s), finding_name(language, &episode.kind));
                let name = if left < written_to { String::new() } else { name };
                written_to = f64::max(written_to, left + name.chars().count().to_f64().unwrap_or(0.0) * LETTER_MM);
                (left, across(episode.end_s).max(left + 1.0), name)
            });
        Self {
            index,
            start: elapsed(from_s),
            scale,
            width: across(to_s).round(),
            height: HEAD_MM,
            seconds: ticks.map(|at_s| (across(at_s), elapsed(at_s))).collect(),
            episodes: episodes.collect(),
            beats: strip.beats.iter().filter_map(letter).collect(),
            lanes: Vec::new(),
            link: None,
            chosen: None,
        }
    }
}

impl Lane {
    /// With where the next lane starts. The median is the baseline, and lies on a bold line of the grid.
    fn new(name: &str, millivolts: &[f32], rate_hz: f64, scale: Scale, top: f64) -> (Self, f64) {
        let mut sorted: Vec<f64> = millivolts.iter().filter(|mv| mv.is_finite()).map(|mv| f64::from(*mv)).collect();
        sorted.sort_by(f64::total_cmp);
        let [least, median, most] =
            [sorted.first(), sorted.get(sorted.len() / 2), sorted.last()].map(|mv| mv.copied().unwrap_or(0.0));
        let room = |mv: f64| (((mv * scale.mm_per_mv + 1.0) / 5.0).ceil() * 5.0).clamp(10.0, FARTHEST_MM);
        let baseline = top + room((most - median).max(1.0));
        let pulse = [(0.0, 0.0), (2.5, 0.0), (2.5, 1.0), (7.5, 1.0), (7.5, 0.0), (9.0, 0.0)]
            .map(|(x, mv)| (x, baseline - mv * scale.mm_per_mv));
        let place = |(sample, mv): (u32, &f32)| {
            (
                LEFT_MM + f64::from(sample) / rate_hz * scale.mm_per_s,
                baseline - (f64::from(*mv) - median) * scale.mm_per_mv,
            )
        };
        let points: Vec<_> = (0..).zip(millivolts).map(place).collect();
        let signal = points.split(|(_, y)| !y.is_finite()).filter(|line| !line.is_empty()).map(<[_]>::to_vec);
        (
            Self { name: name.to_owned(), baseline, lines: [pulse.to_vec()].into_iter().chain(signal).collect() },
            baseline + room(median - least),
        )
    }

    fn paths(&self) -> impl Iterator<Item = String> {
        self.lines.iter().map(|line| {
            line.iter().fold(String::new(), |mut path, (x, y)| {
                let pen = if path.is_empty() { 'M' } else { 'L' };
                write!(path, "{pen}{x:.2} {y:.2}").ok();
                path
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_millivolt_is_ten_millimetres_a_second_twenty_five_and_a_gap_lifts_the_pen() {
        let (lane, bottom) = Lane::new("II", &[0.5, 1.5, f32::NAN, 0.5, 0.5], 1.0, Scale::USUAL, 10.0);
        assert_eq!(lane.paths().skip(1).collect::<Vec<_>>(), ["M10.00 25.00L35.00 15.00", "M85.00 25.00L110.00 25.00"]);
        assert_eq!((lane.lines[0][2], bottom), ((2.5, 15.0), 35.0));
    }
}
