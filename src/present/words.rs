//! The word dictionary as its editor reads and corrects it, alike on the page and the command line.

use std::collections::BTreeMap;

use sinka_clinic::{Coder, Conflict, Correction};
use sinka_text::{Message, message};

use super::Voice;

pub(crate) const ACTIONS: [&str; 3] = ["add", "remove", "set"];

/// Each number with its stems.
pub(crate) fn stems_by_number(coder: &Coder) -> BTreeMap<u32, Vec<&str>> {
    let mut stems = BTreeMap::<_, Vec<_>>::new();
    coder.words().for_each(|(stem, number)| stems.entry(number).or_default().push(stem));
    stems.values_mut().for_each(|stems| stems.sort_unstable());
    stems
}

/// `like` is a word or a number. A correction keeps a word for it, because numbers change with the lists.
pub(crate) fn correction(coder: &Coder, action: &str, word: &str, like: &str) -> Result<Correction, Message> {
    let (word, like) = (word.trim().to_owned(), like.trim());
    if sinka_text::words(&word).count() != 1 || word.contains(|c: char| c.is_whitespace() || c == '=' || c == '#') {
        return Err(message!("words-one-word", text = word));
    }
    let like = match like.parse::<u32>() {
        Ok(number) => {
            Some(coder.word_numbered(number).ok_or_else(|| message!("words-no-number", text = number))?.to_owned())
        }
        Err(_) => Some(like.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|like| !like.is_empty()),
    };
    if let Some(unknown) = like.as_ref().filter(|like| action != "remove" && coder.number_of(like).is_none()) {
        return Err(message!("words-not-known", text = unknown));
    }
    match (action, like) {
        ("add", like) => Ok(Correction::Add { word, like }),
        ("remove", _) => Ok(Correction::Remove { word }),
        ("set", Some(like)) => Ok(Correction::Renumber { word, like }),
        ("set", None) => Err(message!("words-like-missing")),
        _ => Err(message!("code-unknown", text = action, codes = ACTIONS.join(", "))),
    }
}

impl Voice {
    pub(crate) fn conflict(&self, conflict: &Conflict) -> String {
        let claims = conflict
            .lines
            .iter()
            .zip(&conflict.like)
            .map(|(line, like)| self.say(&message!("words-claim", line = line, like = like)));
        format!("{}: {}", conflict.word, claims.collect::<Vec<_>>().join("; "))
    }

    pub(crate) fn coder_size(&self, coder: &Coder) -> String {
        let (stems, numbers) = (coder.words().count(), stems_by_number(coder).len());
        self.say(&message!("words-size", stems = stems, numbers = numbers, conflicts = coder.conflicts().len()))
    }
}
