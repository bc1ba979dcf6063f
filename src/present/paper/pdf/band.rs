//! A band is what no page break may cut: a line of text, a row of a table, a figure.

use krilla::color::rgb::Color;
use krilla::geom::{PathBuilder, Point};
use krilla::paint::{Fill, LineCap, LineJoin, Stroke};
use krilla::surface::Surface;
use krilla::text::TextDirection;

use super::type_face::{Run, Style, wrap};

#[derive(Clone, Default)]
pub(super) struct Band {
    pub(super) height: f32,
    /// It stays on one page with the next.
    pub(super) keeps_next: bool,
    /// Each with its baseline.
    texts: Vec<(f32, Run)>,
    strokes: Vec<(Pen, Vec<(f32, f32)>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) width: f32,
    pub(super) colour: [u8; 3],
}

pub(super) const INK: Pen = Pen { width: 0.6, colour: [0; 3] };
pub(super) const FAINT: Pen = Pen { width: 0.4, colour: [190; 3] };

impl Band {
    /// Space, which never ends a page by itself.
    pub(super) fn gap(height: f32) -> Self {
        Self { height, keeps_next: true, ..Self::default() }
    }

    /// One band for each line. Neither the first line nor the last stands alone on a page.
    pub(super) fn lines(spans: &[(Style, &str)], left: f32, right: f32) -> Vec<Self> {
        let height = spans.iter().map(|(style, _)| style.line_height()).fold(0.0, f32::max);
        let lines = wrap(spans, right - left);
        let count = lines.len();
        let band = |(index, line): (usize, Vec<Run>)| {
            let keeps_next = count > 1 && (index == 0 || index + 2 == count);
            let mut band = Self { height, keeps_next, ..Self::default() };
            band.write(left, height * 0.78, line);
            band
        };
        lines.into_iter().enumerate().map(band).collect()
    }

    pub(super) fn write(&mut self, left: f32, baseline: f32, line: Vec<Run>) {
        self.texts.extend(line.into_iter().map(|(x, style, text)| (baseline, (left + x, style, text))));
    }

    /// At the left of a line, and before it in the order of reading.
    pub(super) fn label(&mut self, style: Style, text: &str) {
        self.texts.insert(0, (self.height * 0.78, (0.0, style, text.to_owned())));
    }

    pub(super) fn stroke(&mut self, pen: Pen, points: Vec<(f32, f32)>) {
        self.strokes.push((pen, points));
    }

    pub(super) fn is_blank(&self) -> bool {
        self.texts.is_empty() && self.strokes.is_empty()
    }

    pub(super) fn draw(&self, surface: &mut Surface, left: f32, top: f32) {
        surface.set_fill(None);
        for (Pen { width, colour: [red, green, blue] }, points) in &self.strokes {
            let mut path = PathBuilder::new();
            points.iter().take(1).for_each(|(x, y)| path.move_to(left + x - 0.01, top + y));
            points.iter().for_each(|(x, y)| path.line_to(left + x, top + y));
            surface.set_stroke(Some(Stroke {
                paint: Color::new(*red, *green, *blue).into(),
                width: *width,
                line_cap: LineCap::Round,
                line_join: LineJoin::Round,
                ..Stroke::default()
            }));
            path.finish().iter().for_each(|path| surface.draw_path(path));
        }
        surface.set_stroke(None);
        surface.set_fill(Some(Fill::default()));
        for (baseline, (x, style, text)) in &self.texts {
            let mut x = left + x;
            for (piece, runs_leftwards) in by_direction(text) {
                let (start, font) = (Point::from_xy(x, top + baseline), style.face.font.clone());
                if runs_leftwards {
                    surface.draw_text(start, font, style.size, piece, false, TextDirection::RightToLeft);
                } else {
                    surface.draw_glyphs(start, &style.face.glyphs(piece), font, piece, style.size, false);
                }
                x += style.width(piece);
            }
        }
    }
}

/// Hebrew and Arabic words need the shaper, or they would be spelt backwards.
fn by_direction(mut text: &str) -> Vec<(&str, bool)> {
    let runs_leftwards = |c: char| ('\u{590}'..='\u{8ff}').contains(&c) && !c.is_numeric();
    let mut pieces = Vec::new();
    while let Some(start) = text.find(runs_leftwards) {
        let (before, rest) = text.split_at(start);
        let words = rest.split(|c| c != ' ' && !runs_leftwards(c)).next().unwrap_or(rest).trim_end();
        pieces.extend([(before, false), (words, true)]);
        text = rest.split_at(words.len()).1;
    }
    pieces.push((text, false));
    pieces.retain(|(piece, _)| !piece.is_empty());
    pieces
}
