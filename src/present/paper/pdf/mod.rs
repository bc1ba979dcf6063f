//! Sets a sheet on A4 pages. Lengths are in points.

mod band;
mod drawing;
mod grid;
mod pages;
mod type_face;

use krilla::Document;
use krilla::metadata::Metadata;
use krilla::page::PageSettings;
use sinka_text::message;

use super::{Printout, Section};
use band::{Band, FAINT, INK, Pen};
use pages::{Pages, height_of};
use type_face::{Face, Style, faces};

const PAGE: (f32, f32) = (595.28, 841.89);
const MARGIN: f32 = 48.0;
const TOP: f32 = 32.0;
const WIDTH: f32 = PAGE.0 - 2.0 * MARGIN;
const TEXT: f32 = 9.0;
const SMALL: f32 = 7.5;
const PAGE_NUMBER_WIDTH: f32 = 90.0;

struct Setter {
    faces: &'static (Face, Face),
    pages: Pages,
    /// Each has a page of its own, after the others.
    sideways: Vec<Band>,
}

pub(super) fn write(printout: &Printout) -> Option<Vec<u8>> {
    let (v, paper, faces) = (printout.v, &printout.paper, faces()?);
    let (small, strong) = (Style { face: &faces.0, size: SMALL }, Style { face: &faces.1, size: SMALL });
    let mut head = margin_lines(strong, &paper.running_head, WIDTH);
    head.extend([rule(FAINT, 0.0), Band::gap(8.0)]);
    let foot = margin_lines(strong, &printout.foot, WIDTH - PAGE_NUMBER_WIDTH);
    let foot_top = PAGE.1 - TOP - height_of(&foot);
    let mut setter =
        Setter { faces, sideways: Vec::new(), pages: Pages::new(foot_top - 10.0 - TOP - height_of(&head)) };
    setter.sheet(printout);
    let upright = setter.pages.finish().into_iter().map(|bands| (PAGE, bands));
    let pages: Vec<_> = upright.chain(setter.sideways.into_iter().map(|band| ((PAGE.1, PAGE.0), vec![band]))).collect();

    let mut document = Document::new();
    document.set_metadata(Metadata::new().title(paper.title.clone()).language(v.code().to_owned()));
    for (number, ((width, height), bands)) in (1..).zip(&pages) {
        let (right, foot_top) = (width - 2.0 * MARGIN, foot_top + height - PAGE.1);
        let count = v.say(&message!("cards-page", page = number, pages = pages.len()));
        let count = Band::lines(&[(small, &count)], right - small.width(&count), right + 1.0);
        let mut page = document.start_page_with(PageSettings::from_wh(*width, *height)?);
        let mut surface = page.surface();
        for (mut top, bands) in [(TOP, &head), (TOP + height_of(&head), bands), (foot_top, &foot), (foot_top, &count)] {
            for band in bands {
                band.draw(&mut surface, MARGIN, top);
                top += band.height;
            }
        }
    }
    document.finish().ok()
}

/// An endless name loses its middle, for the stay's number comes last.
fn margin_lines(style: Style, text: &str, width: f32) -> Vec<Band> {
    let mut lines = Band::lines(&[(style, text)], 0.0, width);
    if lines.len() > 4 {
        lines.drain(2..lines.len() - 2);
    }
    lines
}

fn rule(pen: Pen, left: f32) -> Band {
    let mut band = Band::gap(4.0);
    band.stroke(pen, vec![(left, 1.0), (WIDTH, 1.0)]);
    band
}

impl Setter {
    fn plain(&self, size: f32) -> Style {
        Style { face: &self.faces.0, size }
    }

    fn bold(&self, size: f32) -> Style {
        Style { face: &self.faces.1, size }
    }

    fn sheet(&mut self, Printout { v, paper, warnings, .. }: &Printout) {
        self.pages.add(Band::lines(&[(self.plain(TEXT), &paper.hospital)], 0.0, WIDTH));
        self.pages.add(Band::lines(&[(self.bold(15.0), &paper.title)], 0.0, WIDTH));
        for warning in warnings {
            let mut lines = Band::lines(&[(self.bold(8.5), warning)], 9.0, WIDTH);
            lines
                .iter_mut()
                .for_each(|line| line.stroke(Pen { width: 2.0, ..INK }, vec![(1.0, 0.0), (1.0, line.height)]));
            self.pages.add([Band::gap(4.0)].into_iter().chain(lines));
        }
        self.pages.add([Band::gap(6.0)]);
        self.facts(&paper.facts);
        for section in &paper.sections {
            self.section(section, &v.t("cards-continued"));
        }
        if let Some(signature) = &paper.signature {
            // A signature alone on a page could be put under any card.
            self.pages.take_back();
            self.pages.add_heading([Band::gap(40.0), rule(FAINT, WIDTH / 2.0)]);
            self.pages.add_heading(Band::lines(&[(self.plain(8.0), signature)], WIDTH / 2.0, WIDTH));
        }
    }

    fn section(&mut self, section: &Section, continued: &str) {
        let (plain, bold, large) = (self.plain(TEXT), self.bold(TEXT), self.bold(10.5));
        let heading = |tail: &str| {
            let lines = Band::lines(&[(large, &section.title), (plain, tail)], 0.0, WIDTH);
            lines.into_iter().chain([rule(INK, 0.0)]).collect::<Vec<_>>()
        };
        self.pages.end_section();
        self.pages.add_heading([Band::gap(9.0)].into_iter().chain(heading("")));
        self.pages.repeated = heading(&format!(" {continued}"));
        self.facts(&section.facts);
        section.tables.iter().for_each(|table| self.table(table));
        for (number, (lead, text)) in (1..).zip(&section.paragraphs) {
            if section.is_numbered {
                self.hanging(plain, &format!("{number}."), 20.0, text);
            } else {
                let lead = if lead.is_empty() { String::new() } else { format!("{lead}: ") };
                self.pages.add(Band::lines(&[(bold, &lead), (plain, text)], 0.0, WIDTH));
            }
            self.pages.add([Band::gap(3.0)]);
        }
        if let Some(remark) = &section.remark {
            let lines = Band::lines(&[(self.plain(SMALL), remark)], 0.0, WIDTH);
            if section.drawings.is_empty() { self.pages.add(lines) } else { self.pages.add_heading(lines) }
        }
        section.figures.iter().for_each(|figure| self.figure(figure));
        self.drawings(&section.drawings);
        self.pages.end_section();
    }

    fn facts(&mut self, facts: &[(String, String)]) {
        let bold = self.bold(TEXT);
        let indent = facts.iter().map(|(label, _)| bold.width(label)).fold(0.0, f32::max) + 12.0;
        facts.iter().for_each(|(label, text)| self.hanging(bold, label, indent, text));
    }

    /// The label is one of Sinka's own short ones, and stands in the margin of the text.
    fn hanging(&mut self, style: Style, label: &str, indent: f32, text: &str) {
        let mut lines = Band::lines(&[(self.plain(TEXT), text)], indent, WIDTH);
        if let Some(first) = lines.first_mut() {
            first.label(style, label);
        }
        self.pages.add(lines);
    }
}
