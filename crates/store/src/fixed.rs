//! Pieces of SQL that never change. Diesel's own `sql()` keeps a whole statement from being prepared once.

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
