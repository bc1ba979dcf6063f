//! Rules across branches: `never A1 with B2 C3>100`, and `never V2 below V3`.

use std::cmp::Ordering;

use rust_decimal::Decimal;

use super::outline::Line;
use super::{Answers, Flaw, Form};

#[derive(Debug)]
pub(super) enum Rule {
    Apart(Term, Term),
    NotBelow(usize, usize),
}

/// An item that was answered; for a number, perhaps only beyond a limit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Term {
    item: usize,
    limit: Option<(Ordering, Decimal)>,
}

impl Rule {
    pub(super) fn read(line: &Line, form: &Form) -> Result<Vec<Self>, Flaw> {
        let item = |code: &str| form.position(code).ok_or_else(|| line.unknown(code));
        let number = |code: &str| {
            let index = item(code)?;
            form.items[index].range.as_ref().map(|_| index).ok_or_else(|| line.unreadable(code))
        };
        let term = |word: &&str| match word.split_once(['<', '>']) {
            None => Ok(Term { item: item(word)?, limit: None }),
            Some((code, limit)) => {
                let side = if word.contains('<') { Ordering::Less } else { Ordering::Greater };
                let limit = limit.replace(',', ".").parse().map_err(|_| line.unreadable(word))?;
                Ok(Term { item: number(code)?, limit: Some((side, limit)) })
            }
        };
        let terms = |words: &[&str]| words.iter().map(term).collect::<Result<Vec<_>, Flaw>>();
        let words = line.words.get(1..).unwrap_or_default();
        match (words, &words.split(|word| *word == "with").collect::<Vec<_>>()[..]) {
            ([greater, "below", lesser], _) => Ok(vec![Self::NotBelow(number(greater)?, number(lesser)?)]),
            (_, [firsts, seconds]) if [firsts, seconds].iter().all(|side| (1..=50).contains(&side.len())) => {
                let (firsts, seconds) = (terms(firsts)?, terms(seconds)?);
                Ok(firsts.iter().flat_map(|first| seconds.iter().map(|second| Self::Apart(*first, *second))).collect())
            }
            _ => Err(line.unreadable(&line.words.join(" "))),
        }
    }

    /// The message's key and the two items, if the answers break it.
    pub(super) fn broken_by(&self, answers: &Answers) -> Option<(&'static str, [usize; 2])> {
        let holds = |term: &Term| match term.limit {
            None => answers.has(term.item),
            Some((side, limit)) => answers.number(term.item).is_some_and(|number| number.cmp(&limit) == side),
        };
        match self {
            Self::Apart(first, second) => {
                (holds(first) && holds(second)).then_some(("forms-never-together", [first.item, second.item]))
            }
            Self::NotBelow(greater, lesser) => {
                (answers.number(*greater)? < answers.number(*lesser)?).then_some(("forms-below", [*greater, *lesser]))
            }
        }
    }
}
