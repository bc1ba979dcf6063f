use sinka_hospital::{Result, Study};

use crate::language::Language;
use crate::present::paper::Section;

pub(super) fn of_study(_language: Language, _study: &Study) -> Result<Vec<Section>> {
    Ok(Vec::new())
}
