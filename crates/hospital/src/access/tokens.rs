//! Seeing which bearer tokens are about, and ending one.

use sinka_store::ApiToken;
use sinka_text::message;
use uuid::Uuid;

use super::{Actor, Privilege};
use crate::{Error, Hospital, Result};

impl Hospital {
    pub fn api_tokens(&self, actor: &Actor) -> Result<Vec<ApiToken>> {
        actor.require(Privilege::Administer)?;
        Ok(self.store.read(|tx| tx.api_tokens())?)
    }

    /// `id` is as [`api_tokens`](Self::api_tokens) gives it.
    pub fn revoke_api_token(&self, actor: &Actor, id: &str) -> Result<ApiToken> {
        actor.require(Privilege::Administer)?;
        let wanted = Uuid::try_parse(id.trim()).ok();
        self.store.write(|tx| {
            let token = tx.api_tokens()?.into_iter().find(|token| Some(token.id) == wanted);
            let token = token.ok_or_else(|| Error::NotFound(message!("token-unknown", id = id)))?;
            tx.end_login(token.id)?;
            actor.audit(tx, "token-revoked", &format!("{} ({})", token.user, token.id))?;
            Ok(token)
        })
    }
}
