//! Latin and Greek compounds: "nephralgia" is the kidney and a pain.

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexicon::Number;
use super::stem::respell;

const LONGEST_COMPOUND: usize = 40;
const MOST_ROOTS: usize = 4;

#[derive(Default)]
pub(super) struct Roots {
    leading: FxHashMap<String, Number>,
    endings: FxHashMap<String, Number>,
    meant: FxHashSet<Number>,
}

impl Roots {
    /// A root is written `nephr-`, or `-itis` if it ends words.
    pub(super) fn add(&mut self, folded: &str, number: Number) {
        let roots = if folded.starts_with('-') { &mut self.endings } else { &mut self.leading };
        let root = folded.trim_matches('-');
        roots.insert(root.to_owned(), number);
        roots.insert(respell(root), number);
        self.meant.insert(number);
    }

    pub(super) fn leading(&self, start: &str) -> Option<Number> {
        self.leading.get(start).or_else(|| self.leading.get(start.strip_suffix(['o', 'i'])?)).copied()
    }

    pub(super) fn ending(&self, end: &str) -> Option<Number> {
        self.endings.get(end).copied()
    }

    pub(super) fn means(&self, number: Number) -> bool {
        self.meant.contains(&number)
    }

    /// Empty unless roots make up the whole word.
    pub(super) fn split(&self, spelt: &str) -> Vec<Number> {
        if !spelt.is_ascii() || !(6..=LONGEST_COMPOUND).contains(&spelt.len()) {
            return Vec::new();
        }
        let mut parts = self.after(spelt, 0).or_else(|| self.after(spelt.strip_suffix('s')?, 0)).unwrap_or_default();
        parts.reverse();
        parts
    }

    /// The roots of the rest of a word, the last one first.
    fn after(&self, rest: &str, before: usize) -> Option<Vec<Number>> {
        if before > 0 {
            if let Some(number) = self.endings.get(rest) {
                return Some(vec![*number]);
            }
            if before > 1 && ["al", "ic", "ar", "ous", "eal", "ia", "ial", "ary"].contains(&rest) {
                return Some(Vec::new());
            }
        }
        if before == MOST_ROOTS {
            return None;
        }
        (2..rest.len()).rev().find_map(|length| {
            let number = self.leading.get(&rest[..length])?;
            let rest = &rest[length..];
            let linked = || self.after(rest.strip_prefix(['o', 'i'])?, before + 1);
            let mut parts = self.after(rest, before + 1).or_else(linked)?;
            parts.push(*number);
            Some(parts)
        })
    }
}
