//! FIND. A search sees all that was acknowledged before it.

mod entries;
mod following;
mod vocabulary;

use std::collections::HashMap;

use sinka_find::{Counts, Query, Reader, Snippet};
use sinka_intake::{Fault, Place};
use sinka_store::{Person, Stay};
use sinka_text::tidy;
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Privilege, Result};
pub(crate) use following::Follower;

#[derive(Clone, Debug)]
pub struct Hits {
    pub total: usize,
    pub hits: Vec<Hit>,
    pub counts: Counts,
}

#[derive(Clone, Debug)]
pub struct Hit {
    pub stay: Stay,
    pub person: Person,
    pub snippet: Snippet,
}

impl Hospital {
    /// A bad query is refused with the column at fault.
    pub fn find(&self, actor: &Actor, text: &str, skip: usize, most: usize) -> Result<Hits> {
        let found = self.search(actor, text, |reader, query| reader.search(query, skip, most))?;
        let ids = stay_ids(found.hits.iter().map(|(key, _)| key))?;
        let stays = self.store.write(|tx| -> Result<_> {
            let stays = tx.stays(&ids)?;
            actor.audit_list(tx, "search", &tidy(text), stays.iter().map(|(stay, _)| stay.person_id))?;
            Ok(stays)
        })?;
        let mut stays: HashMap<_, _> = stays.into_iter().map(|found| (found.0.id, found)).collect();
        let hit = |(id, (_, snippet)): (&Uuid, (String, Snippet))| {
            stays.remove(id).map(|(stay, person)| Hit { stay, person, snippet })
        };
        Ok(Hits {
            total: found.total,
            hits: ids.iter().zip(found.hits).filter_map(hit).collect(),
            counts: found.counts,
        })
    }

    /// The total and the first stays, in the order of [`find`](Self::find). The caller audits what it makes of them.
    pub(crate) fn find_stays(&self, actor: &Actor, text: &str, most: usize) -> Result<(usize, Vec<Uuid>)> {
        let (total, keys) = self.search(actor, text, |reader, query| reader.keys(query, most))?;
        Ok((total, stay_ids(keys.iter())?))
    }

    fn search<T>(
        &self,
        actor: &Actor,
        text: &str,
        ask: impl Fn(&Reader, &Query) -> Result<T, sinka_find::Error>,
    ) -> Result<T> {
        actor.require(Privilege::Find)?;
        let snapshot = self.snapshot_for_a_search()?;
        let query = Query::read(&tidy(text), &*snapshot.dictionaries).map_err(|(column, message)| {
            let mut fault = Fault::in_field("q", message);
            fault.place = Place { line: 1, column };
            fault
        })?;
        match self.current_reader(&snapshot).and_then(|reader| Ok(ask(&reader, &query)?)) {
            Err(Error::Index(damage)) => Ok(ask(&*self.rebuild_index(&snapshot, &damage)?, &query)?),
            found => found,
        }
    }
}

fn stay_ids<'a>(keys: impl Iterator<Item = &'a String>) -> Result<Vec<Uuid>> {
    keys.map(|key| key.parse().map_err(Error::internal)).collect()
}
