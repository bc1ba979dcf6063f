//! A stretch of ECG as a file of its own.

use askama::Template;
use sinka_hospital::{Error, Result, Strip};
use sinka_text::message;

use super::{Scale, Trace, pdf};
use crate::language::Language;

const HEADING_MM: f64 = 12.0;

#[derive(Template)]
#[template(path = "sheet.svg", escape = "html")]
pub(crate) struct Sheet {
    /// Whose it is; then the scale.
    pub(super) heading: [String; 2],
    pub(super) rows: Vec<Trace>,
}

impl Sheet {
    /// How much is drawn unless told otherwise.
    pub(crate) const SECONDS: f64 = 60.0;

    pub(crate) fn new(language: Language, whose: String, strip: &Strip, scale: Scale) -> Self {
        let scale_is = language.say(&message!("sheet-legend", speed = scale.mm_per_s, gain = scale.mm_per_mv));
        Self { heading: [whose, scale_is], rows: Trace::rows(language, [strip], scale, pdf::PAPER_MM) }
    }

    pub(crate) fn svg(&self) -> Result<Vec<u8>> {
        self.render().map(String::into_bytes).map_err(|error| Error::Internal(error.to_string()))
    }

    pub(crate) fn pdf(&self) -> Result<Vec<u8>> {
        pdf::write(self).ok_or_else(|| Error::Internal("the PDF could not be made".to_owned()))
    }

    /// Where each row starts; and last, where the sheet ends.
    fn tops(&self) -> Vec<f64> {
        let ends = self.rows.iter().scan(HEADING_MM, |top, row| {
            *top += row.height;
            Some(*top)
        });
        [HEADING_MM].into_iter().chain(ends).collect()
    }
}
