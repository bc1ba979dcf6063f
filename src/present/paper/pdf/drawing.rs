//! Sets a drawing as one band.

use rust_decimal::prelude::ToPrimitive;

use super::Setter;
use super::band::{Band, Pen};
use crate::present::paper::Drawing;

impl Setter {
    pub(super) fn drawing(&mut self, drawing: &Drawing) {
        let mut band = Band::gap(points(drawing.height));
        band.keeps_next = false;
        for line in &drawing.lines {
            let pen = Pen { width: points(line.width), grey: line.grey };
            band.stroke(pen, line.points.iter().map(|(x, y)| (points(*x), points(*y))).collect());
        }
        for (left, baseline, size, text) in &drawing.texts {
            band.write(points(*left), points(*baseline), vec![(0.0, self.plain(points(*size)), text.clone())]);
        }
        self.pages.add([band]);
    }
}

fn points(mm: f64) -> f32 {
    (mm * 72.0 / 25.4).to_f32().unwrap_or(0.0)
}
