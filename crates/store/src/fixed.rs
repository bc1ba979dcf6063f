//! Pieces of SQL that never change. Diesel's own `sql()` keeps a whole statement from being prepared once.

use diesel::pg::Pg;
use diesel::query_builder::{AstPass, QueryFragment, QueryId};
use diesel::{PgConnection, QueryResult, RunQueryDsl};

/// A statement with a `?` for each value. Diesel prepares its own `UPDATE` and `ON CONFLICT` anew each time, which
/// costs more than running them, so those that every document needs are written out.
pub(crate) struct Prepared<'a>(pub(crate) &'static str, pub(crate) &'a [&'a dyn QueryFragment<Pg>]);

impl QueryFragment<Pg> for Prepared<'_> {
    fn walk_ast<'b>(&'b self, mut out: AstPass<'_, 'b, Pg>) -> QueryResult<()> {
        let mut values = self.1.iter();
        for piece in self.0.split('?') {
            out.push_sql(piece);
            values.next().map(|value| value.walk_ast(out.reborrow())).transpose()?;
        }
        Ok(())
    }
}

impl QueryId for Prepared<'_> {
    type QueryId = ();
    const HAS_STATIC_QUERY_ID: bool = false;
}

impl RunQueryDsl<PgConnection> for Prepared<'_> {}

/// Declares an expression of this type and text.
macro_rules! fixed_sql {
    ($(#[$about:meta])* $seen:vis $name:ident: $type:ty = $text:literal) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, diesel::query_builder::QueryId, diesel::expression::ValidGrouping)]
        $seen struct $name;

        impl diesel::Expression for $name {
            type SqlType = $type;
        }

        impl<Source> diesel::AppearsOnTable<Source> for $name {}

        impl<Source> diesel::SelectableExpression<Source> for $name {}

        impl diesel::query_builder::QueryFragment<diesel::pg::Pg> for $name {
            fn walk_ast<'b>(&'b self, mut out: diesel::query_builder::AstPass<'_, 'b, diesel::pg::Pg>) -> diesel::QueryResult<()> {
                out.push_sql($text);
                Ok(())
            }
        }
    };
}

pub(crate) use fixed_sql;
