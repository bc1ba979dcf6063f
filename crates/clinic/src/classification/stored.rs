//! The CSV that a hospital stores. Its first line gives the form's version, the language and the number of codes.
//!
//! It has its own reader because that of tables cuts long cells and limits their number.

use csv::{ReaderBuilder, StringRecord};
use sinka_text::message;

use super::collector::Collector;
use super::{ClassEntry, Classification, Refusal};

const MARK: &str = "Sinka classification 1,";
const HEADER: &str = "code,title,parent,terms";

pub(super) fn is_stored(text: &str) -> bool {
    text.starts_with(MARK) && text.lines().nth(1).is_none_or(|header| header.starts_with(HEADER))
}

pub(super) fn write(classification: &Classification) -> String {
    let mut text = format!("{MARK}{},{}\n{HEADER}\n", classification.language, classification.entries.len());
    for entry in &classification.entries {
        text += &entry.code;
        let parent = entry.parent.as_deref().unwrap_or_default();
        for field in [entry.title.as_str(), parent].into_iter().chain(entry.terms.iter().map(String::as_str)) {
            text.push(',');
            if field.contains([',', '"']) {
                text.extend(["\"", &field.replace('"', "\"\""), "\""]);
            } else {
                text += field;
            }
        }
        text.push('\n');
    }
    text
}

pub(super) fn read(text: &str) -> Result<Classification, Refusal> {
    let mut first_line = text.lines().next().unwrap_or_default().split(',').skip(1);
    let (language, promised) = (first_line.next(), first_line.next().unwrap_or_default());
    let mut reader = ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut record, mut collector, mut line) = (StringRecord::new(), Collector::default(), 0);
    // Text in memory, cut at an ASCII character, gives the reader nothing to fail on.
    while reader.read_record(&mut record).unwrap_or(false) {
        line += 1;
        if line > 2 {
            let field = |index| record.get(index).unwrap_or_default().to_owned();
            let terms = record.iter().skip(3).map(str::to_owned).collect();
            collector.add(line, ClassEntry { code: field(0), title: field(1), terms, parent: Some(field(2)) })?;
        }
    }
    let found = line.saturating_sub(2);
    if promised.parse() != Ok(found) {
        return Err((line, message!("classification-count", promised = promised, found = found)));
    }
    if !text.ends_with('\n') {
        return Err((line, message!("classification-line-unended")));
    }
    collector.finish(language)
}
