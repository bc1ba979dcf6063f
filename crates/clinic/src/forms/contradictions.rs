//! Answers that cannot both be true, or cannot be true of this patient.

use sinka_text::Message;

use super::{Answers, ItemKind, Objection, Subject};

impl Answers<'_> {
    /// Empty if the answers may be kept. In the order of the fields.
    pub fn objections(&self, subject: Subject) -> Vec<Objection> {
        let within_lists = self.present.keys().flat_map(|index| self.clashes_under(*index));
        let across = self.form.rules.iter().filter_map(|rule| rule.broken_by(self));
        let pairs = within_lists.chain(across).map(|(key, pair)| self.object(Message::new(key), &pair, subject));
        let unsuited = self.present.keys().filter_map(|index| self.unsuited(*index, subject));
        let mut objections: Vec<_> = self.unreadable.iter().cloned().chain(pairs).chain(unsuited).collect();
        objections.sort_by_key(|objection| objection.field);
        objections
    }

    fn clashes_under(&self, index: usize) -> Vec<(&'static str, [usize; 2])> {
        let item = &self.form.items[index];
        let chosen = || item.children.iter().copied().filter(|child| self.has(*child));
        let (key, first) = match chosen().find(|child| self.form.items[*child].kind == ItemKind::Normal) {
            Some(normal) => ("forms-closed", normal),
            None if let (ItemKind::One, Some(first)) = (item.kind, chosen().next()) => ("forms-alternatives", first),
            None => return Vec::new(),
        };
        chosen().filter(|other| *other != first).map(|other| (key, [first, other])).collect()
    }

    fn unsuited(&self, index: usize, subject: Subject) -> Option<Objection> {
        let item = Some(&self.form.items[index]).filter(|item| !item.suits(subject))?;
        let message = match item.years.as_ref().zip(subject.years).filter(|_| item.suits_sex(subject)) {
            Some((ages, age)) => {
                Message::new("forms-age").with("age", age).with("from", ages.start()).with("to", ages.end())
            }
            None => Message::new("forms-sex"),
        };
        Some(self.object(message, &[index], subject))
    }

    /// Names the answers that were given, not the headings or findings that they imply.
    fn object(&self, message: Message, items: &[usize], subject: Subject) -> Objection {
        let (fields, given): (Vec<_>, Vec<_>) =
            items.iter().filter_map(|index| self.present.get(index)).copied().unzip();
        self.form.objection(message, fields.into_iter().max().unwrap_or(0), &given, subject)
    }
}
