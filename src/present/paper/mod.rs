//! A sheet of sections, already in words, which a page, plain text and a PDF all print.
//!
//! A signed card is kept as one, so these types are a stored format: a new field needs a default.

mod drawing;
mod figure;
mod graph;
mod pdf;
mod table;

use askama::Template;
use serde::{Deserialize, Serialize};
use sinka_hospital::{Error, Result};

use super::Voice;
use crate::language::Language;
pub(super) use drawing::{Anchor, Drawing, PAGE_WIDTH_MM, Pen};
pub(super) use figure::Figure;
pub(super) use graph::Graph;
pub(super) use table::{Cell, Table};

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Paper {
    pub(super) hospital: String,
    pub(super) title: String,
    /// Repeated on each printed page.
    pub(super) running_head: String,
    pub(super) facts: Vec<(String, String)>,
    pub(super) sections: Vec<Section>,
    /// Stands under the line for a pen.
    pub(super) signature: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Section {
    pub(super) title: String,
    /// Before the tables.
    pub(super) facts: Vec<(String, String)>,
    pub(super) tables: Vec<Table>,
    pub(super) is_numbered: bool,
    /// A lead-in, which may be empty, and its text.
    pub(super) paragraphs: Vec<(String, String)>,
    /// In small print.
    pub(super) remark: Option<String>,
    pub(super) figures: Vec<Figure>,
    /// No signed card has any.
    #[serde(skip)]
    pub(super) drawings: Vec<Drawing>,
}

/// A sheet with what is said of it today.
#[derive(Template)]
#[template(path = "card.html")]
pub(crate) struct Printout {
    v: Language,
    paper: Paper,
    warnings: Vec<String>,
    /// At the foot of each page of the PDF.
    foot: String,
}

#[derive(Template)]
#[template(path = "card_file.html")]
struct PrintoutFile<'a> {
    sheet: &'a Printout,
    stylesheet: &'static str,
}

impl Section {
    pub(super) fn says_something(&self) -> bool {
        !self.paragraphs.is_empty() || !self.tables.is_empty()
    }
}

impl Printout {
    pub(super) fn new(v: &Voice, paper: Paper, mut warnings: Vec<String>, mut foot: String, is_demo: bool) -> Self {
        if is_demo {
            warnings.insert(0, v.t("demo-banner"));
            foot += &format!(" · {}", v.t("demo-short"));
        }
        Self::in_language(v.language, paper, warnings, foot)
    }

    pub(super) fn in_language(v: Language, paper: Paper, warnings: Vec<String>, foot: String) -> Self {
        Self { v, paper, warnings, foot }
    }

    /// A page that needs no server.
    pub(crate) fn html_file(&self) -> Result<String> {
        let file = PrintoutFile { sheet: self, stylesheet: crate::assets::STYLESHEET };
        file.render().map_err(|error| Error::Internal(error.to_string()))
    }

    pub(crate) fn pdf(&self) -> Result<Vec<u8>> {
        pdf::write(self).ok_or_else(|| Error::Internal("a PDF could not be written".to_owned()))
    }

    pub(crate) fn text(&self) -> String {
        let paper = &self.paper;
        let heading = |title: &str, rule: &str| format!("{title}\n{}\n", rule.repeat(title.chars().count()));
        let fact = |(label, value): &(String, String)| format!("{label}: {value}\n");
        let mut text = format!("{}\n{}", paper.hospital, heading(&paper.title, "="));
        text.extend(self.warnings.iter().map(|warning| format!("! {warning}\n")));
        text.extend(paper.facts.iter().map(fact));
        for section in &paper.sections {
            let mut words: String = section.facts.iter().map(fact).collect();
            words += &section.tables.iter().map(Table::text).collect::<Vec<_>>().join("\n");
            words.extend((1..).zip(&section.paragraphs).map(|(number, (lead, body))| match lead.as_str() {
                _ if section.is_numbered => format!("{number}. {body}\n"),
                "" => format!("{body}\n"),
                lead => format!("{lead}: {body}\n"),
            }));
            words.extend(section.remark.iter().map(|remark| format!("{remark}\n")));
            // A section may hold nothing but drawings.
            if !words.is_empty() {
                text += &format!("\n{}{words}", heading(&section.title, "-"));
            }
        }
        text.extend(paper.signature.iter().map(|signature| format!("\n{signature}\n")));
        text
    }
}
