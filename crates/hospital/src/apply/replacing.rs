//! Stores a result in place of another, and tells the physician what they may have acted on or must act on.

use sinka_store::{Ending, ResultFacts, ResultRow};
use sinka_text::{Message, message};

use super::derived::{Change, Occasion};
use super::{Applying, Step};
use crate::Error;
use crate::inbox::tell_physician;
use crate::results::{described, is_critical, unveiled};

impl Applying<'_, '_> {
    pub(super) fn replace(&mut self, old: Option<&ResultRow>, mut new: Option<ResultFacts>) -> Step<Change> {
        let either = new.as_ref().or(old.map(|old| &old.facts)).ok_or_else(|| Error::internal("nothing to replace"))?;
        let occasion = Occasion::of(either);
        let mut notices = Vec::new();
        if let Some(old) = old {
            let valued = new.as_ref().filter(|new| unveiled(new).why_none.is_none());
            let ending = if valued.is_some() { Ending::Recomputed } else { Ending::Withdrawn };
            self.tx.end_result(old.id, ending, self.row.id, None)?;
            let is_known = old.facts.why_none.is_none() || old.facts.held.is_some() && self.tx.was_told_of(old)?;
            notices.extend(is_known.then(|| news(&old.facts, valued)).flatten());
        }
        let mut stored = None;
        if let Some(new) = &mut new {
            new.replaces = old.map(|old| old.id).or(new.replaces);
            stored = Some(self.tx.add_result(new)?);
            for known in self.known_tests.values_mut() {
                known.insert(new.test.clone());
            }
            if is_critical(new) && old.is_none_or(|old| unveiled(&old.facts).flag != unveiled(new).flag) {
                notices.push(match new.held {
                    Some(_) => message!("notice-critical-held", result = described(new)),
                    None => message!("notice-critical", result = described(new)),
                });
            }
        }
        for notice in notices {
            tell_physician(self.tx, occasion.stay, stored, &notice, occasion.taken_at)?;
        }
        self.touched.insert(occasion.stay);
        self.news.push(super::outgoing::News::Result(Box::new([old.map(|old| old.facts.clone()), new])));
        Ok(Change { occasion, ended: old.map(|old| old.id) })
    }
}

/// For a physician who knows of `old`.
fn news(old: &ResultFacts, new: Option<&ResultFacts>) -> Option<Message> {
    let seen = |facts: &ResultFacts| {
        format!("{} {}", described(facts), unveiled(facts).flag.as_deref().unwrap_or("")).trim().to_owned()
    };
    let Some(new) = new else { return Some(message!("notice-withdrawn", result = described(old))) };
    match (old.held.is_some(), new.held.is_some()) {
        (false, true) => Some(message!("notice-held", result = described(old))),
        _ if seen(old) != seen(new) => Some(message!("notice-changed", result = seen(old), now = seen(new))),
        (true, false) => Some(message!("notice-released", result = seen(new))),
        _ => None,
    }
}
