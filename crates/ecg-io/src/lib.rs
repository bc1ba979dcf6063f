//! ECG recordings as files, and as the compact blocks in which they are stored.
//!
//! [`Recording::open`] recognises a file by its content and gives its samples a [`Block`] at a time, so a recording
//! of any length is read in bounded memory. Files are untrusted: nothing is allocated on a header's word alone.

mod analyze;
mod binary;
mod block;
mod counts;
mod dates;
mod dicom;
mod edf;
mod fault;
mod header;
mod hints;
mod ishne;
mod lead;
mod limb_leads;
mod packing;
mod placeholder;
mod reading;
mod recognise;
mod recording;
mod scp;
mod table;
#[cfg(test)]
mod tests;
mod wfdb;
mod xml;

pub use block::Block;
pub use header::Header;
pub use hints::Hints;
pub use lead::Lead;
pub use recording::Recording;
pub use wfdb::write_wfdb;
