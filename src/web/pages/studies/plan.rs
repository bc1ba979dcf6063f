//! Asking for a plan of registration.

use sinka_hospital::Result;
use sinka_intake::{Fault, Kind};
use sinka_studies::plan::Options;
use sinka_text::message;

use super::to_study;
use crate::present::read_elapsed;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

pub(crate) fn of_recording(visit: &Visit) -> Result<Answer> {
    let (v, actor, id) = (&visit.v, visit.sender_of(Kind::Study)?, visit.part("recording")?);
    let (review, _) = visit.hospital().review(actor, id, |_| Vec::new())?;
    let input = |name: &str| Input::labelled(name, Control::Short, v.name("plan-label", name));
    let usual = Options::default();
    let wanted = [
        input("from").value("0:00"),
        input("tolerance_percent").value(usual.tolerance_percent.to_string()),
        input("delta").value(usual.delta.to_string()),
    ];
    let device = [
        input("channels").value(review.lead_count.to_string()),
        input("start_us"),
        input("convert_us"),
        input("read_us"),
    ];
    let lead = v.say(&message!("plan-lead", file = review.recording.file_name));
    let form = Form::new(visit, "plan-make").lead(lead).section("", wanted).section("plan-device", device);
    let plan = || {
        let fields = &visit.sent.fields;
        let from_s = fields.given("from").map_or(Ok(0.0), read_elapsed).map_err(|why| Fault::in_field("from", why))?;
        let typed = Options::NAMES.into_iter().filter_map(|name| Some((name, fields.given(name)?)));
        let options = Options::read(typed).map_err(|(name, why)| Fault::in_field(name, why))?;
        visit.hospital().plan_registration(actor, id, from_s, &options).map(to_study)
    };
    visit.page("study-PLAN").of(&review.patient).ask(form, plan)
}
