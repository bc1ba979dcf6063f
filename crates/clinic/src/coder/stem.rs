//! One light stemmer for English and Polish, because a note does not say which it is written in.

/// Longest first. The vowels that end most forms are dropped afterwards.
const ENDINGS: [&str; 12] = ["ach", "ami", "ego", "emu", "ich", "imi", "ych", "ymi", "ej", "em", "im", "ym"];
/// What makes an adjective or a participle of a noun.
const DERIVATIONS: [&str; 9] = ["ical", "ing", "ion", "ive", "ous", "al", "ed", "ic", "iv"];
const SPELLINGS: [(&str, &str); 8] = [
    ("ae", "e"),
    ("oe", "e"),
    ("our", "or"),
    ("iza", "isa"),
    ("ize", "ise"),
    ("leuc", "leuk"),
    ("sulph", "sulf"),
    ("rrh", "rh"),
];

/// A folded word in the one spelling that stands for both the British and the American.
pub(super) fn respell(folded: &str) -> String {
    let mut word = folded.to_owned();
    // "Toes" and "four" are no variants.
    if word.len() > 4 {
        for (variant, usual) in SPELLINGS {
            if word.contains(variant) {
                word = word.replace(variant, usual);
            }
        }
    }
    word
}

pub(super) fn stem(folded: &str) -> String {
    if folded.len() <= 3 || !folded.bytes().all(|letter| letter.is_ascii_lowercase()) {
        return folded.to_owned();
    }
    let spelt = respell(folded);
    let mut word = singular(&spelt);
    if let Some(rest) = word.strip_suffix("dzie").filter(|rest| rest.len() >= 3) {
        return format!("{rest}d");
    }
    word = ENDINGS.iter().find_map(|ending| without(word, ending, 3)).unwrap_or(word);
    while let Some(rest) = word.strip_suffix(is_vowel).filter(|rest| rest.len() >= 3) {
        word = rest;
    }
    word = without(word, "ow", 3).unwrap_or(word);
    word = DERIVATIONS.iter().find_map(|ending| without(word, ending, 5)).unwrap_or(word);
    level(word)
}

/// The stem if the word is a Polish locative that softened a `t` or a `k`: jelicie, nerce. Only a second guess, as
/// "zaparcie" and "serce" are no such thing.
pub(super) fn hardened(folded: &str) -> Option<String> {
    let hard = |(soft, hard)| without(folded, soft, 3).map(|rest| stem(&format!("{rest}{hard}")));
    [("cie", "ta"), ("ce", "ka")].into_iter().find_map(hard)
}

/// The stems that a folded English or Polish word may have. They change only with [`Coder::METHOD`](super::Coder::METHOD).
pub fn stems(folded: &str) -> Vec<String> {
    [stem(folded)].into_iter().chain(hardened(folded)).collect()
}

pub(super) fn is_vowel(letter: char) -> bool {
    matches!(letter, 'a' | 'e' | 'i' | 'o' | 'u' | 'y')
}

fn singular(word: &str) -> &str {
    let is_singular = ["ss", "us", "is"].iter().any(|ending| word.ends_with(ending));
    if is_singular { word } else { without(word, "s", 3).unwrap_or(word) }
}

fn without<'a>(word: &'a str, ending: &str, shortest: usize) -> Option<&'a str> {
    word.strip_suffix(ending).filter(|rest| rest.len() >= shortest)
}

/// Evens out the alternations at the end of a stem: nerek, nerk; nodz, nog; goitr, goiter.
fn level(stem: &str) -> String {
    let mut stem = stem.to_owned();
    if let Some(last) = stem.chars().last().filter(|last| "kclnr".contains(*last)) {
        let before = &stem[..stem.len() - 1];
        let fleeting = without(before, "ie", 3).or_else(|| without(before, "e", 3));
        if let Some(rest) = fleeting.filter(|rest| !rest.ends_with(is_vowel)) {
            stem = format!("{rest}{last}");
        }
    }
    let alternation = [("dz", "g"), ("rz", "r")]
        .iter()
        .find_map(|(soft, hard)| without(&stem, soft, 2).map(|rest| format!("{rest}{hard}")));
    alternation.unwrap_or(stem)
}
