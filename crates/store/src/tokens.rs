//! The logins that are bearer tokens.

use chrono::{DateTime, Utc};
use diesel::dsl::now;
use diesel::prelude::*;
use uuid::Uuid;

use crate::schema::{logins, users};
use crate::{Result, Tx};

/// All that is known of a token. The token itself is not kept.
#[derive(Clone, Debug, Queryable)]
pub struct ApiToken {
    pub id: Uuid,
    pub user: String,
    pub purpose: Option<String>,
    pub issued_at: DateTime<Utc>,
    pub expires_at: DateTime<Utc>,
}

impl Tx<'_> {
    pub fn mark_as_token(&mut self, login: Uuid, purpose: Option<&str>) -> Result<()> {
        let mark = (logins::issued_at.eq(Utc::now()), logins::purpose.eq(purpose));
        diesel::update(logins::table.find(login)).set(mark).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force, by user and age.
    pub fn api_tokens(&mut self) -> Result<Vec<ApiToken>> {
        let tokens = logins::table.inner_join(users::table).filter(logins::issued_at.is_not_null());
        let columns =
            (logins::id, users::name, logins::purpose, logins::issued_at.assume_not_null(), logins::expires_at);
        Ok(tokens
            .filter(logins::expires_at.gt(now))
            .order((users::name, logins::issued_at))
            .select(columns)
            .load(self.db()?)?)
    }
}
