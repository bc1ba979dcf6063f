//! Ventricular fibrillation and flutter, which are told from the trace itself, since they have no beats to find.
//!
//! Once a second, the last seconds of all leads give one number, the evidence. [`Watch`] adds it up as it comes, for
//! the bedside. [`Survey`] keeps it, and finds a recording's episodes with hindsight.

mod evidence;
mod features;
#[cfg(feature = "fitting")]
pub(crate) mod fitting;
mod spectrum;
mod sums;
mod survey;
mod watch;
mod weights;
mod windows;

pub(crate) use survey::{Survey, outside};
pub(crate) use watch::Watch;
