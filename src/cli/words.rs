//! `words`: the word dictionary's reports and corrections.

use clap::Subcommand;

use super::{Done, Session, print, progress_bar};
use crate::present::{correction, stems_by_number};

const MOST_UNKNOWN: u16 = 1000;

#[derive(Subcommand)]
pub(super) enum Words {
    /// Print each number with its stems, or only the number of one word
    List { word: Option<String> },
    /// Print the words that were given two numbers, and so stay out
    Conflicts,
    /// Print the words that the coder did not know, each with how many texts have it
    Unknown,
    /// Add a word, as a synonym of another word or under its number
    Add { word: String, like: Option<String> },
    /// Take a word out
    Remove { word: String },
    /// Give a word another word's number
    Set { word: String, like: String },
    /// Recode the stored texts now; a running server does so by itself
    Recode,
}

pub(super) fn words(Session { hospital, actor, voice: v, .. }: &Session, command: &Words) -> Done {
    let desk = hospital.word_desk(actor, MOST_UNKNOWN)?;
    let correct = |action, word: &str, like: &str| -> Done<Vec<String>> {
        hospital.correct_word(actor, &correction(&desk.coder, action, word, like)?)?;
        Ok(vec![v.t("words-corrected")])
    };
    let lines: Vec<String> = match command {
        Words::List { word } => {
            let unknown = |word| sinka_text::message!("words-not-known", text = word);
            let only = word.as_ref().map(|word| desk.coder.number_of(word).ok_or_else(|| unknown(word))).transpose()?;
            let all =
                stems_by_number(&desk.coder).into_iter().filter(|(number, _)| only.is_none_or(|only| only == *number));
            all.map(|(number, stems)| format!("{number}\t{}", stems.join(" "))).collect()
        }
        Words::Conflicts => desk.coder.conflicts().iter().map(|conflict| v.conflict(conflict)).collect(),
        Words::Unknown => desk.unknown.iter().map(|unknown| format!("{}\t{}", unknown.texts, unknown.word)).collect(),
        Words::Add { word, like } => correct("add", word, like.as_deref().unwrap_or_default())?,
        Words::Remove { word } => correct("remove", word, "")?,
        Words::Set { word, like } => correct("set", word, like)?,
        Words::Recode => {
            let bar = progress_bar(desk.texts_to_recode.unsigned_abs());
            while let done @ 1.. = hospital.recode_some()? {
                bar.inc(done as u64);
            }
            vec![v.t("words-recoded")]
        }
    };
    print(&lines.into_iter().map(|line| line + "\n").collect::<String>())
}
