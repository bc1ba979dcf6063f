//! A forgotten password, set anew through a link that comes by mail.

use chrono::{TimeDelta, Utc};
use sinka_store::{NewAuditEntry, Tx, User};
use sinka_text::{message, tidy};
use uuid::Uuid;

use super::login::{hash_new, set_password};
use super::throttle::Try;
use super::{digest, random_secret};
use crate::{Actor, Error, Hospital, Mail, Result};

const LINK_LASTS: TimeDelta = TimeDelta::minutes(30);

impl Hospital {
    /// `who` is a user's name or address. Nothing tells whether there is such a user.
    pub fn ask_for_reset(&self, who: &str) -> Result<()> {
        let who = tidy(who.trim()).to_lowercase();
        self.store.write(|tx| {
            // Written whoever is named, so that the answer takes as long.
            Try::Reset.count(tx, &format!("asked {who}"))?;
            for user in tx.users()?.into_iter().filter(|user| !user.disabled) {
                let Some(to) = user.email.filter(|email| user.name == who || email.to_lowercase() == who) else {
                    continue;
                };
                if Try::Reset.count(tx, &user.name)?.is_none() {
                    tx.audit(&NewAuditEntry { actor: &user.name, action: "reset-asked", ..Default::default() })?;
                    Mail { to, reset_of: Some(user.id), ..Mail::default() }.queue(tx)?;
                }
            }
            Ok(())
        })
    }

    /// The name of the user whose link it is.
    pub fn check_reset(&self, secret: &str) -> Result<String> {
        self.store.write(|tx| Ok(user_of(tx, secret)?.name))
    }

    /// A second factor stays, or the mailbox alone would open the account.
    pub fn reset_password(&self, secret: &str, password: &str) -> Result<()> {
        self.check_reset(secret)?;
        let hash = hash_new(password)?;
        self.store.write(|tx| {
            let user = user_of(tx, secret)?;
            set_password(tx, &Actor::operator("reset link"), &user, &hash)
        })
    }
}

pub(crate) fn new_reset_secret(tx: &mut Tx, user: Uuid) -> Result<String> {
    let secret = random_secret();
    tx.add_reset(user, &digest(&secret), Utc::now() + LINK_LASTS)?;
    Ok(secret)
}

fn user_of(tx: &mut Tx, secret: &str) -> Result<User> {
    tx.user_of_reset(&digest(secret))?.ok_or_else(|| Error::NotFound(message!("reset-over")))
}
