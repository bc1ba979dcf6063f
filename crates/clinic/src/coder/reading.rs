//! Reads a text into mentions, and decides which of them are sure enough to get a code.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::lexicon::Role;
use super::matching::{Match, parts};
use super::names::{category, is_code};
use super::statuses::Statuses;
use super::tokens::{Gap, Sense, Token, spans};
use super::tuning::p;
use super::{Candidate, Coder};
use crate::Status;

const OFFERED: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Genre {
    /// Every phrase is meant as a diagnosis, so a close match will do.
    Diagnoses,
    /// Only whole names get a code.
    Prose,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// In the order of the text.
    pub mentions: Vec<Mention>,
    /// The words that the dictionary lacks, each once, in lower case.
    pub unknown: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mention {
    /// The bytes of the words behind it, in order. Mentions that share a head overlap.
    pub spans: Vec<Range<usize>>,
    pub status: Status,
    /// None where the coder is unsure.
    pub code: Option<String>,
    /// Never empty; an assigned code is the first.
    pub candidates: Vec<Candidate>,
}

struct Passage<'a> {
    text: &'a str,
    genre: Genre,
    tokens: Vec<Token>,
    statuses: Statuses,
}

impl Coder {
    pub fn read(&self, text: &str, genre: Genre) -> Reading {
        // In prose, a short word one letter from a disease is mostly an ordinary word: "fewer", "strike".
        let looked = self.lexicon.look_up(text, if genre == Genre::Prose { 7 } else { 5 });
        let tokens = self.lexicon.tokens(text, &looked);
        let statuses = Statuses::of(text);
        let matches = self.matches(&tokens, |places, named| statuses.allow(&tokens, places, named));
        let passage = Passage { text, genre, statuses: statuses.beside(text, &tokens, &matches), tokens };
        let mut mentions = Vec::new();
        let mut is_matched = vec![false; passage.tokens.len()];
        matches.iter().flat_map(|found| &found.own).for_each(|at| is_matched[*at] = true);
        let mut rest = &matches[..];
        for part in passage.stretches(&matches) {
            let (within, later) = rest.split_at(rest.partition_point(|found| found.own[0] < part.end));
            mentions.extend(self.read_part(&passage, part, within, &is_matched));
            rest = later;
        }
        self.add_typed_codes(&passage, &mut mentions);
        Reading { mentions, unknown: unknown(&passage) }
    }

    fn read_part(&self, passage: &Passage, part: Range<usize>, matches: &[Match], is_matched: &[bool]) -> Vec<Mention> {
        let tokens = &passage.tokens;
        let mut mentions: Vec<_> = matches.iter().map(|found| self.mention(passage, found)).collect();
        let ambiguous = part.clone().filter(|at| matches!(tokens[*at].sense, Sense::Ambiguous(_)));
        mentions.extend(ambiguous.filter_map(|at| self.ambiguous(passage, at)));
        let role = |at: usize| tokens[at].number().map(|number| self.lexicon.role(number));
        let is_spare = |at: &usize| !is_matched[*at] && role(*at) != Some(Role::Light);
        if passage.genre == Genre::Diagnoses && part.clone().any(|at| is_spare(&at)) && mentions.len() == matches.len()
        {
            let places: Vec<_> = part.clone().collect();
            let candidates = self.rank(&self.query(passage.text, &tokens[part]), OFFERED);
            let code = clear_leader(&candidates);
            match &mut mentions[..] {
                [] if candidates.first().is_some_and(|first| first.score >= 0.35) => {
                    mentions.push(passage.mention(&places, places[0], code, candidates));
                }
                // The other words may make another disease of the name.
                [only] if !only.candidates.iter().zip(&candidates).take(1).any(|(a, b)| is_akin(a, b)) => {
                    *only = passage.mention(&places, places[0], code, candidates);
                }
                _ => {}
            }
        }
        // A site next to a name may do so too: "ocular hypertension".
        for (found, mention) in matches.iter().zip(&mut mentions).filter(|_| passage.genre == Genre::Prose) {
            let (first, last) = (found.own[0], found.own[found.own.len() - 1]);
            let is_site = |at: usize| is_spare(&at) && role(at) == Some(Role::Site);
            let before = tokens[first].gap == Gap::Space && first > 0 && is_site(first - 1);
            let after = tokens.get(last + 1).is_some_and(|next| next.gap <= Gap::Words) && is_site(last + 1);
            if before || after {
                let wider = &tokens[first - usize::from(before)..=last + usize::from(after)];
                let candidates = self.rank(&self.query(passage.text, wider), OFFERED);
                if candidates.first().is_some_and(|first| !is_akin(first, &mention.candidates[0])) {
                    (mention.code, mention.candidates) = (None, candidates);
                }
            }
        }
        mentions
    }

    fn mention(&self, passage: &Passage, found: &Match) -> Mention {
        let candidate = |code: &usize| Candidate { code: self.codes.all[*code].code.clone(), score: 1.0 };
        let mut candidates: Vec<_> = found.named.codes.iter().take(OFFERED).map(candidate).collect();
        let is_sure = candidates.iter().all(|other| is_akin(other, &candidates[0]));
        if !is_sure {
            candidates.iter_mut().for_each(|candidate| candidate.score = 0.5);
        }
        let places: Vec<_> = found.shared.iter().chain(&found.own).copied().collect();
        passage.mention(&places, found.own[0], is_sure.then(|| candidates[0].code.clone()), candidates)
    }

    fn ambiguous(&self, passage: &Passage, at: usize) -> Option<Mention> {
        let Sense::Ambiguous(senses) = &passage.tokens[at].sense else { return None };
        let best = |sense: &Vec<_>| {
            let tokens: Vec<_> = sense.iter().map(|number| Token::bare(*number)).collect();
            let code = self.whole.get(&tokens)?.codes[0];
            Some(Candidate { code: self.codes.all[code].code.clone(), score: 0.5 })
        };
        let candidates: Vec<_> = senses.iter().filter_map(best).collect();
        (!candidates.is_empty()).then(|| passage.mention(&[at], at, None, candidates))
    }

    /// A code that the physician typed overrules what the words just before it gave in its category.
    fn add_typed_codes(&self, passage: &Passage, mentions: &mut Vec<Mention>) {
        let text = passage.text;
        for word in spans(text).filter(|word| word.len() == 3 && is_code(&text[word.clone()])) {
            let digits =
                text[word.end..].strip_prefix('.').unwrap_or("").bytes().take(5).take_while(u8::is_ascii_digit).count();
            let span = word.start..word.end + if digits > 0 { digits + 1 } else { 0 };
            let code = &text[span.clone()];
            // "B12" and "T12" are a vitamin and a vertebra, unless they stand apart.
            let (before, after) = (text[..span.start].trim_end_matches(' '), &text[span.end..]);
            let is_apart = before.ends_with(['(', '[']) && after.starts_with([')', ']']);
            let is_meant = match passage.genre {
                Genre::Diagnoses => {
                    digits > 0 || is_apart || before.is_empty() || before.ends_with(['\n', ',', ';', '-'])
                }
                _ => digits > 0 && is_apart,
            };
            if is_meant && is_code(code) && self.codes.has_category(category(code)) {
                let candidates = vec![Candidate { code: code.to_owned(), score: 1.0 }];
                let status = passage.statuses.at(span.start);
                mentions.push(Mention { spans: vec![span], status, code: Some(code.to_owned()), candidates });
            }
        }
        mentions.sort_by_key(|mention| mention.spans.last().map(|span| span.start));
        mentions.dedup_by(|typed, worded| {
            let is_typed = typed.spans.len() == 1 && typed.code.as_deref() == Some(&text[typed.spans[0].clone()]);
            let end = worded.spans.last().map_or(0, |span| span.end);
            let is_next = text.get(end..typed.spans[0].start).is_some_and(|gap| gap.len() < 30 && !gap.contains('\n'));
            let overrules = is_typed && is_next && is_akin(&typed.candidates[0], &worded.candidates[0]);
            if overrules {
                worded.spans.append(&mut typed.spans);
                (worded.code, worded.candidates) = (typed.code.take(), std::mem::take(&mut typed.candidates));
            }
            overrules
        });
    }
}

impl Passage<'_> {
    /// The parts of the text, joined where a name runs over several and split where the status changes.
    fn stretches(&self, matches: &[Match]) -> Vec<Range<usize>> {
        let mut starts = vec![false; self.tokens.len()];
        parts(&self.tokens).iter().for_each(|part| starts[part.start] = true);
        let status = |at: usize| self.statuses.at(self.tokens[at].span.start);
        (1..starts.len()).for_each(|at| starts[at] |= status(at) != status(at - 1));
        matches.iter().for_each(|found| starts[found.own[0] + 1..=found.own[found.own.len() - 1]].fill(false));
        let starts: Vec<_> = (0..starts.len()).filter(|at| starts[*at]).chain([starts.len()]).collect();
        starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    fn mention(&self, places: &[usize], lead: usize, code: Option<String>, candidates: Vec<Candidate>) -> Mention {
        let mut spans: Vec<_> = places.iter().map(|at| self.tokens[*at].span.clone()).collect();
        spans.sort_by_key(|span| span.start);
        spans.dedup();
        let mut statuses = std::iter::once(&lead).chain(places).map(|at| self.statuses.at(self.tokens[*at].span.start));
        let status = statuses.find(|status| *status != Status::Present).unwrap_or(Status::Present);
        Mention { spans, status, code, candidates }
    }
}

fn is_akin(a: &Candidate, b: &Candidate) -> bool {
    category(&a.code) == category(&b.code)
}

fn clear_leader(candidates: &[Candidate]) -> Option<String> {
    let first = candidates.first()?;
    let rival = candidates.iter().find(|other| !is_akin(first, other)).map_or(0.0, |other| other.score);
    (first.score >= p(21, 0.65) && first.score - rival >= p(22, 0.12)).then(|| first.code.clone())
}

fn unknown(passage: &Passage) -> Vec<String> {
    let mut seen = FxHashSet::default();
    let tokens = passage.tokens.iter().filter(|token| matches!(token.sense, Sense::Unknown | Sense::Out));
    tokens
        .map(|token| passage.text[token.span.clone()].to_lowercase())
        .filter(|word| (2..=40).contains(&word.chars().count()) && !word.contains(char::is_numeric))
        .filter(|word| seen.insert(word.clone()))
        .collect()
}
