//! Lines and words that a page and a PDF both print true to scale. Lengths are millimetres, right and down from the corner.

use askama::Template;

/// Between the margins of an upright A4 page. A wider drawing, up to 265 by 165, gets a page of its own, on its side.
pub(in crate::present) const PAGE_WIDTH_MM: f64 = 176.0;

#[derive(Template)]
#[template(path = "drawing.svg", escape = "html")]
pub(in crate::present) struct Drawing {
    /// For one who cannot see it.
    pub(super) about: String,
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) lines: Vec<Line>,
    pub(super) texts: Vec<Text>,
}

pub(super) struct Line {
    pub(super) pen: Pen,
    pub(super) points: Vec<(f64, f64)>,
}

pub(super) struct Text {
    pub(super) x: f64,
    pub(super) baseline: f64,
    pub(super) size: f64,
    pub(super) anchor: Anchor,
    pub(super) text: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::present) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::present) struct Pen {
    pub(in crate::present) width: f64,
    pub(in crate::present) colour: [u8; 3],
}

impl Pen {
    pub(in crate::present) const INK: Self = Self { width: 0.25, colour: [0, 0, 0] };
    pub(in crate::present) const FAINT: Self = Self { width: 0.12, colour: [200, 200, 200] };
    /// What is laid under the present: paler and broader, so that it is told apart in grey print too.
    pub(in crate::present) const EARLIER: Self = Self { width: 0.55, colour: [105, 155, 215] };
    /// Limits and bounds.
    pub(in crate::present) const MARK: Self = Self { width: 0.25, colour: [176, 42, 30] };

    pub(in crate::present) const fn wide(self, width: f64) -> Self {
        Self { width, ..self }
    }
}

impl Drawing {
    pub(in crate::present) fn new(height: f64) -> Self {
        Self::sized("", PAGE_WIDTH_MM, height)
    }

    /// Drawings that fit across the page together stand side by side.
    pub(in crate::present) fn sized(about: &str, width: f64, height: f64) -> Self {
        Self { about: about.to_owned(), width, height, lines: Vec::new(), texts: Vec::new() }
    }

    /// A `grey` of 0 is black.
    pub(in crate::present) fn line(&mut self, width: f64, grey: u8, points: Vec<(f64, f64)>) {
        self.stroke(Pen { width, colour: [grey; 3] }, points);
    }

    /// A point that is not finite breaks the line, and a point alone is a dot.
    pub(in crate::present) fn stroke(&mut self, pen: Pen, points: impl IntoIterator<Item = (f64, f64)>) {
        let points: Vec<_> = points.into_iter().map(|(x, y)| (hundredths(x), hundredths(y))).collect();
        let stretches = points.split(|(x, y)| !(x + y).is_finite()).filter(|stretch| !stretch.is_empty());
        self.lines.extend(stretches.map(|stretch| Line { pen, points: stretch.to_vec() }));
    }

    pub(in crate::present) fn text(&mut self, left: f64, baseline: f64, size: f64, text: &str) {
        self.label((left, baseline), Anchor::Start, size, text);
    }

    pub(in crate::present) fn label(&mut self, (x, baseline): (f64, f64), anchor: Anchor, size: f64, text: &str) {
        self.texts.push(Text { x: hundredths(x), baseline: hundredths(baseline), size, anchor, text: text.to_owned() });
    }

    /// The red millimetre grid of ECG paper.
    pub(in crate::present) fn ecg_paper(&mut self, (left, top): (f64, f64), (width, height): (f64, f64)) {
        for (step, pen) in
            [(1, Pen { width: 0.08, colour: [246, 210, 208] }), (5, Pen { width: 0.2, colour: [232, 154, 150] })]
        {
            let every = |length: f64| (0..).step_by(step).map(f64::from).take_while(move |mm| *mm <= length);
            every(width).for_each(|x| self.stroke(pen, [(left + x, top), (left + x, top + height)]));
            every(height).for_each(|y| self.stroke(pen, [(left, top + y), (left + width, top + y)]));
        }
    }

    /// One for each run of lines in one pen. `h0` makes a dot of a lone point.
    fn paths(&self) -> Vec<(Pen, String)> {
        let path = |line: &Line| {
            let points: Vec<_> = line.points.iter().map(|(x, y)| format!("{x} {y}")).collect();
            format!("M{}h0", points.join(" "))
        };
        let runs = self.lines.chunk_by(|one, other| one.pen == other.pen);
        runs.filter_map(|run| Some((run.first()?.pen, run.iter().map(path).collect()))).collect()
    }
}

fn hundredths(mm: f64) -> f64 {
    (mm * 100.0).round() / 100.0
}
