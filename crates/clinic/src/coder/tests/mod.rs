mod dictionary;
mod ranking;
mod reading;

use std::sync::LazyLock;

use super::{Coder, Genre, Sources};
use crate::Status;

const NAMES: &str = concat!(
    include_str!("../../../dictionaries/names/diagnoses.txt"),
    include_str!("../../../dictionaries/names/findings.txt")
);
const WORDS: &str =
    concat!(include_str!("../../../dictionaries/words/en.txt"), include_str!("../../../dictionaries/words/pl.txt"));

static STARTER: LazyLock<Coder> = LazyLock::new(|| built(NAMES));

/// The starter's words with these names.
fn built(names: &str) -> Coder {
    Coder::new(&Sources::new(names, WORDS)).unwrap()
}

/// Each mention's code or `?`, with its status unless it is present.
fn coded(coder: &Coder, text: &str, genre: Genre) -> String {
    let mentions = coder.read(text, genre).mentions.into_iter().map(|mention| {
        let code = mention.code.unwrap_or_else(|| "?".to_owned());
        if mention.status == Status::Present { code } else { format!("{code}:{}", mention.status.code()) }
    });
    mentions.collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_coded(coder: &Coder, genre: Genre, cases: &[(&str, &str)]) {
    let got: Vec<_> = cases.iter().map(|(text, _)| coded(coder, text, genre)).collect();
    let wrong: Vec<_> = cases.iter().zip(&got).filter(|((_, expected), got)| expected != got).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}
