//! Who is acting, and what they may do.

mod accounts;
mod hashing;
mod jwt;
mod login;
mod reset;
mod role;
mod second_factor;
mod throttle;
mod tokens;

use sha2::{Digest, Sha256};
use sinka_intake::Kind;
use sinka_store::{NewAuditEntry, Stay, Tx, User};
use uuid::Uuid;

use crate::{Error, Result};
pub use accounts::Account;
pub use login::Audience;
pub(crate) use reset::new_reset_secret;
pub use role::{Privilege, Role};
pub use second_factor::Enrolment;

const LONGEST_DETAIL: usize = 500;

#[derive(Clone, Debug)]
pub struct Actor {
    name: String,
    /// `None` for the operator.
    role: Option<Role>,
    login: Option<(Uuid, User)>,
}

impl Actor {
    /// Whoever runs the program holds the database, and so may do everything. `how` is for the audit log.
    pub fn operator(how: &str) -> Self {
        // No user's name can have brackets.
        Self { name: format!("({how})"), role: None, login: None }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn role(&self) -> Option<Role> {
        self.role
    }

    pub fn user(&self) -> Option<&User> {
        self.login.as_ref().map(|(_, user)| user)
    }

    pub fn login(&self) -> Option<Uuid> {
        self.login.as_ref().map(|(id, _)| *id)
    }

    /// The name to sign documents with.
    pub fn signature(&self) -> &str {
        self.user().and_then(|user| user.full_name.as_deref()).unwrap_or(&self.name)
    }

    pub fn may(&self, privilege: Privilege) -> bool {
        self.role.is_none_or(|role| role.has(privilege))
    }

    pub fn may_send(&self, kind: Kind) -> bool {
        self.role.is_none_or(|role| role.sends(kind))
    }

    pub fn require(&self, privilege: Privilege) -> Result<()> {
        if self.may(privilege) { Ok(()) } else { Err(Error::Forbidden) }
    }

    pub(crate) fn require_sending(&self, kind: Kind) -> Result<()> {
        if self.may_send(kind) { Ok(()) } else { Err(Error::Forbidden) }
    }

    pub(crate) fn require_sending_any(&self) -> Result<()> {
        if Kind::ALL.iter().any(|kind| self.may_send(*kind)) { Ok(()) } else { Err(Error::Forbidden) }
    }

    pub(crate) fn entry<'a>(&'a self, action: &'a str) -> NewAuditEntry<'a> {
        NewAuditEntry { actor: &self.name, action, ..Default::default() }
    }

    pub(crate) fn audit(&self, tx: &mut Tx, action: &str, detail: &str) -> Result<()> {
        Ok(tx.audit(&NewAuditEntry { detail: Some(detail), ..self.entry(action) })?)
    }

    /// One entry for a whole list. An empty `detail` is none.
    pub(crate) fn audit_list(
        &self,
        tx: &mut Tx,
        action: &str,
        detail: &str,
        people: impl Iterator<Item = Uuid>,
    ) -> Result<()> {
        let (detail, people): (String, Vec<Uuid>) = (detail.chars().take(LONGEST_DETAIL).collect(), people.collect());
        let (detail, listed) = ((!detail.is_empty()).then_some(&*detail), (!people.is_empty()).then_some(&*people));
        Ok(tx.audit(&NewAuditEntry { detail, listed, ..self.entry(action) })?)
    }

    /// Once for each stay in a list.
    pub(crate) fn audit_stays<'s>(
        &self,
        tx: &mut Tx,
        action: &str,
        stays: impl Iterator<Item = &'s Stay>,
    ) -> Result<()> {
        let mut seen = std::collections::HashSet::new();
        stays.filter(|stay| seen.insert(stay.id)).try_for_each(|stay| self.audit_stay(tx, action, stay))
    }

    pub(crate) fn audit_stay(&self, tx: &mut Tx, action: &str, stay: &Stay) -> Result<()> {
        Ok(tx.audit(&NewAuditEntry {
            person_id: Some(stay.person_id),
            stay_id: Some(stay.id),
            ..self.entry(action)
        })?)
    }
}

/// 244 bits from the system's generator.
pub(crate) fn random_secret() -> String {
    format!("{}{}", Uuid::new_v4().simple(), Uuid::new_v4().simple())
}

fn digest(secret: &str) -> String {
    format!("{:x}", Sha256::digest(secret))
}
