//! Second factors, links that reset a password, and the count of tries at either.

use chrono::{DateTime, TimeDelta, Utc};
use diesel::dsl::now;
use diesel::prelude::*;
use uuid::Uuid;

use crate::schema::{attempts, jobs, password_resets, second_factors, users};
use crate::{Result, Tx, User};

const REMEMBERED: TimeDelta = TimeDelta::days(1);

impl Tx<'_> {
    pub fn second_factor(&mut self, user: Uuid) -> Result<Option<String>> {
        Ok(second_factors::table.find(user).select(second_factors::secret).first(self.db()?).optional()?)
    }

    pub fn users_with_second_factor(&mut self) -> Result<Vec<Uuid>> {
        Ok(second_factors::table.select(second_factors::user_id).load(self.db()?)?)
    }

    pub fn add_second_factor(&mut self, user: Uuid, secret: &str, used_step: i64) -> Result<()> {
        let row = (
            second_factors::user_id.eq(user),
            second_factors::secret.eq(secret),
            second_factors::used_step.eq(used_step),
        );
        diesel::insert_into(second_factors::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Whether there was one.
    pub fn remove_second_factor(&mut self, user: Uuid) -> Result<bool> {
        Ok(diesel::delete(second_factors::table.find(user)).execute(self.db()?)? > 0)
    }

    /// False if the code of this step, or of a later one, has been used.
    pub fn use_step(&mut self, user: Uuid, step: i64) -> Result<bool> {
        let unused = second_factors::table.find(user).filter(second_factors::used_step.lt(step));
        Ok(diesel::update(unused).set(second_factors::used_step.eq(step)).execute(self.db()?)? > 0)
    }

    /// In place of the user's last one.
    pub fn add_reset(&mut self, user: Uuid, digest: &str, expires_at: DateTime<Utc>) -> Result<()> {
        let link = (password_resets::digest.eq(digest), password_resets::expires_at.eq(expires_at));
        let insert = diesel::insert_into(password_resets::table).values((password_resets::user_id.eq(user), link));
        insert.on_conflict(password_resets::user_id).do_update().set(link).execute(self.db()?)?;
        Ok(())
    }

    /// Keeps the link from anyone else until the transaction ends.
    pub fn user_of_reset(&mut self, digest: &str) -> Result<Option<User>> {
        let link = password_resets::table
            .filter(password_resets::digest.eq(digest))
            .filter(password_resets::expires_at.gt(now));
        let user: Option<Uuid> = link.select(password_resets::user_id).for_update().first(self.db()?).optional()?;
        let enabled = users::table.filter(users::id.nullable().eq(user)).filter(users::disabled.eq(false));
        Ok(enabled.select(User::as_select()).first(self.db()?).optional()?)
    }

    /// Also one whose mail is still queued. That goes first, since sending it makes a link.
    pub fn end_reset(&mut self, user: Uuid) -> Result<()> {
        diesel::delete(jobs::table.filter(jobs::job.contains(serde_json::json!({"reset_of": user}))))
            .execute(self.db()?)?;
        diesel::delete(password_resets::table.find(user)).execute(self.db()?)?;
        Ok(())
    }

    /// How many tries there were, and when the last. Others wait for this key until the transaction ends.
    pub fn attempts(&mut self, key: &str) -> Result<(i32, DateTime<Utc>)> {
        diesel::delete(attempts::table.filter(attempts::last_at.lt(Utc::now() - REMEMBERED))).execute(self.db()?)?;
        let first = (attempts::key.eq(key), attempts::count.eq(0), attempts::last_at.eq(Utc::now()));
        let found = diesel::insert_into(attempts::table)
            .values(first)
            .on_conflict(attempts::key)
            .do_update()
            .set(attempts::key.eq(key));
        Ok(found.returning((attempts::count, attempts::last_at)).get_result(self.db()?)?)
    }

    pub fn count_attempt(&mut self, key: &str) -> Result<()> {
        let counted = (attempts::count.eq(attempts::count + 1), attempts::last_at.eq(Utc::now()));
        diesel::update(attempts::table.find(key)).set(counted).execute(self.db()?)?;
        Ok(())
    }

    pub fn forget_attempts(&mut self, key: &str) -> Result<()> {
        diesel::delete(attempts::table.find(key)).execute(self.db()?)?;
        Ok(())
    }
}
