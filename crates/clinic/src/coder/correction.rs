use std::fmt;
use std::str::FromStr;

use sinka_text::{Message, message};

/// A decision of the dictionary's editor. It names a word to be `like`, as numbers change with every build.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Correction {
    /// Without `like`, the word gets a number of its own.
    Add {
        word: String,
        like: Option<String>,
    },
    Remove {
        word: String,
    },
    Renumber {
        word: String,
        like: String,
    },
}

impl Correction {
    pub fn word(&self) -> &str {
        let (Self::Add { word, .. } | Self::Remove { word } | Self::Renumber { word, .. }) = self;
        word
    }
}

impl fmt::Display for Correction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Add { word, like: None } => write!(out, "add {word}"),
            Self::Add { word, like: Some(like) } => write!(out, "add {word} like {like}"),
            Self::Remove { word } => write!(out, "remove {word}"),
            Self::Renumber { word, like } => write!(out, "renumber {word} like {like}"),
        }
    }
}

impl FromStr for Correction {
    type Err = Message;

    fn from_str(line: &str) -> Result<Self, Message> {
        let one = |word: &str| one_word(word).map(str::to_owned);
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["add", word] => Ok(Self::Add { word: one(word)?, like: None }),
            ["add", word, "like", like] => Ok(Self::Add { word: one(word)?, like: Some(one(like)?) }),
            ["remove", word] => Ok(Self::Remove { word: one(word)? }),
            ["renumber", word, "like", like] => Ok(Self::Renumber { word: one(word)?, like: one(like)? }),
            _ => Err(message!("coder-correction-unreadable", text = line)),
        }
    }
}

pub(super) fn one_word(text: &str) -> Result<&str, Message> {
    let is_one = sinka_text::words(text).next().is_some_and(|(span, _)| span.len() == text.len());
    if is_one { Ok(text) } else { Err(message!("coder-not-one-word", text = text)) }
}
