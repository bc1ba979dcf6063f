//! Gives each typed field its name by the layout, and finds the missing and the surplus ones.

use sinka_text::{Message, message};

use crate::draft::{Draft, Small};
use crate::layout::{Field, Group, Shape, layout};
use crate::{Fault, Kind, Located, Place};

const LONGEST_LINE: usize = 200;
const LONGEST_PROSE: usize = 200_000;
const MOST_FIELDS: usize = 5_000;

/// A field of a document, as entered.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    pub field: &'static str,
    /// Which of the repeated large fields, from 0.
    pub row: Option<usize>,
    pub text: String,
}

pub(crate) struct Sheet {
    /// The fields that are not empty.
    cells: Vec<Located<String>>,
    head_length: usize,
    pub(crate) faults: Vec<Fault>,
}

impl Sheet {
    pub(crate) fn arrange(draft: &Draft, kind: Kind) -> Self {
        let mut sheet = Self { cells: Vec::new(), head_length: 0, faults: Vec::new() };
        if draft.fields.iter().map(Vec::len).sum::<usize>() > MOST_FIELDS {
            sheet.faults.push(Fault::at(draft.place, message!("fields-too-many", most = MOST_FIELDS)));
            return sheet;
        }
        let larges = sheet.keep_text_whole(draft, kind);
        let end = larges.iter().flatten().next_back().map_or(draft.place, |small| small.place);
        let mut larges = larges.iter();
        for (index, group) in layout(kind).iter().enumerate() {
            if group.list.is_none() {
                sheet.fill(group, larges.next().map_or(&[], Vec::as_slice), None, end);
            } else {
                let rows: Vec<_> = larges.by_ref().filter(|large| !large.iter().all(is_blank)).collect();
                rows.iter().enumerate().for_each(|(row, large)| sheet.fill(group, large, Some(row), end));
                if rows.is_empty() {
                    sheet.fill(group, &[], Some(0), end);
                }
            }
            if index == 0 {
                sheet.head_length = sheet.cells.len();
            }
        }
        sheet.refuse_surplus(larges.flatten(), '#');
        sheet
    }

    /// In free text a `*` can mean nothing else. A `#` amid a sentence is the sign for a fracture.
    fn keep_text_whole(&mut self, draft: &Draft, kind: Kind) -> Vec<Vec<Small>> {
        let is_note = Kind::NOTES.contains(&kind);
        let ends_spaced =
            |large: &Vec<Small>| large.last().is_some_and(|small| small.raw.ends_with(char::is_whitespace));
        let starts_spaced = |large: &Vec<Small>| {
            large.first().is_some_and(|small| small.raw.starts_with([' ', '\t']) && goes_on_in_line(small))
        };
        let spaces_marks = [draft.fields.first(), draft.fields.last()].into_iter().flatten().any(ends_spaced)
            || draft.fields.get(1).is_some_and(starts_spaced);
        let mut larges: Vec<Vec<Small>> = Vec::new();
        for (index, large) in draft.fields.iter().enumerate() {
            let Some(first) = large.first() else { continue };
            let amid_sentence =
                index > 1 && !spaces_marks && goes_on_in_line(first) && larges.last().is_some_and(ends_spaced);
            if index == 0 || !(is_note || Kind::REPORTS.contains(&kind)) {
                larges.push(large.clone());
            } else {
                let typed = if large.iter().all(is_blank) { 0 } else { large.len() };
                let raw = large[..typed].iter().map(|small| small.raw.as_str()).collect::<Vec<_>>().join("*");
                match larges.last_mut().and_then(|before| before.last_mut()).filter(|_| is_note && amid_sentence) {
                    Some(before) => before.raw.extend(["#", &raw]),
                    None => larges.push(vec![Small { raw, place: first.place }]),
                }
            }
            let before = index.checked_sub(1).and_then(|before| layout(kind).get(before));
            let after_prose = before.is_some_and(|group| group.fields.iter().all(|field| field.shape == Shape::Prose));
            if amid_sentence && !is_note && after_prose {
                self.faults.push(Fault::at(first.place, message!("mark-amid-sentence", text = first.raw.trim())));
            }
        }
        larges
    }

    fn fill(&mut self, group: &Group, large: &[Small], row: Option<usize>, end: Place) {
        let end = large.last().map_or(end, |small| small.place);
        let mut smalls = large.iter();
        for field in group.fields {
            let mut taken: Vec<&Small> = smalls.by_ref().take(if field.repeats { usize::MAX } else { 1 }).collect();
            let place = taken.first().map_or(end, |small| small.place);
            // Readings mean something by their position, so a gap among them is not closed.
            let has_gap = field.name == "readings" && taken.iter().skip_while(|s| !is_blank(s)).any(|s| !is_blank(s));
            taken.retain(|small| !is_blank(small));
            if field.required && taken.is_empty() || has_gap {
                let empty = Located { value: (), place, field: field.name, row };
                self.faults.push(empty.fault(message!("field-missing")));
            }
            taken.into_iter().for_each(|small| self.put(field, small, row));
        }
        self.refuse_surplus(smalls, '*');
    }

    fn put(&mut self, field: &Field, small: &Small, row: Option<usize>) {
        let (value, most) = match field.shape {
            Shape::Prose => (small.raw.trim().to_owned(), LONGEST_PROSE),
            _ => (one_line(&small.raw), LONGEST_LINE),
        };
        let cell = Located { value, place: small.place, field: field.name, row };
        if cell.contains(char::REPLACEMENT_CHARACTER) {
            self.refuse(&cell, message!("field-damaged", text = *cell));
        } else if cell.chars().count() > most {
            self.refuse(&cell, message!("field-too-long", most = most));
        } else {
            self.cells.push(cell);
        }
    }

    fn refuse_surplus<'a>(&mut self, mut rest: impl Iterator<Item = &'a Small>, mark: char) {
        if let Some(surplus) = rest.find(|small| !is_blank(small)) {
            let message = message!("field-surplus", text = surplus.raw.trim(), mark = mark);
            self.faults.push(Fault::at(surplus.place, message));
        }
    }

    pub(crate) fn refuse<T>(&mut self, cell: &Located<T>, message: Message) {
        self.faults.push(cell.fault(message));
    }

    pub(crate) fn all(&self, field: &str) -> Vec<Located<String>> {
        self.cells.iter().filter(|cell| cell.field == field).cloned().collect()
    }

    pub(crate) fn one(&self, field: &str) -> Option<Located<String>> {
        self.cells.iter().find(|cell| cell.field == field).cloned()
    }

    /// The cells of `field` in the same repeated large field as `first`.
    pub(crate) fn beside(&self, first: &Located<String>, field: &str) -> Vec<Located<String>> {
        self.cells.iter().filter(|cell| cell.row == first.row && cell.field == field).cloned().collect()
    }

    pub(crate) fn text(&self, field: &str) -> Option<String> {
        self.one(field).map(|cell| cell.value)
    }

    pub(crate) fn into_body(self) -> Vec<Entry> {
        let body = self.cells.into_iter().skip(self.head_length);
        body.map(|cell| Entry { field: cell.field, row: cell.row, text: cell.value }).collect()
    }
}

/// Whether its text stands on the line of the mark before it.
fn goes_on_in_line(small: &Small) -> bool {
    small.raw.split('\n').next().is_some_and(|line| !line.trim().is_empty())
}

fn is_blank(small: &Small) -> bool {
    small.raw.trim().is_empty()
}

pub(crate) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
