//! ClaML 2 and 3 (ISO 13120), in which the WHO and national editions are published.

use std::collections::{HashMap, HashSet};

use sinka_text::message;

use super::collector::{Collector, MOST_LEVELS};
use super::label::Labels;
use super::modifier::Modifiers;
use super::xml::Node;
use super::{ClassEntry, Classification, Refusal, code};

pub(super) fn read(root: &Node) -> Result<Classification, Refusal> {
    // Version 3 wraps the classes, and may hold several classifications.
    let mut wrapped = root.all("Classification").filter(|body| body.all("Class").next().is_some());
    let body = wrapped.next().unwrap_or(root);
    if let Some(second) = wrapped.next() {
        return Err((second.line, message!("classification-xml-second-root")));
    }
    let classes: HashMap<_, _> = body.all("Class").map(|class| (code_of(class), class)).collect();
    let language = language(body);
    let labels = Labels::new(body, language);
    let mut modifiers = Modifiers::new(body, &labels)?;
    let parents: HashMap<_, _> = classes
        .iter()
        .filter_map(|(code, class)| Some((code.as_str(), code_of(class.all("SuperClass").next()?))))
        .collect();
    let inner: HashSet<_> = parents.values().collect();
    let mut collector = Collector::default();
    for class in body.all("Class").filter(|class| !is_grouping(class)) {
        let (code, (title, terms)) = (code_of(class), labels.of(class)?);
        let entry = ClassEntry { parent: parents.get(code.as_str()).cloned(), code, title, terms };
        collector.add(class.line, entry.clone())?;
        if !inner.contains(&entry.code) {
            let line = std::iter::successors(Some(entry.code.as_str()), |code| parents.get(code).map(String::as_str));
            let lineage: Vec<_> = line.take(MOST_LEVELS).filter_map(|code| classes.get(code).copied()).collect();
            for made in modifiers.apply(entry, &lineage).map_err(|cause| (class.line, cause))? {
                if !classes.contains_key(&made.code) {
                    collector.add(class.line, made)?;
                }
            }
        }
    }
    collector.finish(language)
}

fn code_of(node: &Node) -> String {
    code::tidy(node.get("code").unwrap_or_default())
}

fn is_grouping(class: &Node) -> bool {
    let kind = class.get("kind").unwrap_or_default().to_ascii_lowercase();
    ["chapter", "block"].contains(&kind.as_str()) || class.get("code").is_some_and(code::is_block)
}

fn language(body: &Node) -> Option<&str> {
    let declared = body.all("Meta").find(|meta| meta.get("name") == Some("lang")).and_then(|meta| meta.get("value"));
    let mut labels = body.all("Class").flat_map(|class| class.all("Rubric")).flat_map(|rubric| rubric.all("Label"));
    body.get("lang").or(declared).or_else(|| labels.find_map(|label| label.get("lang")))
}
