//! Who may open a station's socket. A ticket is kept in memory, so a station works on while the database is away.

use std::collections::HashMap;
use std::sync::Mutex;

use sinka_hospital::{Actor, Hospital, Result};
use uuid::Uuid;

use super::lock;
use crate::language::Language;

#[derive(Clone, Debug)]
pub(crate) struct Ticket {
    pub(crate) actor: Actor,
    pub(crate) ward: String,
    pub(crate) language: Language,
}

#[derive(Default)]
pub(crate) struct Tickets(Mutex<HashMap<String, Ticket>>);

impl Tickets {
    /// A login has one for each ward, however often it asks.
    pub(crate) fn issue(&self, ticket: Ticket) -> String {
        let mut tickets = lock(&self.0);
        let is_same = |other: &Ticket| (other.actor.login(), &other.ward) == (ticket.actor.login(), &ticket.ward);
        let known = tickets.iter().find(|(_, other)| is_same(other)).map(|(secret, _)| secret.clone());
        let secret = known.unwrap_or_else(|| Uuid::new_v4().simple().to_string());
        tickets.insert(secret.clone(), ticket);
        secret
    }

    pub(crate) fn get(&self, secret: &str) -> Option<Ticket> {
        lock(&self.0).get(secret).cloned()
    }

    /// Drops those whose login has ended, or may no longer watch.
    pub(super) fn check(&self, hospital: &Hospital) -> Result<()> {
        let tickets = lock(&self.0).clone();
        for (secret, ticket) in tickets {
            if !hospital.may_still_watch(&ticket.actor)? {
                lock(&self.0).remove(&secret);
            }
        }
        Ok(())
    }
}
