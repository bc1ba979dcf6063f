//! The summaries that come by themselves: at set hours, and when enough new results have gathered.

use chrono::{DateTime, NaiveDateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};
use sinka_store::{NewAuditEntry, NewResults, SummaryFacts, Tx};
use sinka_text::Calendar;

use crate::{Actor, Hospital, Profile, Result};

const SETTING: &str = "summaries looked";
/// Older results are left out unless they are new, or a long stay would print whole every day.
const LOOKS_BACK: TimeDelta = TimeDelta::days(7);

/// How things stood at the last look. A stored format.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Look {
    /// The latest set hour that has been dealt with.
    round: Option<DateTime<Utc>>,
    revision: i64,
    enough: u16,
}

impl Look {
    fn last(tx: &mut Tx) -> Result<Option<Self>> {
        Ok(tx.setting(SETTING)?.and_then(|text| serde_json::from_str(&text).ok()))
    }

    fn now(tx: &mut Tx, profile: &Profile, last: Option<Self>) -> Result<Self> {
        let round = latest_round(&profile.calendar(), profile.summary_hours, profile.summary_at_hour, Utc::now());
        // A server whose clock lags must not make a round due again.
        let round = round.max(last.and_then(|last| last.round));
        Ok(Self { round, revision: tx.newest_revision()?, enough: profile.summary_results })
    }
}

impl Hospital {
    /// The summaries and the note of this look are one transaction under the record lock, so each is made once,
    /// however many servers run and wherever one stops.
    pub fn make_due_summaries(&self) -> Result<()> {
        self.store.write(|tx| {
            let dictionaries = self.shelf.current(tx)?;
            let (profile, last) = (&dictionaries.profile, Look::last(tx)?);
            if last == Some(Look::now(tx, profile, last)?) {
                return Ok(());
            }
            tx.lock_record()?;
            let last = Look::last(tx)?;
            let look = Look::now(tx, profile, last)?;
            // The very first look waits for the next set hour.
            let is_round = last.is_some_and(|last| last.round.is_some() && look.round > last.round);
            let since = last.filter(|last| !is_round && last.enough == look.enough).map_or(0, |last| last.revision);
            let changed = if is_round || look.enough > 0 { tx.new_results(since)? } else { Vec::new() };
            for new in changed.iter().filter(|new| profile.is_inpatient_ward(&new.ward)) {
                if is_round || new.count >= look.enough.into() {
                    make(tx, new, if is_round { "interval" } else { "results" })?;
                }
            }
            Ok(tx.set(SETTING, &serde_json::to_string(&look)?)?)
        })
    }
}

/// It takes the place of one that still waits, so a patient does not gather a sheet for each day without printing.
fn make(tx: &mut Tx, new: &NewResults, cause: &str) -> Result<()> {
    let now = Utc::now();
    let starts = tx.replace_summaries(new.stay_id)?.into_iter().chain([Some(new.first_at), Some(now - LOOKS_BACK)]);
    tx.add_summary(&SummaryFacts {
        stay_id: new.stay_id,
        cause: cause.to_owned(),
        document_id: None,
        from_at: starts.min().flatten(),
        to_at: now.max(new.last_at),
        made_at: now,
    })?;
    Ok(tx.audit(&NewAuditEntry { stay_id: Some(new.stay_id), ..Actor::operator("clock").entry("summary-made") })?)
}

/// Counted on the wall clock, so that the hour stays when the clocks change.
fn latest_round(calendar: &Calendar, every_hours: u16, at_hour: u8, now: DateTime<Utc>) -> Option<DateTime<Utc>> {
    let first = NaiveDateTime::default() + TimeDelta::hours(at_hour.into());
    let hours = (calendar.local(now).naive_local() - first).num_hours();
    Some(calendar.moment(first + TimeDelta::hours(hours - hours.checked_rem(every_hours.into())?)).at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_keep_their_local_hour_when_the_clocks_change() {
        let calendar = Calendar::new(chrono_tz::Europe::Warsaw, Default::default());
        let round = |every, now: &str| {
            latest_round(&calendar, every, 6, calendar.read_moment(now).unwrap().at).map(|at| calendar.write(at))
        };
        assert_eq!(round(24, "2026-03-29 05:59").unwrap(), "2026-03-28 06:00");
        assert_eq!(round(24, "2026-03-29 06:00").unwrap(), "2026-03-29 06:00");
        assert_eq!(round(8, "2026-10-25 05:00").unwrap(), "2026-10-24 22:00");
        assert_eq!(round(0, "2026-10-25 05:00"), None);
    }
}
