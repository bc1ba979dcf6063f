//! Builds the word dictionary from the word list and the editor's corrections.

use rustc_hash::FxHashMap;
use sinka_text::{Message, fold, message};

use super::correction::{Correction, one_word};
use super::lexicon::{Entry, Key, Lexicon, Number, Role};
use super::{Refusal, lines};

/// A word that two lines of the word list give different numbers. It stays out until a correction decides.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    pub word: String,
    pub lines: Vec<usize>,
    /// For each of `lines`, the word that it makes this one a synonym of.
    pub like: Vec<String>,
}

struct Claim<'a> {
    word: &'a str,
    line: usize,
    number: Number,
}

pub(super) fn build(words: &str, corrections: &str) -> Result<(Lexicon, Vec<Conflict>), Refusal> {
    let mut lexicon = Lexicon::default();
    let mut claims: FxHashMap<Key, Vec<Claim>> = FxHashMap::default();
    let is_group = |line: &str| !line.contains([':', '>']) && !line.contains(" = ");
    for (line, text) in lines(words).filter(|(_, text)| is_group(text)) {
        group(&mut lexicon, &mut claims, line, text).map_err(|message| (line, message))?;
    }
    for (line, text) in lines(words) {
        if let Some((role, list)) = text.split_once(':') {
            give_role(&mut lexicon, role.trim(), list).map_err(|message| (line, message))?;
        }
    }
    claims.retain(|_, claims| claims.iter().any(|claim| claim.number != claims[0].number));
    lexicon.entries.extend(claims.keys().map(|key| (key.clone(), Entry::Out)));
    for (line, text) in lines(corrections) {
        let correction: Correction = text.parse().map_err(|message| (line, message))?;
        claims.remove(&lexicon.key(correction.word()));
        correct(&mut lexicon, &correction);
    }
    lexicon.forget_learnt();
    for (line, text) in lines(words).filter(|(_, text)| !is_group(text) && !text.contains(':')) {
        lexicon.relate(text).map_err(|message| (line, message))?;
    }
    lexicon.expand_senses();
    let mut conflicts: Vec<_> = claims.values().map(|claims| conflict(&lexicon, claims)).collect();
    conflicts.sort_by(|a, b| a.word.cmp(&b.word));
    Ok((lexicon, conflicts))
}

pub(super) fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// A line whose first word already has a number adds to that word's synonyms.
fn group<'a>(
    lexicon: &mut Lexicon,
    claims: &mut FxHashMap<Key, Vec<Claim<'a>>>,
    line: usize,
    text: &'a str,
) -> Result<(), Message> {
    let Some(first) = items(text).next() else { return Ok(()) };
    let known = claims.get(&lexicon.key(first)).map(|claims| claims[0].number);
    let number = known.unwrap_or_else(|| lexicon.new_number(first.trim_matches(['=', '-'])));
    for item in items(text) {
        let word = one_word(item.trim_start_matches('=').trim_matches('-'))?;
        if item.contains('-') {
            lexicon.roots.add(&fold(item), number);
        } else {
            let key = lexicon.key(item);
            claims.entry(key.clone()).or_default().push(Claim { word, line, number });
            lexicon.enter(key, item, Entry::Numbered(number));
        }
    }
    Ok(())
}

fn give_role(lexicon: &mut Lexicon, name: &str, list: &str) -> Result<(), Message> {
    let role = match name {
        "ignore" => Role::Ignored,
        "join" => Role::Joining,
        "unspecified" => Role::Unspecified,
        "without" => Role::Without,
        "opposite" => Role::Opposite,
        "distancing" => Role::Distancing,
        "light" => Role::Light,
        "site" => Role::Site,
        "known" => Role::Plain,
        _ => return Err(message!("coder-role-unknown", text = name)),
    };
    let shared = matches!(role, Role::Ignored | Role::Joining | Role::Unspecified | Role::Without | Role::Opposite)
        .then(|| lexicon.new_number(name));
    for item in items(list) {
        let word = one_word(item.trim_start_matches('='))?;
        if let Some(number) = shared {
            lexicon.meaning_mut(number).role = role;
            lexicon
                .entries
                .extend([word.to_owned(), fold(word)].map(|word| (Key::Whole(word), Entry::Numbered(number))));
            if word.chars().any(char::is_uppercase) {
                lexicon.entries.remove(&Key::Whole(fold(word)));
            }
        } else if let (Entry::Numbered(number), true) = (lexicon.learn(item), role != Role::Plain) {
            lexicon.meaning_mut(number).role = role;
        }
    }
    Ok(())
}

fn correct(lexicon: &mut Lexicon, correction: &Correction) {
    lexicon.forget_learnt();
    let entry = match correction {
        Correction::Add { word, like: None } => Entry::Numbered(lexicon.new_number(word)),
        Correction::Add { like: Some(like), .. } | Correction::Renumber { like, .. } => lexicon.learn(like),
        Correction::Remove { .. } => Entry::Out,
    };
    lexicon.enter(lexicon.key(correction.word()), correction.word(), entry);
}

fn conflict(lexicon: &Lexicon, claims: &[Claim]) -> Conflict {
    Conflict {
        word: claims[0].word.to_owned(),
        lines: claims.iter().map(|claim| claim.line).collect(),
        like: claims.iter().map(|claim| lexicon.meaning(claim.number).word.clone()).collect(),
    }
}
