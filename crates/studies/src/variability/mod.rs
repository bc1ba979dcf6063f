//! Heart-rate variability, after the Task Force of the ESC and NASPE (1996).
//!
//! A [`Series`] comes from a recording's beats or from a list of RR intervals, and [`Variability::of`] measures it.

mod charts;
mod figures;
mod list;
mod screen;
mod series;
mod spectrum;
mod statements;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use sinka_text::Message;

use crate::numbers::rounded;
pub use charts::{Charts, HISTOGRAM_BIN_MS, Period};
pub use figures::Figures;
pub use list::{Mode, Reading, Unit};
use series::Kind;
pub use series::Series;
pub use spectrum::{BAND_EDGES_HZ, SPECTRUM_STEP_HZ};

/// What the study found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Variability {
    #[serde(flatten)]
    pub figures: Figures,
    /// From the start to the last beat, with the time between sessions where it is known.
    pub duration_s: f64,
    pub sessions: usize,
    /// All of them, with those left out.
    pub intervals: usize,
    pub left_out: LeftOut,
    /// Whether the figures can be taken for those of the sinus node.
    pub is_reliable: bool,
    pub statements: Vec<Message>,
    pub charts: Charts,
}

/// The intervals that no figure rests on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    pub percent: f64,
    pub ectopic: usize,
    pub missing: usize,
    pub fibrillation: usize,
    pub paced: usize,
}

impl Variability {
    pub fn of(series: &Series) -> Self {
        let all = series.intervals.as_slice();
        let count = |kind| all.iter().filter(|interval| interval.kind == kind).count();
        let left_out = LeftOut {
            percent: rounded(100.0 * (all.len() - count(Kind::Normal)) as f64 / all.len().max(1) as f64, 2),
            ectopic: count(Kind::Ectopic),
            missing: count(Kind::Missing),
            fibrillation: count(Kind::Fibrillation),
            paced: count(Kind::Paced),
        };
        let spectra = spectrum::Spectra::of(all);
        let figures = Figures::of(all, &spectra);
        let doubts = statements::doubts(series, &left_out, &figures);
        Self {
            duration_s: rounded(series.duration_s(), 1),
            sessions: series.sessions,
            intervals: all.len(),
            is_reliable: doubts.is_empty() && figures.sdnn_ms.is_some(),
            statements: [doubts, statements::limits(&left_out, &figures), series.notices.clone()].concat(),
            charts: Charts::of(series, &spectra),
            figures,
            left_out,
        }
    }
}
