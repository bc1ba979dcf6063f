//! Bytes as people save them, read as text, numbers and dates. What cannot be read gives a [`Message`], and so does a guess.

mod calendar;
mod code_page;
mod csv_out;
mod decode;
mod fold;
mod message;
mod number;
mod table;

pub use calendar::{Calendar, DateOrder, Moment};
pub use csv_out::write_csv;
pub use decode::{Decoded, Encoding, decode, line_at, tidy};
pub use fold::{fold, words};
pub use message::{Message, in_language};
pub use number::{Number, split_number};
pub use table::{Cell, CellKind, Row, Table};
