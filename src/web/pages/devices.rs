//! The administrator's list of the devices that may stream beds.

use askama::Template;
use sinka_hospital::{BedDevice, Result};

use super::entry::ward_input;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "devices.html")]
struct Devices<'a> {
    visit: &'a Visit,
    devices: Vec<BedDevice>,
    /// Of the device that was just added.
    token: Option<String>,
    form: Form<'a>,
}

pub(crate) fn devices(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let devices = hospital.bed_devices(actor)?;
    if let Some(name) = visit.sent.fields.given("revoke") {
        return revoke(visit, name);
    }
    let blank = || {
        let name = Input::labelled("name", Control::Line, v.t("device-name")).required();
        let ward = ward_input(v).hint(v.t("device-ward-hint"));
        Form::new(visit, "device-add").named("add").section("", [name, ward])
    };
    let mut form = blank();
    // No redirection, because the token must stand in no address.
    let added = form.submit(|| {
        let token = hospital.add_bed_device(actor, visit.typed("name"), visit.sent.fields.given("ward"))?;
        let page = Devices { visit, devices: hospital.bed_devices(actor)?, token: Some(token), form: blank() };
        visit.page("title-devices").show(&page)
    })?;
    added.map_or_else(|| visit.page("title-devices").show_again(&Devices { visit, devices, token: None, form }), Ok)
}

/// Asks first, since patients may be watched through it.
fn revoke(visit: &Visit, name: &str) -> Result<Answer> {
    let lead = visit.v.say(&sinka_text::message!("device-revoke-warning", name = name));
    let mut form = Form::new(visit, "device-revoke").named("revoke").hidden("revoke", name).lead(lead);
    let revoked = form.submit(|| {
        visit.hospital().revoke_bed_device(visit.actor()?, name)?;
        Ok(Answer::redirect("/admin/devices"))
    })?;
    revoked.map_or_else(|| visit.page("title-devices").show(&form), Ok)
}
