//! Coding: approximate, from free text, and exact, from forms.

pub mod forms;
