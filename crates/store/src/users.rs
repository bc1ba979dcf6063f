use chrono::{DateTime, Utc};
use diesel::dsl::now;
use diesel::prelude::*;
use uuid::Uuid;

use crate::schema::{logins, users};
use crate::{Result, Tx};

/// Without the password's hash, which is fetched only to check a password.
#[derive(Clone, Debug, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = users, treat_none_as_null = true)]
pub struct User {
    pub id: Uuid,
    pub name: String,
    pub full_name: Option<String>,
    pub role: String,
    pub ward: Option<String>,
    pub email: Option<String>,
    pub disabled: bool,
}

impl Tx<'_> {
    pub fn users(&mut self) -> Result<Vec<User>> {
        Ok(users::table.order(users::name).select(User::as_select()).load(self.connection)?)
    }

    pub fn user_with_hash(&mut self, name: &str) -> Result<Option<(User, String)>> {
        let named = users::table.filter(users::name.eq(name));
        Ok(named.select((User::as_select(), users::password_hash)).first(self.db()?).optional()?)
    }

    /// Gives the password's hash, which nobody can change until the transaction ends.
    pub fn lock_user(&mut self, name: &str) -> Result<Option<String>> {
        let named = users::table.filter(users::name.eq(name)).select(users::password_hash);
        Ok(named.for_share().first(self.db()?).optional()?)
    }

    pub fn add_user(&mut self, user: &User, password_hash: &str) -> Result<()> {
        diesel::insert_into(users::table).values((user, users::password_hash.eq(password_hash))).execute(self.db()?)?;
        Ok(())
    }

    pub fn update_user(&mut self, user: &User) -> Result<()> {
        diesel::update(users::table.find(user.id)).set(user).execute(self.db()?)?;
        Ok(())
    }

    pub fn set_password_hash(&mut self, user: Uuid, password_hash: &str) -> Result<()> {
        diesel::update(users::table.find(user)).set(users::password_hash.eq(password_hash)).execute(self.db()?)?;
        Ok(())
    }

    pub fn add_login(&mut self, id: Uuid, user: Uuid, expires_at: DateTime<Utc>) -> Result<()> {
        diesel::delete(logins::table.filter(logins::expires_at.lt(now))).execute(self.db()?)?;
        let row = (logins::id.eq(id), logins::user_id.eq(user), logins::expires_at.eq(expires_at));
        diesel::insert_into(logins::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// The user of a login that is still in force.
    pub fn user_of_login(&mut self, id: Uuid) -> Result<Option<User>> {
        let login = logins::table.inner_join(users::table).filter(logins::id.eq(id));
        let in_force = login.filter(logins::expires_at.gt(now)).filter(users::disabled.eq(false));
        Ok(in_force.select(User::as_select()).first(self.db()?).optional()?)
    }

    pub fn end_login(&mut self, id: Uuid) -> Result<()> {
        diesel::delete(logins::table.find(id)).execute(self.db()?)?;
        Ok(())
    }

    pub fn end_logins_of(&mut self, user: Uuid) -> Result<()> {
        diesel::delete(logins::table.filter(logins::user_id.eq(user))).execute(self.db()?)?;
        Ok(())
    }
}
