//! Lines and words that a PDF prints true to scale. Lengths are millimetres, right and down from the corner.

pub(in crate::present) struct Drawing {
    pub(super) height: f64,
    pub(super) lines: Vec<Line>,
    /// Each one's left edge, baseline and size.
    pub(super) texts: Vec<(f64, f64, f64, String)>,
}

pub(super) struct Line {
    pub(super) width: f64,
    pub(super) grey: u8,
    pub(super) points: Vec<(f64, f64)>,
}

impl Drawing {
    pub(in crate::present) fn new(height: f64) -> Self {
        Self { height, lines: Vec::new(), texts: Vec::new() }
    }

    /// A `grey` of 0 is black.
    pub(in crate::present) fn line(&mut self, width: f64, grey: u8, points: Vec<(f64, f64)>) {
        self.lines.push(Line { width, grey, points });
    }

    pub(in crate::present) fn text(&mut self, left: f64, baseline: f64, size: f64, text: &str) {
        self.texts.push((left, baseline, size, text.to_owned()));
    }
}
