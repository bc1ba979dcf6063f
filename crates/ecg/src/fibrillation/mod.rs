//! Ventricular fibrillation and flutter, which are told from the trace itself, since they have no beats to find.
//!
//! The last seconds of all leads give evidence. [`Watch`] adds it up as it comes, for the bedside. [`Survey`] keeps
//! it, and finds a recording's episodes with hindsight.

mod evidence;
mod features;
#[cfg(feature = "fitting")]
pub(crate) mod fitting;
mod spectrum;
mod spikes;
mod sums;
mod survey;
#[cfg(test)]
mod tests;
mod watch;
mod weights;
mod windows;

pub(crate) use survey::Survey;
pub(crate) use watch::Watch;
