//! Loading typed files, and the report on them.

use sinka_hospital::{Actor, Delivery, Fate, Hospital, Receipt, Report, Result, State};
use sinka_intake::{Fault, Place};

use super::TypedFile;
use super::tables::Listed;
use crate::present::{Voice, json};

const REFUSED: Fate = Fate::Now(State::Refused);
const HELD: Fate = Fate::Now(State::Held);
const WAITING: Fate = Fate::Now(State::Waiting);
const APPLIED: Fate = Fate::Now(State::Applied);

/// Each file's name and report.
pub(crate) struct Loaded(pub(crate) Vec<(String, Report)>);

impl Loaded {
    pub(crate) fn take_in(
        hospital: &Hospital,
        actor: &Actor,
        files: &[TypedFile],
        dry_run: bool,
        progress: &dyn Fn(),
    ) -> Result<Self> {
        let mut parts = Vec::new();
        for file in files {
            for listed in file.worklists(hospital)? {
                parts.push((listed.as_ref().map_or(&file.name, |listed| &listed.name).clone(), file, listed));
            }
        }
        let batches: Vec<_> = (parts.iter())
            .map(|(source, file, listed)| {
                let delivery = Delivery { source, original: file.original.as_deref(), dry_run };
                (delivery, listed.as_ref().map_or(&file.batch, Listed::batch))
            })
            .collect();
        let mut reports = Vec::new();
        let in_order: Vec<_> =
            batches.into_iter().zip(parts.iter().map(|(_, file, _)| file.letters.as_ref())).collect();
        for run in in_order.chunk_by(|(_, one), (_, next)| one.is_none() && next.is_none()) {
            match run {
                [((delivery, _), Some(letters))] => {
                    reports.push(hospital.take_in_letters(actor, *delivery, letters, progress)?)
                }
                _ => reports.extend(hospital.take_in(
                    actor,
                    &run.iter().map(|(batch, _)| *batch).collect::<Vec<_>>(),
                    progress,
                )?),
            }
        }
        let reports = reports.into_iter().zip(&parts);
        let reports = reports.map(|(mut report, (name, file, listed))| {
            listed.iter().for_each(|listed| listed.complete(&mut report));
            report.receipts.extend(file.failure.clone().map(Receipt::unreadable));
            // The numbers were undone with the rest.
            report
                .receipts
                .iter_mut()
                .filter(|receipt| dry_run && receipt.fate != Fate::Duplicate)
                .for_each(|receipt| (receipt.number, receipt.message) = (None, None));
            (name.clone(), report)
        });
        Ok(Self(reports.collect()))
    }

    /// The numbers of the documents that this loading applied.
    pub(crate) fn applied(&self) -> Vec<i64> {
        let receipts = self.0.iter().flat_map(|(_, report)| &report.receipts);
        receipts.filter(|receipt| receipt.fate == APPLIED).filter_map(|receipt| receipt.number).collect()
    }

    fn count(&self, fate: Fate) -> usize {
        self.0.iter().map(|(_, report)| report.count(fate)).sum()
    }

    fn released(&self) -> usize {
        self.0.iter().map(|(_, report)| report.released).sum()
    }

    pub(crate) fn has_refusals(&self) -> bool {
        self.count(REFUSED) > 0
    }

    pub(crate) fn needs_a_person(&self) -> bool {
        self.has_refusals() || self.count(HELD) > 0
    }

    /// The code of each fate that is counted, with its count.
    pub(crate) fn counts(&self) -> Vec<(&'static str, usize)> {
        let fates = [APPLIED, Fate::Duplicate, WAITING, HELD, REFUSED, Fate::Dropped];
        let released = Some(("released", self.released())).filter(|(_, count)| *count > 0);
        fates.into_iter().map(|fate| (fate.code(), self.count(fate))).chain(released).collect()
    }

    /// The documents that there is something to say about.
    pub(crate) fn noteworthy(report: &Report) -> impl Iterator<Item = &Receipt> {
        report.receipts.iter().filter(|receipt| !receipt.remarks.is_empty())
    }

    fn lines(&self) -> impl Iterator<Item = Line<'_>> {
        self.0.iter().flat_map(|(source, report)| {
            let notices = report.notices.iter().map(move |fault| Line { source, receipt: None, fault });
            notices.chain(Self::noteworthy(report).flat_map(move |receipt| {
                receipt.remarks.iter().map(move |fault| Line { source, receipt: Some(receipt), fault })
            }))
        })
    }

    /// `file:line:column:` as compilers write it, so that an editor can jump there. Either the notices or the rest.
    pub(crate) fn remarks(&self, v: &Voice, notices: bool) -> String {
        let written = |line: Line| {
            let fate = line.receipt.filter(|_| !notices).map_or("notice", |receipt| receipt.fate.code());
            let about =
                line.receipt.and_then(|receipt| Some(format!(" {} {}", receipt.kind?.code(), receipt.reference)));
            let Place { line: row, column } = line.fault.place;
            format!(
                "{}:{row}:{column}: {}{}: {}\n",
                line.source,
                v.name("fate", fate),
                about.unwrap_or_default(),
                v.fault(line.fault)
            )
        };
        self.lines()
            .filter(|line| line.receipt.is_none_or(|receipt| receipt.fate == APPLIED) == notices)
            .map(written)
            .collect()
    }

    pub(crate) fn summary(&self, v: &Voice) -> String {
        let counts = self.counts().into_iter().map(|(fate, count)| format!("{}: {count}", v.name("fate", fate)));
        counts.collect::<Vec<_>>().join(", ") + "\n"
    }

    pub(crate) fn text(&self, v: &Voice) -> String {
        self.remarks(v, true) + &self.remarks(v, false) + &self.summary(v)
    }

    /// `waiting` includes the held, so that the five counts add up to the documents sent.
    pub(crate) fn json(&self, v: &Voice) -> json::Loading {
        let entry = |line: Line| json::Remark {
            source: line.source.to_owned(),
            line: line.fault.place.line,
            column: line.fault.place.column,
            field: line.fault.field.clone(),
            document: line.receipt.and_then(|receipt| receipt.number),
            state: line.receipt.map(|receipt| receipt.fate.code()),
            code: line.fault.message.key().to_owned(),
            message: v.fault(line.fault),
        };
        let (problems, notices): (Vec<_>, Vec<_>) =
            self.lines().partition(|line| line.receipt.is_some_and(|receipt| matches!(receipt.fate, REFUSED | HELD)));
        let documents = self.0.iter().flat_map(|(source, report)| {
            report.receipts.iter().map(move |receipt| json::Receipt {
                source: source.clone(),
                line: receipt.place.line,
                document: receipt.number,
                message: receipt.message,
                kind: receipt.kind.map(sinka_intake::Kind::code),
                reference: receipt.reference.clone(),
                state: receipt.fate.code(),
            })
        });
        json::Loading {
            applied: self.count(APPLIED),
            duplicate: self.count(Fate::Duplicate),
            waiting: self.count(WAITING) + self.count(HELD),
            refused: self.count(REFUSED),
            dropped: self.count(Fate::Dropped),
            held: self.count(HELD),
            released: self.released(),
            problems: problems.into_iter().map(entry).collect(),
            notices: notices.into_iter().map(entry).collect(),
            documents: documents.collect(),
        }
    }
}

struct Line<'a> {
    source: &'a str,
    receipt: Option<&'a Receipt>,
    fault: &'a Fault,
}
