//! The tantivy index. Several processes share its folder, and take turns to bring it up to date.

use std::fs::{self, DirBuilder, File};
use std::ops::Bound;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use sinka_text::words;
use tantivy::collector::{Count, TopDocs};
use tantivy::directory::MmapDirectory;
use tantivy::query::{self, AllQuery, BooleanQuery, Occur, PhraseQuery, RangeQuery, RegexPhraseQuery, TermQuery};
use tantivy::schema::{Field, IndexRecordOption, STORED, STRING, Schema, TEXT, Value};
use tantivy::tokenizer::{Token, TokenStream, Tokenizer};
use tantivy::{IndexWriter, ReloadPolicy, TantivyDocument, Term};

use crate::query::{Node, Phrase};
use crate::{Query, Snippet};

const STAY: Field = Field::from_field_id(0);
const WORDS: Field = Field::from_field_id(1);
/// Raise it when the same stay would be indexed differently: older indexes are then rebuilt.
const FORMAT: u32 = 1;
const WRITER_BYTES: usize = 32 << 20;

#[derive(Debug, thiserror::Error)]
#[error("the search index failed: {0}")]
pub struct Error(String);

fn failed(cause: impl std::fmt::Display) -> Error {
    Error(cause.to_string())
}

/// The index, held by this process alone until it is dropped.
pub struct Index {
    inner: tantivy::Index,
    folder: PathBuf,
    owner: String,
    revision: i64,
    _turn: File,
}

/// Changes that become visible together.
pub struct Update<'a> {
    index: &'a mut Index,
    writer: IndexWriter,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    pub total: usize,
    /// Each stay's key with its snippet, the best first.
    pub hits: Vec<(String, Snippet)>,
}

impl Index {
    /// Waits for its turn. An index that is damaged, or was made for another `owner`, is emptied.
    pub fn open(folder: &Path, owner: &str) -> Result<Self, Error> {
        DirBuilder::new().recursive(true).mode(0o700).create(folder).map_err(failed)?;
        let turn = File::create(folder.join("turn")).and_then(|turn| turn.lock().map(|()| turn)).map_err(failed)?;
        let (folder, owner) = (folder.join("stays"), format!("{FORMAT} {owner} "));
        let kept = open_folder(&folder).ok().and_then(|inner| {
            let revision = inner.load_metas().ok()?.payload?.strip_prefix(&owner)?.parse().ok()?;
            is_whole(&folder).then_some((inner, revision))
        });
        let (inner, revision) = kept.map_or_else(|| empty_folder(&folder).map(|inner| (inner, 0)), Ok)?;
        Ok(Self { inner, folder, owner, revision, _turn: turn })
    }

    pub fn clear(&mut self) -> Result<(), Error> {
        (self.inner, self.revision) = (empty_folder(&self.folder)?, 0);
        Ok(())
    }

    /// Reads the whole index against its checksums, and empties it if any is wrong.
    pub fn verify(&mut self) -> Result<(), Error> {
        if self.inner.validate_checksum().is_ok_and(|damaged| damaged.is_empty()) { Ok(()) } else { self.clear() }
    }

    /// What the last [`Update::commit`] was told; 0 for an empty index.
    pub fn revision(&self) -> i64 {
        self.revision
    }

    pub fn update(&mut self) -> Result<Update<'_>, Error> {
        Ok(Update { writer: self.inner.writer_with_num_threads(1, WRITER_BYTES).map_err(failed)?, index: self })
    }

    pub fn search(&self, query: &Query, skip: usize, most: usize) -> Result<Found, Error> {
        let reader = self.inner.reader_builder().reload_policy(ReloadPolicy::Manual).try_into().map_err(failed)?;
        let searcher = reader.searcher();
        let compiled = compile(&query.0);
        let total = searcher.search(&compiled, &Count).map_err(failed)?;
        let mut hits = Vec::new();
        if skip < total && most > 0 {
            let page = TopDocs::with_limit(most.min(total)).and_offset(skip).order_by_score();
            for (_, address) in searcher.search(&compiled, &page).map_err(failed)? {
                let entry: TantivyDocument = searcher.doc(address).map_err(failed)?;
                let texts = |field| entry.get_all(field).filter_map(|value| value.as_str()).collect::<Vec<_>>();
                hits.push((texts(STAY).concat(), Snippet::choose(query, texts(WORDS).into_iter())));
            }
        }
        Ok(Found { total, hits })
    }
}

impl Update<'_> {
    /// Replaces the stay's entry. With no texts, the stay leaves the index.
    pub fn put(&mut self, stay: &str, texts: &[String]) -> Result<(), Error> {
        self.writer.delete_term(Term::from_field_text(STAY, stay));
        if !texts.is_empty() {
            let mut entry = TantivyDocument::new();
            entry.add_text(STAY, stay);
            texts.iter().for_each(|text| entry.add_text(WORDS, text));
            self.writer.add_document(entry).map_err(failed)?;
        }
        Ok(())
    }

    pub fn commit(mut self, revision: i64) -> Result<(), Error> {
        let mut commit = self.writer.prepare_commit().map_err(failed)?;
        commit.set_payload(&format!("{}{revision}", self.index.owner));
        commit.commit().map_err(failed)?;
        self.index.revision = revision;
        self.writer.wait_merging_threads().map_err(failed)
    }
}

fn open_folder(folder: &Path) -> Result<tantivy::Index, Error> {
    let mut schema = Schema::builder();
    schema.add_text_field("stay", STRING | STORED);
    schema.add_text_field("words", TEXT | STORED);
    let index = tantivy::Index::open_or_create(MmapDirectory::open(folder).map_err(failed)?, schema.build());
    index.map_err(failed).inspect(|index| index.tokenizers().register("default", Folding))
}

/// tantivy panics on a file too short to hold its footer, such as a power cut can leave.
fn is_whole(folder: &Path) -> bool {
    const FOOTER_BYTES: u64 = 8;
    let is_long_enough = |file: fs::DirEntry| {
        file.file_name().to_string_lossy().starts_with('.')
            || file.metadata().is_ok_and(|about| about.len() >= FOOTER_BYTES)
    };
    folder.read_dir().is_ok_and(|files| files.flatten().all(is_long_enough))
}

fn empty_folder(folder: &Path) -> Result<tantivy::Index, Error> {
    fs::remove_dir_all(folder).ok();
    fs::create_dir(folder).map_err(failed)?;
    open_folder(folder)
}

fn compile(node: &Node) -> Box<dyn query::Query> {
    let each = |occur, parts: &[Node]| parts.iter().map(|part| (occur, compile(part))).collect();
    Box::new(BooleanQuery::new(match node {
        Node::Phrase(phrase) => return compile_phrase(phrase),
        Node::All(parts) => each(Occur::Must, parts),
        Node::Any(parts) => each(Occur::Should, parts),
        Node::Not(part) => vec![(Occur::Must, Box::new(AllQuery)), (Occur::MustNot, compile(part))],
    }))
}

fn compile_phrase(phrase: &Phrase) -> Box<dyn query::Query> {
    let term = |word: &String| Term::from_field_text(WORDS, word);
    match (phrase.words.as_slice(), phrase.is_prefix) {
        ([word], false) => Box::new(TermQuery::new(term(word), IndexRecordOption::WithFreqs)),
        ([word], true) => Box::new(RangeQuery::new(
            Bound::Included(term(word)),
            Bound::Excluded(term(&format!("{word}{}", char::MAX))),
        )),
        (words, false) => Box::new(PhraseQuery::new(words.iter().map(term).collect())),
        (words, true) => {
            let literal =
                |word: &String| word.chars().map(|c| format!("\\x{{{:x}}}", u32::from(c))).collect::<String>();
            let mut patterns: Vec<String> = words.iter().map(literal).collect();
            patterns.iter_mut().next_back().into_iter().for_each(|last| last.push_str(".*"));
            // tantivy's own prefix phrase silently stops after some endings.
            let mut query = RegexPhraseQuery::new(WORDS, patterns);
            query.set_max_expansions(u32::MAX);
            Box::new(query)
        }
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(folder: &Path) -> Index {
        let mut index = Index::open(folder, "hospital").unwrap();
        let mut update = index.update().unwrap();
        update.put("1", &["Żółkiewska Anna".into(), "Migotanie przedsionków. Ból w klatce.".into()]).unwrap();
        update.put("2", &["O'Example Thomas".into(), "Chest pain".into(), "No fever".into()]).unwrap();
        update.put("3", &["Voided".into()]).unwrap();
        update.put("3", &[]).unwrap();
        update.commit(7).unwrap();
        index
    }

    #[test]
    fn queries_find_their_stays() {
        let folder = tempfile::tempdir().unwrap();
        let index = filled(folder.path());
        let answers = [
            ("ZOLKIEWSKA", "1"),
            ("anna żółkiewska", "1"),
            ("przedsion*", "1"),
            ("\"migotanie przeds*\"", "1"),
            ("o'example", "2"),
            ("\"chest pain\"", "2"),
            ("\"pain chest\"", ""),
            ("\"pain no\"", ""),
            ("anna fever", ""),
            ("anna OR fever", "12"),
            ("(bol OR pain) AND NOT fever", "1"),
            ("NOT anna", "2"),
            ("voided", ""),
        ];
        for (query, expected) in answers {
            let found = index.search(&Query::parse(query).unwrap(), 0, 10).unwrap();
            let mut stays: Vec<_> = found.hits.into_iter().map(|(stay, _)| stay).collect();
            stays.sort();
            assert_eq!((stays.concat().as_str(), found.total), (expected, expected.len()), "{query}");
        }
    }

    #[test]
    fn the_snippet_marks_the_words_as_they_were_written() {
        let folder = tempfile::tempdir().unwrap();
        let (_, snippet) = filled(folder.path()).search(&Query::parse("bol").unwrap(), 0, 1).unwrap().hits.remove(0);
        assert_eq!(snippet.text(), "Migotanie przedsionków. Ból w klatce.");
        assert_eq!(snippet.pieces.iter().filter(|piece| piece.1).collect::<Vec<_>>(), [&("Ból".to_owned(), true)]);
    }

    #[test]
    fn a_damaged_or_foreign_index_starts_afresh() {
        let folder = tempfile::tempdir().unwrap();
        drop(filled(folder.path()));
        assert_eq!(Index::open(folder.path(), "hospital").unwrap().revision(), 7);
        assert_eq!(Index::open(folder.path(), "another").unwrap().revision(), 0);
        drop(filled(folder.path()));
        fs::write(folder.path().join("stays/meta.json"), "{").unwrap();
        assert_eq!(Index::open(folder.path(), "hospital").unwrap().revision(), 0);
    }
}
