//! FIND queries that users keep under a name.

use diesel::prelude::*;
use uuid::Uuid;

use crate::schema::{saved_queries, users};
use crate::{Result, Tx, User};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = saved_queries)]
pub struct SavedQuery {
    pub id: Uuid,
    pub user_id: Uuid,
    pub name: String,
    pub query: String,
    pub is_shared: bool,
}

impl Tx<'_> {
    /// False if the user has one of that name.
    pub fn add_saved_query(&mut self, row: &SavedQuery) -> Result<bool> {
        Ok(diesel::insert_into(saved_queries::table).values(row).on_conflict_do_nothing().execute(self.db()?)? > 0)
    }

    /// The user's own and then the shared ones, by name, each with its owner.
    pub fn saved_queries_for(&mut self, user: Uuid) -> Result<Vec<(SavedQuery, User)>> {
        let all = saved_queries::table.inner_join(users::table.on(users::id.eq(saved_queries::user_id)));
        let seen = all.filter(saved_queries::user_id.eq(user).or(saved_queries::is_shared));
        let in_order = seen.order((saved_queries::user_id.ne(user), saved_queries::name));
        Ok(in_order.select((SavedQuery::as_select(), User::as_select())).load(self.db()?)?)
    }

    /// False if the user has no such query.
    pub fn delete_saved_query(&mut self, id: Uuid, user: Uuid) -> Result<bool> {
        Ok(diesel::delete(saved_queries::table.find(id).filter(saved_queries::user_id.eq(user))).execute(self.db()?)?
            > 0)
    }
}
