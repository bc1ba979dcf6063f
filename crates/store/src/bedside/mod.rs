//! What bedside monitors saw, and the devices that may send it.

mod devices;
mod observing;
mod rows;
mod schema;
mod watching;

pub use devices::BedDevice;
pub use rows::{BedAlarm, BedMinute, BedStream, BedStrip, LookBack, Observation};
