//! The worklist of resting ECGs. It is worked out when it is read, since an earlier ECG may arrive or be voided later.

use chrono::{DateTime, Utc};
use sinka_intake::{Kind, StudyKind};
use sinka_store::{Person, Stay, StudyRow, Tx};
use sinka_studies::resting::{Resting, Statement};
use sinka_studies::screening::{Screened, screen};

use crate::{Actor, Hospital, Result};

const ON_A_PAGE: usize = 25;
/// Each is read with its median beats and those of the one before.
const SCREENED_AT_ONCE: usize = 500;

#[derive(Clone, Debug)]
pub struct ToRead {
    pub study: i64,
    pub stay: Stay,
    pub person: Person,
    /// `None` where the recording's start is not known.
    pub recorded_at: Option<DateTime<Utc>>,
    pub has_earlier: bool,
    pub statements: Vec<Statement>,
    pub screened: Screened,
}

#[derive(Clone, Debug)]
pub struct Screening {
    /// One page, the most urgent first, and then the last filed.
    pub rows: Vec<ToRead>,
    pub listed: usize,
    pub unsigned: usize,
    pub has_next_page: bool,
    /// Where more are unsigned than are screened at once: the `before` that screens the next of them.
    pub older: Option<i64>,
}

impl Hospital {
    /// Of the unsigned studies numbered below `before`. Pages count from 0.
    pub fn screening(&self, actor: &Actor, before: Option<i64>, page: usize) -> Result<Screening> {
        actor.require_sending(Kind::Signature)?;
        self.store.read(|tx| {
            let (kind, most) = (StudyKind::Resting.code(), i64::try_from(SCREENED_AT_ONCE)? + 1);
            let mut numbers = tx.unsigned_studies(kind, before.unwrap_or(i64::MAX), most)?;
            let older = numbers.get(SCREENED_AT_ONCE).map(|next| next + 1);
            numbers.truncate(SCREENED_AT_ONCE);
            let mut rows = Vec::new();
            for number in &numbers {
                rows.extend(to_read(tx, *number)?.filter(|row| row.screened.priority.is_some()));
            }
            rows.sort_by_key(|row| row.screened.priority);
            let listed = rows.len();
            // Signing the last of a page leaves that page empty.
            let first = page.min(listed.saturating_sub(1) / ON_A_PAGE) * ON_A_PAGE;
            let rows: Vec<_> = rows.into_iter().skip(first).take(ON_A_PAGE).collect();
            actor.audit_stays(tx, "study-read", rows.iter().map(|row| &row.stay))?;
            Ok(Screening { rows, listed, unsigned: numbers.len(), has_next_page: first + ON_A_PAGE < listed, older })
        })
    }
}

fn to_read(tx: &mut Tx, number: i64) -> Result<Option<ToRead>> {
    let Some(row) = tx.study(number)? else { return Ok(None) };
    let Some((stay, person)) = tx.stay(row.stay_id)? else { return Ok(None) };
    let earlier = tx.study_before(person.id, &row)?.map(|earlier| serde_json::from_value::<Resting>(earlier.findings));
    let (earlier, recorded_at) = (earlier.transpose()?, is_dated(tx, &row)?.then_some(row.starts_at));
    let now: Resting = serde_json::from_value(row.findings)?;
    let (screened, has_earlier) = (screen(&now, earlier.as_ref()), earlier.is_some());
    Ok(Some(ToRead { study: number, stay, person, recorded_at, has_earlier, statements: now.statements, screened }))
}

pub(super) fn is_dated(tx: &mut Tx, study: &StudyRow) -> Result<bool> {
    let recording = study.recording_id.map(|id| tx.recording(id)).transpose()?.flatten();
    Ok(recording.is_none_or(|recording| recording.start_known))
}
