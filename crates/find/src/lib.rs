//! FIND: one searchable entry per stay, and the language of queries. The index is a copy that can always be rebuilt.

mod index;
mod query;
mod snippet;

pub use index::{Error, Found, Index, Update};
pub use query::Query;
pub use snippet::Snippet;
