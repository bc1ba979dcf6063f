//! The administrator's view of each port, sender and receiver. It names no patient.

use askama::Template;
use sinka_hospital::{Result, Traffic};
use sinka_text::message;

use crate::web::form::Form;
use crate::web::{Answer, Visit};

const HERE: &str = "/admin/links";

#[derive(Template)]
#[template(path = "links.html")]
struct Links<'a> {
    visit: &'a Visit,
    traffic: Traffic,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor, fields) = (&visit.v, visit.hospital(), visit.actor()?, &visit.sent.fields);
    let (traffic, page) = (hospital.traffic(actor)?, visit.page("links-title").among_links());
    let back = |()| Answer::redirect(HERE);
    // The receiver would never learn of what is given up, so both are asked about first.
    let asking = |name: &'static str, value: &str, warning| {
        Form::new(visit, &format!("links-{name}")).named(name).hidden(name, value).lead(v.say(&warning))
    };
    if let Some(number) = fields.number("resend") {
        hospital.requeue(actor, number, true).map(back)
    } else if let Some(number) = fields.number::<i64>("skip") {
        let mut form = asking("skip", &number.to_string(), message!("links-skip-warning", number = number));
        form.submit(|| hospital.requeue(actor, number, false).map(back))?.map_or_else(|| page.show(&form), Ok)
    } else if let Some(receiver) = fields.given("remove") {
        let mut form = asking("remove", receiver, message!("links-remove-warning", name = receiver));
        form.submit(|| hospital.remove_receiver(actor, receiver).map(back))?.map_or_else(|| page.show(&form), Ok)
    } else {
        page.show(&Links { visit, traffic })
    }
}
