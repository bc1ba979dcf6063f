use schemars::JsonSchema;
use serde::Serialize;

/// What became of the documents. `applied`, `duplicate`, `waiting`, `refused` and `dropped` add up to those sent.
#[derive(Serialize, JsonSchema)]
pub(crate) struct Loading {
    pub(crate) applied: usize,
    pub(crate) duplicate: usize,
    pub(crate) waiting: usize,
    pub(crate) refused: usize,
    pub(crate) dropped: usize,
    /// How many of the waiting need a person.
    pub(crate) held: usize,
    /// Earlier documents that had waited, and are now applied.
    pub(crate) released: usize,
    /// About the refused and the held.
    pub(crate) problems: Vec<Remark>,
    pub(crate) notices: Vec<Remark>,
    pub(crate) documents: Vec<Receipt>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Remark {
    pub(crate) source: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) field: Option<String>,
    pub(crate) document: Option<i64>,
    pub(crate) state: Option<&'static str>,
    /// It lasts, unlike the wording.
    pub(crate) code: String,
    pub(crate) message: String,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Receipt {
    pub(crate) source: String,
    pub(crate) line: usize,
    /// Null if it was not stored.
    pub(crate) document: Option<i64>,
    /// In place of a document, for another system's message.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) message: Option<i64>,
    pub(crate) kind: Option<&'static str>,
    /// For most kinds, the number of the stay.
    pub(crate) reference: String,
    pub(crate) state: &'static str,
}
