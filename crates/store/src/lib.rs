//! All of Sinka's SQL, and the PostgreSQL server it runs when none is given. A part of the program, not a library.
#![doc(hidden)]

mod audit;
mod codes;
mod connection;
mod control_values;
mod controls;
mod documents;
mod drafts;
mod ecg;
mod embedded;
mod error;
mod filled_forms;
mod holds;
mod inbox;
mod jobs;
mod lab_reports;
mod orders;
mod people;
mod results;
mod review;
mod schema;
mod scratch;
mod settings;
mod stays;
mod users;

pub use audit::{AuditEntry, NewAuditEntry};
pub use codes::{CodesRow, DecisionRow, StoredText, UnknownWord};
pub use connection::{Store, Tx};
pub use control_values::{ControlActionRow, ControlValueRow};
pub use controls::ControlVerdictRow;
pub use documents::{DocumentRow, NewDocument, State, Verdict};
pub use drafts::DraftRow;
pub use ecg::{MeasureRow, RecordingRow};
pub use error::{Error, Result};
pub use holds::ReleaseRow;
pub use inbox::NoticeRow;
pub use jobs::JobRow;
pub use lab_reports::{ReportScope, ValueCount, WorkloadRow, WorkloadSplit};
pub use orders::{LineState, Lines, OrderLine, SpecimenRow};
pub use people::{ParticularsRow, Person, PersonFacts};
pub use results::{Ending, ResultFacts, ResultRow};
pub use review::{EpisodeRow, LabelRow};
pub use scratch::Scratch;
pub use settings::DictionaryRow;
pub use stays::{DischargeRow, PlacementRow, Stay, TextRow};
pub use users::User;
