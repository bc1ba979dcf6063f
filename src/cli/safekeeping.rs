//! `backup`, `restore` and `check`.

use std::path::{Path, PathBuf};

use chrono::Utc;
use clap::Args;
use sinka_hospital::{Actor, Hospital};
use sinka_text::message;

use super::arguments::Common;
use super::session::COMMAND_LINE;
use super::{Done, Failure, Session, notify, print};

#[derive(Args)]
pub(super) struct Check {
    /// A seal that an earlier check printed, which the audit log must still hold
    #[arg(long, value_name = "NUMBER:DIGEST")]
    seal: Vec<String>,
}

pub(super) fn back_up(Session { hospital, actor, voice, .. }: &Session, place: &Path) -> Done {
    let dated = || place.join(Utc::now().format("sinka-%Y-%m-%dT%H%M%SZ.zip").to_string());
    let file: PathBuf = if place.is_dir() { dated() } else { place.to_owned() };
    let manifest = hospital.back_up(actor, &file)?;
    let [stays, recordings] = ["stays", "recordings"].map(|table| manifest.tables.get(table).copied().unwrap_or(0));
    print(&(voice.say(&message!("backup-made", file = file.display(), stays = stays, recordings = recordings)) + "\n"))
}

pub(super) fn restore(common: &Common, file: &Path) -> Done {
    let (data, url) = common.place(false)?;
    let (_running, manifest) = Hospital::restore(&Actor::operator(COMMAND_LINE), &data, url.as_deref(), file)?;
    let session = Session::open(common, false)?;
    print(&(session.voice.n("backup-restored", session.voice.time(&manifest.made_at)) + "\n"))?;
    check(&session, &Check { seal: Vec::new() })
}

pub(super) fn check(Session { hospital, actor, voice: v, data }: &Session, options: &Check) -> Done {
    let checked = hospital.check(actor, &options.seal, data)?;
    let lines = [
        Some(v.n("check-audit", checked.audit_entries)),
        checked.seal.map(|seal| v.n("check-seal", seal)),
        Some(v.n("check-recordings", checked.recordings)),
        Some(v.n(if checked.is_index_rebuilt { "check-index-rebuilt" } else { "check-index" }, checked.indexed_stays)),
        checked.faults.is_empty().then(|| v.t("check-sound")),
    ];
    print(&lines.into_iter().flatten().map(|line| line + "\n").collect::<String>())?;
    checked.faults.iter().for_each(|fault| notify(&format!("sinka: {}\n", v.say(fault))));
    if checked.faults.is_empty() { Ok(()) } else { Err(Failure::Told) }
}
