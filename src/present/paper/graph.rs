//! A drawing with two axes.

use super::{Anchor, Drawing, Pen};
use crate::present::plot::Axis;

const LEFT: f64 = 12.0;
const RIGHT: f64 = 5.0;
const TOP: f64 = 7.0;
const BOTTOM: f64 = 11.0;
const SMALL: f64 = 2.4;

pub(in crate::present) struct Graph {
    pub(in crate::present) drawing: Drawing,
    x: Axis,
    y: Axis,
}

impl Graph {
    /// Half the page's width.
    pub(in crate::present) const HALF: (f64, f64) = (87.0, 58.0);

    /// `title` names what runs upward and `across` what runs to the right, each with its unit.
    pub(in crate::present) fn new(title: &str, across: &str, (width, height): (f64, f64), x: Axis, y: Axis) -> Self {
        let mut graph = Self { drawing: Drawing::sized(title, width, height), x, y };
        graph.drawing.text(0.0, 4.0, 2.9, title);
        graph.drawing.label((f64::midpoint(LEFT, width - RIGHT), height - 3.0), Anchor::Middle, SMALL, across);
        for (value, label) in graph.x.ticks.clone() {
            let (x, bottom) = graph.place((value, graph.y.from));
            graph.drawing.stroke(Pen::FAINT, [(x, TOP), (x, bottom + 1.0)]);
            graph.drawing.label((x, bottom + 4.0), Anchor::Middle, SMALL, &label);
        }
        for (value, label) in graph.y.ticks.clone() {
            let (right, y) = graph.place((graph.x.to, value));
            graph.drawing.stroke(Pen::FAINT, [(LEFT - 1.0, y), (right, y)]);
            graph.drawing.label((LEFT - 1.6, y + 0.8), Anchor::End, SMALL, &label);
        }
        graph
    }

    /// A value beyond an axis is put at its end.
    pub(in crate::present) fn place(&self, (x, y): (f64, f64)) -> (f64, f64) {
        let (width, height) = (self.drawing.width - LEFT - RIGHT, self.drawing.height - TOP - BOTTOM);
        (LEFT + width * self.x.share(x).clamp(0.0, 1.0), TOP + height * (1.0 - self.y.share(y).clamp(0.0, 1.0)))
    }

    /// NaN leaves a gap.
    pub(in crate::present) fn line(&mut self, pen: Pen, values: impl IntoIterator<Item = (f64, f64)>) {
        let points: Vec<_> = values.into_iter().map(|value| self.place(value)).collect();
        self.drawing.stroke(pen, points);
    }

    /// As large as the pen is wide.
    pub(in crate::present) fn dots(&mut self, pen: Pen, values: impl IntoIterator<Item = (f64, f64)>) {
        values.into_iter().for_each(|value| self.line(pen, [value]));
    }

    /// A line across the whole graph.
    pub(in crate::present) fn level(&mut self, pen: Pen, y: f64) {
        self.line(pen, [(self.x.from, y), (self.x.to, y)]);
    }
}
