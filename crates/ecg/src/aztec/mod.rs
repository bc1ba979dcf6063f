//! AZTEC: a compact, lossy form of the signal, and beat detection on it.
//!
//! An [`Encoder`] turns one lead into [`Pair`]s, and [`decode`] draws it again. The form serves overviews; anything
//! that is measured needs the original samples.
//!
//! ```
//! use sinka_ecg::{Heart, aztec};
//!
//! let lead_mv = &Heart::new(1).draw(10.0, 360.0).leads_mv[0];
//! let mut encoder = aztec::Encoder::new(360.0)?;
//! let mut pairs = encoder.push(lead_mv);
//! pairs.extend(encoder.finish());
//! assert!(pairs.len() < lead_mv.len() / 10);
//! assert_eq!(aztec::decode(&pairs).count(), lead_mv.len());
//! # Ok::<(), sinka_text::Message>(())
//! ```

mod detect;
mod encoder;
mod line;
mod packing;
mod pair;
#[cfg(test)]
mod tests;

pub(crate) use detect::Detector;
pub use encoder::{Encoder, Thresholds};
pub use packing::{pack, unpack};
pub use pair::{Pair, decode};
