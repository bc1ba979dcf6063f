//! Tables and figures as bands.

use super::band::{Band, FAINT, INK, Pen};
use super::type_face::{Style, width_of, wrap};
use super::{Setter, WIDTH};
use crate::present::paper::{Figure, Table, figure};

const SIZE: f32 = 8.0;
const GUTTER: f32 = 8.0;
/// A value, unit or range stays on one line up to this width.
const WIDEST_UNBROKEN: f32 = 80.0;
/// More space than this between columns would let the eye slip to another row.
const MOST_SLACK: f32 = 24.0;
const LINE: Pen = Pen { width: 1.1, colour: [0; 3] };

type Row = Vec<(Style, String)>;

impl Setter {
    pub(super) fn table(&mut self, table: &Table) {
        let (plain, bold) = (self.plain(SIZE), self.bold(SIZE));
        let head: Row = table.head.iter().map(|text| (bold, text.clone())).collect();
        let rows = table.rows.iter().map(|row| {
            row.iter().map(|cell| (if cell.flag.is_empty() { plain } else { bold }, cell.written())).collect()
        });
        let rows: Vec<Row> = rows.collect();
        let widths = column_widths(&head, &rows);
        let head = row_bands(&head, &widths, table.first_number, INK);
        let outer = self.pages.repeated.len();
        self.pages.add_heading([Band::gap(3.0)].into_iter().chain(head.clone()));
        self.pages.repeated.extend(head);
        for row in &rows {
            self.pages.add(row_bands(row, &widths, table.first_number, FAINT));
        }
        self.pages.repeated.truncate(outer);
        self.pages.add([Band::gap(5.0)]);
    }

    pub(super) fn figure(&mut self, figure: &Figure) {
        let (left, top, small) = (30.0, 8.0, self.plain(7.5));
        let caption = [(self.bold(SIZE), figure.title.as_str()), (small, "  "), (small, &figure.caption)];
        self.pages.add_heading([Band::gap(4.0)].into_iter().chain(Band::lines(&caption, 0.0, WIDTH)));
        let mut band = Band::gap(top + figure::HEIGHT + 20.0);
        band.keeps_next = false;
        for (y, label) in &figure.y_ticks {
            band.stroke(FAINT, vec![(left, top + y), (left + figure::WIDTH, top + y)]);
            band.write(left - 5.0 - small.width(label), top + y + 2.5, vec![(0.0, small, label.clone())]);
        }
        for (x, label) in &figure.x_ticks {
            band.stroke(FAINT, vec![(left + x, top), (left + x, top + figure::HEIGHT + 3.0)]);
            let start = left + x - small.width(label) / 2.0;
            band.write(start, top + figure::HEIGHT + 12.0, vec![(0.0, small, label.clone())]);
        }
        for line in &figure.lines {
            band.stroke(LINE, line.iter().map(|(x, y)| (left + x, top + y)).collect());
        }
        self.pages.add([band]);
    }
}

/// Each column gets the least that it needs, and the rest goes to those whose text would wrap.
fn column_widths(head: &Row, rows: &[Row]) -> Vec<f32> {
    let needs = |(column, (style, heading)): (usize, &(Style, String))| {
        let breaks: &[char] = if column == 0 { &[' ', '\n'] } else { &['\n'] };
        let cells = rows.iter().filter_map(|row| row.get(column));
        let (least, most) = cells.fold(
            (style.widest(heading, &[' ', '\n']), style.widest(heading, &['\n'])),
            |(least, most), (style, text)| {
                (least.max(style.widest(text, breaks)), most.max(style.widest(text, &['\n'])))
            },
        );
        (least.min(WIDEST_UNBROKEN) + GUTTER + 0.1, most.min(WIDTH) + GUTTER + 0.1)
    };
    let needs: Vec<(f32, f32)> = head.iter().enumerate().map(needs).collect();
    let (all_least, all_most, count) =
        needs.iter().fold((0.0, 0.0, 0.0), |sum, (least, most)| (sum.0 + least, sum.1 + most, sum.2 + 1.0));
    let width = |(least, most): &(f32, f32)| match () {
        () if all_most <= WIDTH => most + f32::min((WIDTH - all_most) / count, MOST_SLACK),
        () if all_least >= WIDTH => least * WIDTH / all_least,
        () => least + (most - least) * (WIDTH - all_least) / (all_most - all_least),
    };
    needs.iter().map(width).collect()
}

/// One band for each line, all kept together, so that only a row about as tall as a page is ever cut.
fn row_bands(row: &Row, widths: &[f32], first_number: usize, rule: Pen) -> Vec<Band> {
    let (mut bands, mut left) = (Vec::<Band>::new(), 0.0);
    for (column, ((style, text), width)) in row.iter().zip(widths).enumerate() {
        let lines = wrap(&[(*style, text)], width - GUTTER);
        bands.resize(bands.len().max(lines.len()), Band::gap(style.line_height()));
        for (band, line) in bands.iter_mut().zip(lines) {
            let start = if column < first_number { left } else { left + width - width_of(&line) };
            band.write(start, style.line_height() * 0.85, line);
        }
        left += width;
    }
    if let Some(last) = bands.last_mut() {
        (last.height, last.keeps_next) = (last.height + 2.5, false);
        last.stroke(rule, vec![(0.0, last.height - 0.5), (left, last.height - 0.5)]);
    }
    bands
}
