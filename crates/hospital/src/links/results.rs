//! A specimen's findings as results: new ones, corrections and deletions.

use std::collections::BTreeMap;

use chrono::{DateTime, SubsecRound, Utc};
use serde_json::{Value, json};
use sinka_exchange::{Event, Finding, Protocol, Specimen, Status};
use sinka_intake::Kind;
use sinka_store::{ResultRow, Stay};
use sinka_text::{message, tidy};

use super::acting::{Acting, Reason, Step};
use super::readings::reading;
use super::short;
use crate::results::described;

/// A finding in the record's terms.
struct Entry<'f> {
    finding: &'f Finding,
    at: DateTime<Utc>,
    /// As it was sent.
    name: String,
    /// In the catalogue, though this value may not fit it.
    test: Option<String>,
    /// `None` where it stands as it was sent.
    reading: Option<String>,
}

/// The results of the stay that a finding could correct.
struct Earlier {
    live: Vec<ResultRow>,
    /// The documents with the same order number.
    of_order: Vec<i64>,
}

#[derive(Default)]
struct Batch {
    tests: Vec<Value>,
    observations: Vec<Value>,
    measured_at: Option<DateTime<Utc>>,
}

impl Entry<'_> {
    fn stored_name(&self) -> &str {
        self.test.as_ref().filter(|_| self.reading.is_some()).unwrap_or(&self.name)
    }

    fn is_of(&self, result: &ResultRow) -> bool {
        result.facts.test == self.name || Some(&result.facts.test) == self.test.as_ref()
    }

    fn repeats(&self, ResultRow { facts, .. }: &ResultRow) -> bool {
        let value = self.reading.clone().unwrap_or_else(|| tidy(&self.finding.value).trim().to_owned());
        facts.test == self.stored_name()
            && facts.readings == [value]
            && (self.reading.is_some() || facts.unit == short(&self.finding.unit))
    }
}

impl Acting<'_, '_, '_> {
    /// `taken_at` is given for a tube of ours, whose time we know better than an analyzer does.
    pub(super) fn post(
        &mut self,
        stay: &Stay,
        event: &Event,
        specimen: &Specimen,
        taken_at: Option<DateTime<Utc>>,
    ) -> Step {
        let earlier = self.earlier(stay)?;
        let entries = self.entries(
            specimen,
            |finding| taken_at.or(finding.taken_at).unwrap_or(event.at).trunc_subsecs(0),
            &earlier,
        )?;
        let mut voided: Vec<(&ResultRow, Reason)> = Vec::new();
        if specimen.is_withdrawn {
            voided.extend(
                earlier
                    .live
                    .iter()
                    .filter(|row| earlier.of_order.contains(&row.facts.document_id))
                    .map(|row| (row, Reason::Cancelled)),
            );
        }
        let mut batches = BTreeMap::<(DateTime<Utc>, bool), Batch>::new();
        for entry in entries.iter().filter(|_| !specimen.is_withdrawn) {
            let status = entry.finding.status;
            let old = self.result_meant(entry, &earlier)?;
            if status == Status::Deleted {
                voided.extend(old.map(|old| (old, Reason::Cancelled)));
            } else if old.map(|old| self.supersedes(entry, old, &earlier)).transpose()? != Some(false) {
                voided.extend(old.map(|old| (old, Reason::Replaced)));
                self.add(batches.entry((entry.at, status == Status::Preliminary)).or_default(), entry);
            }
        }
        if voided.is_empty()
            && (specimen.is_withdrawn || entries.iter().any(|entry| entry.finding.status == Status::Deleted))
        {
            self.notice(message!("link-nothing-to-cancel"));
        }
        voided.sort_by_key(|(row, _)| row.id);
        voided.dedup_by_key(|(row, _)| row.id);
        let target = |(row, reason): &(&ResultRow, Reason)| json!({ "test": row.facts.test, "taken": self.shown(row.facts.taken_at), "reason": self.worded(*reason) });
        if !voided.is_empty() {
            let targets: Vec<Value> = voided.iter().map(target).collect();
            self.send(Kind::Void, stay, event.at, json!({ "targets": targets }))?;
        }
        if !specimen.remarks.is_empty() {
            let first = batches.keys().next().copied().or_else(|| entries.first().map(|entry| (entry.at, false)));
            batches
                .entry(first.unwrap_or((event.at, false)))
                .or_default()
                .observations
                .push(json!({ "remark": specimen.remarks.join("\n") }));
        }
        batches.into_iter().try_for_each(|((at, is_preliminary), batch)| {
            self.is_preliminary = is_preliminary;
            self.send_batch(stay, at, batch)
        })
    }

    fn earlier(&mut self, stay: &Stay) -> Step<Earlier> {
        let mut live = self.tx.results_of(stay.id)?;
        // A calculated result follows its inputs, and gives way by itself.
        live.retain(|row| row.ending.is_none() && !row.facts.readings.is_empty());
        let is_numbered = !self.reception.handle.is_empty() && !live.is_empty();
        let of_order = if is_numbered { self.tx.documents_with_handle(&self.reception.handle)? } else { Vec::new() };
        // One message may tell of several specimens under one number.
        Ok(Earlier {
            live,
            of_order: of_order.iter().map(|row| row.id).filter(|id| !self.progress.documents.contains(id)).collect(),
        })
    }

    fn entries<'f>(
        &mut self,
        specimen: &'f Specimen,
        time_of: impl Fn(&Finding) -> DateTime<Utc>,
        earlier: &Earlier,
    ) -> Step<Vec<Entry<'f>>> {
        let mut entries: Vec<Entry> = Vec::new();
        for finding in &specimen.findings {
            let (meaning, at) = (self.meaning(&finding.code, &finding.unit)?, time_of(finding));
            let typed = meaning
                .test
                .as_ref()
                .and_then(|(test, unit)| reading(&self.dictionaries.catalogue, (test, unit), &finding.value));
            let mut entry =
                Entry { finding, at, name: meaning.name, test: meaning.test.map(|(test, _)| test), reading: typed };
            let in_parts =
                specimen.findings.iter().any(|other| other.code == finding.code && other.part != finding.part);
            let part = format!("{} ({})", entry.name, short(&finding.part).chars().take(10).collect::<String>());
            if !finding.part.is_empty() && (in_parts || earlier.live.iter().any(|row| row.facts.test == part)) {
                entry = Entry { name: part, test: None, reading: None, ..entry };
            }
            // Two values for one test and time: neither may pass for the other's correction.
            let name = entry.name.clone();
            for number in 2.. {
                let is_rival =
                    |other: &&Entry| other.at == at && other.stored_name().eq_ignore_ascii_case(entry.stored_name());
                let is_posted = |row: &ResultRow| {
                    row.facts.taken_at == at
                        && entry.is_of(row)
                        && self.progress.documents.contains(&row.facts.document_id)
                        && !entry.repeats(row)
                };
                if !entries.iter().any(|other| is_rival(&other)) && !earlier.live.iter().any(is_posted) {
                    break;
                }
                entry = Entry { name: format!("{name} ({number})"), test: None, reading: None, ..entry };
            }
            if entry.reading.is_none() && !finding.value.is_empty() && finding.status != Status::Deleted {
                self.notice(message!("link-results-as-sent"));
            }
            entries.push(entry);
        }
        Ok(entries)
    }

    /// That of the same time, or else the only one of the same order, whose time is being corrected too.
    fn result_meant<'e>(&mut self, entry: &Entry, earlier: &'e Earlier) -> Step<Option<&'e ResultRow>> {
        let own = earlier.live.iter().filter(|row| entry.is_of(row));
        if let Some(same) = own.clone().find(|row| row.facts.taken_at == entry.at) {
            return Ok(Some(same));
        }
        let is_amendment = matches!(entry.finding.status, Status::Corrected | Status::Deleted);
        match own.filter(|row| earlier.of_order.contains(&row.facts.document_id)).collect::<Vec<_>>()[..] {
            [only] if is_amendment || self.was_preliminary(only)? => Ok(Some(only)),
            [_, _, ..] if is_amendment => {
                self.doubt(message!("link-correction-unmatched", test = entry.name)).map(|()| None)
            }
            _ => Ok(None),
        }
    }

    fn was_preliminary(&mut self, result: &ResultRow) -> Step<bool> {
        Ok(self.tx.origin_of(result.facts.document_id)?.is_some_and(|origin| origin.is_preliminary))
    }

    fn supersedes(&mut self, entry: &Entry, old: &ResultRow, earlier: &Earlier) -> Step<bool> {
        let (status, was_preliminary) = (entry.finding.status, self.was_preliminary(old)?);
        let is_same = entry.repeats(old) && entry.at == old.facts.taken_at;
        if entry.finding.value.is_empty() && status != Status::Corrected {
            return Ok(false);
        }
        if status == Status::Preliminary && !was_preliminary {
            self.notice(message!("link-preliminary-late", test = entry.name));
            return Ok(false);
        }
        if was_preliminary {
            return Ok(!is_same || status != Status::Preliminary);
        }
        if is_same {
            // Only the sender's range, flag or remark can be what is corrected.
            return Ok(status == Status::Corrected && (entry.reading.is_none() || !entry.finding.remarks.is_empty()));
        }
        // An analyzer's second value is a rerun, and someone must choose.
        let is_reissue = earlier.of_order.contains(&old.facts.document_id) && self.incoming.protocol != Protocol::Astm;
        if status != Status::Corrected && !is_reissue {
            let sent = short(&format!("{} {}", entry.finding.value, entry.finding.unit));
            self.doubt(message!("link-result-differs", result = described(&old.facts), sent = sent))?;
        }
        Ok(true)
    }

    fn add(&self, batch: &mut Batch, entry: &Entry) {
        let finding = entry.finding;
        let preliminary = (finding.status == Status::Preliminary)
            .then(|| self.in_own_language("Preliminary result.", "Wynik wstępny.").to_owned());
        let remark = preliminary.iter().chain(&finding.remarks).map(String::as_str).collect::<Vec<_>>().join("\n");
        let mut row = json!({ "observation": entry.stored_name(), "remark": remark });
        if let Some(reading) = &entry.reading {
            batch.tests.push(json!({ "test": entry.test, "readings": [reading] }));
            batch.measured_at = batch.measured_at.max(finding.measured_at);
        } else {
            row["value"] = finding.value.as_str().into();
            for (field, text) in [("unit", &finding.unit), ("range", &finding.range), ("flag", &finding.flag)] {
                row[field] = short(text).into();
            }
        }
        if !remark.is_empty() || entry.reading.is_none() && !finding.value.is_empty() {
            batch.observations.push(row);
        }
    }

    fn send_batch(&mut self, stay: &Stay, at: DateTime<Utc>, batch: Batch) -> Step {
        if !batch.tests.is_empty() {
            let measured = batch.measured_at.filter(|measured| *measured >= at).map(|measured| self.shown(measured));
            self.send(Kind::Readings, stay, at, json!({ "measured": measured, "tests": batch.tests }))?;
        }
        if !batch.observations.is_empty() {
            self.send(Kind::Observations, stay, at, json!({ "observations": batch.observations }))?;
        }
        Ok(())
    }
}
