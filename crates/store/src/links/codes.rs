//! Each sender's own codes for tests, orders, wards and control lots.

use diesel::prelude::*;

use crate::schema::link_codes;
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = link_codes)]
pub struct LinkCode {
    pub id: i64,
    pub sender: String,
    pub kind: String,
    pub code: String,
    pub unit: String,
    pub name: String,
    /// `None` until someone has said what it stands for.
    pub target: Option<String>,
    pub target_unit: Option<String>,
}

#[derive(Insertable)]
#[diesel(table_name = link_codes)]
pub struct NewLinkCode<'a> {
    pub sender: &'a str,
    pub kind: &'a str,
    pub code: &'a str,
    pub unit: &'a str,
    pub name: &'a str,
}

impl Tx<'_> {
    pub fn add_link_code(&mut self, code: &NewLinkCode) -> Result<()> {
        diesel::insert_into(link_codes::table).values(code).on_conflict_do_nothing().execute(self.db()?)?;
        Ok(())
    }

    pub fn link_code(&mut self, id: i64) -> Result<Option<LinkCode>> {
        Ok(link_codes::table.find(id).select(LinkCode::as_select()).first(self.db()?).optional()?)
    }

    /// Those of any kind and unit.
    pub fn link_codes_among(&mut self, sender: &str, codes: &[&str]) -> Result<Vec<LinkCode>> {
        let own = link_codes::table.filter(link_codes::sender.eq(sender)).filter(link_codes::code.eq_any(codes));
        Ok(own.select(LinkCode::as_select()).load(self.db()?)?)
    }

    pub fn link_codes(&mut self) -> Result<Vec<LinkCode>> {
        let order = (link_codes::sender, link_codes::kind.desc(), link_codes::code, link_codes::unit);
        Ok(link_codes::table.order(order).select(LinkCode::as_select()).load(self.db()?)?)
    }

    pub fn map_link_code(&mut self, code: &LinkCode) -> Result<()> {
        let meaning = (link_codes::target.eq(&code.target), link_codes::target_unit.eq(&code.target_unit));
        diesel::update(link_codes::table.find(code.id)).set(meaning).execute(self.db()?)?;
        Ok(())
    }
}
