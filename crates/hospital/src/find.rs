//! FIND. The index catches up with the database before each search, so a search sees all that was acknowledged.

use std::collections::HashMap;
use std::sync::atomic::Ordering;

use sinka_find::{Found, Index, Query, Snippet};
use sinka_store::{Person, Stay, Tx};
use sinka_text::tidy;

use crate::{Actor, Error, Hospital, Privilege, Result, patient_number};

const STAYS_AT_ONCE: i64 = 2000;

#[derive(Clone, Debug)]
pub struct Hits {
    pub total: usize,
    pub hits: Vec<Hit>,
}

#[derive(Clone, Debug)]
pub struct Hit {
    pub stay: Stay,
    pub person: Person,
    pub snippet: Snippet,
}

impl Hospital {
    pub fn find(&self, actor: &Actor, text: &str, skip: usize, most: usize) -> Result<Hits> {
        actor.require(Privilege::Find)?;
        let text = tidy(text);
        let query = Query::parse(&text).map_err(|message| Error::in_field("q", message))?;
        self.recode_before_a_search()?;
        let mut index = self.index()?;
        let search = |index: &mut Index| -> Result<Found> {
            self.catch_up(index)?;
            Ok(index.search(&query, skip, most)?)
        };
        let found = match search(&mut index) {
            Err(Error::Index(damage)) => {
                tracing::warn!("{damage}; rebuilding it");
                index.clear()?;
                search(&mut index)?
            }
            found => found?,
        };
        drop(index);
        self.store.read(|tx| {
            actor.audit(tx, "search", &text.chars().take(500).collect::<String>())?;
            let mut hits = Vec::new();
            for (key, snippet) in found.hits {
                let stay = tx.stay(key.parse().map_err(Error::internal)?)?;
                hits.extend(stay.map(|(stay, person)| Hit { stay, person, snippet }));
            }
            Ok(Hits { total: found.total, hits })
        })
    }

    /// Run now and then, it spares the next search the wait.
    pub fn refresh_index(&self) -> Result<()> {
        self.catch_up(&mut self.index()?)
    }

    /// Each process checks the index once, when it first needs it.
    fn index(&self) -> Result<Index> {
        let mut index = Index::open(&self.index_folder, &self.identity)?;
        if !self.is_index_verified.swap(true, Ordering::Relaxed) {
            index.verify()?;
        }
        Ok(index)
    }

    fn catch_up(&self, index: &mut Index) -> Result<()> {
        self.store.read(|tx| {
            let newest = tx.newest_revision()?;
            // The database has been put back to an earlier state.
            if newest < index.revision() {
                index.clear()?;
            }
            let mut done = index.revision();
            if done == newest {
                return Ok(());
            }
            let mut update = index.update()?;
            while done < newest {
                let changed = tx.stays_changed_since(done, STAYS_AT_ONCE)?;
                done = changed.last().map_or(newest, |(revision, ..)| *revision);
                for (stay, texts) in searchable(tx, changed)? {
                    update.put(&stay, &texts)?;
                }
            }
            Ok(update.commit(newest)?)
        })
    }
}

fn searchable(tx: &mut Tx, changed: Vec<(i64, Stay, Person)>) -> Result<Vec<(String, Vec<String>)>> {
    let mut texts = HashMap::<_, Vec<String>>::new();
    for text in tx.texts_of(&changed.iter().map(|(_, stay, _)| stay.id).collect::<Vec<_>>())? {
        texts.entry(text.stay_id).or_default().push(text.body);
    }
    let entry = |(_, stay, person): (i64, Stay, Person)| {
        let facts = &person.facts;
        let numbers = [stay.number, patient_number(&person)].into_iter().chain(facts.identifiers.clone());
        let own =
            [format!("{} {}", facts.family, facts.given)].into_iter().chain(texts.remove(&stay.id).unwrap_or_default());
        let all = own.chain(numbers).chain(facts.allergies.clone().unwrap_or_default());
        (stay.id.to_string(), all.filter(|_| !stay.voided).collect())
    };
    Ok(changed.into_iter().map(entry).collect())
}
