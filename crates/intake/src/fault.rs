use std::ops::Deref;

use serde::{Deserialize, Serialize};
use sinka_text::Message;

/// A place in a file. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    pub const START: Self = Self { line: 1, column: 1 };

    pub(crate) fn after(self, letter: char) -> Self {
        match letter {
            '\n' => Self { line: self.line + 1, column: 1 },
            _ => Self { column: self.column + 1, ..self },
        }
    }
}

/// What is wrong, or worth a notice, and where.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fault {
    #[serde(flatten)]
    pub place: Place,
    /// The field's name, as in forms and the API.
    pub field: Option<String>,
    /// Which of the repeated large fields, from 0.
    pub row: Option<usize>,
    pub message: Message,
}

impl Fault {
    pub fn at(place: Place, message: Message) -> Self {
        Self { place, field: None, row: None, message }
    }

    pub fn in_field(field: &str, message: Message) -> Self {
        Self { field: Some(field.to_owned()), ..Self::at(Place::START, message) }
    }
}

/// A value that remembers where it was typed, so that a later check can point at it.
#[derive(Clone, Debug)]
pub struct Located<T> {
    pub(crate) value: T,
    pub(crate) place: Place,
    pub(crate) field: &'static str,
    pub(crate) row: Option<usize>,
}

impl<T> Located<T> {
    pub fn fault(&self, message: Message) -> Fault {
        Fault { place: self.place, field: Some(self.field.to_owned()), row: self.row, message }
    }

    /// Another value, typed at the same place.
    pub fn holding<U>(&self, value: U) -> Located<U> {
        Located { value, place: self.place, field: self.field, row: self.row }
    }
}

impl<T> Deref for Located<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}
