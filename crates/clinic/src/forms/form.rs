//! A form: the tree of its items.

use sinka_text::message;

use super::outline::{Line, Outline};
use super::rule::Rule;
use super::wording::Wording;
use super::{Both, Flaw, Item, ItemKind, Subject, of_language};

/// Codes are typed by hand. Each level adds to one, so this also bounds the depth.
const LONGEST_CODE: usize = 40;

/// Where the discharge card prints a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Chapter {
    History,
    Examination,
    Reports,
}

impl Chapter {
    pub fn code(self) -> &'static str {
        match self {
            Self::History => "history",
            Self::Examination => "examination",
            Self::Reports => "reports",
        }
    }
}

#[derive(Debug)]
pub struct Form {
    code: String,
    chapter: Chapter,
    name: Both<String>,
    /// In the order of the file, so each stands after the one that it is under.
    pub(super) items: Vec<Item>,
    pub(super) rules: Vec<Rule>,
}

impl Form {
    pub(super) fn new(outline: &Outline) -> Result<Self, Flaw> {
        let head = &outline.head;
        let mut chapters = [Chapter::History, Chapter::Examination, Chapter::Reports].into_iter();
        let chapter = chapters.find(|chapter| head.words.get(2..) == Some(&[chapter.code()]));
        let chapter = chapter.filter(|_| is_code(&outline.code)).ok_or((head.number, message!("forms-head")))?;
        let name = head.columns()?.map(str::to_owned);
        let mut form = Self { code: outline.code.clone(), chapter, name, items: Vec::new(), rules: Vec::new() };
        form.grow(&outline.items)?;
        if form.items.is_empty() {
            return Err((head.number, message!("forms-heading-empty", code = form.code)));
        }
        form.word(outline)?;
        for line in &outline.rules {
            form.rules.extend(Rule::read(line, &form)?);
        }
        Ok(form)
    }

    fn grow(&mut self, lines: &[Line]) -> Result<(), Flaw> {
        for (index, line) in lines.iter().enumerate() {
            let parent = lines[..index].iter().rposition(|above| above.indent < line.indent);
            let own = line.words.first().copied().unwrap_or_default();
            let code = format!("{}{}", parent.map_or("", |parent| &self.items[parent].code), own.to_uppercase());
            if !is_code(own) || !is_code(&code) {
                return Err(line.unreadable(own));
            }
            if self.position(&code).is_some() {
                return Err((line.number, message!("forms-code-twice", code = code)));
            }
            let item = Item::read(line, code, parent)?;
            let fits = parent.map_or(item.kind == ItemKind::Part && line.indent == 0, |parent| {
                let above = &self.items[parent];
                above.children.first().is_none_or(|first| lines[*first].indent == line.indent)
                    && (above.kind.is_heading() || above.kind == ItemKind::Finding)
                    && (item.kind != ItemKind::Part || above.kind == ItemKind::Part)
            });
            if !fits {
                return Err((line.number, message!("forms-misplaced", code = item.code)));
            }
            parent.into_iter().for_each(|parent| self.items[parent].children.push(index));
            self.items.push(item);
        }
        match self.items.iter().zip(lines).find(|(item, _)| item.kind.is_heading() && item.children.is_empty()) {
            Some((item, line)) => Err((line.number, message!("forms-heading-empty", code = item.code))),
            None => Ok(()),
        }
    }

    /// An item's case and gender come from the slot that it fills, so its endings are settled once, here.
    fn word(&mut self, outline: &Outline) -> Result<(), Flaw> {
        let mut tags: Vec<Both<String>> = vec![Default::default(); self.items.len()];
        for (index, line) in outline.items.iter().enumerate() {
            for (language, column) in line.columns()?.into_iter().enumerate() {
                let item = &self.items[index];
                let child = |own: &str| {
                    self.position(&format!("{}{own}", item.code)).filter(|child| item.children.contains(child))
                };
                let wording = Wording::read(column, item.kind, &tags[index][language], &outline.endings, &child)
                    .map_err(|message| (line.number, message))?;
                item.children.iter().for_each(|child| tags[*child][language] = wording.tag_of(*child).to_owned());
                self.items[index].wording[language] = wording;
            }
        }
        Ok(())
    }

    pub fn code(&self) -> &str {
        &self.code
    }

    pub fn chapter(&self) -> Chapter {
        self.chapter
    }

    pub fn name(&self, language: &str) -> &str {
        of_language(&self.name, language).as_str()
    }

    /// Every item, in the order of the form.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The items at the top. Each prints as a paragraph.
    pub fn parts(&self) -> impl Iterator<Item = &Item> {
        self.items.iter().filter(|item| item.parent.is_none())
    }

    pub fn under<'a>(&'a self, item: &'a Item) -> impl Iterator<Item = &'a Item> {
        item.children.iter().filter_map(|child| self.items.get(*child))
    }

    pub(super) fn position(&self, code: &str) -> Option<usize> {
        self.items.iter().position(|item| item.code.eq_ignore_ascii_case(code))
    }

    /// The item, and then each that it is under.
    pub(super) fn lineage(&self, index: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(index), |index| self.items[*index].parent)
    }

    /// `L41 (Lungs › added sounds › crackles)`
    pub(super) fn full_name(&self, index: usize, language: &str, subject: Subject) -> String {
        let mut labels: Vec<_> = self.lineage(index).map(|index| self.items[index].label(language, subject)).collect();
        labels.reverse();
        format!("{} ({})", self.items[index].code, labels.join(" › "))
    }
}

fn is_code(text: &str) -> bool {
    (1..=LONGEST_CODE).contains(&text.len()) && text.chars().all(|c| c.is_ascii_alphanumeric() || ".-".contains(c))
}
