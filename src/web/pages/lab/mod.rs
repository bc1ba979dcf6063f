//! The laboratory's pages.

pub(crate) mod book;
pub(crate) mod catalogue;
pub(crate) mod collection;
pub(crate) mod controls;
pub(crate) mod held;
pub(crate) mod orders;
mod posting;
pub(crate) mod readings;
pub(crate) mod reports;
pub(crate) mod voiding;
pub(crate) mod worklist;

use chrono::Utc;
use sinka_analytics::Test;

use crate::present::Voice;
use crate::web::Visit;
use crate::web::page::Link;
pub(crate) use posting::preview;

/// The tests in use that are `wanted`, under the name of each bench that has any.
fn by_bench(v: &Voice, wanted: impl Fn(&Test) -> bool) -> Vec<(String, Vec<&Test>)> {
    let catalogue = &v.dictionaries.catalogue;
    let named = catalogue.benches().iter().map(|bench| (Some(bench.code()), bench.name(v.language.code()).to_owned()));
    let groups = named.chain([(None, v.t("label-tests"))]).map(|(bench, name)| {
        let tests = catalogue.tests().iter().filter(|test| test.bench() == bench && !test.is_retired() && wanted(test));
        (name, tests.collect::<Vec<_>>())
    });
    groups.filter(|(_, tests)| !tests.is_empty()).collect()
}

/// An empty `bench` stands for all.
fn is_on_bench(v: &Voice, test: &str, bench: &str) -> bool {
    bench.is_empty() || v.dictionaries.catalogue.test(test).and_then(Test::bench) == Some(bench)
}

/// Each with how many of `tests` are its own.
fn bench_tabs(visit: &Visit, tests: impl Iterator<Item = impl AsRef<str>>) -> Vec<Link> {
    let (v, tests) = (&visit.v, tests.collect::<Vec<_>>());
    let benches = v.dictionaries.catalogue.benches().iter();
    let benches = benches.map(|bench| (bench.code(), bench.name(v.language.code()).to_owned()));
    let tab = |(code, name)| {
        let count = tests.iter().filter(|test| is_on_bench(v, test.as_ref(), code)).count();
        visit.filter_link("bench", code, name, visit.query.get("bench"), count)
    };
    [("", v.t("benches-all"))].into_iter().chain(benches).map(tab).collect()
}

/// What is typed at the bench has just been measured, unless the form says otherwise.
fn measured_now(visit: &Visit, taken: &str) -> String {
    let calendar = &visit.v.dictionaries.calendar;
    let at = calendar.read_moment(taken).map_or_else(|_| Utc::now(), |taken| taken.at.max(Utc::now()));
    visit.sent.fields.given("measured").map_or_else(|| calendar.write(at), str::to_owned)
}
