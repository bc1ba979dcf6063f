//! The words of ClaML rubrics.

use std::cell::Cell;
use std::collections::HashMap;

use super::xml::Node;
use super::{MOST_BYTES, Refusal, too_large};

pub(super) struct Labels<'a> {
    language: Option<&'a str>,
    /// The labels that `Include` may name.
    by_id: HashMap<&'a str, &'a Node>,
    /// Includes and lists repeat words, so a small file could otherwise grow without bound.
    spent: Cell<usize>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(body: &'a Node, language: Option<&'a str>) -> Self {
        let mut labels = Self { language, by_id: HashMap::new(), spent: Cell::new(0) };
        let rubrics = body.children.iter().flat_map(|class| class.all("Rubric"));
        labels.by_id = rubrics.filter_map(|rubric| rubric.get("id").zip(labels.label(rubric))).collect();
        labels
    }

    /// A class's title and terms. A long title, where there is one, says what the short one leaves to its parent.
    pub(super) fn of(&self, class: &Node) -> Result<(String, Vec<String>), Refusal> {
        let texts = |kind| {
            let rubrics = class.all("Rubric").filter(move |rubric| rubric.get("kind") == Some(kind));
            rubrics.filter_map(|rubric| self.label(rubric)).flat_map(|label| self.texts(label))
        };
        let title = texts("preferredLong").chain(texts("preferred")).next().unwrap_or_default();
        let terms = texts("inclusion").collect();
        if self.spend(0) { Ok((title, terms)) } else { Err((class.line, too_large())) }
    }

    fn label<'n>(&self, rubric: &'n Node) -> Option<&'n Node> {
        let primary = |tag: &str| tag.split(['-', '_']).next().map(str::to_ascii_lowercase);
        let wanted = self.language.and_then(primary);
        rubric.all("Label").min_by_key(|label| label.get("lang").and_then(primary) != wanted)
    }

    /// One text, or one for each item of a list, after the words that lead into it.
    fn texts(&self, label: &Node) -> Vec<String> {
        let (mut lead, mut items) = (String::new(), Vec::new());
        self.gather(label, &mut lead, &mut items, true);
        let lead = without_husks(&lead);
        let lead = lead.trim_end().trim_end_matches(':');
        if items.is_empty() {
            return vec![lead.to_owned()];
        }
        items
            .iter()
            .take_while(|_| self.spend(lead.len()))
            .map(|item| format!("{lead} {}", without_husks(item)))
            .collect()
    }

    fn gather(&self, node: &Node, text: &mut String, items: &mut Vec<String>, may_include: bool) {
        for child in node.children.iter().take_while(|child| self.spend(child.text.len() + 1)) {
            match child.name.as_str() {
                "" => *text += &child.text,
                // The other code of a dagger and asterisk pair.
                "Reference" => {}
                "a" if child.get("href").is_some() || child.get("code").is_some() => {}
                "Term" | "sub" | "sup" | "i" | "b" | "em" | "strong" | "span" | "a" => {
                    self.gather(child, text, items, may_include)
                }
                "ListItem" | "li" => {
                    let mut item = String::new();
                    self.gather(child, &mut item, items, may_include);
                    items.push(item);
                }
                name => {
                    let included = child
                        .get("rubric")
                        .filter(|_| name == "Include" && may_include)
                        .and_then(|id| self.by_id.get(id));
                    text.truncate(text.trim_end().trim_end_matches(':').len());
                    text.push(' ');
                    self.gather(included.unwrap_or(&child), text, items, may_include && included.is_none());
                    text.push(' ');
                }
            }
        }
    }

    fn spend(&self, bytes: usize) -> bool {
        self.spent.set(self.spent.get().saturating_add(bytes));
        self.spent.get() <= MOST_BYTES
    }
}

/// Without the daggers and brackets that stood around a reference.
fn without_husks(text: &str) -> String {
    text.replace(['†', '*'], "").replace("()", "")
}
