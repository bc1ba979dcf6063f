//! PhysioNet's WFDB format: a text header that describes signals, and binary files that hold them in frames.

mod description;
mod encoding;
mod locate;
mod open;
mod samples;
mod segments;
mod signal;
mod signal_file;
mod write;

pub(crate) use open::open;
pub use write::write_wfdb;
