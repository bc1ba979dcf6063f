//! Stores control values and corrective actions, and has the runs that they touch judged again.

use std::collections::{BTreeMap, BTreeSet};

use chrono::NaiveDate;
use rust_decimal::Decimal;
use sinka_analytics::ControlTarget;
use sinka_intake::{Body, ControlAction, ControlReadings, Document, Fault};
use sinka_store::{ControlActionRow, ControlValueRow, DocumentRow, Tx};
use sinka_text::{Message, message};

use super::{Applying, Step, Stop};
use crate::controls::{day_of, judge_from, load_runs};
use crate::intake::{Reception, stored_draft};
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
            if let Some(verdict) = self.named_run(test, self.run_day())?.and_then(|run| run.verdict)
                && let Some(row) = rows.iter().find(|row| *row.test == test).filter(|_| verdict.is_rejected)
            {
                let broken = verdict.fired.iter().filter(|fired| fired.rejects).map(|fired| fired.rule.as_str());
                let rules = Vec::from_iter(BTreeSet::from_iter(broken)).join(", ");
                self.notices.push(row.test.fault(message!("control-rejects", test = test, rules = rules)));
            }
        }
        Ok(())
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
    fn store_controls<'r>(&mut self, rows: &'r [ControlReadings]) -> Step<BTreeSet<&'r str>> {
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

    fn judge_controls(&mut self, test: &str, first: NaiveDate) -> Step {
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

    fn run_day(&self) -> NaiveDate {
        day_of(&self.dictionaries.calendar, *self.document.at)
    }
}

/// Judges the control values that have waited for a dictionary. Each test is judged once, when all are complete, in
/// the name of its earliest such document.
pub(crate) fn judge_waiting_controls(tx: &mut Tx, reception: &Reception) -> Result<()> {
    let mut waiting = Vec::new();
    for row in tx.unjudged_control_documents()? {
        waiting.extend(stored_draft(&row)?.parse(&reception.dictionaries.calendar).ok().map(|parsed| (row, parsed)));
    }
    let mut earliest = BTreeMap::new();
    for entry @ (_, document) in &waiting {
        let Body::Controls(rows) = &document.body else { continue };
        for test in resume(tx, reception, entry, |applying| applying.store_controls(rows))? {
            earliest.entry(test).or_insert(entry);
        }
    }
    earliest.into_iter().try_for_each(|(test, entry)| {
        resume(tx, reception, entry, |applying| applying.judge_controls(test, applying.run_day()))
    })
}

/// Does more in the name of a document that is already applied.
fn resume<T>(
    tx: &mut Tx,
    reception: &Reception,
    (row, document): &(DocumentRow, Document),
    work: impl FnOnce(&mut Applying) -> Step<T>,
) -> Result<T> {
    let mut applying = Applying::new(tx, reception, row, document);
    work(&mut applying).and_then(|done| applying.finish(None).map(|_| done)).map_err(|stop| match stop {
        Stop::Not(_, faults) => Error::Refused(faults),
        Stop::Failed(error) => error,
    })
}
