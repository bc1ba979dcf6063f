//! Passwords and tokens. A token only points at a login in the database, so ending the login ends the token at once.

use chrono::{TimeDelta, Utc};
use sinka_store::{NewAuditEntry, Tx, User};
use sinka_text::{message, tidy};
use uuid::Uuid;

use super::accounts::user_named;
use super::hashing::{hash, verify};
use super::throttle::Try;
use super::{jwt, second_factor};
use crate::{Actor, Error, Hospital, Privilege, Result, Role};

const SHORTEST_PASSWORD: usize = 8;
const LONGEST_PURPOSE: usize = 100;
const IDLE: TimeDelta = TimeDelta::minutes(30);
const SHIFT: TimeDelta = TimeDelta::hours(13);
const API_TOKEN: TimeDelta = TimeDelta::days(365);

/// A token made for one is worthless to the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    Browser,
    Api,
}

impl Audience {
    fn code(self) -> &'static str {
        if self == Self::Browser { "browser" } else { "api" }
    }
}

impl Hospital {
    /// Gives a token for the browser. `code` is that of the user's second factor, if they have one.
    pub fn log_in(&self, name: &str, password: &str, code: &str) -> Result<String> {
        let name = tidy(name.trim()).to_lowercase();
        let (found, stored) = self.try_password(&name, "name")?.unzip();
        // An unknown name costs as much time as a wrong password.
        let is_right = match &stored {
            Some(stored) => verify(password, stored),
            None => hash(password).is_ok_and(|_| false),
        };
        let token = self.store.write(|tx| -> Result<_> {
            // It may have been changed while it was being checked, which ended the logins that there were.
            let is_current = |tx: &mut Tx| tx.lock_user(&name).map(|now| now == stored);
            let user = match found.as_ref().filter(|user| is_right && !user.disabled) {
                Some(user) if is_current(tx)? && second_factor::passes(tx, user, code)? => Some(user),
                _ => None,
            };
            // People type passwords into the name field, so an unknown name is not written down.
            let actor = found.as_ref().map_or("(unknown)", |user| &user.name);
            tx.audit(&NewAuditEntry {
                actor,
                action: if user.is_some() { "login" } else { "login-failed" },
                ..Default::default()
            })?;
            let Some(user) = user else { return Ok(None) };
            [Try::Password, Try::Reset].into_iter().try_for_each(|tries| tries.forget(tx, &name))?;
            self.sign(start_login(tx, user, SHIFT)?, Audience::Browser, IDLE).map(Some)
        })?;
        token.ok_or_else(|| {
            Error::in_field(
                "name",
                if code.is_empty() { message!("login-wrong") } else { message!("login-wrong-or-code") },
            )
        })
    }

    /// Counts a try, and gives the user with the hash to try against.
    fn try_password(&self, name: &str, field: &str) -> Result<Option<(User, String)>> {
        self.store.write(|tx| match Try::Password.count(tx, name)? {
            Some(wait) => Err(Error::in_field(field, wait)),
            None => Ok(tx.user_with_hash(name)?),
        })
    }

    /// For what a passer-by at an open login must not be able to do.
    pub(super) fn confirm_password(&self, actor: &Actor, present: &str) -> Result<User> {
        let right = self.try_password(actor.name(), "present")?.filter(|(_, hash)| verify(present, hash));
        let (user, _) = right.ok_or_else(|| Error::in_field("present", message!("password-wrong")))?;
        self.store.write(|tx| Try::Password.forget(tx, &user.name)).map(|()| user)
    }

    pub fn issue_api_token(&self, actor: &Actor, name: &str, purpose: Option<&str>) -> Result<String> {
        actor.require(Privilege::Administer)?;
        if purpose.is_some_and(|text| text.chars().count() > LONGEST_PURPOSE || text.contains(char::is_control)) {
            return Err(message!("token-purpose-unfit", most = LONGEST_PURPOSE).into());
        }
        self.store.write(|tx| {
            let user = user_named(tx, name)?;
            if user.disabled {
                return Err(message!("user-is-disabled", name = name).into());
            }
            actor.audit(tx, "token-issued", &user.name)?;
            let login = start_login(tx, &user, API_TOKEN)?;
            tx.mark_as_token(login, purpose)?;
            self.sign(login, Audience::Api, API_TOKEN)
        })
    }

    /// `None` if the token is forged, expired, meant for the other audience, or its login has ended.
    pub fn authenticate(&self, token: &str, audience: Audience) -> Result<Option<Actor>> {
        let Some(login) = jwt::login_of(&self.token_secret, token, audience.code())? else { return Ok(None) };
        let user = self.store.write(|tx| tx.user_of_login(login))?;
        Ok(user.and_then(|user| {
            let role = Role::from_code(&user.role)?;
            Some(Actor { name: user.name.clone(), role: Some(role), login: Some((login, user)) })
        }))
    }

    /// A fresh token for the same login, so that only idleness ends it before the shift does.
    pub fn renew(&self, actor: &Actor) -> Result<String> {
        self.sign(actor.login.as_ref().ok_or(Error::Forbidden)?.0, Audience::Browser, IDLE)
    }

    pub fn log_out(&self, actor: &Actor) -> Result<()> {
        let (login, _) = actor.login.as_ref().ok_or(Error::Forbidden)?;
        self.store.write(|tx| Ok(tx.end_login(*login).and_then(|()| tx.audit(&actor.entry("logout")))?))
    }

    /// Ends all the user's logins and tokens.
    pub fn change_password(&self, actor: &Actor, present: &str, new: &str) -> Result<()> {
        let user = self.confirm_password(actor, present)?;
        let hash = hash_new(new)?;
        self.store.write(|tx| set_password(tx, actor, &user, &hash))
    }

    fn sign(&self, login: Uuid, audience: Audience, life: TimeDelta) -> Result<String> {
        jwt::sign(&self.token_secret, login, audience.code(), Utc::now() + life)
    }
}

fn start_login(tx: &mut Tx, user: &User, life: TimeDelta) -> Result<Uuid> {
    let id = Uuid::new_v4();
    tx.add_login(id, user.id, Utc::now() + life)?;
    Ok(id)
}

pub(super) fn set_password(tx: &mut Tx, actor: &Actor, user: &User, hash: &str) -> Result<()> {
    tx.set_password_hash(user.id, hash)?;
    tx.end_logins_of(user.id)?;
    tx.end_reset(user.id)?;
    // Or whoever has the user's mailbox could go on guessing codes.
    if tx.second_factor(user.id)?.is_none() {
        Try::Password.forget(tx, &user.name)?;
    }
    actor.audit(tx, "password-changed", &user.name)
}

pub(super) fn hash_new(password: &str) -> Result<String> {
    if password.chars().count() < SHORTEST_PASSWORD {
        return Err(Error::in_field("password", message!("password-short", least = SHORTEST_PASSWORD)));
    }
    hash(password)
}
