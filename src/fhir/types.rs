//! The resource types that are served, and what each can be searched by.

use sinka_hospital::{NamePart, Source};

pub(super) struct Type {
    pub(super) name: &'static str,
    pub(super) sources: &'static [Source],
    own: &'static [(&'static str, Parameter)],
}

#[derive(Clone, Copy)]
pub(super) enum Parameter {
    Id,
    Patient,
    Encounter,
    PatientIdentifier,
    StayNumber,
    Name(NamePart),
    BirthDate,
    Active,
    Status,
    Category,
    Code,
    Date,
    /// Where a strip begins, in seconds from the start of its recording.
    StripStart,
}

use Parameter::{Category, Code, Date, Status};

pub(super) const TYPES: [Type; 7] = [
    Type {
        name: "Patient",
        sources: &[Source::Person],
        own: &[
            ("identifier", Parameter::PatientIdentifier),
            ("name", Parameter::Name(NamePart::Either)),
            ("family", Parameter::Name(NamePart::Family)),
            ("given", Parameter::Name(NamePart::Given)),
            ("birthdate", Parameter::BirthDate),
            ("gender", Category),
            ("active", Parameter::Active),
        ],
    },
    Type {
        name: "Encounter",
        sources: &[Source::Stay],
        own: &[("identifier", Parameter::StayNumber), ("status", Status), ("date", Date)],
    },
    Type {
        name: "Observation",
        sources: &[Source::Result, Source::Measure, Source::Strip],
        own: &[
            ("code", Code),
            ("category", Category),
            ("status", Status),
            ("date", Date),
            ("strip-start", Parameter::StripStart),
        ],
    },
    Type {
        name: "Condition",
        sources: &[Source::Diagnosis],
        own: &[("code", Code), ("category", Category), ("verification-status", Status), ("recorded-date", Date)],
    },
    Type {
        name: "DiagnosticReport",
        sources: &[Source::Specimen, Source::Ecg, Source::Report],
        own: &[("code", Code), ("category", Category), ("status", Status), ("date", Date)],
    },
    Type {
        name: "ServiceRequest",
        sources: &[Source::Order],
        own: &[("code", Code), ("status", Status), ("authored", Date)],
    },
    Type {
        name: "DocumentReference",
        sources: &[Source::Card],
        own: &[("type", Code), ("status", Status), ("period", Date)],
    },
];

impl Type {
    pub(super) fn named(name: &str) -> Option<&'static Self> {
        TYPES.iter().find(|kind| kind.name == name)
    }

    pub(super) fn parameters(&self) -> impl Iterator<Item = (&'static str, Parameter)> {
        let shared = [
            ("_id", Parameter::Id),
            ("patient", Parameter::Patient),
            ("subject", Parameter::Patient),
            ("encounter", Parameter::Encounter),
        ];
        let count = match self.name {
            "Patient" => 1,
            "Encounter" => 3,
            _ => 4,
        };
        shared.into_iter().take(count).chain(self.own.iter().copied())
    }

    pub(super) fn can_be_created(&self) -> bool {
        matches!(self.name, "Patient" | "Observation")
    }
}

impl Parameter {
    /// In FHIR's word.
    pub(super) fn kind(self) -> &'static str {
        match self {
            Self::Patient | Self::Encounter => "reference",
            Self::Name(_) => "string",
            Self::BirthDate | Self::Date => "date",
            Self::StripStart => "number",
            _ => "token",
        }
    }
}

pub(super) fn of_source(source: Source) -> Option<&'static str> {
    TYPES.iter().find(|kind| kind.sources.contains(&source)).map(|kind| kind.name)
}
