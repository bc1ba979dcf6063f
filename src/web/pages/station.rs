//! The central station. The page is an empty frame with its wording; `static/station.js` fills it from the live socket.

use std::collections::BTreeMap;

use askama::Template;
use sinka_ecg::monitor::Kind;
use sinka_hospital::{Error, Privilege, Result, Ward};
use sinka_text::message;

use crate::bedside::lock;
use crate::present::Voice;
use crate::web::{Answer, Visit};

/// The messages `station-…` that the scripts say. In each, `{n}` stands for its value.
const SCRIPT_WORDS: [&str; 33] = [
    "acknowledge",
    "acknowledged",
    "bed",
    "calm",
    "clash",
    "connecting",
    "earlier",
    "elsewhere",
    "ended",
    "learning",
    "limits",
    "login-ended",
    "lost",
    "more",
    "no-patient",
    "none",
    "nothing-off",
    "not-sent",
    "off",
    "paced",
    "paced-no",
    "paced-yes",
    "silence",
    "silenced",
    "silent",
    "sound-blocked-title",
    "times",
    "title-lost",
    "trace",
    "unanswered",
    "unknown",
    "unsilence",
    "watched",
];

#[derive(Template)]
#[template(path = "station/choice.html")]
struct Choice<'a> {
    v: &'a Voice,
    wards: Vec<&'a Ward>,
}

#[derive(Template)]
#[template(path = "station/station.html")]
struct Station<'a> {
    v: &'a Voice,
    ward: &'a str,
    /// The bed whose view is open at first.
    bed: Option<&'a str>,
    csrf: &'a str,
    user: &'a str,
    /// As JSON.
    words: String,
}

/// The user's own ward, or a choice.
pub(crate) fn own(visit: &Visit) -> Result<Answer> {
    if !visit.may(Privilege::ReadChart) {
        return Err(Error::Forbidden);
    }
    let wards: Vec<_> = visit.v.dictionaries.profile.wards.iter().filter(|ward| !ward.beds().is_empty()).collect();
    let own = visit.actor()?.user().and_then(|user| user.ward.as_ref());
    match wards.iter().find(|ward| Some(&ward.code) == own && visit.query.get("choose").is_empty()) {
        Some(ward) => Ok(Answer::redirect(&format!("/monitor/{}", ward.code))),
        None => visit.page("station-title").show(&Choice { v: &visit.v, wards }),
    }
}

pub(crate) fn ward(visit: &Visit) -> Result<Answer> {
    show(visit, None)
}

pub(crate) fn bed(visit: &Visit) -> Result<Answer> {
    show(visit, Some(&visit.part::<String>("bed")?))
}

/// The count-in-30-s rule that the bed is watched by, in words, with the stay whose rule it is.
pub(crate) fn count_rule(visit: &Visit) -> Result<Answer> {
    if !visit.may(Privilege::ReadChart) {
        return Err(Error::Forbidden);
    }
    let bed = visit.site.bedside.named_bed(&visit.part::<String>("ward")?, &visit.part::<String>("bed")?);
    let bed = bed.map_err(Error::NotFound)?;
    let (stay, settings) = lock(&bed).occupant().map(|occupant| (occupant.stay.id, occupant.settings.clone())).unzip();
    let (v, settings) = (&visit.v, settings.unwrap_or_default());
    let setting = |name| settings.get(name).unwrap_or_default();
    let (codes, limit) = (setting("count_findings"), setting("count_limit"));
    let findings = codes.split_terminator(',').map(|code| v.name("tally", code)).collect::<Vec<_>>().join(", ");
    let rule = match setting("count_together").as_str() {
        _ if findings.is_empty() => message!("station-rule-none"),
        "on" => message!("station-rule-together", limit = limit, findings = findings),
        _ => message!("station-rule-singly", limit = limit, findings = findings),
    };
    Ok(Answer::json(&serde_json::json!({"stay": stay, "rule": v.say(&rule)})))
}

fn show(visit: &Visit, bed: Option<&str>) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    let has_the_bed = |ward: &&Ward| ward.beds().iter().any(|known| bed.is_none_or(|bed| bed == known));
    let ward = v.dictionaries.profile.ward(&visit.part::<String>("ward")?).filter(has_the_bed);
    let ward = &ward.ok_or_else(|| Error::NotFound(message!("station-no-such-bed")))?.code;
    visit.hospital().note_station_opened(actor, ward)?;
    let station = Station { v, ward, bed, csrf: &visit.csrf, user: actor.signature(), words: words(v) };
    visit.page_titled(v.n("station-of", v.ward(ward))).without_heading().show(&station)
}

fn words(v: &Voice) -> String {
    let own = SCRIPT_WORDS.iter().map(|word| ((*word).to_owned(), v.n(&format!("station-{word}"), "{n}")));
    let alarms = Kind::ALL.iter().map(|kind| kind.code()).chain(["silent"]).map(|code| format!("alarm-{code}"));
    let levels = ["level-warning", "level-critical"].map(str::to_owned);
    let shared = alarms.chain(levels).map(|key| (key.clone(), v.t(&key)));
    serde_json::json!(own.chain(shared).collect::<BTreeMap<_, _>>()).to_string()
}
