//! The patterns of `cues.txt`.

use std::collections::HashMap;

use super::token::Token;

/// One word of a phrase, in any of its forms.
#[derive(Debug)]
struct Slot {
    forms: Vec<String>,
    is_optional: bool,
}

#[derive(Debug)]
pub(super) struct Phrase {
    own: Vec<Slot>,
    /// What must follow.
    ahead: Vec<Slot>,
}

impl Phrase {
    /// `None` if it names a set that is not defined.
    pub(super) fn parse(line: &str, sets: &HashMap<&str, &str>) -> Option<Self> {
        let slot = |written: &str| {
            let optional = written.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
            let mut forms = Vec::new();
            for form in optional.unwrap_or(written).split('|') {
                let expanded = if form.starts_with('$') { sets.get(form)? } else { form };
                forms.extend(expanded.split('|').map(str::to_owned));
            }
            Some(Slot { forms, is_optional: optional.is_some() })
        };
        let slots = |part: &str| part.split_whitespace().map(slot).collect::<Option<_>>();
        let (own, ahead) = line.split_once(" > ").unwrap_or((line, ""));
        Some(Self { own: slots(own)?, ahead: slots(ahead)? })
    }

    /// The forms that its first word may take.
    pub(super) fn openings(&self) -> impl Iterator<Item = &str> {
        let optional = self.own.iter().take_while(|slot| slot.is_optional).count();
        self.own.iter().take(optional + 1).flat_map(|slot| &slot.forms).map(String::as_str)
    }

    /// How many tokens it takes from the start, and how many it matches with those that must follow.
    pub(super) fn lengths_in(&self, tokens: &[Token]) -> Option<(usize, usize)> {
        let own = longest(&self.own, tokens).filter(|length| *length > 0)?;
        Some((own, own + longest(&self.ahead, &tokens[own..])?))
    }
}

fn longest(slots: &[Slot], tokens: &[Token]) -> Option<usize> {
    let Some((slot, later)) = slots.split_first() else { return Some(0) };
    let taken = (tokens.split_first())
        .filter(|(token, _)| slot.forms.iter().any(|form| fits(form, &token.text)))
        .and_then(|(_, rest)| Some(longest(later, rest)? + 1));
    taken.max(slot.is_optional.then(|| longest(later, tokens)).flatten())
}

pub(super) fn fits(form: &str, word: &str) -> bool {
    match (form.strip_suffix('*'), form.strip_prefix('*')) {
        (Some(stem), _) => word.starts_with(stem),
        (_, Some(ending)) => word.ends_with(ending),
        _ => form == word,
    }
}
