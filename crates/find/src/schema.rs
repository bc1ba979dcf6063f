//! How an entry lies in tantivy.

use std::collections::{HashMap, HashSet};

use sinka_text::words;
use tantivy::TantivyDocument;
use tantivy::directory::MmapDirectory;
use tantivy::schema::{FAST, Field, STORED, STRING, Schema, TEXT};
use tantivy::tokenizer::{Token, TokenStream, Tokenizer};

use crate::index::{Error, failed};
use crate::{Entry, Stemmer};

pub(crate) const STAY: Field = Field::from_field_id(0);
pub(crate) const WORDS: Field = Field::from_field_id(1);
pub(crate) const NAME: Field = Field::from_field_id(2);
pub(crate) const STEMS: Field = Field::from_field_id(3);
pub(crate) const FACTS: Field = Field::from_field_id(4);
/// A fact's terms and then its wording, parted by tabs.
pub(crate) const SHOWN: Field = Field::from_field_id(5);
const GROUPS: Field = Field::from_field_id(6);
const ADMITTED: Field = Field::from_field_id(7);
/// Orders stays admitted at one moment, in the same way after every merge and rebuild.
const LOT: Field = Field::from_field_id(8);
/// The key again, eight bytes at a time, so that a list of all hits need not unpack their texts.
const KEY: Field = Field::from_field_id(9);

pub(crate) const GROUPS_COLUMN: &str = "groups";
pub(crate) const ADMITTED_COLUMN: &str = "admitted";
pub(crate) const LOT_COLUMN: &str = "lot";
pub(crate) const KEY_COLUMN: &str = "key";

pub(crate) fn open(directory: MmapDirectory) -> Result<tantivy::Index, Error> {
    let mut schema = Schema::builder();
    schema.add_text_field("stay", STRING);
    schema.add_text_field("words", TEXT | STORED);
    schema.add_text_field("name", TEXT | STORED);
    schema.add_text_field("stems", STRING);
    schema.add_text_field("facts", STRING);
    schema.add_text_field("shown", STORED);
    schema.add_text_field(GROUPS_COLUMN, FAST);
    schema.add_i64_field(ADMITTED_COLUMN, FAST);
    schema.add_u64_field(LOT_COLUMN, FAST);
    schema.add_u64_field(KEY_COLUMN, FAST);
    let index = tantivy::Index::open_or_create(directory, schema.build());
    index.map_err(failed).inspect(|index| index.tokenizers().register("default", Folding))
}

/// Remembers stems, because the same few thousand words fill most texts.
pub(crate) struct Stems {
    stemmer: Stemmer,
    known: HashMap<String, Vec<String>>,
}

impl Stems {
    pub(crate) fn new(stemmer: Stemmer) -> Self {
        Self { stemmer, known: HashMap::new() }
    }

    pub(crate) fn of(&mut self, word: String) -> &[String] {
        if word.chars().all(char::is_alphabetic) {
            self.known.entry(word).or_insert_with_key(|word| (self.stemmer)(word))
        } else {
            &[]
        }
    }
}

pub(crate) fn document(entry: &Entry, stems: &mut Stems) -> TantivyDocument {
    let mut document = TantivyDocument::new();
    document.add_text(STAY, &entry.key);
    document.add_text(NAME, &entry.name);
    entry.texts.iter().for_each(|text| document.add_text(WORDS, text));
    let distinct: HashSet<String> = entry.texts.iter().flat_map(|text| words(text)).map(|(_, word)| word).collect();
    distinct.into_iter().for_each(|word| stems.of(word).iter().for_each(|stem| document.add_text(STEMS, stem)));
    entry.terms.iter().for_each(|term| document.add_text(FACTS, term));
    for (shown, terms) in &entry.shown {
        document.add_text(SHOWN, format!("{}\t{}", terms.join("\t"), shown.replace(['\t', '\n'], " ")));
    }
    entry.groups.iter().for_each(|group| document.add_text(GROUPS, group));
    document.add_i64(ADMITTED, entry.admitted);
    // FNV-1a.
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    document.add_u64(LOT, entry.key.bytes().fold(0xcbf2_9ce4_8422_2325, mix));
    for bytes in entry.key.as_bytes().chunks(8) {
        document.add_u64(KEY, bytes.iter().fold(0, |packed, byte| packed << 8 | u64::from(*byte)));
    }
    document
}

pub(crate) fn unpack_key(packed: impl Iterator<Item = u64>) -> Result<String, Error> {
    String::from_utf8(packed.flat_map(u64::to_be_bytes).filter(|byte| *byte != 0).collect()).map_err(failed)
}

/// Cuts texts into the same words as queries and snippets.
#[derive(Clone)]
struct Folding;

struct Tokens {
    rest: std::vec::IntoIter<Token>,
    current: Token,
}

impl Tokenizer for Folding {
    type TokenStream<'a> = Tokens;

    fn token_stream<'a>(&'a mut self, text: &'a str) -> Tokens {
        let tokens = words(text).enumerate().map(|(position, (place, text))| Token {
            offset_from: place.start,
            offset_to: place.end,
            position,
            text,
            position_length: 1,
        });
        Tokens { rest: tokens.collect::<Vec<_>>().into_iter(), current: Token::default() }
    }
}

impl TokenStream for Tokens {
    fn advance(&mut self) -> bool {
        self.rest.next().map(|next| self.current = next).is_some()
    }

    fn token(&self) -> &Token {
        &self.current
    }

    fn token_mut(&mut self) -> &mut Token {
        &mut self.current
    }
}
