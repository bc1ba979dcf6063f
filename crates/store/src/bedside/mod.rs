//! What bedside monitors saw, and the devices that may send it.

mod decisions;
mod devices;
mod observing;
mod reading;
mod rows;
mod schema;
mod watching;

pub use decisions::{MonitorSettingsRow, MonitorVerdictRow};
pub use devices::BedDevice;
pub use reading::{BedSpan, StripHead};
pub use rows::{BedAlarm, BedMinute, BedStream, BedStrip, LookBack, Observation};
