use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Lower case without diacritics, so that `Żółkiewska` equals `zolkiewska`.
pub fn fold(text: &str) -> String {
    let mut folded = String::with_capacity(text.len());
    for letter in text.nfkd().flat_map(char::to_lowercase).filter(|c| !is_combining_mark(*c)) {
        // Unicode gives these letters no decomposition.
        match letter {
            'ł' => folded.push('l'),
            'đ' | 'ð' => folded.push('d'),
            'ø' => folded.push('o'),
            'ı' => folded.push('i'),
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'þ' => folded.push_str("th"),
            _ => folded.push(letter),
        }
    }
    folded
}

/// Each run of letters and digits, folded, with its place in `text` in bytes.
pub fn words(text: &str) -> impl Iterator<Item = (Range<usize>, String)> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let start = from + text[from..].find(char::is_alphanumeric)?;
        let length = text[start..].find(|c: char| !c.is_alphanumeric() && !is_combining_mark(c));
        from = length.map_or(text.len(), |length| start + length);
        Some((start..from, fold(&text[start..from])))
    })
    .filter(|(_, word)| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn case_and_diacritics_fall_away() {
        assert_eq!(fold("ŻÓŁKIEWSKA Groß Søren ИВАНОВ"), "zolkiewska gross soren иванов");
    }

    #[test]
    fn words_keep_their_places() {
        let found: Vec<_> = words("Ból, O'Neil 12").collect();
        assert_eq!(found, [(0..4, "bol".into()), (6..7, "o".into()), (8..12, "neil".into()), (13..15, "12".into())]);
    }
}
