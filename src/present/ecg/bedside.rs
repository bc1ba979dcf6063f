//! A bedside strip as rows of trace, timed by the clock.

use chrono::{DateTime, SubsecRound, TimeDelta, Utc};
use sinka_hospital::{BedSignal, Strip, TimeSpan};

use super::trace::{HEAD_MM, LEFT_MM, LINES_MM, Letter, Span, text_mm};
use super::{Scale, Trace};
use crate::present::Voice;
use crate::present::paper::Drawing;

/// Further apart, the times of a row would be too few; closer, they would touch.
const TICK_S: usize = 2;

impl Trace {
    /// `moments` are ruled and named, and stand in their order. The first row has a length of its own, and
    /// none is longer than [`Scale::row_s`].
    pub(crate) fn of_bedside(
        v: &Voice,
        signal: &BedSignal,
        moments: &[(DateTime<Utc>, String)],
        scale: Scale,
        (first, row): (TimeDelta, TimeDelta),
    ) -> Vec<Self> {
        let opening = (signal.starts_at, signal.starts_at + first);
        let spans = std::iter::successors(Some(opening), |(_, end)| Some((*end, *end + row)));
        let parts = spans.map(|span| signal.within(span));
        let (mut rows, mut before) = (Vec::new(), None);
        for part in parts.take_while(|part| part.samples() > 0) {
            let (beats, episodes) = Default::default();
            let strip = Strip { rate_hz: part.rate_hz, first_sample: 0, leads: part.leads.clone(), beats, episodes };
            let Some(mut row) = Self::rows(v.language, [&strip], scale, f64::MAX).into_iter().next() else { continue };
            let across = |at: DateTime<Utc>| {
                ((LEFT_MM + (at - part.starts_at).as_seconds_f64() * scale.mm_per_s) * 100.0).round() / 100.0
            };
            let ticks =
                (1..=20).step_by(TICK_S).map(|second| part.starts_at.trunc_subsecs(0) + TimeDelta::seconds(second));
            let ticks = ticks.map(|at| (across(at), v.second(&at)));
            (row.index, row.start) = (rows.len(), v.second(&part.starts_at));
            row.seconds = ticks.filter(|(x, time)| x + text_mm(time) <= row.width).collect();
            for (sample, class) in &part.beats {
                let at = part.time_of(*sample);
                let interval = before
                    .replace(at)
                    .filter(|last| is_unbroken(signal, (*last, at)))
                    .map(|last| (across(last + (at - last) / 2), (at - last).as_seconds_f64()));
                let interval = interval.filter(|(middle, length)| *middle > LEFT_MM && length * scale.mm_per_s > 9.0);
                row.beats.push(Letter {
                    x: across(at),
                    code: class.code(),
                    is_relabelled: false,
                    interval: interval.map(|(middle, length)| (middle, (length * 1000.0).round())),
                    sample: *sample as u64,
                    reason: v.finding(class.code()),
                });
            }
            let within = moments.iter().filter(|(at, _)| (part.starts_at..part.time_of(part.samples())).contains(at));
            row.rule(within.map(|(at, name)| (across(*at), name.clone())).collect());
            rows.push(row);
        }
        rows
    }

    /// Each name stands at its line, or as near to the left of it as there is room.
    fn rule(&mut self, moments: Vec<(f64, String)>) {
        let mut free_until = self.width;
        for (x, name) in moments.into_iter().rev() {
            let name_x = x.min(free_until - text_mm(&name)).max(0.0);
            free_until = name_x - 1.0;
            self.rules.push(x);
            self.episodes.push(Span { left: name_x, right: x, name, name_x });
        }
    }

    /// For a printed report, in grey.
    pub(in crate::present) fn drawing(&self) -> Drawing {
        let mut drawing = Drawing::new(self.height + 2.0);
        for (step, width, grey) in [(1, 0.05, 220), (5, 0.15, 175)] {
            let every = |length: f64| (0..).step_by(step).map(f64::from).take_while(move |mm| *mm <= length);
            let down = every(self.width).map(|x| vec![(x, HEAD_MM), (x, self.height)]);
            let across = every(self.height - HEAD_MM).map(|y| vec![(0.0, HEAD_MM + y), (self.width, HEAD_MM + y)]);
            down.chain(across).for_each(|line| drawing.line(width, grey, line));
        }
        self.seconds.iter().for_each(|(x, time)| drawing.text(*x, LINES_MM[0], 2.4, time));
        self.episodes.iter().for_each(|span| drawing.text(span.name_x, LINES_MM[1], 2.7, &span.name));
        self.rules.iter().for_each(|x| drawing.line(0.35, 100, vec![(*x, LINES_MM[1] + 0.9), (*x, self.height)]));
        self.beats.iter().for_each(|beat| drawing.text(beat.x - 1.1, LINES_MM[2], 3.0, beat.code));
        for lane in &self.lanes {
            drawing.text(1.0, lane.baseline + 5.0, 3.2, &lane.name);
            lane.lines.iter().for_each(|line| drawing.line(0.25, 0, line.clone()));
        }
        drawing
    }
}

/// Across a gap, the time between two beats would pass for a pause.
fn is_unbroken(signal: &BedSignal, span: TimeSpan) -> bool {
    signal.within(span).leads.iter().any(|(_, millivolts)| millivolts.iter().all(|mv| mv.is_finite()))
}
