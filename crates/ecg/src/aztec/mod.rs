//! AZTEC: a compact, lossy form of the signal, and beat detection on it.
