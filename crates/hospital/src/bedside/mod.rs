//! Bedside monitoring. What a monitor sees is filed under the bed, and belongs to whoever the record says lay there.

mod devices;
mod settings;
mod signal;
mod tenancy;
mod watched;
mod watching;

pub use devices::device_digest;
pub use settings::MonitorSettings;
pub(crate) use signal::own_event;
pub use signal::{BedEvent, BedSignal, Retrospect};
pub(crate) use tenancy::Tenancy;
pub use tenancy::TimeSpan;
pub use watched::{EventVerdict, Monitoring, Watched};
pub use watching::{Occupant, Round, SILENT, Vouching};
