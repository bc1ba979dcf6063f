//! What listed items can be chosen by, and its SQL. Every value is bound.

use chrono::{DateTime, Utc};
use diesel::pg::Pg;
use diesel::query_builder::{BoxedSqlQuery, SqlQuery};
use diesel::sql_types::{self, Array, BigInt, Text, Timestamptz};
use uuid::Uuid;

use super::source::{COLUMNS, Source};
use crate::results::Span;

/// An item meets a criterion if it meets any entry of its list, so an empty list finds nothing.
#[derive(Clone, Debug)]
pub enum Criterion {
    Keys(Vec<String>),
    People(Vec<Uuid>),
    Stays(Vec<Uuid>),
    StayNumbers(Vec<String>),
    Statuses(Vec<String>),
    NotStatus(&'static str),
    Categories(Vec<String>),
    Codes(Vec<String>),
    /// A span excludes its end. An item whose time is not known meets none.
    Times(Vec<(Relation, Span)>),
}

/// How an item's time lies to a span.
#[derive(Clone, Copy, Debug)]
pub enum Relation {
    Within,
    NotWithin,
    EndsAfter,
    StartsBefore,
    StartsAfter,
    EndsBefore,
}

pub(super) enum Bound {
    Text(String),
    Texts(Vec<String>),
    Ids(Vec<Uuid>),
    Numbers(Vec<i64>),
    Time(DateTime<Utc>),
}

/// The values of a statement that is being written.
#[derive(Default)]
pub(super) struct Statement(Vec<Bound>);

impl Statement {
    /// Gives the value's placeholder.
    pub(super) fn bind(&mut self, value: Bound) -> String {
        self.0.push(value);
        format!("${}", self.0.len())
    }

    pub(super) fn union(&mut self, sources: &[Source], criteria: &[Criterion]) -> String {
        let met: String = criteria.iter().map(|criterion| format!(" AND ({})", self.condition(criterion))).collect();
        let select = |source: &Source| {
            let (name, rows) = (source.code(), source.rows());
            format!("SELECT '{name}'::text AS source, * FROM ({rows}) item ({COLUMNS}) WHERE true{met}")
        };
        sources.iter().map(select).collect::<Vec<_>>().join(" UNION ALL ")
    }

    pub(super) fn query(self, text: String) -> BoxedSqlQuery<'static, Pg, SqlQuery> {
        self.0.into_iter().fold(diesel::sql_query(text).into_boxed(), |query, value| match value {
            Bound::Text(text) => query.bind::<Text, _>(text),
            Bound::Texts(texts) => query.bind::<Array<Text>, _>(texts),
            Bound::Ids(ids) => query.bind::<Array<sql_types::Uuid>, _>(ids),
            Bound::Numbers(numbers) => query.bind::<Array<BigInt>, _>(numbers),
            Bound::Time(at) => query.bind::<Timestamptz, _>(at),
        })
    }

    fn among(&mut self, column: &str, values: Bound) -> String {
        format!("{column} = ANY ({})", self.bind(values))
    }

    fn condition(&mut self, criterion: &Criterion) -> String {
        match criterion {
            Criterion::Keys(keys) => {
                // A key is made, not stored, so only the id or the number in it can use an index.
                let ids = keys.iter().filter_map(|key| key.trim_start_matches("card-").parse().ok()).collect();
                let numbers = keys.iter().filter_map(|key| key.split('-').nth(1)?.parse().ok()).collect();
                let (ids, numbers) = (self.among("id", Bound::Ids(ids)), self.among("number", Bound::Numbers(numbers)));
                format!("{} AND ({ids} OR {numbers})", self.among("key", Bound::Texts(keys.clone())))
            }
            Criterion::People(ids) => self.among("person_id", Bound::Ids(ids.clone())),
            Criterion::Stays(ids) => self.among("stay_id", Bound::Ids(ids.clone())),
            Criterion::StayNumbers(numbers) => {
                let numbered = self.among("stays.number", Bound::Texts(numbers.clone()));
                format!("stay_id = ANY (ARRAY(SELECT stays.id FROM stays WHERE {numbered} AND NOT stays.voided))")
            }
            Criterion::Statuses(statuses) => self.among("status", Bound::Texts(statuses.clone())),
            Criterion::NotStatus(status) => format!("status <> {}", self.bind(Bound::Text((*status).to_owned()))),
            Criterion::Categories(categories) => self.among("category", Bound::Texts(categories.clone())),
            Criterion::Codes(codes) => format!("codes && {}", self.bind(Bound::Texts(codes.clone()))),
            Criterion::Times(times) => times
                .iter()
                .fold("false".to_owned(), |any, (relation, span)| any + " OR " + &self.time(*relation, *span)),
        }
    }

    fn time(&mut self, relation: Relation, (from, to): Span) -> String {
        let mut bound = |at| self.bind(Bound::Time(at));
        match relation {
            Relation::Within => format!("(from_at >= {} AND to_at < {})", bound(from), bound(to)),
            Relation::NotWithin => format!("(from_at < {} OR to_at >= {})", bound(from), bound(to)),
            Relation::EndsAfter => format!("to_at >= {}", bound(to)),
            Relation::StartsBefore => format!("from_at < {}", bound(from)),
            Relation::StartsAfter => format!("from_at >= {}", bound(to)),
            Relation::EndsBefore => format!("to_at < {}", bound(from)),
        }
    }
}
