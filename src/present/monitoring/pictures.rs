//! The trends as they are drawn: on a page, and on paper.

use askama::Template;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::BedAlarm;
use uuid::Uuid;

use super::Trends;
use super::trends::Track;
use crate::present::Voice;
use crate::present::paper::Drawing;
use crate::present::plot::tenths;

/// The left edge, the width, the bottom and the height of a track's grid.
struct Frame(f64, f64, f64, f64);

const ON_PAGE: Frame = Frame(44.0, 1130.0, 80.0, 54.0);
/// In millimetres.
const ON_PAPER: Frame = Frame(10.0, 160.0, 21.0, 14.0);
/// Marks that lie closer, as a share of the width, are drawn as one.
const NEAREST_MARKS: f64 = 0.002;
const NEAREST_LABELS: f64 = 0.05;

impl Frame {
    fn x(&self, share: f64) -> f64 {
        tenths(self.0 + self.1 * share)
    }

    fn y(&self, share: f64) -> f64 {
        tenths(self.2 - self.3 * share)
    }
}

#[derive(Template)]
#[template(path = "monitoring/trends.html")]
pub(crate) struct TrendsPicture<'a> {
    v: &'a Voice,
    trends: Trends,
    stay: Uuid,
}

impl Trends {
    pub(crate) fn picture(self, v: &Voice, stay: Uuid) -> TrendsPicture<'_> {
        TrendsPicture { v, trends: self, stay }
    }

    fn marks(&self, is_critical: bool) -> Vec<&(f64, BedAlarm)> {
        let mut marks: Vec<_> = self.alarms.iter().filter(|(_, alarm)| alarm.is_critical == is_critical).collect();
        marks.dedup_by(|later, earlier| later.0 - earlier.0 < NEAREST_MARKS);
        marks
    }

    pub(super) fn drawings(&self) -> Vec<Drawing> {
        let f = &ON_PAPER;
        let width_mm = |text: &str| text.chars().count().to_f64().unwrap_or(0.0) * 1.35;
        let upright = |x: f64, top: f64| vec![(f.x(x), f.y(0.0)), (f.x(x), f.y(top))];
        let drawing = |track: &Track| {
            let mut drawing = Drawing::new(26.0);
            drawing.text(0.0, 3.5, 2.8, &track.title);
            for (from, to) in &self.unwatched {
                drawing.line(0.8, 150, vec![(f.x(*from), f.y(0.0) + 0.8), (f.x(*to), f.y(0.0) + 0.8)]);
            }
            for (y, label) in &track.ticks {
                drawing.line(0.1, 200, vec![(f.x(0.0), f.y(*y)), (f.x(1.0), f.y(*y))]);
                drawing.text(f.x(0.0) - 1.5 - width_mm(label), f.y(*y) + 0.8, 2.2, label);
            }
            for (x, label) in &self.ticks {
                drawing.line(0.1, 200, upright(*x, 1.0));
                drawing.text(f.x(*x) - width_mm(label) / 2.0, f.y(0.0) + 3.8, 2.2, label);
            }
            self.marks(false).iter().for_each(|(x, _)| drawing.line(0.25, 90, upright(*x, 0.12)));
            self.marks(true).iter().for_each(|(x, _)| drawing.line(0.2, 90, upright(*x, 1.0)));
            for line in &track.lines {
                drawing.line(0.3, 0, line.iter().map(|(x, y)| (f.x(*x), f.y(*y))).collect());
            }
            for (index, (x, y, label, _)) in track.dots.iter().enumerate() {
                drawing.line(1.4, 0, vec![(f.x(*x), f.y(*y))]);
                if track.is_written(index) {
                    drawing.text(f.x(*x) - width_mm(label) / 2.0, f.y(*y) - 1.3, 2.2, label);
                }
            }
            drawing
        };
        self.tracks.iter().map(drawing).collect()
    }
}

impl Track {
    fn path(&self) -> String {
        let points = self.lines.iter().flat_map(|line| line.iter().enumerate());
        let step = |(index, (x, y)): (usize, &(f64, f64))| {
            format!("{}{} {}", if index == 0 { 'M' } else { 'L' }, ON_PAGE.x(*x), ON_PAGE.y(*y))
        };
        points.map(step).collect()
    }

    /// A value is not written where the next would run into it.
    fn is_written(&self, index: usize) -> bool {
        let both = self.dots.get(index).zip(self.dots.get(index + 1));
        both.is_none_or(|(own, next)| next.0 - own.0 > NEAREST_LABELS || (next.1 - own.1).abs() > 0.25)
    }
}
