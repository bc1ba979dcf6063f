//! The record as one list of items, across patients and archived or not, to be searched and read page by page.

mod criterion;
mod source;

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use diesel::sql_types::{self, Array, BigInt, Nullable, Text, Timestamptz};
use uuid::Uuid;

use crate::{Result, Tx};
use criterion::{Bound, Statement};
pub use criterion::{Criterion, Relation};
pub use source::Source;

/// Where an item stands in the list. It never changes, so pages neither repeat nor skip while the record grows.
#[derive(Clone, Debug, QueryableByName)]
pub struct Position {
    #[diesel(sql_type = Timestamptz)]
    pub sorted_at: DateTime<Utc>,
    /// Unique among all items. It is a UUID, or has the item's number after its first hyphen.
    #[diesel(sql_type = Text)]
    pub key: String,
}

#[derive(Clone, Debug, QueryableByName)]
pub struct Listed {
    #[diesel(embed)]
    pub position: Position,
    #[diesel(sql_type = Text)]
    pub source: Source,
    #[diesel(sql_type = sql_types::Uuid)]
    pub person_id: Uuid,
    #[diesel(sql_type = Nullable<sql_types::Uuid>)]
    pub stay_id: Option<Uuid>,
    /// Of its document, or of its first result.
    #[diesel(sql_type = Nullable<BigInt>)]
    pub number: Option<i64>,
    /// Which of a document's items it is.
    #[diesel(sql_type = Nullable<Text>)]
    pub part: Option<String>,
    /// In FHIR's words.
    #[diesel(sql_type = Text)]
    pub status: String,
    #[diesel(sql_type = Text)]
    pub category: String,
    /// Each is a family and a code, such as `test K`.
    #[diesel(sql_type = Array<Text>)]
    pub codes: Vec<String>,
}

#[derive(QueryableByName)]
struct Total {
    #[diesel(sql_type = BigInt)]
    total: i64,
}

impl Tx<'_> {
    pub fn count_listed(&mut self, sources: &[Source], criteria: &[Criterion]) -> Result<i64> {
        let mut statement = Statement::default();
        let all = statement.union(sources, criteria);
        Ok(statement
            .query(format!("SELECT count(*) AS total FROM ({all}) listed"))
            .get_result::<Total>(self.db()?)?
            .total)
    }

    pub fn listed(
        &mut self,
        sources: &[Source],
        criteria: &[Criterion],
        after: Option<&Position>,
        is_newest_first: bool,
        most: u32,
    ) -> Result<Vec<Listed>> {
        let mut statement = Statement::default();
        let all = statement.union(sources, criteria);
        let (beyond, order) = if is_newest_first { ("<", "DESC") } else { (">", "ASC") };
        let rest = after.map_or("true".to_owned(), |after| {
            let (at, key) =
                (statement.bind(Bound::Time(after.sorted_at)), statement.bind(Bound::Text(after.key.clone())));
            format!("(sorted_at, key) {beyond} ({at}, {key})")
        });
        let page =
            format!("SELECT * FROM ({all}) listed WHERE {rest} ORDER BY sorted_at {order}, key {order} LIMIT {most}");
        Ok(statement.query(page).load(self.db()?)?)
    }
}
