//! Words that the dictionary lacks, and their likely relatives in it.

use sinka_text::fold;

use super::lexicon::{Entry, Lexicon, Number, Role};
use super::stem::{respell, stem};

const LONGEST_WORD: usize = 40;
/// With its ending free as well, a shorter stem is one slip from too many words of the other language.
const SHORTEST_STEM: usize = 7;
/// One letter in these makes another word, often the opposite.
const TELLING: [&str; 14] = [
    "hyper", "hypo", "hiper", "hipo", "inter", "intra", "ureter", "urethr", "dysphag", "dysphas", "dysplas", "aphag",
    "aphas", "aphak",
];

impl Lexicon {
    /// The only word that is one slip away. The first two letters must be right.
    pub(super) fn slip(&self, written: &str, shortest: usize) -> Option<Number> {
        let folded = plain(written).filter(|word| word.len() >= shortest)?;
        let (spelt, stem) = (respell(&folded), stem(&folded));
        let mut near = self.starting_with(spelt.get(..2)?).iter().filter(|form| {
            let is_near = is_one_slip(&spelt, &form.spelt)
                || stem.len().min(form.stem.len()) >= SHORTEST_STEM.max(shortest) && is_one_slip(&stem, &form.stem);
            is_near && !is_opposed(&spelt, &form.spelt)
        });
        let number = near.next()?.number;
        // A compound such as "myelitis" is a word in its own right.
        (near.all(|form| form.number == number) && self.roots.split(&spelt).is_empty()).then_some(number)
    }

    /// Words that share most pairs of letters with this one, each with its likeness from 0 to 1, the closest first.
    pub(super) fn lookalikes(&self, written: &str, shared_start: usize) -> Vec<(Number, f32)> {
        let Some(spelt) = plain(written).map(|word| respell(&word)).filter(|word| word.len() >= 5) else {
            return Vec::new();
        };
        let forms = self.starting_with(spelt.get(..shared_start).unwrap_or(&spelt)).iter();
        let mut alike: Vec<_> = forms
            .filter(|form| !is_opposed(&spelt, &form.spelt))
            .map(|form| (form.number, likeness(&spelt, &form.spelt)))
            .filter(|(_, likeness)| *likeness >= 0.6)
            .collect();
        alike.sort_by(|a, b| b.1.total_cmp(&a.1));
        alike.truncate(5);
        alike
    }

    /// The roots and the known words within an unknown one, the longest word first: "peri" and "hepatitis".
    pub(super) fn parts_of(&self, written: &str) -> Vec<Number> {
        let Some(word) = plain(written).map(|word| respell(&word)) else { return Vec::new() };
        let known = |part: &str| match self.find(part) {
            Some(Entry::Numbered(number))
                if part.len() >= 4 && matches!(self.role(number), Role::Plain | Role::Site) =>
            {
                Some(number)
            }
            _ => None,
        };
        let halves = || (1..word.len().saturating_sub(2)).map(|at| word.split_at(at));
        let both = |(start, end): (&str, &str)| {
            Some(vec![
                self.roots.leading(start).or_else(|| known(start))?,
                self.roots.ending(end).or_else(|| known(end))?,
            ])
        };
        let end = |(_, end): (&str, &str)| {
            Some(vec![known(end).filter(|_| end.len() >= 6).or_else(|| self.roots.ending(end))?])
        };
        let roots = Some(self.roots.split(&word)).filter(|roots| !roots.is_empty());
        halves().find_map(both).or(roots).or_else(|| halves().find_map(end)).unwrap_or_default()
    }
}

fn plain(written: &str) -> Option<String> {
    let folded = (written.len() <= LONGEST_WORD).then(|| fold(written))?;
    folded.bytes().all(|letter| letter.is_ascii_lowercase()).then_some(folded)
}

fn is_opposed(a: &str, b: &str) -> bool {
    let telling = |word: &str| TELLING.iter().position(|start| word.starts_with(start));
    matches!((telling(a), telling(b)), (Some(a), Some(b)) if a != b)
}

/// A letter added, dropped or changed, or two swapped.
fn is_one_slip(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 1 {
        return false;
    }
    let same = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    match (&a.as_bytes()[same..], &b.as_bytes()[same..]) {
        ([p, q, a @ ..], [r, s, b @ ..]) if (p, q) == (s, r) && a == b => true,
        (a, b) => a.get(1..) == Some(b) || b.get(1..) == Some(a) || a.get(1..) == b.get(1..),
    }
}

/// Dice's coefficient over pairs of letters.
fn likeness(a: &str, b: &str) -> f32 {
    let shared = a.as_bytes().windows(2).filter(|pair| b.as_bytes().windows(2).any(|other| other == *pair)).count();
    (2.0 * shared.min(b.len().saturating_sub(1)) as f32) / (a.len() + b.len() - 2) as f32
}
