//! Draws a sheet on A4 pages, true to scale.

use krilla::Document;
use krilla::color::rgb::Color;
use krilla::geom::{PathBuilder, Point, Transform};
use krilla::page::PageSettings;
use krilla::paint::{Fill, LineJoin, Stroke};
use krilla::surface::Surface;
use krilla::text::{Font, TextDirection};
use rust_decimal::prelude::ToPrimitive;

use super::trace::{HEAD_MM, LINES_MM, Span};
use super::{Sheet, Trace};

const POINTS_PER_MM: f32 = 72.0 / 25.4;
const PAGE_MM: (f32, f32) = (297.0, 210.0);
const MARGIN_MM: f64 = 18.0;
/// The height that the rows of one page may have together.
pub(super) const PAPER_MM: f64 = 178.0;
const DIGIT_EM: f64 = 0.636;

pub(super) fn write(sheet: &Sheet) -> Option<Vec<u8>> {
    let mut pages: Vec<Vec<&Trace>> = Vec::new();
    for row in &sheet.rows {
        match pages.last_mut().filter(|page| page.iter().map(|row| row.height).sum::<f64>() + row.height <= PAPER_MM) {
            Some(page) => page.push(row),
            None => pages.push(vec![row]),
        }
    }
    let font = Font::new(dejavu::sans::regular().into(), 0)?;
    let mut document = Document::new();
    for (number, rows) in (1..).zip(&pages) {
        let mut page =
            document.start_page_with(PageSettings::from_wh(PAGE_MM.0 * POINTS_PER_MM, PAGE_MM.1 * POINTS_PER_MM)?);
        let mut pen = Pen { surface: page.surface(), font: font.clone(), top: 0.0 };
        pen.surface.push_transform(&Transform::from_scale(POINTS_PER_MM, POINTS_PER_MM));
        pen.text(0.0, 13.0, 3.6, &sheet.heading[0]);
        pen.text(0.0, 17.5, 2.8, &sheet.heading[1]);
        pen.text(248.0, 202.0, 2.8, &format!("{number} / {}", pages.len()));
        pen.top = 19.0;
        for row in rows {
            pen.row(row);
            pen.top += row.height;
        }
        pen.surface.pop();
    }
    document.finish().ok()
}

struct Pen<'a> {
    surface: Surface<'a>,
    font: Font,
    top: f64,
}

impl Pen<'_> {
    fn row(&mut self, row: &Trace) {
        for (step, width, colour) in [(1, 0.08, Color::new(246, 210, 208)), (5, 0.2, Color::new(232, 154, 150))] {
            let every = |length: f64| (0..).step_by(step).map(f64::from).take_while(move |mm| *mm <= length);
            let down = every(row.width).map(|x| vec![(x, HEAD_MM), (x, row.height)]);
            let across = every(row.height - HEAD_MM).map(|y| vec![(0.0, HEAD_MM + y), (row.width, HEAD_MM + y)]);
            self.lines(&down.chain(across).collect::<Vec<_>>(), width, colour);
        }
        row.seconds.iter().for_each(|(x, time)| self.text(*x, LINES_MM[0], 2.6, time));
        for Span { left, right, name, name_x } in &row.episodes {
            self.text(*name_x, LINES_MM[1], 2.7, name);
            self.lines(&[vec![(*left, LINES_MM[1] + 0.9), (*right, LINES_MM[1] + 0.9)]], 0.4, Color::new(138, 70, 0));
        }
        for beat in &row.beats {
            self.text(
                beat.x - 1.1,
                LINES_MM[2],
                3.2,
                &format!("{}{}", beat.code, if beat.is_relabelled { "*" } else { "" }),
            );
            if let Some((middle, ms)) = beat.interval {
                self.text(middle - (ms.log10().floor() + 1.0) * DIGIT_EM, LINES_MM[2], 2.0, &ms.to_string());
            }
        }
        for lane in &row.lanes {
            self.text(1.0, lane.baseline + 5.0, 3.4, &lane.name);
            self.lines(&lane.lines, 0.25, Color::black());
        }
    }

    fn point(&self, x: f64, y: f64) -> (f32, f32) {
        [MARGIN_MM + x, self.top + y].map(|mm| mm.to_f32().unwrap_or(0.0)).into()
    }

    fn lines(&mut self, lines: &[Vec<(f64, f64)>], width: f32, colour: Color) {
        let mut path = PathBuilder::new();
        for (index, (x, y)) in lines.iter().flat_map(|line| line.iter().enumerate()) {
            let (x, y) = self.point(*x, *y);
            if index == 0 { path.move_to(x, y) } else { path.line_to(x, y) }
        }
        self.surface.set_fill(None);
        self.surface.set_stroke(Some(Stroke {
            paint: colour.into(),
            width,
            line_join: LineJoin::Round,
            ..Stroke::default()
        }));
        path.finish().iter().for_each(|path| self.surface.draw_path(path));
    }

    fn text(&mut self, x: f64, y: f64, size: f32, text: &str) {
        let (x, y) = self.point(x, y);
        self.surface.set_stroke(None);
        self.surface.set_fill(Some(Fill::default()));
        self.surface.draw_text(Point::from_xy(x, y), self.font.clone(), size, text, false, TextDirection::Auto);
    }
}
