//! The kinds of listed item, each with the query that gives its rows.

use diesel::deserialize::{self, FromSql};
use diesel::pg::{Pg, PgValue};
use diesel::sql_types::Text;

/// What every source's query selects, in this order.
pub(super) const COLUMNS: &str =
    "key, id, number, part, person_id, stay_id, sorted_at, from_at, to_at, status, category, codes";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Person,
    Stay,
    /// One test on one specimen, through all its corrections.
    Result,
    /// The results of one moment.
    Specimen,
    /// One test of an order.
    Order,
    /// One figure of an ECG.
    Measure,
    /// The beginning of a recording.
    Strip,
    /// The findings of a recording or a study.
    Ecg,
    /// A written report, such as a radiologist's.
    Report,
    /// One code of the card's diagnoses, or a line of them that has none.
    Diagnosis,
    Card,
}

impl Source {
    pub const ALL: [Self; 11] = [
        Self::Person,
        Self::Stay,
        Self::Result,
        Self::Specimen,
        Self::Order,
        Self::Measure,
        Self::Strip,
        Self::Ecg,
        Self::Report,
        Self::Diagnosis,
        Self::Card,
    ];

    pub(super) fn code(self) -> String {
        format!("{self:?}")
    }

    pub(super) fn rows(self) -> String {
        let query = match self {
            Self::Person => include_str!("sql/person.sql"),
            Self::Stay => include_str!("sql/stay.sql"),
            Self::Result => include_str!("sql/result.sql"),
            Self::Specimen => include_str!("sql/specimen.sql"),
            Self::Order => include_str!("sql/order.sql"),
            Self::Measure => include_str!("sql/measure.sql"),
            Self::Strip => include_str!("sql/strip.sql"),
            Self::Ecg => include_str!("sql/ecg.sql"),
            Self::Report => include_str!("sql/report.sql"),
            Self::Diagnosis => include_str!("sql/diagnosis.sql"),
            Self::Card => include_str!("sql/card.sql"),
        };
        let results = format!("({}) result ({COLUMNS})", include_str!("sql/result.sql"));
        query.replace("{results}", &results).replace("{tracings}", include_str!("sql/tracings.sql"))
    }
}

impl FromSql<Text, Pg> for Source {
    fn from_sql(value: PgValue) -> deserialize::Result<Self> {
        let is_meant = |source: &Self| source.code().as_bytes() == value.as_bytes();
        Self::ALL.into_iter().find(is_meant).ok_or_else(|| "an item has an unknown source".into())
    }
}
