//! The control lots, and the lab head's form for one.

use askama::Template;
use chrono::NaiveDate;
use rust_decimal::Decimal;
use sinka_analytics::{ControlLot, ControlTarget, Test};
use sinka_hospital::{Error, Privilege, Result};
use sinka_intake::Fault;
use sinka_text::{Message, Number, message};

use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::visit::address;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "controls/lots.html")]
struct Listing<'a> {
    v: &'a Voice,
    /// Each with the address of its form.
    lots: Vec<(&'a ControlLot, String)>,
    today: NaiveDate,
    may_manage: bool,
}

pub(crate) fn lots(visit: &Visit) -> Result<Answer> {
    visit.actor()?.require(Privilege::DecideResults)?;
    let v = &visit.v;
    let all = v.dictionaries.lots.lots().iter();
    let mut lots: Vec<_> = all.map(|lot| (lot, address("/lab/controls/lot", &[("code", &lot.code)]))).collect();
    lots.sort_by_key(|(lot, _)| lot.retired);
    let may_manage = visit.may(Privilege::ManageLaboratory);
    visit.page("control-title-lots").in_laboratory().show(&Listing { v, lots, today: v.today(), may_manage })
}

pub(crate) fn lot(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    actor.require(Privilege::ManageLaboratory)?;
    let known = |code| v.dictionaries.lots.lot(code).ok_or_else(|| Error::NotFound(message!("page-unknown")));
    let old = visit.query.given("code").map(known).transpose()?;
    let target = |test: &Test| old.and_then(|lot| lot.targets.get(test.code()).copied());
    let is_offered = |test: &&Test| test.takes_controls() && (!test.is_retired() || target(test).is_some());
    let mut tests: Vec<&Test> = v.dictionaries.catalogue.tests().iter().filter(is_offered).collect();
    tests.sort_by_key(|test| target(test).is_none());

    let field = |name: &str, control, value: fn(&ControlLot) -> String| {
        Input::labelled(name, control, v.name("control-lot-label", name)).value(old.map(value).unwrap_or_default())
    };
    let head = [
        field("code", Control::Short, |lot| lot.code.clone()).required().fixed(old.is_some()),
        field("name", Control::Line, |lot| lot.name.clone()).required(),
        field("level", Control::Short, |lot| lot.level.to_string()).required().hint(v.t("control-lot-level")),
        field("expires", Control::Short, |lot| lot.expires.to_string()).required().hint(v.t("control-expires-hint")),
    ];
    let retired = field("retired", Control::Tick, |lot| if lot.retired { "on" } else { "" }.to_owned());
    let pair = |test: &&Test| {
        let values = [("mean", target(test).map(ControlTarget::mean)), ("sd", target(test).map(ControlTarget::sd))];
        values.map(|(part, value)| {
            let label = v.n(&format!("control-lot-label-{part}"), v.test(test.code()));
            let input = Input::labelled(&format!("{}.{part}", test.code()), Control::Reading, label);
            input.unit(test.unit()).value(value.map(|value| value.to_string()).unwrap_or_default())
        })
    };
    let form = (Form::new(visit, "save").lead(v.t("control-lot-lead")))
        .named("lot")
        .section("", head.into_iter().chain([retired]))
        .section("control-targets", tests.iter().flat_map(pair));
    let page = visit.page(if old.is_some() { "control-title-lot" } else { "control-title-new-lot" });
    page.in_laboratory().ask(form, || {
        let mut lot = typed_lot(visit, &tests)?;
        lot.code = old.map_or(lot.code, |old| old.code.clone());
        visit.hospital().save_lot(actor, lot, old.is_none())?;
        Ok(Answer::redirect("/lab/controls/lots"))
    })
}

/// Reads the fields of a form, and gathers the faults of all.
struct Reader<'a> {
    visit: &'a Visit,
    faults: Vec<Fault>,
}

impl Reader<'_> {
    fn read<T>(&mut self, name: &str, read: impl FnOnce(&str) -> Result<T, Message>) -> Option<T> {
        let typed = self.visit.sent.fields.given(name).ok_or_else(|| message!("field-missing"));
        typed.and_then(read).map_err(|why| self.faults.push(Fault::in_field(name, why))).ok()
    }
}

fn typed_lot(visit: &Visit, tests: &[&Test]) -> Result<ControlLot> {
    let (mut reader, mut lot) = (Reader { visit, faults: Vec::new() }, ControlLot::default());
    let line = |text: &str| Ok(sinka_text::tidy(text).split_whitespace().collect::<Vec<_>>().join(" "));
    lot.code = reader.read("code", line).unwrap_or_default();
    lot.name = reader.read("name", line).unwrap_or_default();
    lot.level = reader.read("level", |text| text.parse().map_err(|_| message!("control-lot-level"))).unwrap_or(0);
    lot.expires = reader.read("expires", |text| visit.v.dictionaries.calendar.read_date(text)).unwrap_or_default();
    lot.retired = visit.sent.fields.has("retired");
    for test in tests {
        let [mean, sd] = ["mean", "sd"].map(|part| format!("{}.{part}", test.code()));
        if visit.sent.fields.given(&mean).or(visit.sent.fields.given(&sd)).is_none() {
            continue;
        }
        let mean = reader.read(&mean, |text| test.control_mean(text));
        let target = reader.read(&sd, |text| {
            let unfit = || message!("control-sd-unfit");
            // `0,125` can only be a fraction; of the two meanings of `1,250`, an SD is the one below its mean.
            let number = Number::read(text)?;
            let below_mean = number.choose(|sd| mean.is_some_and(|mean| sd < mean.abs()))?;
            let sd = below_mean.map_or_else(|| number.choose(|_| true), |sd| Ok(Some(sd)))?.ok_or_else(unfit)?;
            ControlTarget::new(mean.unwrap_or(Decimal::ZERO), sd).ok_or_else(unfit)
        });
        lot.targets.extend(target.map(|target| (test.code().to_owned(), target)));
    }
    if reader.faults.is_empty() { Ok(lot) } else { Err(Error::Refused(reader.faults)) }
}
