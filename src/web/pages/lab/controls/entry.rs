//! Entering a run, and the verdicts on a day's runs.

use askama::Template;
use chrono::NaiveDate;
use serde_json::{Value, json};
use sinka_analytics::{ControlLot, Test};
use sinka_hospital::{ControlRun, Result};
use sinka_intake::Kind;
use sinka_text::message;

use super::{asked_day, asked_test, run_address};
use crate::present::{Standing, Voice};
use crate::web::form::{Control, Form, Input};
use crate::web::pages::entry::{time_input, typed_fields};
use crate::web::visit::address;
use crate::web::{Answer, Visit};

/// One test of one lot on the form.
struct Slot<'a> {
    lot: &'a ControlLot,
    test: &'a Test,
}

impl Slot<'_> {
    /// One for each reading.
    fn names(&self) -> Vec<String> {
        let count = self.test.readings().count().max(1);
        (0..count).map(|index| format!("{}:{}:{index}", self.lot.code, self.test.code())).collect()
    }

    fn typed<'v>(&self, visit: &'v Visit) -> Vec<&'v str> {
        self.names().iter().map(|name| visit.typed(name).trim()).collect()
    }

    /// The target is not shown, so that it cannot steer what is typed.
    fn inputs(&self, v: &Voice) -> Vec<Input> {
        let (test, mut readings) = (v.test(self.test.code()), self.test.readings());
        let input = |name: &String| {
            let labelled =
                |(reading, unit)| (format!("{test}: {}", self.test.reading_label(reading, v.language.code())), unit);
            let (label, unit) = readings.next().map_or_else(|| (test.clone(), self.test.unit()), labelled);
            Input::labelled(name, Control::Reading, label).unit(unit)
        };
        self.names().iter().map(input).collect()
    }
}

pub(crate) fn enter_run(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let todays = hospital.control_runs(actor, None, (v.today(), v.today()))?;
    let page = visit.page("control-title-enter").in_laboratory();
    let slots = slots(visit, asked_test(visit)?);
    if slots.is_empty() {
        return page.tell(&[v.t("control-no-lots")]);
    }
    let free =
        (1..=todays.len() + 1).map(|number| number.to_string()).find(|name| todays.iter().all(|run| run.name != *name));
    let name = Input::new(v, "run", Control::Short).required().value(free.unwrap_or_default());
    let filled: Vec<&Slot> = slots.iter().filter(|slot| slot.typed(visit).iter().any(|it| !it.is_empty())).collect();
    let mut form = (Form::new(visit, "control-judge").lead(v.t("control-enter-lead")))
        .section("", [name, time_input(v)])
        .rows(filled.iter().filter_map(|slot| slot.names().into_iter().next()).collect());
    for of_lot in slots.chunk_by(|a, b| a.lot.code == b.lot.code) {
        let legend = of_lot.first().map(|slot| format!("{} · {}", v.lot(&slot.lot.code), slot.lot.name));
        form = form.titled_section(legend.unwrap_or_default(), of_lot.iter().flat_map(|slot| slot.inputs(v)));
    }
    page.ask(form, || {
        if filled.is_empty() {
            return Err(message!("readings-none").into());
        }
        let mut fields = typed_fields(visit, Kind::Control, "run")?;
        let row = |slot: &&Slot| json!({"lot": slot.lot.code, "test": slot.test.code(), "readings": slot.typed(visit)});
        fields["controls"] = filled.iter().map(row).collect::<Value>();
        let number = hospital.enter(actor, fields, &visit.confirmed())?.number.unwrap_or_default().to_string();
        let calendar = &v.dictionaries.calendar;
        let day = calendar.read_moment(visit.typed("time")).map_or(v.today(), |it| calendar.local(it.at).date_naive());
        Ok(Answer::redirect(&address("/lab/controls/runs", &[("day", &day.to_string()), ("saved", &number)])))
    })
}

/// By level. A lot that was retired while the form was open keeps its fields, or what was typed there would be lost.
fn slots<'a>(visit: &'a Visit, only: Option<&Test>) -> Vec<Slot<'a>> {
    let dictionaries = &visit.v.dictionaries;
    let mut lots: Vec<&ControlLot> = dictionaries.lots.lots().iter().collect();
    lots.sort_by_key(|lot| lot.level);
    let all =
        lots.into_iter().flat_map(|lot| dictionaries.catalogue.tests().iter().map(move |test| Slot { lot, test }));
    let is_offered = |Slot { lot, test }: &Slot| {
        !lot.retired
            && !test.is_retired()
            && lot.targets.contains_key(test.code())
            && only.is_none_or(|only| only.code() == test.code())
    };
    all.filter(|slot| is_offered(slot) || slot.typed(visit).iter().any(|typed| !typed.is_empty())).collect()
}

#[derive(Template)]
#[template(path = "controls/day.html")]
struct Day<'a> {
    v: &'a Voice,
    day: NaiveDate,
    runs: Vec<ControlRun>,
}

/// The newest first; or only those of the document that was just saved.
pub(crate) fn runs(visit: &Visit) -> Result<Answer> {
    let (v, day) = (&visit.v, asked_day(visit)?);
    let mut runs = visit.hospital().control_runs(visit.actor()?, None, (day, day))?;
    if let Some(saved) = visit.query.number::<i64>("saved") {
        let own = runs.iter().find(|run| run.values.iter().any(|value| value.row.document_id == saved));
        let name = own.map(|run| run.name.clone());
        runs.retain(|run| name.as_ref().is_none_or(|name| run.name == *name));
    }
    runs.sort_by_key(|run| {
        (std::cmp::Reverse(run.at), !run.is_rejected(), v.dictionaries.catalogue.position(&run.test))
    });
    visit.page_titled(v.n("control-title-day", v.date(&day))).in_laboratory().show(&Day { v, day, runs })
}
