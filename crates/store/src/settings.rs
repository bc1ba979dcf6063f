//! The hospital's settings and dictionaries.

use chrono::{DateTime, Utc};
use diesel::prelude::*;

use crate::schema::{dictionaries, settings};
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = dictionaries)]
pub struct DictionaryRow {
    pub version: i32,
    pub body: String,
    pub loaded_by: Option<String>,
    pub loaded_at: DateTime<Utc>,
}

impl Tx<'_> {
    pub fn setting(&mut self, name: &str) -> Result<Option<String>> {
        Ok(settings::table.find(name).select(settings::value).first(self.db()?).optional()?)
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let insert = diesel::insert_into(settings::table).values((settings::name.eq(name), settings::value.eq(value)));
        insert.on_conflict(settings::name).do_update().set(settings::value.eq(value)).execute(self.db()?)?;
        Ok(())
    }

    /// Grows whenever any dictionary is loaded.
    pub fn newest_dictionary_version(&mut self) -> Result<Option<i32>> {
        Ok(dictionaries::table.select(diesel::dsl::max(dictionaries::version)).first(self.db()?)?)
    }

    pub fn newest_version_of(&mut self, names: &[&str]) -> Result<i32> {
        let versions = dictionaries::table.filter(dictionaries::name.eq_any(names));
        Ok(versions.select(diesel::dsl::max(dictionaries::version)).first::<Option<i32>>(self.db()?)?.unwrap_or(0))
    }

    pub fn dictionary_in_use(&mut self, name: &str) -> Result<Option<DictionaryRow>> {
        let versions = dictionaries::table.filter(dictionaries::name.eq(name)).order(dictionaries::version.desc());
        Ok(versions.select(DictionaryRow::as_select()).first(self.db()?).optional()?)
    }

    /// From version `newest` backwards.
    pub fn dictionary_versions(&mut self, name: &str, newest: i32, most: u16) -> Result<Vec<DictionaryRow>> {
        let versions = dictionaries::table.filter(dictionaries::name.eq(name).and(dictionaries::version.le(newest)));
        let versions = versions.order(dictionaries::version.desc()).limit(most.into());
        Ok(versions.select(DictionaryRow::as_select()).load(self.db()?)?)
    }

    pub fn dictionary(&mut self, version: i32) -> Result<DictionaryRow> {
        Ok(dictionaries::table.find(version).select(DictionaryRow::as_select()).first(self.connection)?)
    }

    pub fn add_dictionary(&mut self, name: &str, body: &str, loaded_by: Option<&str>) -> Result<()> {
        let row = (dictionaries::name.eq(name), dictionaries::body.eq(body), dictionaries::loaded_by.eq(loaded_by));
        diesel::insert_into(dictionaries::table).values(row).execute(self.db()?)?;
        Ok(())
    }
}
