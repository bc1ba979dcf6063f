//! A page that lays its own fields out and makes several documents of them.

use askama::Template;
use serde_json::Value;
use sinka_hospital::{Error, Result};
use sinka_intake::Fault;

use super::digests;
use crate::web::Visit;

/// What stands at the top of a form that came back.
#[derive(Template)]
#[template(path = "problems.html")]
pub(crate) struct Problems<'a> {
    pub(super) visit: &'a Visit,
    /// A key of the message files.
    pub(super) heading: &'static str,
    /// The field that each is about, if it is on the form, and its text.
    pub(super) faults: Vec<(Option<String>, String)>,
    /// Each with where to look at the person that it names.
    pub(super) doubts: Vec<(String, Option<String>)>,
    pub(super) doubt_digests: String,
}

impl<'a> Problems<'a> {
    pub(crate) fn none(visit: &'a Visit) -> Self {
        Self { visit, heading: "form-refused", faults: Vec::new(), doubts: Vec::new(), doubt_digests: String::new() }
    }

    pub(crate) fn refuse(&mut self, field: Option<&str>, text: String) {
        self.faults.push((field.map(str::to_owned), text));
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.faults.is_empty() && self.doubts.is_empty()
    }

    pub(crate) fn names(&self, field: &str) -> bool {
        self.faults.iter().any(|(named, _)| named.as_deref() == Some(field))
    }

    /// Gives the documents' numbers if all were applied. `locate` gives a fault's field, and says whose it is.
    pub(crate) fn enter_all(
        &mut self,
        documents: &[Value],
        locate: impl Fn(usize, &Fault) -> (Option<String>, String),
    ) -> Result<Option<Vec<i64>>> {
        let visit = self.visit;
        let objections = match visit.hospital().enter_all(visit.actor()?, documents, &visit.confirmed())? {
            Ok(numbers) => return Ok(Some(numbers)),
            Err(objections) => objections,
        };
        // What was confirmed stays so, or doubts about two documents could never be confirmed together.
        let mut shown = visit.confirmed();
        for (index, objection) in objections {
            let worded = |fault: &Fault| {
                let (field, whose) = locate(index, fault);
                (field, format!("{whose}: {}", visit.v.fault(fault)))
            };
            match objection {
                Error::Refused(faults) => self.faults.extend(faults.iter().map(worded)),
                Error::Doubted(doubts) => {
                    self.doubts.extend(doubts.iter().map(|doubt| (worded(doubt).1, None)));
                    shown.push(digests(&doubts));
                }
                failure => return Err(failure),
            }
        }
        self.doubt_digests = shown.join(" ");
        Ok(None)
    }
}
