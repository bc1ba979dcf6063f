//! What a server does by itself for the beds and the record, and how often.

use std::fs::DirEntry;
use std::path::Path;
use std::sync::Arc;

use sinka_hospital::{Actor, Hospital};

use super::Done;
use crate::background::{Background, SECOND, for_a_while};
use crate::bedside::{Bedside, Rounds};

pub(super) fn watch_beds(hospital: &Arc<Hospital>, data: &Path, background: &mut Background) -> Done<Arc<Bedside>> {
    let bedside = Arc::new(Bedside::new(data, hospital.dictionaries()?));
    let mut rounds = Rounds::new(&bedside);
    // The first device must find its patient's settings. A failure is told by the next round.
    rounds.make(hospital).ok();
    background.repeat(hospital, "bedside", SECOND / 2, move |hospital| rounds.make(hospital));
    let (listened, saved) = (Arc::clone(&bedside), Arc::clone(&bedside));
    background.repeat(hospital, "silent beds", SECOND / 5, move |_| {
        listened.listen();
        Ok(())
    });
    background.repeat(hospital, "bedside spool", SECOND / 5, move |_| saved.save());
    background.repeat(hospital, "look-back", SECOND * 600, Hospital::drop_old_look_back);
    Ok(bedside)
}

pub(super) fn tend_record(hospital: &Arc<Hospital>, data: &Path, background: &mut Background) {
    background.repeat(hospital, "escalation", SECOND * 5, Hospital::escalate);
    background.repeat(hospital, "summaries", SECOND * 5, Hospital::make_due_summaries);
    background.repeat(hospital, "recoding", SECOND, |hospital| for_a_while(|| hospital.recode_some()));
    background.repeat(hospital, "archive", SECOND * 5, |hospital| match hospital.is_archiving_due()? {
        true => for_a_while(|| hospital.archive_some(&Actor::operator("clock"))),
        false => Ok(()),
    });
    background.repeat(hospital, "search index", SECOND / 2, Hospital::refresh_index);
    background.repeat(hospital, "waiting documents", SECOND * 60, Hospital::hold_overdue);
    background.repeat(hospital, "database", SECOND / 4, Hospital::keep_alive);
    background.repeat(hospital, "audit chain", SECOND * 2, |hospital| for_a_while(|| hospital.seal_audit()));
    let scratch = data.to_owned();
    background.repeat(hospital, "leftovers", SECOND * 3600, move |_| {
        sweep(&scratch);
        Ok(())
    });
}

/// A crash leaves uploads behind, which are patients' data. A younger one may be another process's, and in use.
fn sweep(data: &Path) {
    let is_old = |entry: &DirEntry| {
        entry
            .metadata()
            .and_then(|about| about.modified())
            .is_ok_and(|at| at.elapsed().is_ok_and(|age| age > SECOND * 86_400))
    };
    let is_upload = |entry: &DirEntry| {
        entry.file_name().to_str().is_some_and(|name| name.strip_prefix("upload-").is_some_and(|rest| rest.len() == 6))
    };
    for entry in data.read_dir().into_iter().flatten().flatten().filter(is_upload).filter(is_old) {
        std::fs::remove_dir_all(entry.path()).ok();
    }
}
