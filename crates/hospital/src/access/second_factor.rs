//! Codes from an authenticator app (RFC 6238: SHA-1, six digits, 30 seconds), for the users who want them.

use chrono::Utc;
use sha2::{Digest, Sha256};
use sinka_store::{Tx, User};
use sinka_text::message;
use totp_rs::{Algorithm, Secret, TOTP};
use uuid::Uuid;

use super::accounts::user_named;
use crate::{Actor, Error, Hospital, Privilege, Result};

const STEP_S: u64 = 30;
const SECRET_BYTES: usize = 20;

/// What an app is given.
#[derive(Clone, Debug)]
pub struct Enrolment {
    /// In base 32.
    pub secret: String,
}

impl Hospital {
    /// `None` if the user has a second factor. It is the same throughout one login, so a refused form shows it again.
    pub fn enrolment(&self, actor: &Actor) -> Result<Option<Enrolment>> {
        let (login, user) = actor.login.as_ref().ok_or(Error::Forbidden)?;
        let bytes = Sha256::digest(format!("second factor {login} {}", self.token_secret));
        let secret = Secret::Raw(bytes.into_iter().take(SECRET_BYTES).collect()).to_encoded().to_string();
        Ok(self.store.read(|tx| tx.second_factor(user.id))?.is_none().then_some(Enrolment { secret }))
    }

    /// The code proves that the app has the secret.
    pub fn turn_on_second_factor(&self, actor: &Actor, password: &str, code: &str) -> Result<()> {
        let user = self.confirm_password(actor, password)?;
        let Some(Enrolment { secret }) = self.enrolment(actor)? else { return Ok(()) };
        let step = step_of(&secret, code).ok_or_else(|| Error::in_field("code", message!("code-wrong")))?;
        self.store.write(|tx| {
            tx.add_second_factor(user.id, &secret, step)?;
            actor.audit(tx, "second-factor-on", &user.name)
        })
    }

    /// Also ends the user's logins and tokens, so that the next secret is another.
    pub fn turn_off_second_factor(&self, actor: &Actor, password: &str) -> Result<()> {
        let user = self.confirm_password(actor, password)?;
        self.store.write(|tx| remove(tx, actor, &user))
    }

    /// For a user who has lost their telephone.
    pub fn remove_second_factor(&self, actor: &Actor, name: &str) -> Result<()> {
        actor.require(Privilege::Administer)?;
        self.store.write(|tx| user_named(tx, name).and_then(|user| remove(tx, actor, &user)))
    }

    pub fn users_with_second_factor(&self, actor: &Actor) -> Result<Vec<Uuid>> {
        actor.require(Privilege::Administer)?;
        Ok(self.store.read(|tx| tx.users_with_second_factor())?)
    }
}

/// True too for a user who has none. A code works once.
pub(super) fn passes(tx: &mut Tx, user: &User, code: &str) -> Result<bool> {
    let Some(secret) = tx.second_factor(user.id)? else { return Ok(true) };
    Ok(step_of(&secret, code).map(|step| tx.use_step(user.id, step)).transpose()?.unwrap_or(false))
}

fn remove(tx: &mut Tx, actor: &Actor, user: &User) -> Result<()> {
    if !tx.remove_second_factor(user.id)? {
        return Ok(());
    }
    tx.end_logins_of(user.id)?;
    super::throttle::Try::Password.forget(tx, &user.name)?;
    actor.audit(tx, "second-factor-off", &user.name)
}

/// A telephone's clock may be a step out either way.
fn step_of(secret: &str, code: &str) -> Option<i64> {
    let app = TOTP::new(Algorithm::SHA1, 6, 0, STEP_S, Secret::Encoded(secret.to_owned()).to_bytes().ok()?).ok()?;
    let (code, now): (String, u64) =
        (code.split_whitespace().collect(), Utc::now().timestamp().unsigned_abs() / STEP_S);
    (now - 1..=now + 1).find(|step| app.check(&code, step * STEP_S))?.try_into().ok()
}
