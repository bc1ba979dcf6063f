//! From ECG samples to classed beats, rhythm findings and a heart-rate trend.
//!
//! An [`Analyzer`] takes samples in pieces of any size and gives the same [`Analysis`] however they were cut. It
//! knows nothing of files, the clock or the database. [`Heart`] draws ECGs for demonstrations and tests.
//!
//! ```
//! use sinka_ecg::{Analyzer, Heart};
//!
//! let drawing = Heart::new(1).rate(72.0).draw(60.0, 360.0);
//! let mut analyzer = Analyzer::new(360.0, drawing.leads_mv.len())?;
//! analyzer.push(&drawing.leads_mv);
//! let analysis = analyzer.finish();
//! assert_eq!(analysis.beats.len(), drawing.beats_s.len());
//! assert_eq!(analysis.minutes[0].rate_per_min.map(f64::round), Some(72.0));
//! # Ok::<(), sinka_text::Message>(())
//! ```

mod analysis;
mod analyzer;
mod atria;
pub mod aztec;
mod classify;
mod detect;
mod fibrillation;
mod heart;
pub mod monitor;
mod network;
mod notices;
mod numbers;
mod rhythm;
mod settings;
#[cfg(test)]
mod tests;
mod trend;
mod viterbi;

pub use analysis::{Analysis, Beat, Class, Minute};
pub use analyzer::Analyzer;
pub use atria::af_burden;
#[cfg(feature = "fitting")]
pub use atria::fitting as fitting_atria;
pub use classify::Reason;
#[cfg(feature = "fitting")]
pub use classify::fitting;
pub use heart::{Drawing, Heart};
pub use rhythm::{Episode, episodes};
pub use settings::Settings;
pub use trend::minutes;
