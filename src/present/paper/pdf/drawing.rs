//! Sets drawings side by side in bands.

use rust_decimal::prelude::ToPrimitive;

use super::Setter;
use super::band::{Band, Pen};
use crate::present::paper::{Anchor, Drawing, PAGE_WIDTH_MM};

impl Setter {
    pub(super) fn drawings(&mut self, drawings: &[Drawing]) {
        let mut rows: Vec<Vec<&Drawing>> = Vec::new();
        for drawing in drawings {
            let has_room = |row: &&mut Vec<&Drawing>| {
                row.iter().map(|other| other.width).sum::<f64>() + drawing.width <= PAGE_WIDTH_MM
            };
            match rows.last_mut().filter(has_room) {
                _ if drawing.width > PAGE_WIDTH_MM => self.sideways.push(self.band(&[drawing])),
                Some(row) => row.push(drawing),
                None => rows.push(vec![drawing]),
            }
        }
        let bands: Vec<_> = rows.iter().map(|row| self.band(row)).collect();
        self.pages.add(bands);
    }

    fn band(&self, row: &[&Drawing]) -> Band {
        let mut band = Band::gap(points(row.iter().map(|drawing| drawing.height).fold(0.0, f64::max)));
        band.keeps_next = false;
        let mut left = 0.0;
        for drawing in row {
            for line in &drawing.lines {
                let pen = Pen { width: points(line.pen.width), colour: line.pen.colour };
                band.stroke(pen, line.points.iter().map(|(x, y)| (points(left + x), points(*y))).collect());
            }
            for text in &drawing.texts {
                let style = self.plain(points(text.size));
                let before = match text.anchor {
                    Anchor::Start => 0.0,
                    Anchor::Middle => style.width(&text.text) / 2.0,
                    Anchor::End => style.width(&text.text),
                };
                band.write(points(left + text.x), points(text.baseline), vec![(-before, style, text.text.clone())]);
            }
            left += drawing.width;
        }
        band
    }
}

fn points(mm: f64) -> f32 {
    (mm * 72.0 / 25.4).to_f32().unwrap_or(0.0)
}
