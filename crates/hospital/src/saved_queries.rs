//! FIND queries that a user keeps under a name, and may share with all who search.

use sinka_store::{SavedQuery, User};
use sinka_text::{message, tidy};
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Privilege, Result};

const LONGEST_NAME: usize = 80;

impl Hospital {
    /// The user's own and then the shared ones, each with its owner.
    pub fn saved_queries(&self, actor: &Actor) -> Result<Vec<(SavedQuery, User)>> {
        let user = searcher(actor)?;
        self.store.read(|tx| Ok(tx.saved_queries_for(user)?))
    }

    pub fn save_query(&self, actor: &Actor, name: &str, query: &str, is_shared: bool) -> Result<()> {
        let user_id = searcher(actor)?;
        let name = tidy(name).split_whitespace().collect::<Vec<_>>().join(" ");
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
            return Err(Error::in_field("name", message!("find-saved-name-unfit", most = LONGEST_NAME)));
        }
        // A query that cannot be run is refused now, not on the day it is needed.
        self.find_stays(actor, query, 1)?;
        let row = SavedQuery { id: Uuid::new_v4(), user_id, name, query: tidy(query.trim()), is_shared };
        self.store.write(|tx| match tx.add_saved_query(&row)? {
            true => Ok(()),
            false => Err(Error::in_field("name", message!("find-saved-name-taken", name = row.name))),
        })
    }

    pub fn delete_saved_query(&self, actor: &Actor, id: Uuid) -> Result<()> {
        let user = searcher(actor)?;
        self.store.write(|tx| match tx.delete_saved_query(id, user)? {
            true => Ok(()),
            false => Err(Error::NotFound(message!("find-saved-gone"))),
        })
    }
}

fn searcher(actor: &Actor) -> Result<Uuid> {
    actor.require(Privilege::Find)?;
    actor.user().map(|user| user.id).ok_or(Error::Forbidden)
}
