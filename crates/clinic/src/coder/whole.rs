//! Names as sets of numbers, so that the order of their words does not matter.

use rustc_hash::FxHashMap;

use super::index::feature;
use super::lexicon::{Lexicon, Role};
use super::names::{Codes, Name, Origin};
use super::tokens::Token;

pub(super) const LONGEST_NAME: usize = 12;

pub(super) struct Named {
    /// Several where the words are ambiguous.
    pub(super) codes: Vec<usize>,
    pub(super) text: Box<str>,
    origin: Origin,
}

#[derive(Default)]
pub(super) struct WholeNames(FxHashMap<Vec<usize>, Named>);

impl WholeNames {
    pub(super) fn new(names: Vec<Name>, codes: &Codes, lexicon: &Lexicon) -> Self {
        let mut whole = Self::default();
        for name in names.iter().filter(|name| stands_alone(name, codes, lexicon)) {
            let essential = set(name.tokens.iter().filter(|token| !token.in_brackets));
            for set in [essential, set(&name.tokens)].into_iter().flatten().filter(|set| set.len() <= LONGEST_NAME) {
                let new = || Named { codes: Vec::new(), text: name.text.clone(), origin: name.origin };
                let named = whole.0.entry(set).or_insert_with(new);
                if name.origin < named.origin {
                    *named = new();
                }
                if name.origin == named.origin && !named.codes.contains(&name.code) {
                    named.codes.insert(if name.is_unspecified { 0 } else { named.codes.len() }, name.code);
                }
            }
        }
        whole
    }

    pub(super) fn get<'a>(&self, tokens: impl IntoIterator<Item = &'a Token>) -> Option<&Named> {
        self.0.get(&set(tokens)?)
    }
}

/// "Without" tells words apart only if it is among them: "bez gorączki" still names a fever, to be negated.
fn set<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> Option<Vec<usize>> {
    let mut set = Vec::new();
    let mut has_begun = false;
    for token in tokens {
        has_begun |= !token.is_lacking;
        set.push(feature(token.number()?, token.is_lacking && has_begun));
    }
    set.sort_unstable();
    set.dedup();
    Some(set)
}

/// A classification's "Lip NOS" means a cancer only under its heading, and its external causes are everyday words.
fn stands_alone(name: &Name, codes: &Codes, lexicon: &Lexicon) -> bool {
    let essential = || name.tokens.iter().filter(|token| !token.in_brackets).filter_map(Token::number);
    let says_what = essential().any(|number| !matches!(lexicon.role(number), Role::Light | Role::Site));
    let is_cause = codes.all[name.code].code.starts_with(['V', 'W', 'X', 'Y']);
    match name.origin {
        Origin::List => true,
        Origin::Title => says_what && !is_cause,
        Origin::Inclusion => says_what && !is_cause && essential().count() > 1,
    }
}
