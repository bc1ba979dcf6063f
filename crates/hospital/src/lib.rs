//! Sinka's use cases: who may do what, in which transaction. A part of the program, not a library.
//!
//! [`Hospital`] is the one doorway to the record. Each method that touches it takes the [`Actor`], checks the
//! privilege and writes the audit entry.
#![doc(hidden)]

mod access;
mod apply;
mod archive;
mod audit;
mod backup;
mod bedside;
mod card;
mod card_facts;
mod card_versions;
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
mod posted;
mod profile;
mod recordings;
mod registry;
mod results;
mod saved_queries;
mod simulating;
mod status;
mod studies;
mod summaries;

use std::path::Path;

use sinka_store::Store;

pub use access::{Account, Actor, Audience, Enrolment, Privilege, Role};
pub use archive::OtherStay;
pub use audit::AuditLog;
pub use bedside::device_digest;
pub use bedside::{BedEvent, BedSignal, EventVerdict, MonitorSettings, Monitoring, Retrospect, TimeSpan, Watched};
pub use bedside::{Occupant, Round, SILENT, Vouching};
pub use card::Card;
pub use card_facts::{CardChange, CardFact, CardPart};
pub use card_versions::{CardChoice, CardSignature, CardVersion};
pub use chart::{Chart, Patient};
pub use check::Checked;
pub use coding::{CodedText, Coding, Named, Standing, WordDesk};
pub use cohort::{Case, Identifiers, MOST_EXPORTED, Similar};
pub use controls::{
    ControlBoard, ControlRun, ControlValue, ControlVerdict, FiredRule, PatientControl, RunHead, SuspectResults,
};
pub use dictionaries::{Dictionaries, Dictionary};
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
pub use posted::Posted;
pub use profile::{Profile, Ward};
pub use recordings::{
    Attached, Attaching, Family, Finding, Marked, NOT_A_BEAT, OVERVIEW_PARTS, Period, Review, Seeking, Stated, Strip,
    Tally,
};
pub use recordings::{Sorted, open_each};
pub use registry::{Board, Matches, patient_number};
pub use results::{shown_range, shown_value, shown_with_unit, whole_value, why_none};
pub use simulating::Disguise;
pub use sinka_find::Counts;
pub use sinka_store::ApiToken;
pub use sinka_store::BedDevice;
pub use sinka_store::DictionaryRow;
pub use sinka_store::SavedQuery;
pub use sinka_store::StudyRow;
pub use sinka_store::{
    AuditEntry, DocumentRow, Ending, EpisodeRow, LineState, Lines, MeasureRow, Person, RecordingRow, ResultFacts,
    ResultRow, State, Stay, User,
};
pub use sinka_store::{BedAlarm, BedMinute, BedStream, BedStrip, LookBack, Observation};
pub use sinka_store::{BedSpan, StripHead};
pub use sinka_store::{Criterion, Listed, OrderLine, PlacementRow, Position, Relation, Source};
pub use sinka_store::{IdentifierRow, LinkCode, MessageRow, Outgoing, SenderTally};
pub use sinka_store::{Measured, OpenSpan, PeriodMeasure, SummaryRow};
pub use status::{Status, Surroundings};
pub use studies::RrList;
pub use studies::measure_exercise;
pub use studies::{NewStudy, Study};
pub use studies::{RESTING_S, Screening, ToRead};
pub use summaries::{Course, Summary, TrendChoice, Trends};

const IDENTITY: &str = "identity";

pub struct Hospital {
    store: Store,
    shelf: dictionaries::Shelf,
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
