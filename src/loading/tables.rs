//! Worklists among the files that are loaded.

use std::cell::RefCell;
use std::collections::HashMap;

use sinka_analytics::Test;
use sinka_hospital::{Hospital, Receipt, Report, Result};
use sinka_intake::{Batch, Fault, Kind, ListedTest, Place, Worklist};
use sinka_text::{Message, Table, message};

use crate::language::Language;

/// The documents of one table, and what could not be made into any.
pub(super) struct Listed {
    /// The file's, with the sheet's where a workbook has several worklists.
    pub(super) name: String,
    list: Worklist,
}

impl Listed {
    /// At least one for each file, so that no file goes without a report.
    pub(super) fn all(hospital: &Hospital, name: &str, tables: &[Table], notices: &[Fault]) -> Result<Vec<Self>> {
        let dictionaries = hospital.dictionaries()?;
        let tests: Vec<_> =
            dictionaries.catalogue.tests().iter().filter(|test| !test.is_retired()).map(listed).collect();
        let (origins, failure) = (RefCell::new(HashMap::new()), RefCell::new(None));
        let look_up = |number: &str| {
            hospital.specimen_origin(number).unwrap_or_else(|error| failure.replace(Some(error)).and(None))
        };
        let origin =
            |number: &str| origins.borrow_mut().entry(number.to_owned()).or_insert_with(|| look_up(number)).clone();
        let (mut lists, mut notices) = (Vec::new(), notices.to_vec());
        for table in tables.iter().filter(|table| !table.rows.is_empty()) {
            if table.is_hidden {
                notices.push(at_start(message!("table-sheet-hidden", name = table.sheet)));
            } else if let Some(list) = Worklist::read(table, &dictionaries.calendar, &tests, &origin) {
                lists.push(Self { name: format!("{name} [{}]", table.sheet), list });
            } else {
                notices.push(at_start(message!("table-sheet-skipped", name = table.sheet)));
            }
        }
        if let Some(failure) = failure.into_inner() {
            return Err(failure);
        }
        let has_nothing = lists.iter().all(|one| one.list.batch.drafts.is_empty() && one.list.refused.is_empty());
        let why = if lists.is_empty() { message!("table-no-header") } else { message!("table-no-readings") };
        let mut others = lists.into_iter();
        let mut first = others.next().unwrap_or_else(|| Self { name: String::new(), list: Worklist::default() });
        if others.len() == 0 {
            name.clone_into(&mut first.name);
        }
        first.list.batch.notices.extend(notices);
        first.list.refused.extend(has_nothing.then(|| vec![at_start(why)]));
        Ok([first].into_iter().chain(others).collect())
    }

    pub(super) fn batch(&self) -> &Batch {
        &self.list.batch
    }

    /// Points each remark at its cell, and adds the rows that became no document.
    pub(super) fn complete(&self, report: &mut Report) {
        for receipt in &mut report.receipts {
            for remark in &mut receipt.remarks {
                remark.place = self.list.cell_of(receipt.place, remark);
            }
        }
        let refused = |faults: &Vec<Fault>| {
            Some(Receipt {
                kind: Some(Kind::Readings),
                remarks: faults.clone(),
                ..Receipt::unreadable(faults.first()?.clone())
            })
        };
        report.receipts.extend(self.list.refused.iter().filter_map(refused));
        report.receipts.sort_by_key(|receipt| receipt.place);
    }
}

fn listed(test: &Test) -> ListedTest {
    ListedTest::new(
        test.code(),
        &Language::ALL.map(|language| test.name(language.code())),
        test.unit(),
        test.readings(),
    )
}

pub(super) fn at_start(message: Message) -> Fault {
    Fault::at(Place::START, message)
}
