//! Approximate coding. A text is coded as it is stored, and again when the dictionaries or the method change.

mod editing;
mod text;

use std::collections::BTreeSet;
use std::sync::Arc;

use sinka_clinic::{Coder, Genre};
use sinka_intake::Kind;
use sinka_store::{CodesRow, StoredText, Tx};
use sinka_text::words;
use uuid::Uuid;

use crate::{Actor, Hospital, Result};
pub use editing::WordDesk;
pub(crate) use editing::{SOURCES, build_coder};
pub use text::{CodedText, Coding, Named, Standing};

/// The setting that holds an edition, and the last text that has been brought up to it.
const RECODED: &str = "recoded";
/// Few enough that a clerk hardly waits for the record.
const TEXTS_AT_ONCE: i64 = 100;
/// A search first recodes this many batches, so that a small hospital's codes are current without a server.
const BATCHES_BEFORE_A_SEARCH: usize = 20;
const MOST_SUGGESTIONS: usize = 5;

/// The coder, with a number that grows whenever it may read a text otherwise.
#[derive(Clone)]
pub(crate) struct Edition {
    pub(crate) number: i64,
    pub(crate) coder: Arc<Coder>,
}

pub(crate) fn edition_number(tx: &mut Tx) -> Result<i64> {
    let version = tx.newest_version_of(&SOURCES.map(crate::Dictionary::code))?;
    Ok((i64::from(version) << 16) + i64::from(Coder::METHOD))
}

impl Edition {
    /// Gives the stays whose present codes have changed.
    pub(crate) fn code(&self, tx: &mut Tx, texts: &[StoredText]) -> Result<BTreeSet<Uuid>> {
        let decisions = tx.decisions_on(&texts.iter().map(|text| text.id).collect::<Vec<_>>())?;
        let mut changed = BTreeSet::new();
        for stored in texts {
            let reading = text::genre(stored).map(|genre| self.coder.read(&stored.row.body, genre));
            let (mentions, unknown) = reading.map(|reading| (reading.mentions, reading.unknown)).unwrap_or_default();
            let mentions = mentions.into_iter().map(|mention| text::within_reach(stored, mention)).collect();
            let own: Vec<_> = decisions.iter().filter(|decision| decision.text_id == stored.id).collect();
            let codings = text::codings(&self.coder, mentions, &own)?;
            let present: BTreeSet<_> =
                codings.iter().filter_map(Coding::counted).map(|named| named.code.clone()).collect();
            let row = CodesRow {
                text_id: stored.id,
                edition: self.number,
                codings: serde_json::to_value(codings)?,
                present: present.into_iter().collect(),
                unknown_words: without_names(tx, stored, unknown)?,
            };
            if stored.codes.as_ref().map_or(&[][..], |old| &old.present) != row.present {
                changed.insert(stored.row.stay_id);
            }
            tx.put_codes(&row)?;
        }
        Ok(changed)
    }

    fn code_stale(&self, tx: &mut Tx, mut texts: Vec<StoredText>) -> Result<()> {
        texts.retain(|text| is_stale(text, self.number));
        for stay in self.code(tx, &texts)? {
            // The search index follows the stay's revision.
            tx.stay(stay)?.map(|(stay, _)| tx.update_stay(&stay)).transpose()?;
        }
        Ok(())
    }
}

fn is_stale(text: &StoredText, edition: i64) -> bool {
    text.codes.as_ref().is_none_or(|codes| codes.edition < edition)
}

/// The dictionary's editor may have no right to know the patient.
fn without_names(tx: &mut Tx, text: &StoredText, unknown: Vec<String>) -> Result<Vec<String>> {
    let person = if unknown.is_empty() { None } else { tx.stay(text.row.stay_id)? };
    let names = person.map(|(_, person)| person.facts.full_name()).unwrap_or_default();
    // Without its last letter, a Polish name begins its other cases too.
    let stems: Vec<String> =
        words(&names).map(|(_, name)| name.chars().take(name.chars().count().max(4) - 1).collect()).collect();
    let is_name = |word: &String| stems.iter().any(|stem| stem.len() > 2 && sinka_text::fold(word).starts_with(stem));
    Ok(unknown.into_iter().filter(|word| !is_name(word)).collect::<BTreeSet<_>>().into_iter().collect())
}

/// The last text that is known to be of this edition, or of a later one.
fn recoded_until(tx: &mut Tx, edition: i64) -> Result<i64> {
    let setting = tx.setting(RECODED)?.unwrap_or_default();
    let done = setting.split_once(' ').and_then(|(edition, id)| Some((edition.parse::<i64>().ok()?, id.parse().ok()?)));
    Ok(done.filter(|(done, _)| *done >= edition).map_or(0, |(_, id)| id))
}

impl Hospital {
    /// Brings one batch of texts up to the dictionaries in use. Gives how many, which is 0 at the end.
    pub fn recode_some(&self) -> Result<usize> {
        let batch = |tx: &mut Tx| -> Result<_> {
            let edition = edition_number(tx)?;
            let done = recoded_until(tx, edition)?;
            Ok((edition, tx.texts_after(done, TEXTS_AT_ONCE)?))
        };
        let (edition, texts) = self.store.write(batch)?;
        if texts.is_empty() {
            return Ok(0);
        }
        if texts.iter().any(|text| is_stale(text, edition)) {
            // Built before the record is locked, for it takes seconds with a whole classification.
            self.store.write(|tx| self.shelf.edition(tx))?;
        }
        self.store.write(|tx| {
            tx.lock_record()?;
            let (edition, texts) = batch(tx)?;
            let Some(last) = texts.last().map(|text| text.id) else { return Ok(0) };
            let count = texts.len();
            if texts.iter().any(|text| is_stale(text, edition)) {
                self.shelf.edition(tx)?.code_stale(tx, texts)?;
            }
            tx.set(RECODED, &format!("{edition} {last}"))?;
            Ok(count)
        })
    }

    /// For when every text is known to have been coded by the dictionaries in use.
    pub(crate) fn skip_recoding(tx: &mut Tx) -> Result<()> {
        let (edition, last) = (edition_number(tx)?, tx.newest_text()?);
        Ok(tx.set(RECODED, &format!("{edition} {last}"))?)
    }

    pub(crate) fn recode_before_a_search(&self) -> Result<()> {
        for _ in 0..BATCHES_BEFORE_A_SEARCH {
            if self.recode_some()? == 0 {
                break;
            }
        }
        Ok(())
    }

    /// So that a chart that is opened does not wait its turn. Old codes are better than no chart.
    pub(crate) fn recode_stay(&self, stay: Uuid) {
        let recoded = self.store.write(|tx| -> Result<()> {
            let edition = edition_number(tx)?;
            if tx.coded_texts_of(&[stay])?.iter().any(|text| is_stale(text, edition)) {
                let edition = self.shelf.edition(tx)?;
                tx.lock_record()?;
                let texts = tx.coded_texts_of(&[stay])?;
                edition.code_stale(tx, texts)?;
            }
            Ok(())
        });
        recoded.unwrap_or_else(|error| tracing::error!("a stay could not be recoded: {error}"));
    }

    /// What a text that is being typed would be given, and the names that its last words may begin. Nothing is kept.
    pub fn try_text(
        &self,
        actor: &Actor,
        text: &str,
        unfinished: &str,
        genre: Genre,
    ) -> Result<(Vec<Coding>, Vec<Named>)> {
        if !actor.may_send(Kind::Note) {
            actor.require(crate::Privilege::EditWords)?;
        }
        let coder = self.store.write(|tx| self.shelf.edition(tx))?.coder;
        // A name would take the place of "no" or "suspected" too.
        let has_cue = !sinka_clinic::scopes(unfinished).is_empty();
        let suggested = if has_cue { Vec::new() } else { coder.suggest(unfinished, MOST_SUGGESTIONS) };
        let suggested = suggested.iter().filter_map(|candidate| Named::of(&coder, &candidate.code)).collect();
        Ok((text::codings(&coder, coder.read(text, genre).mentions, &[])?, suggested))
    }
}
