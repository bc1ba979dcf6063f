//! Checks that the points and commas in a table's numbers can only be decimal marks.

use sinka_text::{Message, message};

#[derive(Default)]
pub(super) struct Marks {
    /// The first number with a mark, and its line.
    first: Option<(char, String, u64)>,
    marked: u64,
    unmarked: u64,
    has_plain_decimal: bool,
}

impl Marks {
    pub(super) fn see(&mut self, number: &str, line: u64) -> Result<(), Message> {
        let Some((whole, fraction)) = number.split_once(['.', ',']) else {
            self.unmarked += 1;
            return Ok(());
        };
        let mark = if number.contains(',') { ',' } else { '.' };
        if self.first.get_or_insert_with(|| (mark, number.to_owned(), line)).0 != mark {
            return Err(unclear(number, line));
        }
        let digits = whole.trim_start_matches(|c: char| !c.is_ascii_digit());
        self.has_plain_decimal |= fraction.len() != 3 || !(1..=3).contains(&digits.len()) || digits.starts_with('0');
        self.marked += 1;
        Ok(())
    }

    /// `1,250` among whole numbers such as `980` is more likely a thousand than one and a quarter.
    pub(super) fn check(&self) -> Result<(), Message> {
        match &self.first {
            Some((_, number, line)) if !self.has_plain_decimal && self.unmarked * 10 > self.marked => {
                Err(unclear(number, *line))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn unclear(text: &str, line: u64) -> Message {
    message!("ecg-table-mark", line = line, text = text)
}
