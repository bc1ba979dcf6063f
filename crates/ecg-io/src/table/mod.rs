//! Samples as text, a row for each instant: Apple Watch exports, Sinka's own, and tables from other programs.
//!
//! A table is read twice: once to find its length, rate and resolution, and once for its samples.

mod cells;
mod clock;
mod columns;
mod layout;
mod lines;
mod marks;
mod open;
mod preamble;
mod rows;
mod write;

pub(crate) use open::open;
