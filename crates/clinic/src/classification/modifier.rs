//! ClaML modifiers: lists of further characters that many categories share, such as the complications of diabetes.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use sinka_text::Message;

use super::label::Labels;
use super::xml::Node;
use super::{ClassEntry, MOST_BYTES, Refusal, code, too_large};

/// One further character, and what it adds to a title.
struct Choice<'a> {
    node: &'a Node,
    code: &'a str,
    title: String,
    terms: Vec<String>,
}

pub(super) struct Modifiers<'a> {
    choices: HashMap<&'a str, Vec<Choice<'a>>>,
    /// Modifiers multiply, so the work is counted: bytes made and elements looked at.
    spent: usize,
}

impl<'a> Modifiers<'a> {
    pub(super) fn new(body: &'a Node, labels: &Labels) -> Result<Self, Refusal> {
        let mut choices: HashMap<_, Vec<_>> = HashMap::new();
        for node in body.all("ModifierClass") {
            if let Some((modifier, code)) = node.get("modifier").zip(node.get("code")) {
                let (title, terms) = labels.of(node)?;
                choices.entry(modifier).or_default().push(Choice { node, code, title, terms });
            }
        }
        Ok(Self { choices, spent: 0 })
    }

    /// The codes that modifiers make below a class without subclasses. `lineage` is that class and those above it.
    pub(super) fn apply(&mut self, leaf: ClassEntry, lineage: &[&Node]) -> Result<Vec<ClassEntry>, Message> {
        spend(&mut self.spent, lineage.iter().map(|class| class.children.len()).sum())?;
        let mut made = Vec::new();
        // Each code of the deepest level so far, with the modifier and choice that made it.
        let mut level = vec![(leaf, String::new())];
        for (class, by) in in_force(lineage) {
            let modifier = by.get("code").unwrap_or_default();
            let mut next = Vec::new();
            for (base, origin) in level.iter().filter(|(base, _)| is_next_place(by, &base.code)) {
                for choice in self.choices.get(modifier).into_iter().flatten() {
                    let looked_at = class.children.len() + by.children.len() + choice.node.children.len();
                    let bytes = base.title.len()
                        + choice.title.len()
                        + choice.terms.iter().map(|term| term.len() + 24).sum::<usize>();
                    spend(&mut self.spent, looked_at + bytes + 100)?;
                    if is_valid(choice, class, by, origin) {
                        next.push((modified(base, choice), format!("{modifier} {}", choice.code)));
                    }
                }
            }
            spend(&mut self.spent, level.len())?;
            if !next.is_empty() {
                made.extend(next.iter().map(|(entry, _)| entry.clone()));
                level = next;
            }
        }
        made.sort_by(|a, b| a.code.cmp(&b.code));
        Ok(made)
    }
}

fn spend(spent: &mut usize, more: usize) -> Result<(), Message> {
    *spent += more;
    if *spent > MOST_BYTES { Err(too_large()) } else { Ok(()) }
}

/// Each `ModifiedBy` with its class. The nearest class that names or excludes a modifier decides.
fn in_force<'n>(lineage: &[&'n Node]) -> Vec<(&'n Node, &'n Node)> {
    let (mut decided, mut found) = (HashSet::new(), Vec::new());
    for (height, class) in lineage.iter().enumerate() {
        decided.extend(class.all("ExcludeModifier").map(|excluded| excluded.get("code")));
        found
            .extend(class.all("ModifiedBy").filter(|by| decided.insert(by.get("code"))).map(|by| (height, *class, by)));
    }
    found.sort_by_key(|(height, _, by)| (position(by).unwrap_or(usize::MAX), Reverse(*height)));
    found.into_iter().map(|(_, class, by)| (class, by)).collect()
}

fn position(by: &Node) -> Option<usize> {
    by.get("position")?.parse().ok()
}

/// A fifth character cannot follow a code of three: it would read as a fourth.
fn is_next_place(by: &Node, code: &str) -> bool {
    !code::is_icd(code) || position(by).is_none_or(|position| position == code.replace('.', "").len() + 1)
}

fn is_valid(choice: &Choice, class: &Node, by: &Node, origin: &str) -> bool {
    // Version 2 lists them in `ModifiedBy`, and version 3 beside it.
    let beside = class
        .all("ValidModifierClass")
        .filter(|valid| position(valid).is_none_or(|at| position(by).is_none_or(|own| own == at)));
    let mut listed = by.all("ValidModifierClass").chain(beside).peekable();
    let is_listed = listed.peek().is_none() || listed.any(|valid| valid.get("code") == Some(choice.code));
    let bars =
        |meta: &Node| meta.get("name") == Some("excludeOnPrecedingModifier") && meta.get("value") == Some(origin);
    is_listed && !choice.node.all("Meta").any(bars)
}

fn modified(base: &ClassEntry, choice: &Choice) -> ClassEntry {
    ClassEntry {
        code: code::tidy(&format!("{}{}", base.code, choice.code)),
        title: format!("{}: {}", base.title.trim(), choice.title),
        terms: choice.terms.clone(),
        parent: Some(base.code.clone()),
    }
}
