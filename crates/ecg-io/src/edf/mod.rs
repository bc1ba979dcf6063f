//! The European Data Format, with EDF+ and the 24-bit BDF: a text header, then records of equal length, each of which
//! holds a stretch of every signal in turn.

mod annotations;
mod identity;
mod open;
mod records;
mod scale;
mod signal;
mod write;

pub(crate) use open::{open, recognises};

/// EDF cannot say that a sample is missing. Sinka's exports spare the lowest value for it, and say so as the transducer.
const TRANSDUCER_WITH_GAPS: &str = "ECG electrodes; the digital minimum means no sample";
/// EDF+'s standard annotation, which tells the samples of the last record from its padding.
const RECORDING_ENDS: &str = "Recording ends";
