//! Making and changing users.

use sinka_store::{Tx, User};
use sinka_text::{message, tidy};
use uuid::Uuid;

use super::login::{hash_new, set_password};
use super::{digest, random_secret};
use crate::{Actor, Error, Hospital, Privilege, Result, Role};

const SETUP: &str = "setup link";
const LONGEST_NAME: usize = 60;

/// A user's details as typed. Empty text means none.
#[derive(Clone, Copy, Default)]
pub struct Account<'a> {
    pub name: &'a str,
    pub role: &'a str,
    pub full_name: &'a str,
    pub ward: &'a str,
    pub email: &'a str,
    pub disabled: bool,
    /// When a user is changed, empty leaves the password as it is.
    pub password: &'a str,
}

impl Hospital {
    pub fn users(&self, actor: &Actor) -> Result<Vec<User>> {
        actor.require(Privilege::Administer)?;
        Ok(self.store.read(|tx| tx.users())?)
    }

    pub fn add_user(&self, actor: &Actor, account: &Account) -> Result<()> {
        actor.require(Privilege::Administer)?;
        let hash = hash_new(account.password)?;
        self.store.write(|tx| self.create_user(tx, actor, account, &hash))
    }

    pub fn change_user(&self, actor: &Actor, account: &Account) -> Result<()> {
        actor.require(Privilege::Administer)?;
        let hash = (!account.password.is_empty()).then(|| hash_new(account.password)).transpose()?;
        self.store.write(|tx| {
            let mut user = self.checked_user(tx, account)?;
            user.id = user_named(tx, account.name)?.id;
            if user.name == actor.name() && (user.disabled || user.role != Role::Administrator.code()) {
                return Err(Error::in_field("role", message!("user-self")));
            }
            tx.update_user(&user)?;
            // It may have gone to an address that is no longer theirs.
            tx.end_reset(user.id)?;
            if user.disabled {
                tx.end_logins_of(user.id)?;
            }
            hash.map(|hash| set_password(tx, actor, &user, &hash)).transpose()?;
            actor.audit(tx, if user.disabled { "user-disabled" } else { "user-changed" }, &described(&user))
        })
    }

    /// Ends all the user's logins and tokens.
    pub fn set_password(&self, actor: &Actor, name: &str, password: &str) -> Result<()> {
        actor.require(Privilege::Administer)?;
        let hash = hash_new(password)?;
        self.store.write(|tx| {
            let user = user_named(tx, name)?;
            set_password(tx, actor, &user, &hash)
        })
    }

    /// While the hospital has no administrator: a new secret for the link that creates one.
    pub fn start_setup(&self) -> Result<Option<String>> {
        self.store.write(|tx| {
            let secret = (!has_administrator(tx)?).then(random_secret);
            tx.set(SETUP, &secret.as_deref().map(digest).unwrap_or_default())?;
            Ok(secret)
        })
    }

    pub fn check_setup(&self, secret: &str) -> Result<()> {
        self.store.read(|tx| check_setup(tx, secret))
    }

    pub fn finish_setup(&self, secret: &str, account: &Account) -> Result<()> {
        self.check_setup(secret)?;
        let hash = hash_new(account.password)?;
        self.store.write(|tx| {
            tx.lock_record()?;
            check_setup(tx, secret)?;
            tx.set(SETUP, "")?;
            let administrator = Account { role: Role::Administrator.code(), ..*account };
            self.create_user(tx, &Actor::operator("setup link"), &administrator, &hash)
        })
    }

    fn create_user(&self, tx: &mut Tx, actor: &Actor, account: &Account, hash: &str) -> Result<()> {
        tx.lock_record()?;
        let user = self.checked_user(tx, account)?;
        if tx.user_with_hash(&user.name)?.is_some() {
            return Err(Error::in_field("name", message!("user-exists", name = user.name)));
        }
        tx.add_user(&user, hash)?;
        actor.audit(tx, "user-added", &described(&user))
    }

    fn checked_user(&self, tx: &mut Tx, account: &Account) -> Result<User> {
        let given = |text: &str| Some(tidy(text.trim())).filter(|text| !text.is_empty());
        let name = tidy(account.name.trim()).to_lowercase();
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || "._-@".contains(c));
        if !is_plain || !name.starts_with(char::is_alphanumeric) || name.chars().count() > LONGEST_NAME {
            return Err(Error::in_field("name", message!("user-name-unfit", most = LONGEST_NAME)));
        }
        let role = Role::from_code(account.role).ok_or_else(|| Error::in_field("role", message!("field-missing")))?;
        let full_name = given(account.full_name);
        if full_name.as_ref().is_some_and(|name| name.chars().count() > LONGEST_NAME) {
            return Err(Error::in_field("full_name", message!("field-too-long", most = LONGEST_NAME)));
        }
        let ward = given(&account.ward.to_uppercase());
        if let Some(ward) = &ward {
            self.shelf.current(tx)?.profile.known_ward(ward).map_err(|message| Error::in_field("ward", message))?;
        }
        let email = given(account.email);
        let is_address = |email: &str| {
            let is_plain =
                |part: &str| !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || "._+-'".contains(c));
            email.split_once('@').is_some_and(|(user, host)| is_plain(user) && is_plain(host))
        };
        if let Some(email) = email.as_deref().filter(|email| !is_address(email)) {
            return Err(Error::in_field("email", message!("email-unreadable", text = email)));
        }
        Ok(User {
            id: Uuid::now_v7(),
            name,
            full_name,
            role: role.code().into(),
            ward,
            email,
            disabled: account.disabled,
        })
    }
}

/// Disabled or not.
pub(super) fn user_named(tx: &mut Tx, name: &str) -> Result<User> {
    let found = tx.user_with_hash(&tidy(name.trim()).to_lowercase())?;
    found.map(|(user, _)| user).ok_or_else(|| Error::NotFound(message!("user-unknown", name = name)))
}

fn described(user: &User) -> String {
    format!("{} ({})", user.name, user.role)
}

fn has_administrator(tx: &mut Tx) -> Result<bool> {
    Ok(tx.users()?.iter().any(|user| user.role == Role::Administrator.code() && !user.disabled))
}

fn check_setup(tx: &mut Tx, secret: &str) -> Result<()> {
    let is_open = tx.setting(SETUP)? == Some(digest(secret)) && !has_administrator(tx)?;
    if is_open { Ok(()) } else { Err(Error::NotFound(message!("setup-over"))) }
}
