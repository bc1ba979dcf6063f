//! Sinka's use cases: who may do what, in which transaction. A part of the program, not a library.
//!
//! [`Hospital`] is the one doorway to the record. Each method that works for a person takes the [`Actor`], checks
//! the privilege and writes the audit entry. The server's own work, such as sending mail, needs no actor.
#![doc(hidden)]

mod access;
mod apply;
mod archive;
mod audit;
mod backup;
mod bedside;
mod card;
mod catalogue;
mod chart;
mod check;
mod coding;
mod cohort;
mod controls;
mod dictionaries;
mod doubles;
mod downtime;
mod drafts;
mod ecg_summary;
mod error;
mod filled_forms;
mod find;
mod inbox;
mod intake;
mod lab_reports;
mod links;
mod listing;
mod mail;
mod orders;
mod other_stays;
mod posted;
mod profile;
mod recordings;
mod registry;
mod results;
mod saved_queries;
mod shelf;
mod simulating;
mod status;
mod studies;
mod summaries;

use std::path::Path;

use sinka_store::Store;

pub use access::{Account, Actor, Audience, Enrolment, Privilege, Role};
pub use audit::AuditLog;
pub use bedside::{
    BedEvent, BedSignal, EventVerdict, MonitorSettings, Monitoring, Occupant, Retrospect, Round, SILENT, TimeSpan,
    Vouching, Watched, device_digest,
};
pub use card::{Card, CardChange, CardChoice, CardFact, CardPart, CardSignature, CardVersion};
pub use chart::{Chart, Patient};
pub use check::Checked;
pub use coding::{CodedText, Coding, Named, Standing, WordDesk};
pub use cohort::{Case, Identifiers, MOST_EXPORTED, Similar};
pub use controls::{
    ControlBoard, ControlRun, ControlValue, ControlVerdict, FiredRule, PatientControl, RunHead, SuspectResults,
};
pub use dictionaries::Dictionary;
pub use downtime::DowntimePatient;
pub use ecg_summary::EcgSummary;
pub use error::{Error, Result};
pub use filled_forms::FilledForm;
pub use find::{Hit, Hits};
pub use inbox::Notice;
pub use intake::{Delivery, Fate, Filed, Objections, Receipt, Report, Touched, doubt_digest};
pub use lab_reports::{ReferenceGroup, Selection, WardResult, WorkloadRow, WorkloadSplit};
pub use links::{Arrival, CodeKind, Correspondence, Queue, Traffic, may_map};
pub use listing::{Content, Item, ItemPage, NamePart, STRIP_S, Search, Who};
pub use mail::Letter;
use mail::Mail;
pub use orders::{BookEntry, Line, Request, specimen_id, specimen_number};
pub use other_stays::OtherStay;
pub use posted::Posted;
pub use profile::{Profile, Ward};
pub use recordings::{
    Attached, Attaching, Family, Finding, Marked, NOT_A_BEAT, OVERVIEW_PARTS, Period, Review, Seeking, Sorted, Stated,
    Strip, Tally, open_each,
};
pub use registry::{Board, Matches, patient_number};
pub use results::{shown_range, shown_value, shown_with_unit, whole_value, why_none};
pub use shelf::Dictionaries;
pub use simulating::Disguise;
pub use sinka_find::Counts;
pub use sinka_store::{
    ApiToken, AuditEntry, BedAlarm, BedDevice, BedMinute, BedSpan, BedStream, BedStrip, Criterion, DictionaryRow,
    DocumentRow, Ending, IdentifierRow, LineState, Lines, LinkCode, Listed, LookBack, MeasureRow, Measured, MessageRow,
    Observation, OpenSpan, OrderLine, Outgoing, PeriodMeasure, Person, PlacementRow, Position, RecordingRow, Relation,
    ResultFacts, ResultRow, SavedQuery, SenderTally, Source, State, Stay, StripHead, StudyRow, SummaryRow, User,
};
pub use status::{Status, Surroundings};
pub use studies::{NewStudy, RESTING_S, RrList, Screening, Study, ToRead, measure_exercise};
pub use summaries::{Course, Summary, TrendChoice, Trends};

const IDENTITY: &str = "identity";

pub struct Hospital {
    store: Store,
    shelf: shelf::Shelf,
    /// Tells this hospital's search index from another's.
    identity: String,
    token_secret: String,
    follower: find::Follower,
}

impl Hospital {
    /// `built_in` gives the text of each dictionary that is used until the hospital loads its own.
    pub fn open(
        data: &Path,
        database_url: Option<&str>,
        built_in: impl Fn(Dictionary) -> &'static str,
    ) -> Result<Self> {
        let store = Store::open(data, database_url)?;
        let (identity, token_secret) = store.write(|tx| -> Result<_> {
            tx.lock_record()?;
            dictionaries::install_built_in(tx, built_in)?;
            let mut lasting_secret = |name: &str| -> Result<String> {
                let value = tx.setting(name)?.unwrap_or_else(access::random_secret);
                tx.set(name, &value)?;
                Ok(value)
            };
            Ok((lasting_secret(IDENTITY)?, lasting_secret("token secret")?))
        })?;
        Ok(Self {
            store,
            shelf: Default::default(),
            identity,
            token_secret,
            follower: find::Follower::new(data.join("index")),
        })
    }
}
