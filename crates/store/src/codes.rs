//! The codes of texts, and physicians' decisions on them.

use diesel::prelude::*;
use diesel::sql_types::{BigInt, Text};
use serde_json::Value;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{code_decisions, documents, text_codes, texts};
use crate::{Result, TextRow, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = texts)]
pub struct StoredText {
    pub id: i64,
    #[diesel(embed)]
    pub row: TextRow,
    #[diesel(select_expression = documents::kind)]
    pub kind: Option<String>,
    /// `None` for a text that has never been coded.
    #[diesel(embed)]
    pub codes: Option<CodesRow>,
}

#[derive(Clone, Debug, PartialEq, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = text_codes)]
pub struct CodesRow {
    pub text_id: i64,
    pub edition: i64,
    pub codings: Value,
    pub present: Vec<String>,
    pub unknown_words: Vec<String>,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = code_decisions)]
pub struct DecisionRow {
    pub document_id: i64,
    pub text_id: i64,
    pub status: String,
    pub is_confirmed: bool,
    pub named: Value,
    pub spans: Value,
}

#[derive(Clone, Debug, QueryableByName)]
pub struct UnknownWord {
    #[diesel(sql_type = Text)]
    pub word: String,
    #[diesel(sql_type = BigInt)]
    pub texts: i64,
}

impl Tx<'_> {
    /// Those in force, by time, and those of one document as typed.
    pub fn coded_texts_of(&mut self, stays: &[Uuid]) -> Result<Vec<StoredText>> {
        let all = texts::table.inner_join(documents::table).left_join(text_codes::table);
        let own = all.filter(texts::stay_id.eq_any(stays)).filter(is_applied());
        Ok(own.order((documents::happened_at, texts::id)).select(StoredText::as_select()).load(self.db()?)?)
    }

    /// In the order they were stored.
    pub fn texts_after(&mut self, id: i64, most: i64) -> Result<Vec<StoredText>> {
        let ids: Vec<i64> =
            texts::table.filter(texts::id.gt(id)).order(texts::id).limit(most).select(texts::id).load(self.db()?)?;
        // Both sides are named, or the join reads `text_codes` from its start for every batch.
        let codes = text_codes::table.on(text_codes::text_id.eq(texts::id).and(text_codes::text_id.eq_any(&ids)));
        let later = texts::table.inner_join(documents::table).left_join(codes).filter(texts::id.eq_any(&ids));
        Ok(later.order(texts::id).select(StoredText::as_select()).load(self.db()?)?)
    }

    pub fn newest_text(&mut self) -> Result<i64> {
        Ok(texts::table.select(diesel::dsl::max(texts::id)).first::<Option<i64>>(self.db()?)?.unwrap_or(0))
    }

    pub fn count_texts_after(&mut self, id: i64) -> Result<i64> {
        Ok(texts::table.filter(texts::id.gt(id)).count().get_result(self.db()?)?)
    }

    pub fn put_codes(&mut self, row: &CodesRow) -> Result<()> {
        let insert = diesel::insert_into(text_codes::table).values(row);
        insert.on_conflict(text_codes::text_id).do_update().set(row).execute(self.db()?)?;
        Ok(())
    }

    pub fn add_decision(&mut self, row: &DecisionRow) -> Result<()> {
        diesel::insert_into(code_decisions::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force, by time.
    pub fn decisions_on(&mut self, texts: &[i64]) -> Result<Vec<DecisionRow>> {
        let own = code_decisions::table.inner_join(documents::table).filter(code_decisions::text_id.eq_any(texts));
        let in_order = own.filter(is_applied()).order((documents::happened_at, code_decisions::id));
        Ok(in_order.select(DecisionRow::as_select()).load(self.db()?)?)
    }

    /// The commonest in the `latest` texts.
    pub fn unknown_words(&mut self, latest: i64, most: i64) -> Result<Vec<UnknownWord>> {
        let query = diesel::sql_query(
            "SELECT word, count(*) AS texts \
             FROM (SELECT unknown_words FROM text_codes ORDER BY text_id DESC LIMIT $1) latest, unnest(unknown_words) word \
             GROUP BY word ORDER BY texts DESC, word LIMIT $2",
        );
        Ok(query.bind::<BigInt, _>(latest).bind::<BigInt, _>(most).load(self.db()?)?)
    }
}
