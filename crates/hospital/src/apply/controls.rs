//! Stores control values and corrective actions, and has the runs that they touch judged again.

use std::collections::BTreeSet;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use sinka_analytics::ControlTarget;
use sinka_intake::{ControlAction, ControlReadings, Fault};
use sinka_store::{ControlActionRow, ControlValueRow};
use sinka_text::{Message, message};

use super::{Applying, Step};
use crate::controls::{day_of, judge_from, load_runs};
use crate::{ControlRun, Error, Result};

impl Applying<'_, '_> {
    pub(super) fn post_controls(&mut self, rows: &[ControlReadings]) -> Step {
        // From a file every well-formed document is applied, and what gives no number is kept with a notice.
        let unread = |row: &ControlReadings| self.control_value(row).err().map(|why| row.test.fault(why));
        let unread: Vec<Fault> = rows.iter().filter_map(unread).collect();
        if self.reception.at_form && !unread.is_empty() {
            return Err(Error::Refused(unread).into());
        }
        self.notices.extend(unread);
        rows.iter().for_each(|row| self.check_lot(row));
        for test in self.store_controls(rows)? {
            self.judge_controls(test, self.run_day())?;
            if let Some(run) = self.named_run(test, self.run_day())? {
                self.remark_on_run(&run, rows);
            }
        }
        Ok(())
    }

    fn remark_on_run(&mut self, run: &ControlRun, rows: &[ControlReadings]) {
        let mut own = rows.iter().filter(|row| *row.test == run.test);
        // A repeat under the old name would be judged together with what it was meant to supersede.
        let repeated = own.clone().find_map(|row| {
            let mut counted = run.values.iter().filter(|value| value.judged().is_some()).map(|value| &value.row);
            Some((row, counted.find(|other| other.lot == *row.lot && other.at != *self.document.at)?.at))
        });
        if let Some((row, at)) = repeated {
            let time = self.shown(at);
            self.warn(row.test.fault(message!("control-run-repeated", run = run.name, test = run.test, time = time)));
        }
        if let Some((verdict, row)) = run.verdict.as_ref().filter(|verdict| verdict.is_rejected).zip(own.next()) {
            let broken = verdict.fired.iter().filter(|fired| fired.rejects).map(|fired| fired.rule.as_str());
            let rules = Vec::from_iter(BTreeSet::from_iter(broken)).join(", ");
            self.notices.push(row.test.fault(message!("control-rejects", test = run.test, rules = rules)));
        }
    }

    pub(super) fn record_action(&mut self, action: &ControlAction) -> Step {
        let (test, day) = (&action.test, action.day.unwrap_or(self.run_day()));
        if self.dictionaries.catalogue.test(test).is_none() {
            return Err(test.fault(message!("test-unknown", test = **test)).into());
        }
        let struck = action.struck.as_ref();
        let row = ControlActionRow {
            document_id: self.row.id,
            test: test.to_string(),
            run: self.document.reference.to_string(),
            day,
            at: *self.document.at,
            author: self.document.author.clone().unwrap_or_default(),
            body: action.text.clone(),
            struck_lot: struck.map(|struck| struck.lot.to_string()),
            struck_readings: struck.map(|struck| struck.readings.clone()).unwrap_or_default(),
            struck_value: struck.and_then(|struck| self.control_value(struck).ok()),
        };
        // The run may yet come, and then the action counts.
        match (self.named_run(test, day)?, struck) {
            (None, _) => {
                self.warn(test.fault(message!("control-run-unknown", run = row.run, test = **test, day = day)))
            }
            (Some(run), Some(struck))
                if !run.values.iter().any(|value| !value.is_struck && value.is_named_by(&row)) =>
            {
                let value = struck.readings.join(" * ");
                self.warn(struck.lot.fault(message!("control-strike-unknown", lot = *struck.lot, value = value)));
            }
            _ => {}
        }
        self.tx.add_control_action(&row)?;
        if struck.is_some() { self.judge_controls(test, day) } else { Ok(()) }
    }

    /// Gives the tests that have newly judged values.
    pub(super) fn store_controls<'r>(&mut self, rows: &'r [ControlReadings]) -> Step<BTreeSet<&'r str>> {
        let mut tests = BTreeSet::new();
        for (position, row) in (0..).zip(rows) {
            let value = self.control_value(row).ok();
            let target = value.and(self.control_target(row));
            let stored = ControlValueRow {
                document_id: self.row.id,
                position,
                run: self.document.reference.to_string(),
                at: *self.document.at,
                lot: row.lot.to_string(),
                test: row.test.to_string(),
                readings: row.readings.clone(),
                value,
                unit: self.dictionaries.catalogue.test(&row.test).map_or("", |test| test.unit()).to_owned(),
                mean: target.map(ControlTarget::mean),
                sd: target.map(ControlTarget::sd),
            };
            if self.tx.put_control_value(&stored)? {
                tests.insert(row.test.as_str());
            }
        }
        Ok(tests)
    }

    pub(super) fn judge_controls(&mut self, test: &str, first: NaiveDate) -> Step {
        judge_from(self.tx, self.dictionaries, test, first)?.map_or(Ok(()), |from| self.recheck_series(test, from))
    }

    fn check_lot(&mut self, row: &ControlReadings) {
        let code = &row.lot;
        let Some(lot) = self.dictionaries.lots.lot(code) else {
            return self.notices.push(code.fault(message!("control-lot-unknown", lot = **code, test = *row.test)));
        };
        if self.control_target(row).is_none() {
            self.notices.push(code.fault(message!("control-no-target", lot = **code, test = *row.test)));
        }
        let stale = match lot.expires < self.run_day() {
            true => Some(message!("control-lot-expired", lot = **code, day = lot.expires)),
            false => lot.retired.then(|| message!("control-lot-retired", lot = **code)),
        };
        let is_new = |why: &Message| self.notices.iter().chain(&self.doubts).all(|said| said.message != *why);
        if let Some(why) = stale.filter(is_new) {
            self.warn(code.fault(why));
        }
    }

    fn control_value(&self, row: &ControlReadings) -> Result<Decimal, Message> {
        let catalogue = &self.dictionaries.catalogue;
        let test = catalogue.test(&row.test).ok_or_else(|| message!("test-unknown", test = *row.test))?;
        catalogue.control_value(test, &row.readings.iter().map(String::as_str).collect::<Vec<_>>())
    }

    fn control_target(&self, row: &ControlReadings) -> Option<ControlTarget> {
        self.dictionaries.lots.lot(&row.lot)?.targets.get(row.test.as_str()).copied()
    }

    fn named_run(&mut self, test: &str, day: NaiveDate) -> Step<Option<ControlRun>> {
        let runs = load_runs(self.tx, &self.dictionaries.calendar, Some(test), (day, Some(day)))?;
        Ok(runs.into_iter().find(|run| run.name == *self.document.reference))
    }

    pub(super) fn run_day(&self) -> NaiveDate {
        day_of(&self.dictionaries.calendar, *self.document.at)
    }
}
