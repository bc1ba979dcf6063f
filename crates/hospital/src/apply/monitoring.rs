//! A patient's monitor settings, and verdicts on what the monitor found.

use chrono::{SubsecRound, Utc};
use sinka_ecg::Settings;
use sinka_intake::{MonitorSetting, MonitorVerdict};
use sinka_store::{MonitorSettingsRow, MonitorVerdictRow, Stay};
use sinka_text::message;

use super::{Applying, Step};
use crate::Error;
use crate::bedside::{Tenancy, own_event};

impl Applying<'_, '_> {
    pub(super) fn set_monitor(&mut self, stay: &Stay, typed: &[MonitorSetting]) -> Step {
        let mut settings = Settings::default();
        let refusal = |one: &MonitorSetting| settings.set(&one.name, &one.value).err().map(|why| one.value.fault(why));
        let faults: Vec<_> = typed.iter().filter_map(refusal).collect();
        if !faults.is_empty() {
            return Err(Error::Refused(faults).into());
        }
        if let Err(why) = settings.check() {
            let limit = typed.iter().find(|one| one.name.starts_with("rate_"));
            return Err(limit.map_or(&self.document.reference, |one| &one.value).fault(why).into());
        }
        let pairs: Vec<_> = typed.iter().map(|one| (&*one.name, &*one.value)).collect();
        Ok(self.tx.add_monitor_settings(&MonitorSettingsRow {
            document_id: self.row.id,
            stay_id: stay.id,
            // One dated ahead would outrank every setting made until then.
            since: Utc::now().trunc_subsecs(0).min(*self.document.at),
            settings: serde_json::to_value(pairs)?,
        })?)
    }

    pub(super) fn judge_event(&mut self, stay: &Stay, verdict: &MonitorVerdict) -> Step {
        let unknown = || verdict.event.fault(message!("monitoring-event-unknown"));
        let event_id = verdict.event.parse().map_err(|_| unknown())?;
        let tenancy = Tenancy::of(self.tx, stay)?;
        own_event(self.tx, &tenancy, event_id)?.ok_or_else(unknown)?;
        Ok(self.tx.add_monitor_verdict(&MonitorVerdictRow {
            document_id: self.row.id,
            stay_id: stay.id,
            event_id,
            is_true: verdict.is_true,
            remark: verdict.remark.clone(),
        })?)
    }
}
