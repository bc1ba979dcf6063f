//! Which entries meet a query, and how well.
//!
//! A rank depends on the entry alone, and not on how common a word is, so pages keep their order while other stays
//! change. Each part of a query fills one array with a rank for every entry; 0 is a miss.

use std::ops::Bound;

use tantivy::query::{
    self, EmptyQuery, EnableScoring, FuzzyTermQuery, PhraseQuery, RangeQuery, RegexPhraseQuery, TermQuery, Weight,
};
use tantivy::schema::{Field, IndexRecordOption};
use tantivy::{DocId, SegmentReader, Term};

use crate::Reader;
use crate::index::{Error, failed};
use crate::phrase::Phrase;
use crate::query::Node;
use crate::schema::{FACTS, NAME, STEMS, WORDS};
use crate::terms::Span;

/// A match outweighs all the small differences of a query together, so hits that needed a slip come last.
const MET: u32 = 1 << 12;
const AS_TYPED: u32 = MET + 4;
const AS_NAME: u32 = MET + 8;
const BARELY: u32 = 1;
const LONGEST_PATTERN_BYTES: usize = 400;

/// One way in which a phrase may match, and the rank that it gives.
type Way = (Box<dyn Weight>, u32);

pub(crate) enum Plan<'a> {
    /// The best of them counts.
    Ways(Vec<Way>),
    Facts(&'a [Span]),
    All(Vec<Self>),
    Any(Vec<Self>),
    Not(Box<Self>),
}

impl Reader {
    pub(crate) fn plan<'a>(&self, node: &'a Node) -> Result<Plan<'a>, Error> {
        let each = |parts: &'a [Node]| parts.iter().map(|part| self.plan(part)).collect::<Result<_, _>>();
        Ok(match node {
            Node::Phrase(phrase) => Plan::Ways(self.ways(phrase)?),
            Node::Facts(spans) => Plan::Facts(spans),
            Node::All(parts) => Plan::All(each(parts)?),
            Node::Any(parts) => Plan::Any(each(parts)?),
            Node::Not(part) => Plan::Not(Box::new(self.plan(part)?)),
        })
    }

    /// A word that some text has is no misspelt name: `stroke` must not find Mr Stroka.
    pub(crate) fn slips(&self, phrase: &Phrase) -> Result<u8, Error> {
        if let Some(word) = phrase.loose().filter(|_| !phrase.is_name) {
            for part in &self.parts {
                if part.first_with(&Term::from_field_text(WORDS, word))?.is_some() {
                    return Ok(0);
                }
            }
        }
        Ok(phrase.slips())
    }

    pub(crate) fn stems(&self, phrase: &Phrase) -> Vec<String> {
        phrase.loose().filter(|_| !phrase.is_name).map(self.stemmer).unwrap_or_default()
    }

    fn ways(&self, phrase: &Phrase) -> Result<Vec<Way>, Error> {
        let Some(part) = self.parts.first() else { return Ok(Vec::new()) };
        let mut ways = vec![(literal(NAME, phrase), AS_NAME)];
        if !phrase.is_name {
            ways.push((literal(WORDS, phrase), AS_TYPED));
        }
        for stem in self.stems(phrase) {
            ways.push((Box::new(TermQuery::new(Term::from_field_text(STEMS, &stem), IndexRecordOption::Basic)), MET));
        }
        if let (Some(word), slips @ 1..) = (phrase.loose(), self.slips(phrase)?) {
            ways.push((Box::new(FuzzyTermQuery::new(Term::from_field_text(NAME, word), slips, true)), BARELY));
        }
        let unscored = EnableScoring::disabled_from_searcher(&part.searcher);
        ways.into_iter().map(|(query, rank)| Ok((query.weight(unscored).map_err(failed)?, rank))).collect()
    }
}

impl Plan<'_> {
    /// Deleted entries are ranked too.
    pub(crate) fn ranks(&self, segment: &SegmentReader) -> tantivy::Result<Vec<u32>> {
        let mut ranks = vec![0; segment.max_doc() as usize];
        match self {
            Self::Ways(ways) => {
                for (weight, rank) in ways {
                    weight.for_each_no_score(segment, &mut |entries| raise(&mut ranks, entries, *rank))?;
                }
            }
            Self::Facts(spans) => {
                let facts = segment.inverted_index(FACTS)?;
                for span in spans.iter().filter(|span| span.first <= span.last) {
                    let mut terms = facts.terms().range().ge(&span.first).le(&span.last).into_stream()?;
                    while terms.advance() {
                        let mut block =
                            facts.read_block_postings_from_terminfo(terms.value(), IndexRecordOption::Basic)?;
                        while !block.docs().is_empty() {
                            raise(&mut ranks, block.docs(), MET);
                            block.advance();
                        }
                    }
                }
            }
            Self::All(parts) => {
                ranks.fill(BARELY);
                for part in parts {
                    let both =
                        |(sum, rank): (&mut u32, u32)| *sum = if *sum == 0 || rank == 0 { 0 } else { *sum + rank };
                    ranks.iter_mut().zip(part.ranks(segment)?).for_each(both);
                }
            }
            Self::Any(parts) => {
                for part in parts {
                    ranks.iter_mut().zip(part.ranks(segment)?).for_each(|(sum, rank)| *sum += rank);
                }
            }
            Self::Not(part) => {
                ranks
                    .iter_mut()
                    .zip(part.ranks(segment)?)
                    .for_each(|(own, rank)| *own = if rank == 0 { MET } else { 0 });
            }
        }
        Ok(ranks)
    }
}

fn raise(ranks: &mut [u32], entries: &[DocId], rank: u32) {
    for entry in entries {
        if let Some(own) = ranks.get_mut(*entry as usize) {
            *own = rank.max(*own);
        }
    }
}

fn literal(field: Field, phrase: &Phrase) -> Box<dyn query::Query> {
    let term = |word: &String| Term::from_field_text(field, word);
    match (phrase.words.as_slice(), phrase.is_prefix) {
        ([word], false) => Box::new(TermQuery::new(term(word), IndexRecordOption::Basic)),
        ([word], true) => Box::new(RangeQuery::new(
            Bound::Included(term(word)),
            Bound::Excluded(term(&format!("{word}{}", char::MAX))),
        )),
        (words, false) => Box::new(PhraseQuery::new(words.iter().map(term).collect())),
        // The automaton would be refused, and that must not be taken for damage.
        (words, true) if words.iter().any(|word| word.len() > LONGEST_PATTERN_BYTES) => Box::new(EmptyQuery),
        (words, true) => {
            let escaped =
                |word: &String| word.chars().map(|c| format!("\\x{{{:x}}}", u32::from(c))).collect::<String>();
            let mut patterns: Vec<String> = words.iter().map(escaped).collect();
            patterns.iter_mut().next_back().into_iter().for_each(|last| last.push_str(".*"));
            // tantivy's own prefix phrase silently stops after some endings.
            let mut query = RegexPhraseQuery::new(field, patterns);
            query.set_max_expansions(u32::MAX);
            Box::new(query)
        }
    }
}
