//! The form for those who will not type a query. It leads to the typed one, so that they come to know it.

use sinka_hospital::{Privilege, Result};
use sinka_intake::{Measure, Outcome, Sex};

use super::conditions::{COMPARISONS, FLAGS, LAB_ROWS, STATUSES, query_of};
use super::with_query;
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

pub(crate) fn build(visit: &Visit) -> Result<Answer> {
    visit.actor()?.require(Privilege::Find)?;
    let (v, dictionaries) = (&visit.v, &visit.v.dictionaries);
    let typed = |name: &str, control| Input::labelled(name, control, v.name("find-field", name));
    let named = |family: &'static str| move |code: &str| (code.to_owned(), v.name(family, code));
    let wards = dictionaries.profile.wards.iter().map(|ward| (ward.code.clone(), v.ward(&ward.code)));
    let words = [
        typed("words", Control::Line),
        typed("without", Control::Line),
        typed("diagnosis", Control::Line).hint(v.t("find-diagnosis-hint")),
    ];
    let patient = [
        Input::choice(v, "sex", Sex::ALL.iter().map(|sex| sex.code()).map(named("sex"))),
        typed("age_from", Control::Short).hint(v.t("find-age-hint")),
        typed("age_to", Control::Short),
    ];
    let stay = [
        Input::choice(v, "ward", wards),
        typed("admitted_from", Control::Short).hint(v.t("find-date-hint")),
        typed("admitted_to", Control::Short),
        Input::choice(v, "outcome", Outcome::ALL.iter().map(|outcome| outcome.code()).map(named("outcome"))),
        Input::choice(v, "status", STATUSES.map(named("find-status"))).label(v.t("find-field-status")),
    ];
    let mut tests: Vec<_> =
        dictionaries.catalogue.tests().iter().map(|it| option(it.code(), &v.test(it.code()), it.unit())).collect();
    tests.sort_by_cached_key(|(_, label)| sinka_text::fold(label));
    let measures = Measure::ALL.iter().map(|it| option(it.code(), &v.name("measure", it.code()), it.unit())).collect();
    let laboratory = LAB_ROWS
        .iter()
        .zip(1..)
        .flat_map(|(row, number)| condition(v, row, v.n("find-field-test", number), tests.clone(), &FLAGS));
    let form = Form::new(visit, "search")
        .refused_with("find-build-refused")
        .lead(v.t("find-build-lead"))
        .section("find-section-words", words)
        .section("label-patient", patient)
        .section("label-stay", stay)
        .section("find-section-lab", laboratory)
        .section("find-section-ecg", condition(v, "ecg", v.t("find-field-measure"), measures, &[]));
    visit.page("find-build-title").ask(form, || Ok(Answer::redirect(&with_query("/find", &query_of(visit)?))))
}

fn option(code: &str, name: &str, unit: &str) -> (String, String) {
    (code.to_owned(), if unit.is_empty() { name.to_owned() } else { format!("{name} [{unit}]") })
}

/// What is measured, how it is compared, and with what.
fn condition(v: &Voice, row: &str, label: String, options: Vec<(String, String)>, flags: &[&str]) -> [Input; 3] {
    let ways = COMPARISONS.iter().map(|(name, _)| name).chain(flags);
    let ways = ways.map(|way| ((*way).to_owned(), v.name("find-is", way)));
    [
        Input::choice(v, row, options).label(label),
        Input::choice(v, &format!("{row}_is"), ways).label(v.t("find-field-is")),
        Input::labelled(&format!("{row}_value"), Control::Short, v.t("find-field-value")),
    ]
}
