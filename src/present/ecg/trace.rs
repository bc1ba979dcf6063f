//! One row of ECG on millimetre paper. All lengths are millimetres.

use std::ops::Range;

use askama::Template;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Marked, Strip};

use super::lane::Lane;
use super::{elapsed, finding_name};
use crate::language::Language;

/// The paper that a row gives to the signal.
const ROW_MM: f64 = 250.0;
/// Room for the calibration pulse.
pub(super) const LEFT_MM: f64 = 10.0;
/// Room for the times, the findings and the beats' letters, whose text stands on these three lines.
pub(super) const HEAD_MM: f64 = 13.0;
pub(super) const LINES_MM: [f64; 3] = [3.4, 7.2, 11.8];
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
    pub(super) index: usize,
    pub(super) start: String,
    scale: Scale,
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) seconds: Vec<(f64, String)>,
    pub(super) episodes: Vec<Span>,
    /// Where a moment is marked by a line through all leads.
    pub(super) rules: Vec<f64>,
    pub(super) beats: Vec<Letter>,
    pub(super) lanes: Vec<Lane>,
    /// A beat's letter leads to this address with its sample added.
    link: Option<String>,
    chosen: Option<u64>,
}

/// A finding: the line under its beats, and its name.
pub(super) struct Span {
    pub(super) left: f64,
    pub(super) right: f64,
    pub(super) name: String,
    /// Further left than the line where the row would end within the name.
    pub(super) name_x: f64,
}

pub(super) struct Letter {
    pub(super) x: f64,
    pub(super) code: &'static str,
    pub(super) is_relabelled: bool,
    /// Where to write the interval that ends here, and its milliseconds.
    pub(super) interval: Option<(f64, f64)>,
    pub(super) sample: u64,
    pub(super) reason: String,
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
        let step_s = (scale.row_s() / 5.0).max(1.0);
        let width = across(to_s).round();
        let ticks = (0..5).map(|tick| (from_s - 0.01).ceil() + f64::from(tick) * step_s);
        let ticks = ticks.map(|at_s| (across(at_s), elapsed(at_s)));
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
        let within = strip.episodes.iter().filter(|episode| episode.end_s >= from_s && episode.start_s < to_s);
        let episodes = within.map(|episode| (across(episode.start_s), across(episode.end_s), episode.kind));
        Self {
            index,
            start: elapsed(from_s),
            scale,
            width,
            height: HEAD_MM,
            seconds: ticks.filter(|(x, time)| x + text_mm(time) <= width).collect(),
            episodes: gravest(language, episodes.collect(), width),
            beats: strip.beats.iter().filter_map(letter).collect(),
            rules: Vec::new(),
            lanes: Vec::new(),
            link: None,
            chosen: None,
        }
    }
}

pub(super) fn text_mm(text: &str) -> f64 {
    text.chars().count().to_f64().unwrap_or(0.0) * LETTER_MM
}

/// There is one line for findings, so of those that overlap only the gravest is named. The overview shows all.
fn gravest(language: Language, mut episodes: Vec<(f64, f64, &str)>, width: f64) -> Vec<Span> {
    const GRAVEST_FIRST: [&str; 9] =
        ["vf", "silence", "vt", "pause", "r_on_t", "salvo_long", "salvo_medium", "couplet", "salvo_short"];
    episodes.retain(|(.., kind)| *kind != "multifocal");
    episodes.sort_by_key(|(.., kind)| GRAVEST_FIRST.iter().position(|grave| grave == kind).unwrap_or(usize::MAX));
    let mut taken: Vec<Range<f64>> = Vec::new();
    let named = episodes.into_iter().filter_map(|(left, right, kind)| {
        let name = finding_name(language, kind);
        let name_x = left.min(width - text_mm(&name)).max(0.0);
        let room = name_x..right.max(name_x + text_mm(&name));
        let is_free = taken.iter().all(|other| other.end < room.start || room.end < other.start);
        taken.extend(is_free.then_some(room));
        is_free.then_some(Span { left, right: right.max(left + 1.0), name, name_x })
    });
    named.collect()
}

#[cfg(test)]
mod tests {
    use sinka_ecg::Episode;

    use super::*;

    #[test]
    fn no_name_or_time_runs_off_the_end_of_a_row() {
        let strip = Strip {
            rate_hz: 100.0,
            first_sample: 3_600_000,
            leads: vec![("II".to_owned(), vec![0.0; 840])],
            beats: Vec::new(),
            episodes: Episode::new("couplet", 36_008.2, 36_008.7, 2).into_iter().collect(),
        };
        let row = Trace::rows(Language::default(), [&strip], Scale::USUAL, 200.0).remove(0);
        let span = &row.episodes[0];
        assert_eq!((span.left, span.name_x + text_mm(&span.name)), (215.0, row.width));
        assert_eq!(row.seconds.last().unwrap().1, "10:00:06");
    }
}
