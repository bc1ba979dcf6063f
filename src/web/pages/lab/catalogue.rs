//! The catalogue of tests.

use askama::Template;
use sinka_analytics::{Patient, Test};
use sinka_hospital::{Privilege, Result, shown_range};

use crate::present::Voice;
use crate::web::{Answer, Visit};

/// The catalogue page shows the ranges of an adult of this age.
const EXAMPLE_AGE: u32 = 40;

#[derive(Template)]
#[template(path = "catalogue.html")]
struct Listing<'a> {
    v: &'a Voice,
    /// Each test with its range for a woman and for a man.
    tests: Vec<(&'a Test, [String; 2])>,
}

pub(crate) fn listing(visit: &Visit) -> Result<Answer> {
    visit.actor()?.require(Privilege::ReadRegistry)?;
    let ranges = |test: &Test| {
        [true, false]
            .map(|female| test.range(Patient::new(Some(female), EXAMPLE_AGE)))
            .map(|range| shown_range(range.low, range.high))
    };
    let in_use = visit.v.dictionaries.catalogue.tests().iter().filter(|test| !test.is_retired());
    visit
        .page("title-catalogue")
        .in_laboratory()
        .show(&Listing { v: &visit.v, tests: in_use.map(|test| (test, ranges(test))).collect() })
}
