use schemars::JsonSchema;
use serde::Serialize;

use super::{Person, Time, time};
use crate::present::Voice;

#[derive(Serialize, JsonSchema)]
pub(crate) struct Hits {
    /// On all pages.
    total: usize,
    hits: Vec<Hit>,
    counts: Counts,
}

#[derive(Serialize, JsonSchema)]
struct Hit {
    stay: String,
    patient: Person,
    ward: String,
    admitted: Time,
    discharged: Option<Time>,
    snippet: String,
}

/// Of all hits, not only of this page.
#[derive(Serialize, JsonSchema)]
struct Counts {
    wards: Vec<WardCount>,
    years: Vec<YearCount>,
    codes: Vec<CodeCount>,
}

#[derive(Serialize, JsonSchema)]
struct WardCount {
    ward: String,
    stays: usize,
}

#[derive(Serialize, JsonSchema)]
struct YearCount {
    year: String,
    stays: usize,
}

#[derive(Serialize, JsonSchema)]
struct CodeCount {
    code: String,
    stays: usize,
}

impl Hits {
    pub(crate) fn new(v: &Voice, found: sinka_hospital::Hits) -> Self {
        let hits = found.hits.into_iter().map(|hit| Hit {
            patient: Person::new(&hit.person),
            admitted: time(v, hit.stay.admitted_at),
            discharged: hit.stay.discharged_at.map(|at| time(v, at)),
            snippet: hit.snippet.text().to_owned(),
            stay: hit.stay.number,
            ward: hit.stay.ward,
        });
        let counts = Counts {
            wards: found.counts.wards.into_iter().map(|(ward, stays)| WardCount { ward, stays }).collect(),
            years: found.counts.years.into_iter().map(|(year, stays)| YearCount { year, stays }).collect(),
            codes: found.counts.codes.into_iter().map(|(code, stays)| CodeCount { code, stays }).collect(),
        };
        Self { total: found.total, hits: hits.collect(), counts }
    }
}
