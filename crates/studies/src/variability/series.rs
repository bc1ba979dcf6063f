//! RR intervals in time, each with whether it counts.

use std::ops::RangeInclusive;

use sinka_ecg::{Beat, Class, Episode};
use sinka_text::Message;

use super::screen::screen;
use crate::numbers::rounded;

pub(super) const POSSIBLE_MS: RangeInclusive<f64> = 200.0..=3000.0;

/// The RR intervals of a recording or a list.
#[derive(Clone, Debug, Default)]
pub struct Series {
    pub(super) intervals: Vec<Interval>,
    pub(super) sessions: usize,
    /// The beats were classed by their shapes, so fibrillation and pacing need not be guessed from the intervals.
    pub(super) is_classed: bool,
    pub(super) start: Option<String>,
    pub(super) notices: Vec<Message>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub(super) end_s: f64,
    pub(super) ms: f64,
    pub(super) kind: Kind,
    pub(super) link: Link,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Normal,
    /// It begins or ends at a beat that is not of the sinus node.
    Ectopic,
    /// Beats in it were dropped, unseen or not beats.
    Missing,
    Fibrillation,
    Paced,
}

/// How an interval stands to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Link {
    Joined,
    /// A session ends here or close by.
    Doubtful,
    Broken,
}

impl Kind {
    pub(super) const ALL: [Self; 5] = [Self::Normal, Self::Ectopic, Self::Missing, Self::Fibrillation, Self::Paced];

    /// As an exported list has it.
    pub(super) fn code(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Ectopic => "ectopic",
            Self::Missing => "missing",
            Self::Fibrillation => "af",
            Self::Paced => "paced",
        }
    }
}

impl Series {
    /// From beats in order, each with whether a physician gave it its class. `stretches` are the unreadable ones and
    /// those of fibrillation.
    pub fn of_beats(beats: &[(Beat, bool)], stretches: &[Episode], rate_hz: f64) -> Self {
        let is_paced =
            |beat: &Beat| beat.class == Class::Unclassed && beat.reason.message().key() == "ecg-reason-paced";
        let interval = |[(first, _), (last, _)]: &[(Beat, bool); 2]| Interval {
            // Rounded as an exported list is, so that both give the same figures.
            end_s: rounded(last.sample as f64 / rate_hz, 4),
            ms: rounded(last.sample.abs_diff(first.sample) as f64 * 1000.0 / rate_hz, 3),
            kind: match (first.class, last.class) {
                (Class::Normal, Class::Normal) => Kind::Normal,
                _ if is_paced(first) || is_paced(last) => Kind::Paced,
                _ => Kind::Ectopic,
            },
            link: Link::Joined,
        };
        let mut intervals: Vec<Interval> = beats.array_windows().map(interval).collect();
        for stretch in stretches {
            let kind = if stretch.kind == "af" { Kind::Fibrillation } else { Kind::Missing };
            let first = intervals.partition_point(|interval| interval.end_s < stretch.start_s + 1e-3);
            let inside = intervals[first..].iter_mut().take_while(|one| one.start_s() < stretch.end_s - 1e-3);
            inside.for_each(|interval| interval.kind = kind);
        }
        screen(&mut intervals, |index| beats.get(index + 1).is_some_and(|(_, is_labelled)| *is_labelled));
        Self { intervals, sessions: 1, is_classed: true, ..Self::default() }
    }

    /// The local date and time at which a list says that it starts.
    pub fn start(&self) -> Option<&str> {
        self.start.as_deref()
    }

    /// As a list that [`read`](Self::read) takes, with every interval's time and kind.
    pub fn to_list(&self, start: Option<&str>) -> String {
        let mut list = start.map(|start| format!("# Start: {start}\n")).unwrap_or_default() + "time_s,rr_ms,kind\n";
        list.extend(self.intervals.iter().map(|one| format!("{:.4},{},{}\n", one.end_s, one.ms, one.kind.code())));
        list
    }

    pub(super) fn duration_s(&self) -> f64 {
        self.intervals.last().map_or(0.0, |last| last.end_s)
    }
}

impl Interval {
    pub(super) fn start_s(&self) -> f64 {
        self.end_s - self.ms / 1000.0
    }
}

pub(super) fn normal(intervals: &[Interval]) -> impl Iterator<Item = &Interval> + Clone {
    intervals.iter().filter(|interval| interval.kind == Kind::Normal)
}

/// Normal intervals that share a beat, in ms. Every difference is taken from these.
pub(super) fn pairs(intervals: &[Interval]) -> impl Iterator<Item = (f64, f64)> + Clone {
    intervals
        .windows(2)
        .filter(|pair| pair[1].link == Link::Joined && pair.iter().all(|one| one.kind == Kind::Normal))
        .map(|pair| (pair[0].ms, pair[1].ms))
}

/// The periods of this length that hold an interval, each with its start.
pub(super) fn periods(intervals: &[Interval], length_s: f64) -> impl Iterator<Item = (f64, &[Interval])> {
    let start_s = move |interval: &Interval| (interval.end_s / length_s).floor() * length_s;
    intervals.chunk_by(move |one, next| start_s(one) == start_s(next)).map(move |all| (start_s(&all[0]), all))
}
