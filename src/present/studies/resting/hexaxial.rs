//! The four frontal axes on the circle of the limb leads.

use sinka_studies::resting::Resting;

use crate::language::Language;
use crate::present::paper::{Anchor, Drawing, Pen};

const CENTRE: (f64, f64) = (48.0, 39.0);
const RADIUS: f64 = 30.0;
const LEGEND_LEFT: f64 = 100.0;
const LEADS: [(&str, i32); 6] = [("I", 0), ("II", 60), ("aVF", 90), ("III", 120), ("aVR", -150), ("aVL", -30)];

fn at(degrees: i32, radius: f64) -> (f64, f64) {
    let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
    (CENTRE.0 + radius * cosine, CENTRE.1 + radius * sine)
}

pub(super) fn draw(language: Language, found: &Resting) -> Drawing {
    let mut drawing = Drawing::sized(&language.t("sheet-hexaxial"), 165.0, 80.0);
    let normal = Pen { width: 1.6, colour: [205, 228, 208] };
    drawing.stroke(normal, (-30..=90).map(|degrees| at(degrees, RADIUS)));
    drawing.stroke(Pen::FAINT.wide(0.25), (0..=360).step_by(3).map(|degrees| at(degrees, RADIUS)));
    for degrees in (-150..=180).step_by(30) {
        drawing.stroke(Pen::FAINT.wide(0.2), [CENTRE, at(degrees, RADIUS)]);
        let lead = LEADS.iter().find(|lead| lead.1 == degrees).map(|(name, _)| format!("{name} "));
        let anchor = match degrees.abs() {
            90 => Anchor::Middle,
            ..90 => Anchor::Start,
            _ => Anchor::End,
        };
        let (x, y) = at(degrees, RADIUS + 3.0);
        drawing.label((x, y + 1.0), anchor, 2.7, &format!("{}{degrees}°", lead.unwrap_or_default()));
    }
    // Each has a length and a width of its own, so that axes which coincide are told apart, in grey print too.
    let axes = [
        ("QRS".to_owned(), found.qrs, 29.0, Pen::INK.wide(0.8)),
        (language.t("sheet-gradient"), found.gradient, 23.5, Pen { width: 0.3, colour: [30, 120, 70] }),
        ("T".to_owned(), found.t, 18.0, Pen::MARK.wide(0.55)),
        ("P".to_owned(), found.p, 12.0, Pen { width: 0.4, colour: [40, 90, 180] }),
    ];
    let mut y = 24.0;
    for (name, axis, length, pen) in axes {
        let Some(degrees) = axis.and_then(|axis| axis.mean_deg) else { continue };
        arrow(&mut drawing, pen, CENTRE, at(degrees, length));
        arrow(&mut drawing, pen, (LEGEND_LEFT, y), (LEGEND_LEFT + length / 2.5, y));
        drawing.text(LEGEND_LEFT + 14.0, y + 1.0, 3.0, &format!("{name} {degrees}°"));
        y += 6.5;
    }
    drawing.stroke(normal, [(LEGEND_LEFT + 0.5, y), (LEGEND_LEFT + 11.0, y)]);
    drawing.text(LEGEND_LEFT + 14.0, y + 1.0, 3.0, &language.t("sheet-normal-axis"));
    drawing
}

fn arrow(drawing: &mut Drawing, pen: Pen, from: (f64, f64), tip: (f64, f64)) {
    let back = (from.1 - tip.1).atan2(from.0 - tip.0);
    let barb = |turn: f64| (tip.0 + 2.4 * (back + turn).cos(), tip.1 + 2.4 * (back + turn).sin());
    drawing.stroke(pen, [from, tip]);
    drawing.stroke(pen, [barb(-0.45), tip, barb(0.45)]);
}
