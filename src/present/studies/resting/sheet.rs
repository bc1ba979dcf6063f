//! The usual sheet: twelve leads in three rows of four over a rhythm strip, at 25 mm/s and 10 mm/mV.

use std::ops::Range;

use sinka_hospital::RESTING_S;

use super::{LEADS, Leads, MM_PER_MV, calibration, place_of};
use crate::language::Language;
use crate::present::paper::{Drawing, Pen, Section};

const MM_PER_S: f64 = 25.0;
const COLUMN_S: f64 = RESTING_S / 4.0;
const EDGE: f64 = 0.1;
const LEFT: f64 = EDGE + 10.0;
const TOP: f64 = 4.9;
const ROW: f64 = 40.0;
const WIDTH: f64 = 10.0 + RESTING_S * MM_PER_S;

/// With six of the twelve or fewer, and for any other lead, each has a row to itself.
pub(super) fn section(language: Language, rate_hz: f64, leads: &Leads) -> Section {
    let named = |name: &str| leads.iter().find(|lead| lead.0 == name);
    let is_grid = LEADS.iter().filter_map(|name| named(name)).count() > 6;
    let is_in_grid = |lead: &&(String, Vec<f32>)| {
        is_grid && LEADS.contains(&lead.0.as_str()) && named(&lead.0).is_some_and(|first| std::ptr::eq(first, *lead))
    };
    let mut others: Vec<_> = leads.iter().filter(|lead| !is_in_grid(lead)).collect();
    others.sort_by_key(|lead| place_of(&lead.0));
    let strips = others.chunks(4).map(|leads| {
        let mut sheet = Sheet::new(&language.t("sheet-scale"), leads.len(), rate_hz);
        (0..).zip(leads).for_each(|(row, lead)| sheet.trace((row, 0), &lead.0, &lead.1, 0.0..RESTING_S));
        sheet.drawing
    });
    Section {
        title: language.t("sheet-trace"),
        paragraphs: vec![(String::new(), language.t("sheet-trace-remark"))],
        drawings: is_grid.then(|| grid(language, rate_hz, leads)).into_iter().chain(strips).collect(),
        ..Section::default()
    }
}

fn grid(language: Language, rate_hz: f64, leads: &Leads) -> Drawing {
    let named = |name: &str| leads.iter().find(|lead| lead.0 == name);
    // The last column needs a beat or two of its own.
    let follows_on = leads.iter().all(|lead| lead.1.len() as f64 / rate_hz >= RESTING_S - 0.5);
    let columns = language.t(if follows_on { "sheet-columns-follow" } else { "sheet-columns-same" });
    let mut sheet = Sheet::new(&format!("{} · {columns}", language.t("sheet-scale")), 4, rate_hz);
    for (place, name) in (0..).zip(LEADS) {
        let (row, column) = (place % 3, place / 3);
        let from_s = if follows_on { f64::from(column) * COLUMN_S } else { 0.0 };
        match named(name) {
            Some((_, mv)) => sheet.trace((row, column), name, mv, from_s..from_s + COLUMN_S),
            None => sheet.trace((row, column), &format!("{name}: {}", language.t("sheet-no-lead")), &[], 0.0..0.0),
        }
    }
    if let Some((name, mv)) = named("II").or(leads.first()) {
        sheet.trace((3, 0), name, mv, 0.0..RESTING_S);
    }
    sheet.drawing
}

struct Sheet {
    drawing: Drawing,
    bottom: f64,
    rate_hz: f64,
}

impl Sheet {
    fn new(caption: &str, rows: usize, rate_hz: f64) -> Self {
        let bottom = TOP + ROW * rows as f64;
        let mut drawing = Drawing::sized(caption, WIDTH + 2.0 * EDGE, bottom + EDGE);
        drawing.text(0.0, 3.2, 2.9, caption);
        drawing.ecg_paper((EDGE, TOP), (WIDTH, ROW * rows as f64));
        (0..).take(rows).for_each(|row| drawing.stroke(Pen::INK, calibration(EDGE + 1.0, baseline(row))));
        Self { drawing, bottom, rate_hz }
    }

    /// The stretch's median is put on the row's baseline; nothing is filtered.
    fn trace(&mut self, (row, column): (u8, u8), name: &str, mv: &[f32], span_s: Range<f64>) {
        let (left, baseline) = (LEFT + f64::from(column) * COLUMN_S * MM_PER_S, baseline(row));
        self.drawing.text(left + 1.0, baseline - 13.0, 3.4, name);
        if column > 0 {
            self.drawing.stroke(Pen::INK, [(left, baseline - 6.0), (left, baseline - 2.5)]);
            self.drawing.stroke(Pen::INK, [(left, baseline + 2.5), (left, baseline + 6.0)]);
        }
        let timed = (0_u32..).zip(mv).map(|(index, mv)| (f64::from(index) / self.rate_hz, f64::from(*mv)));
        let samples: Vec<_> = timed.filter(|(at_s, _)| span_s.contains(at_s)).collect();
        let mut levels: Vec<f64> = samples.iter().map(|(_, mv)| *mv).filter(|mv| mv.is_finite()).collect();
        levels.sort_unstable_by(f64::total_cmp);
        let (level, bottom) = (levels.get(levels.len() / 2).copied().unwrap_or(0.0), self.bottom);
        let point = |(at_s, mv): (f64, f64)| {
            (left + (at_s - span_s.start) * MM_PER_S, (baseline - (mv - level) * MM_PER_MV).clamp(TOP, bottom))
        };
        self.drawing.stroke(Pen::INK, samples.into_iter().map(point));
    }
}

fn baseline(row: u8) -> f64 {
    TOP + ROW * f64::from(row) + ROW / 2.0
}
