//! The ICD-10-CM order file: a running number, the code, a flag, a short title and a long one, in fixed columns.

use sinka_text::message;

use super::collector::Collector;
use super::{ClassEntry, Classification, Refusal, code};

/// Counted in letters, from 0.
const LONG_TITLE_COLUMN: usize = 77;

pub(super) fn is_order_file(text: &str) -> bool {
    text.trim_start().lines().next().and_then(code_of).is_some()
}

pub(super) fn read(text: &str) -> Result<Classification, Refusal> {
    let mut collector = Collector::default();
    for (number, line) in
        (1..).zip(text.trim_end_matches('\u{1a}').split_inclusive('\n')).filter(|(_, line)| !line.trim().is_empty())
    {
        // The format has no end mark but its last line break.
        if !line.ends_with('\n') {
            return Err((number, message!("classification-line-unended")));
        }
        let title = line.char_indices().nth(LONG_TITLE_COLUMN).map(|(at, _)| &line[at..]);
        let (code, title) = code_of(line).zip(title).ok_or_else(|| (number, message!("classification-order-line")))?;
        collector
            .add(number, ClassEntry { code: code.into(), title: title.into(), terms: Vec::new(), parent: None })?;
    }
    collector.finish(Some("en"))
}

fn code_of(line: &str) -> Option<&str> {
    let is_numbered = line.get(..6)?.strip_suffix(' ')?.bytes().all(|byte| byte.is_ascii_digit());
    let is_flagged = matches!(line.get(13..16)?, " 0 " | " 1 ");
    line.get(6..13).filter(|code| is_numbered && is_flagged && code::is_icd(code))
}
