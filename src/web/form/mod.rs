//! Forms. A refused one keeps what was typed, lists its faults at the top and links each to its field.

mod draft;
mod input;
mod many;

use askama::Template;
use sinka_hospital::{Error, Result, doubt_digest};
use sinka_intake::Fault;

use super::visit::address;
use super::{Answer, Visit};
pub(super) use input::{Control, Input};
pub(super) use many::Problems;

#[derive(Template)]
#[template(path = "form.html")]
pub(super) struct Form<'a> {
    visit: &'a Visit,
    /// Tells apart the forms of one page.
    name: &'static str,
    address: String,
    lead: String,
    sections: Vec<Section>,
    hidden: Vec<(String, String)>,
    button: String,
    /// A link beside the button: its address and its text.
    beside: Option<(&'static str, String)>,
    problems: Problems<'a>,
    /// For each repeated group of the document, the field that it came from.
    rows: Vec<String>,
    draft: Option<draft::Draft>,
}

struct Section {
    legend: String,
    inputs: Vec<Input>,
}

impl<'a> Form<'a> {
    /// `button` is a key of the message files.
    pub(super) fn new(visit: &'a Visit, button: &str) -> Self {
        let (lead, sections, hidden, rows) = Default::default();
        Self {
            visit,
            name: "",
            address: visit.address.clone(),
            lead,
            sections,
            hidden,
            button: visit.v.t(button),
            beside: None,
            problems: Problems::none(visit),
            rows,
            draft: None,
        }
    }

    pub(super) fn named(self, name: &'static str) -> Self {
        Self { name, ..self }.hidden("form", name)
    }

    pub(super) fn posting_to(self, address: &str) -> Self {
        Self { address: address.to_owned(), ..self }
    }

    pub(super) fn lead(self, lead: String) -> Self {
        Self { lead, ..self }
    }

    /// `text` is a key of the message files.
    pub(super) fn beside(self, address: &'static str, text: &str) -> Self {
        Self { beside: Some((address, self.visit.v.t(text))), ..self }
    }

    /// For a form that saves nothing anyway. `heading` is a key of the message files.
    pub(super) fn refused_with(mut self, heading: &'static str) -> Self {
        self.problems.heading = heading;
        self
    }

    pub(super) fn rows(self, rows: Vec<String>) -> Self {
        Self { rows, ..self }
    }

    pub(super) fn hidden(mut self, name: &str, value: &str) -> Self {
        self.hidden.push((name.to_owned(), value.to_owned()));
        self
    }

    /// `legend` is a key of the message files, or empty.
    pub(super) fn section(self, legend: &str, inputs: impl IntoIterator<Item = Input>) -> Self {
        let legend = if legend.is_empty() { String::new() } else { self.visit.v.t(legend) };
        self.titled_section(legend, inputs)
    }

    pub(super) fn titled_section(mut self, legend: String, inputs: impl IntoIterator<Item = Input>) -> Self {
        self.sections.push(Section { legend, inputs: inputs.into_iter().collect() });
        self
    }

    /// Runs `act` if this form was posted. `None` means that the form is to be shown.
    pub(super) fn submit(&mut self, act: impl FnOnce() -> Result<Answer>) -> Result<Option<Answer>> {
        let visit = self.visit;
        if !visit.is_post || visit.typed("form") != self.name {
            return Ok(None);
        }
        match act() {
            Ok(answer) => return Ok(Some(answer)),
            Err(Error::Refused(faults)) => {
                faults.iter().for_each(|fault| self.note(fault));
                let inputs = || self.sections.iter().flat_map(|section| &section.inputs);
                self.problems
                    .faults
                    .sort_by_key(|(field, _)| inputs().position(|input| Some(&input.name) == field.as_ref()));
            }
            Err(Error::Doubted(doubts)) => {
                self.problems.doubts =
                    doubts.iter().map(|doubt| (visit.v.fault(doubt), double_address(doubt))).collect();
                self.problems.doubt_digests = digests(&doubts);
            }
            Err(failure) => return Err(failure),
        }
        for input in self
            .sections
            .iter_mut()
            .flat_map(|section| &mut section.inputs)
            .filter(|input| input.control != Control::Password)
        {
            visit.typed(&input.name).clone_into(&mut input.value);
        }
        Ok(None)
    }

    fn note(&mut self, fault: &Fault) {
        let v = &self.visit.v;
        let name = fault.row.and_then(|row| self.rows.get(row)).or(fault.field.as_ref());
        let mut inputs = self.sections.iter_mut().flat_map(|section| &mut section.inputs);
        let Some(input) = inputs.find(|input| Some(&input.name) == name || input.control == Control::Code) else {
            return self.problems.faults.push((None, v.fault(fault)));
        };
        let (place, text) = match input.control {
            Control::Code => (v.at_place(fault), v.fault(fault)),
            _ => (input.label.clone(), v.say(&fault.message)),
        };
        self.problems.faults.push((Some(input.name.clone()), format!("{place}: {text}")));
        input.fault.get_or_insert(text);
    }

    fn is_upload(&self) -> bool {
        self.sections.iter().flat_map(|section| &section.inputs).any(|input| input.control == Control::Files)
    }

    /// The field that the keyboard starts in, unless there is something to read first.
    fn starts_in(&self, input: &Input) -> bool {
        let mut inputs = self.sections.iter().flat_map(|section| &section.inputs);
        let first_empty = inputs.find(|input| input.value.is_empty() && !input.is_fixed);
        self.name.is_empty() && self.problems.is_empty() && first_empty.is_some_and(|first| first.name == input.name)
    }
}

fn double_address(doubt: &Fault) -> Option<String> {
    let (_, number) =
        doubt.message.values().find(|(name, _)| *name == "number" && doubt.message.key() == "likely-double")?;
    Some(address("/desk", &[("q", number)]))
}

pub(super) fn digests(doubts: &[Fault]) -> String {
    doubts.iter().map(doubt_digest).collect::<Vec<_>>().join(" ")
}

impl Visit {
    /// The doubts that the user has seen and confirmed.
    pub(super) fn confirmed(&self) -> Vec<String> {
        self.typed("confirmed").split_whitespace().map(str::to_owned).collect()
    }
}
