//! Codes that the physician typed, such as "(I21.1)".

use std::ops::Range;

use super::names::{category, is_code};
use super::passage::Passage;
use super::tokens::spans;
use super::{Candidate, Coder, Genre, Mention};

/// A typed code belongs to a name no further away than this many bytes, on the same line.
const REACH: usize = 40;

pub(super) struct Typed {
    pub(super) span: Range<usize>,
    code: String,
}

impl Coder {
    /// In the order of the text.
    pub(super) fn typed_codes(&self, text: &str, genre: Genre) -> Vec<Typed> {
        let typed = |word: Range<usize>| {
            let after =
                text[word.end..].strip_prefix('.').filter(|after| after.starts_with(|c: char| c.is_ascii_digit()));
            let length =
                after.map_or(0, |after| 1 + after.bytes().take(5).take_while(u8::is_ascii_alphanumeric).count());
            let span = word.start..word.end + length;
            // "B12" and "T12" are a vitamin and a vertebra, unless they stand apart.
            let before = text[..span.start].trim_end_matches(' ');
            let is_bracketed = before.ends_with(['(', '[']) && text[span.end..].starts_with([')', ']']);
            let is_lookalike = ["B12", "T10", "T11", "T12"].contains(&&text[span.clone()]);
            let is_apart = is_bracketed || before.is_empty() || before.ends_with(['\n', ',', ';', '-', '–', '*']);
            let is_meant = match genre {
                Genre::Diagnoses => length > 0 || is_apart && !is_lookalike,
                Genre::Prose => is_bracketed && !is_lookalike,
            };
            let code = Some(&text[span.clone()]).filter(|code| is_meant && is_code(code))?;
            Some(Typed { code: self.codes.accepted(code)?, span })
        };
        spans(text).filter(|word| word.len() == 3 && is_code(&text[word.clone()])).filter_map(typed).collect()
    }
}

impl Passage<'_> {
    /// A typed code overrules what the words beside it gave in its category.
    pub(super) fn with_typed(&self, mut mentions: Vec<Mention>, typed: Vec<Typed>) -> Vec<Mention> {
        let start = |mention: &Mention| mention.spans.first().map_or(0, |span| span.start);
        let end = |mention: &Mention| mention.spans.last().map_or(0, |span| span.end);
        mentions.sort_by_key(|mention| (start(mention), end(mention)));
        let starts: Vec<_> = mentions.iter().map(start).collect();
        let mut is_overruled = vec![false; mentions.len()];
        for Typed { span, code } in typed {
            let is_near =
                |gap: Range<usize>| gap.len() <= REACH && self.text.get(gap).is_some_and(|gap| !gap.contains('\n'));
            let next = starts.partition_point(|start| *start < span.start);
            let named = (next.saturating_sub(1)..starts.len().min(next + 1)).find(|at| {
                let mention = &mentions[*at];
                let is_akin = mention.candidates.iter().any(|other| category(&other.code) == category(&code));
                !is_overruled[*at]
                    && is_akin
                    && (is_near(end(mention)..span.start) || is_near(span.end..start(mention)))
            });
            let candidates = vec![Candidate { code: code.clone(), score: 1.0 }];
            let status = self.statuses.at(span.start);
            let mut mention = Mention { spans: vec![span], status, code: Some(code), candidates };
            if let Some(at) = named {
                mention.spans.append(&mut mentions[at].spans);
                mention.spans.sort_by_key(|span| span.start);
                (mention.status, is_overruled[at]) = (mentions[at].status, true);
                mentions[at] = mention;
            } else {
                mentions.push(mention);
            }
        }
        mentions.sort_by_key(|mention| (start(mention), end(mention)));
        mentions
    }
}
