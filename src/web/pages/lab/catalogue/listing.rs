//! The catalogue as everyone may read it: all tests by bench, and a page for each.

use askama::Template;
use sinka_analytics::{Catalogue, Panel, Patient, Test};
use sinka_hospital::{Error, Privilege, Result, shown_range};
use sinka_text::message;

use crate::present::{Spelled, Voice, in_words};
use crate::web::{Answer, Visit};

/// The listing shows the ranges of an adult of this age.
const EXAMPLE_AGE: u32 = 40;

/// Says that a version was saved, and leads to what this user may change.
#[derive(Template)]
#[template(path = "catalogue/head.html")]
pub(super) struct Head<'a> {
    v: &'a Voice,
    is_stored: bool,
    /// Each label with its address.
    actions: Vec<(&'static str, String)>,
}

impl<'a> Head<'a> {
    pub(super) fn new(visit: &'a Visit) -> Self {
        let is_head = visit.may(Privilege::ManageLaboratory);
        let may_load = is_head || visit.may(Privilege::Administer);
        let actions = [
            (is_head, "catalogue-add-test", "test"),
            (is_head, "catalogue-add-panel", "panel"),
            (may_load, "catalogue-title-load", "load"),
            (may_load, "catalogue-title-versions", "versions"),
        ];
        let allowed = actions.into_iter().filter(|action| action.0);
        let actions = allowed.map(|(_, label, tail)| (label, format!("/lab/catalogue/{tail}"))).collect();
        Self { v: &visit.v, is_stored: visit.query.has("stored"), actions }
    }
}

#[derive(Template)]
#[template(path = "catalogue/listing.html")]
struct Listing<'a> {
    v: &'a Voice,
    head: Head<'a>,
    may_edit: bool,
    catalogue: &'a Catalogue,
    /// Each heading with its tests.
    groups: Vec<(String, Vec<&'a Test>)>,
    examples: usize,
}

/// For a woman and for a man.
fn ranges(test: &Test) -> [String; 2] {
    let ranges = [true, false].map(|female| test.range(Patient::new(Some(female), EXAMPLE_AGE)));
    ranges.map(|range| shown_range(range.low, range.high))
}

pub(crate) fn listing(visit: &Visit) -> Result<Answer> {
    visit.actor()?.require(Privilege::ReadRegistry)?;
    let (v, catalogue) = (&visit.v, &*visit.v.dictionaries.catalogue);
    let (retired, in_use): (Vec<&Test>, Vec<&Test>) = catalogue.tests().iter().partition(|test| test.is_retired());
    let benches =
        catalogue.benches().iter().map(|bench| (bench.name(v.language.code()).to_owned(), Some(bench.code())));
    let others = v.t(if catalogue.benches().is_empty() { "label-tests" } else { "catalogue-no-bench" });
    let at = |bench: Option<&str>| in_use.iter().copied().filter(|test| test.bench() == bench).collect::<Vec<_>>();
    let groups = benches.chain([(others, None)]).map(|(heading, bench)| (heading, at(bench)));
    let groups = groups.chain([(v.t("catalogue-retired-tests"), retired)]).filter(|(_, tests)| !tests.is_empty());
    visit.page("title-catalogue").in_laboratory().show(&Listing {
        v,
        head: Head::new(visit),
        may_edit: visit.may(Privilege::ManageLaboratory),
        catalogue,
        groups: groups.collect(),
        examples: in_use.iter().filter(|test| test.has_example_ranges()).count(),
    })
}

#[derive(Template)]
#[template(path = "catalogue/test.html")]
struct Entry<'a> {
    v: &'a Voice,
    head: Head<'a>,
    test: &'a Test,
    /// Each key with its label and lines.
    keys: Vec<(&'a str, String, Vec<String>)>,
    users: Vec<&'a Test>,
    panels: Vec<&'a Panel>,
}

pub(crate) fn test(visit: &Visit) -> Result<Answer> {
    let (v, actor, catalogue) = (&visit.v, visit.actor()?, &visit.v.dictionaries.catalogue);
    actor.require(Privilege::ReadRegistry)?;
    let code = visit.part::<String>("code")?.to_uppercase();
    let spelled = Spelled::read(&visit.hospital().catalogue_text(actor, v.dictionaries.catalogue_version)?)?;
    let found = catalogue.test(&code).zip(spelled.entry("test", &code));
    let (test, entry) = found.ok_or_else(|| Error::NotFound(message!("page-unknown")))?;
    let mut keys = in_words(v, entry);
    keys.retain(|(key, ..)| !matches!(*key, "name" | "example_ranges"));
    for (key, _, lines) in &mut keys {
        if let Some(named) = lines.first().and_then(|first| in_language(v, test, key, first)) {
            *lines = vec![named];
        }
    }
    let edit = ("catalogue-edit", format!("/lab/catalogue/test?code={code}"));
    let actions = Vec::from_iter(visit.may(Privilege::ManageLaboratory).then_some(edit));
    visit.page_titled(format!("{} ({code})", v.test(&code))).in_laboratory().show(&Entry {
        v,
        head: Head { actions, ..Head::new(visit) },
        test,
        keys,
        users: catalogue.users_of(&code).map(|(user, _)| user).collect(),
        panels: catalogue.panels().iter().filter(|panel| panel.tests().contains(&code)).collect(),
    })
}

/// A reader wants a name in their own language, where the file has a code or every language.
fn in_language(v: &Voice, test: &Test, key: &str, code: &str) -> Option<String> {
    let (catalogue, language) = (&v.dictionaries.catalogue, v.language.code());
    match key {
        "specimen" => catalogue.specimen(code).map(|specimen| match specimen.tube(language) {
            "" => specimen.name(language).to_owned(),
            tube => format!("{} · {tube}", specimen.name(language)),
        }),
        "bench" => {
            catalogue.benches().iter().find(|bench| bench.code() == code).map(|bench| bench.name(language).into())
        }
        "note" => test.note(language).map(str::to_owned),
        _ => None,
    }
}
