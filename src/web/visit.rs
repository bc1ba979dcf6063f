use std::collections::HashMap;
use std::str::FromStr;
use std::sync::Arc;

use sinka_hospital::{Actor, Error, Hospital, Privilege, Result, Surroundings};
use sinka_intake::Kind;
use sinka_text::message;

use super::Site;
use super::body::{Fields, Sent};
use crate::present::Voice;

/// A request that has passed the gate.
pub(crate) struct Visit {
    pub(super) site: Arc<Site>,
    pub(super) actor: Option<Actor>,
    pub(super) around: Surroundings,
    pub(crate) v: Voice,
    /// The path with its query.
    pub(super) address: String,
    /// The named parts of the path.
    pub(super) parts: HashMap<String, String>,
    pub(crate) query: Fields,
    pub(crate) is_post: bool,
    pub(crate) sent: Sent,
    pub(super) csrf: String,
    /// The scheme and host by which the caller reaches Sinka.
    pub(crate) origin: String,
    /// The header of that name.
    pub(crate) accept: String,
}

impl Visit {
    pub(crate) fn hospital(&self) -> &Hospital {
        &self.site.hospital
    }

    pub(crate) fn actor(&self) -> Result<&Actor> {
        self.actor.as_ref().ok_or(Error::Forbidden)
    }

    pub(crate) fn is_demo(&self) -> bool {
        self.around.is_demo
    }

    pub(super) fn may(&self, privilege: Privilege) -> bool {
        self.actor.as_ref().is_some_and(|actor| actor.may(privilege))
    }

    pub(super) fn may_send(&self, kind: Kind) -> bool {
        self.actor.as_ref().is_some_and(|actor| actor.may_send(kind))
    }

    /// So that nobody fills in a form that would be refused.
    pub(crate) fn sender_of(&self, kind: Kind) -> Result<&Actor> {
        self.actor().ok().filter(|actor| actor.may_send(kind)).ok_or(Error::Forbidden)
    }

    pub(crate) fn part<T: FromStr>(&self, name: &str) -> Result<T> {
        self.parts.get(name).and_then(|part| part.parse().ok()).ok_or_else(|| Error::NotFound(message!("page-unknown")))
    }

    pub(super) fn path(&self) -> &str {
        self.address.split('?').next().unwrap_or_default()
    }

    /// As it was typed into the posted form.
    pub(super) fn typed(&self, field: &str) -> &str {
        self.sent.fields.get(field)
    }
}

/// `path?name=value`, with the values escaped.
pub(super) fn address(path: &str, query: &[(&str, &str)]) -> String {
    format!("{path}?{}", serde_urlencoded::to_string(query).unwrap_or_default())
}
