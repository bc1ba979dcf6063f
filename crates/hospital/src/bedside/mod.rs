//! Bedside monitoring. What a monitor sees is filed under the bed, and belongs to whoever the record says lay there.

mod devices;
mod watching;

pub use devices::device_digest;
pub use watching::{Occupant, Round, SILENT, Vouching};
