//! FIND: one searchable entry per stay, and the language of queries. The index is a copy that can always be rebuilt.

mod comparison;
mod condition;
mod counts;
mod entry;
mod index;
mod matching;
mod phrase;
mod query;
mod reader;
mod schema;
mod search;
mod snippet;
mod terms;
#[cfg(test)]
mod tests;
mod tokens;

pub use condition::{Scale, Vocabulary};
pub use counts::Counts;
pub use entry::Entry;
pub use index::{Error, Index, Update};
pub use phrase::Stemmer;
pub use query::Query;
pub use reader::Reader;
pub use search::Found;
pub use snippet::Snippet;
