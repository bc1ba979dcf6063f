//! The tabular list of ICD-10-CM, in the XML of the US National Center for Health Statistics.

use super::collector::Collector;
use super::xml::{Step, Walk};
use super::{ClassEntry, Classification, Refusal};

pub(super) fn read(mut walk: Walk) -> Result<Classification, Refusal> {
    let (mut path, mut text, mut collector) = (Vec::<String>::new(), String::new(), Collector::default());
    // The entries of one category with their lines, and the indexes of those still open.
    let (mut category, mut open) = (Vec::<(usize, ClassEntry)>::new(), Vec::<usize>::new());
    while let Some(step) = walk.step()? {
        match step {
            Step::Open(node) => {
                if node.name == "diag" {
                    let parent = open.last().map(|index| category[*index].1.code.clone());
                    open.push(category.len());
                    category.push((
                        node.line,
                        ClassEntry { code: String::new(), title: String::new(), terms: Vec::new(), parent },
                    ));
                }
                if ["name", "desc", "note"].contains(&node.name.as_str()) {
                    text.clear();
                }
                path.push(node.name);
            }
            Step::Text(more) => text += &more,
            Step::Close => {
                let above = |levels| path.iter().nth_back(levels).map_or("", String::as_str);
                match (above(2), above(1), above(0), open.last().map(|index| &mut category[*index].1)) {
                    (_, "diag", "name", Some(entry)) => entry.code.clone_from(&text),
                    (_, "diag", "desc", Some(entry)) => entry.title.clone_from(&text),
                    ("diag", "includes" | "inclusionTerm", "note", Some(entry)) => entry.terms.push(text.clone()),
                    (_, _, "diag", _) => open.truncate(open.len().saturating_sub(1)),
                    _ => {}
                }
                path.pop();
                if open.is_empty() || category.len() > super::collector::MOST_ENTRIES {
                    open.clear();
                    category.drain(..).try_for_each(|(line, entry)| collector.add(line, entry))?;
                }
            }
        }
    }
    collector.finish(Some("en"))
}
