//! `code`: the coder on lines of standard input, with the built-in dictionaries.

use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::{Value, json};
use sinka_clinic::{Candidate, Classification, Coder, Genre, Mention, Sources, scopes};
use sinka_hospital::Dictionary;
use sinka_text::{Message, decode, message};

use super::{Done, Failure, output};
use crate::assets::dictionary;
use crate::language::Language;

const MOST_CANDIDATES: usize = 10;
const SHOWN_TO_PEOPLE: usize = 5;

#[derive(Args)]
pub(super) struct Code {
    /// One object for each line
    #[arg(long)]
    json: bool,
    /// A classification to search as well: ICD-10-CM XML or order file, ClaML or CSV, gzipped or not
    #[arg(long, value_name = "FILE")]
    catalogue: Option<PathBuf>,
    /// Read the lines as notes, where only whole names get a code, and not as diagnoses
    #[arg(long)]
    prose: bool,
    /// The language of the titles
    #[arg(long, default_value = "en", value_parser = ["en", "pl"])]
    language: String,
}

pub(super) fn code(options: &Code) -> Done {
    let lines = Lines {
        coder: build(options.catalogue.as_deref())?,
        genre: if options.prose { Genre::Prose } else { Genre::Diagnoses },
        language: Language::from_code(&options.language).unwrap_or_default(),
    };
    let mut input = BufReader::new(io::stdin());
    let mut read = Ok(0);
    output(None, |out| {
        let mut bytes = Vec::new();
        loop {
            bytes.clear();
            read = input.read_until(b'\n', &mut bytes);
            if !matches!(read, Ok(1..)) {
                return Ok(());
            }
            let text = decode(&bytes, None).text;
            let line = text.trim_end_matches('\n');
            if options.json { writeln!(out, "{}", lines.json(line)) } else { lines.write(out, line) }?;
            // Someone may be waiting for this answer before giving the next line.
            if input.buffer().is_empty() {
                out.flush()?;
            }
        }
    })?;
    read.map(drop).map_err(|error| Failure::file(Path::new("standard input"), &error))
}

fn build(catalogue: Option<&Path>) -> Done<Coder> {
    let refused = |source: &Path, (line, message): (usize, Message)| {
        Failure::Plain(format!("{}:{line}: {}", source.display(), Language::default().say(&message)))
    };
    let read = |path: &Path| {
        let bytes = std::fs::read(path).map_err(|error| Failure::file(path, &error))?;
        Classification::read(&bytes).map_err(|refusal| refused(path, refusal))
    };
    let classification = catalogue.map(read).transpose()?;
    let sources = classification
        .iter()
        .fold(Sources::new(dictionary(Dictionary::Names), dictionary(Dictionary::Words)), Sources::classification);
    Coder::new(&sources).map_err(|refusal| refused(Path::new("dictionaries"), refusal))
}

struct Lines {
    coder: Coder,
    genre: Genre,
    language: Language,
}

impl Lines {
    fn json(&self, line: &str) -> Value {
        let listed = |candidates: &[Candidate]| -> Value {
            let rounded = |score: f32| (f64::from(score) * 1000.0).round() / 1000.0;
            let one = |one: &Candidate| json!({"code": one.code, "title": self.title(&one.code), "score": rounded(one.score)});
            candidates.iter().map(one).collect()
        };
        let mention = |mention: &Mention| {
            json!({
                "code": mention.code, "status": mention.status.code(), "text": words_of(mention, line),
                "candidates": listed(&mention.candidates),
            })
        };
        let scopes =
            scopes(line).into_iter().map(|scope| json!({"status": scope.status.code(), "text": line[scope.range]}));
        let reading = self.coder.read(line, self.genre);
        json!({
            "candidates": listed(&self.coder.candidates(line, MOST_CANDIDATES)), "scopes": scopes.collect::<Value>(),
            "mentions": reading.mentions.iter().map(mention).collect::<Value>(), "unknown": reading.unknown,
        })
    }

    fn write(&self, out: &mut dyn Write, line: &str) -> io::Result<()> {
        writeln!(out, "{line}")?;
        let mentions = self.coder.read(line, self.genre).mentions;
        for mention in &mentions {
            let (words, status) = (words_of(mention, line), mention.status.code());
            if let Some(code) = &mention.code {
                writeln!(out, "  {code:<9} {} ({status}: {words})", self.title(code))?;
            } else {
                writeln!(out, "  ?         ({status}: {words})")?;
                for Candidate { code, score, .. } in mention.candidates.iter().take(SHOWN_TO_PEOPLE) {
                    writeln!(out, "    {score:.2}  {code:<9} {}", self.title(code))?;
                }
            }
        }
        if mentions.is_empty() && !line.trim().is_empty() {
            writeln!(out, "  {}", self.language.say(&message!("coder-no-candidates")))?;
        }
        Ok(())
    }

    fn title(&self, code: &str) -> &str {
        self.coder.title(code, self.language.code()).unwrap_or_default()
    }
}

fn words_of(mention: &Mention, line: &str) -> String {
    mention.spans.iter().map(|span| &line[span.clone()]).collect::<Vec<_>>().join(" ")
}
