//! Posting one patient's readings, ordered or not.

use serde_json::{Value, json};
use sinka_analytics::Test;
use sinka_hospital::{Result, ResultRow};
use sinka_intake::Kind;
use sinka_text::message;

use super::{by_bench, measured_now};
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::pages::entry::{enter, stay_fields, time_input};
use crate::web::{Answer, Visit};

pub(crate) fn post(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    let (patient, results) = visit.hospital().results(visit.sender_of(Kind::Readings)?, visit.part("stay")?)?;
    let tests = || v.dictionaries.catalogue.tests().iter().filter(|test| !test.is_retired());
    let readings =
        |test: &Test| field_names(test).iter().map(|name| visit.typed(name).trim().to_owned()).collect::<Vec<_>>();
    // Also one that was retired while the form was open: its reading must be refused, not dropped.
    let is_filled = |test: &&Test| readings(test).iter().any(|typed| !typed.is_empty());
    let filled: Vec<&Test> = v.dictionaries.catalogue.tests().iter().filter(is_filled).collect();
    let measured = Input::new(v, "measured", Control::Line).hint(v.t("hint-measured"));
    let mut form = (Form::new(visit, "title-readings").lead(v.t("readings-lead")))
        .section("", [time_input(v).label(v.t("label-taken")), measured])
        .rows(filled.iter().flat_map(|test| field_names(test).into_iter().next()).collect());
    for (bench, direct) in by_bench(v, |test| !has_readings(test)) {
        form = form.titled_section(bench, direct.into_iter().flat_map(|test| inputs(v, test, &results)));
    }
    for test in tests().filter(|test| has_readings(test)) {
        form = form.titled_section(v.test(test.code()), inputs(v, test, &results));
    }
    visit.page("title-readings").of(&patient).ask(form, || {
        if filled.is_empty() {
            return Err(message!("readings-none").into());
        }
        let mut fields = stay_fields(visit, &patient, Kind::Readings, "")?;
        fields["measured"] = measured_now(visit, visit.typed("time")).into();
        fields["tests"] =
            filled.iter().map(|test| json!({"test": test.code(), "readings": readings(test)})).collect::<Value>();
        enter(visit, fields)
    })
}

fn has_readings(test: &Test) -> bool {
    test.readings().next().is_some()
}

fn field_names(test: &Test) -> Vec<String> {
    let names: Vec<String> = test.readings().map(|(name, _)| format!("{}.{name}", test.code())).collect();
    if names.is_empty() { vec![test.code().to_owned()] } else { names }
}

fn inputs(v: &Voice, test: &Test, results: &[ResultRow]) -> Vec<Input> {
    if has_readings(test) {
        let input = |(name, (label, unit)): (String, (&str, &str))| {
            Input::labelled(&name, Control::Reading, test.reading_label(label, v.language.code()).to_owned()).unit(unit)
        };
        return field_names(test).into_iter().zip(test.readings()).map(input).collect();
    }
    let previous = results.iter().rfind(|row| row.ending.is_none() && row.facts.test == test.code());
    let hint = previous
        .map(|row| v.say(&message!("previous-was", value = v.value(&row.facts), time = v.time(&row.facts.taken_at))));
    let hint = test.follows().map(|_| v.t("hint-calculated")).or(hint);
    let symbols = test.unit().is_empty().then(|| test.also_accepts().collect::<Vec<_>>().join(", "));
    vec![
        Input::labelled(test.code(), Control::Reading, v.test(test.code()))
            .unit(test.unit())
            .hint(hint.or(symbols).unwrap_or_default()),
    ]
}
