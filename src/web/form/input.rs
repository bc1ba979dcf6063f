//! One field of a form.

use crate::present::Voice;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Control {
    Line,
    Short,
    /// One of many in a table, with its unit.
    Reading,
    Password,
    Area,
    /// For marked text.
    Code,
    Choice,
    Tick,
    Files,
}

pub(crate) struct Input {
    pub(super) name: String,
    pub(super) control: Control,
    pub(super) label: String,
    pub(super) hint: String,
    pub(super) unit: String,
    pub(super) value: String,
    /// The values and labels of a choice.
    pub(super) options: Vec<(String, String)>,
    pub(super) is_required: bool,
    pub(super) is_fixed: bool,
    pub(super) fault: Option<String>,
}

impl Input {
    /// Labelled by the message `label-NAME`.
    pub(crate) fn new(v: &Voice, name: &str, control: Control) -> Self {
        Self::labelled(name, control, v.name("label", name))
    }

    pub(crate) fn labelled(name: &str, control: Control, label: String) -> Self {
        let (hint, unit, value, options) = Default::default();
        Self {
            name: name.to_owned(),
            control,
            label,
            hint,
            unit,
            value,
            options,
            is_required: false,
            is_fixed: false,
            fault: None,
        }
    }

    /// The first option is empty unless a value is set, so that nothing is chosen by oversight.
    pub(crate) fn choice(v: &Voice, name: &str, options: impl IntoIterator<Item = (String, String)>) -> Self {
        Self { options: options.into_iter().collect(), ..Self::new(v, name, Control::Choice) }
    }

    /// A choice among codes that are named by the messages `NAME-CODE`.
    pub(crate) fn codes<'c>(v: &Voice, name: &str, codes: impl IntoIterator<Item = &'c str>) -> Self {
        Self::choice(v, name, codes.into_iter().map(|code| (code.to_owned(), v.name(name, code)))).required()
    }

    pub(crate) fn required(self) -> Self {
        Self { is_required: true, ..self }
    }

    pub(crate) fn fixed(self, is_fixed: bool) -> Self {
        Self { is_fixed, ..self }
    }

    pub(crate) fn label(self, label: String) -> Self {
        Self { label, ..self }
    }

    pub(crate) fn unit(self, unit: &str) -> Self {
        Self { unit: unit.to_owned(), ..self }
    }

    pub(crate) fn hint(self, hint: String) -> Self {
        Self { hint, ..self }
    }

    pub(crate) fn value(self, value: impl Into<String>) -> Self {
        Self { value: value.into(), ..self }
    }

    pub(super) fn width(&self) -> &'static str {
        match self.control {
            Control::Short => "short",
            Control::Reading => "reading",
            Control::Area | Control::Code | Control::Tick | Control::Files => "whole",
            _ => "line",
        }
    }
}
