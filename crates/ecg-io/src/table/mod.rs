//! Samples as text, a row for each instant: Apple Watch exports, Sinka's own, and tables from other programs.

mod write;
