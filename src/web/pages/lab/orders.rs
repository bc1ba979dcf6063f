//! A stay's orders, and the form that makes one.

use askama::Template;
use sinka_analytics::Test;
use sinka_hospital::{LineState, Request, Result, Stay};
use sinka_intake::Kind;
use sinka_text::message;

use super::by_bench;
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::pages::entry::{enter, stay_fields, time_input};
use crate::web::{Answer, Visit};

const TICK: &str = "order.";

#[derive(Template)]
#[template(path = "lab/orders.html")]
struct Orders<'a> {
    v: &'a Voice,
    stay: &'a Stay,
    /// The newest first, each as its requests.
    orders: Vec<&'a [Request]>,
    may_order: bool,
}

pub(crate) fn list(visit: &Visit) -> Result<Answer> {
    let (patient, requests) = visit.hospital().orders_of(visit.actor()?, visit.part("stay")?)?;
    let orders = requests.chunk_by(|a, b| a.order == b.order).rev().collect();
    let content = Orders { v: &visit.v, stay: &patient.stay, orders, may_order: visit.may_send(Kind::Order) };
    visit.page("title-orders").of(&patient).without_heading().show(&content)
}

fn is_unfinished(order: &[Request]) -> bool {
    order.iter().flat_map(|request| &request.lines).any(|line| line.state == LineState::Open)
}

pub(crate) fn order(visit: &Visit) -> Result<Answer> {
    let (v, catalogue) = (&visit.v, &visit.v.dictionaries.catalogue);
    let patient = visit.hospital().patient(visit.sender_of(Kind::Order)?, visit.part("stay")?)?;
    let tick = |code: &str, name: &str| Input::labelled(&format!("{TICK}{code}"), Control::Tick, name.to_owned());
    let head = [
        Input::labelled("tests", Control::Line, v.t("order-codes")).hint(v.t("order-codes-hint")),
        time_input(v).label(v.t("order-when")),
        Input::codes(v, "priority", ["routine", "urgent"]).value("routine"),
    ];
    let panels = catalogue.panels().iter();
    let panels = panels.map(|panel| tick(panel.code(), panel.name(v.language.code())).hint(panel.tests().join(" ")));
    let mut form = Form::new(visit, "order-button").section("", head);
    if !catalogue.panels().is_empty() {
        form = form.section("order-panels", panels);
    }
    for (bench, tests) in by_bench(v, |_| true) {
        form = form.titled_section(bench, tests.into_iter().map(Test::code).map(|code| tick(code, &v.test(code))));
    }
    visit.page("title-order").of(&patient).ask(form, || {
        let typed = visit.typed("tests").split([' ', ',', ';']).filter(|code| !code.is_empty());
        let codes: Vec<&str> = typed.chain(visit.sent.fields.ticked(TICK)).collect();
        if codes.is_empty() {
            return Err(message!("order-empty").into());
        }
        let mut fields = stay_fields(visit, &patient, Kind::Order, "priority")?;
        fields["tests"] = codes.into();
        enter(visit, fields)
    })
}
