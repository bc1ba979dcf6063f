//! The people that a search names.

use sinka_store::{IdentifierRow, Person, Tx};
use sinka_text::{fold, tidy, words};
use uuid::Uuid;

use crate::Result;
use crate::registry::record_numbered;

#[derive(Clone, Debug)]
pub enum Who {
    Id(Uuid),
    /// Such as `SINKA-17`.
    Number(String),
    /// The identifier that documents give, whose issuer is not recorded.
    NationalId(String),
    /// One that another system gave; from any authority, for `None`.
    Identifier {
        authority: Option<String>,
        value: String,
    },
    /// Unless exact, the beginning of the name or of a word in it, whatever the case and the diacritics.
    Name {
        part: NamePart,
        text: String,
        is_exact: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamePart {
    Family,
    Given,
    Either,
}

/// A merged record means the kept one, which has its stays.
pub(super) fn meant_by(tx: &mut Tx, anyone: &[Who]) -> Result<Vec<Uuid>> {
    let (mut records, mut named) = (Vec::new(), Vec::new());
    let stored = |text: &str| tidy(text.trim()).to_uppercase();
    let id = |person: Person| person.id;
    for who in anyone {
        match who {
            Who::Id(wanted) => records.extend(tx.person(*wanted)?.map(id)),
            Who::Number(text) => records.extend(record_numbered(tx, &stored(text))?.map(id)),
            Who::NationalId(value) => records.extend(tx.people_identified_by(&stored(value))?.into_iter().map(id)),
            Who::Identifier { authority, value } => {
                let whole =
                    authority.as_deref().map(|authority| IdentifierRow::whole(&stored(authority), &stored(value)));
                let rows = tx.identifiers_valued(&stored(value))?.into_iter();
                records.extend(
                    rows.filter(|row| whole.as_ref().is_none_or(|whole| *whole == row.identifier))
                        .map(|row| row.person_id),
                );
            }
            Who::Name { part, text, is_exact } => named.extend(named_so(tx, *part, &tidy(text), *is_exact)?),
        }
    }
    for record in records {
        named.push(tx.kept_record(record)?);
    }
    named.sort_unstable();
    named.dedup();
    Ok(named)
}

fn named_so(tx: &mut Tx, part: NamePart, text: &str, is_exact: bool) -> Result<Vec<Uuid>> {
    let beginnings: Vec<String> = words(text).map(|(_, word)| word.chars().take(100).collect()).collect();
    if beginnings.is_empty() {
        return Ok(Vec::new());
    }
    let folded = fold(text);
    let fits = |name: &str| match is_exact {
        true => name == text,
        false => words(name).any(|(word, _)| fold(&name[word.start..]).starts_with(&folded)),
    };
    // The index also holds former names and identifiers, so it only gives candidates.
    let candidates = tx.search_people(&beginnings, None, i64::MAX)?.into_iter();
    let is_named = |Person { facts, .. }: &Person| {
        part != NamePart::Given && fits(&facts.family)
            || part != NamePart::Family && (fits(&facts.given) || facts.given.split(' ').any(fits))
    };
    Ok(candidates.filter(is_named).map(|person| person.id).collect())
}
