//! Tells single-byte code pages apart. One surname may be a file's only evidence, which is too little for letter
//! statistics alone, so readings that no language could spell are ruled out first.

use chardetng::EncodingDetector;
use encoding_rs::{Encoding, ISO_8859_2, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

const ALPHABETS: [&str; 12] = [
    "ąćęłńóśźż",
    "áčďéěíňóřšťúůýž",
    "áäčďéíĺľňóôŕšťúýž",
    "áéíóöőúüű",
    "ăâîşţ",
    "čćđšž",
    "äöüß",
    "àâæçéèêëîïôœùûüÿ",
    "áéíñóúü",
    "áâãàçéêíóôõú",
    "àèéìòù",
    "åäæöøé",
];
/// Signs that may touch a letter in ordinary text.
const SIGNS: &str = "¤µ°²„“”‘’«»–—…·×\u{a0}";
const ENOUGH_WORDS: usize = 2000;

pub(crate) fn guess(bytes: &[u8]) -> &'static Encoding {
    let evidence: Vec<&[u8]> = bytes
        .split(|byte| *byte == 0xa4 || byte.is_ascii() && !byte.is_ascii_alphabetic())
        .filter(|word| !word.is_ascii())
        .take(ENOUGH_WORDS)
        .collect();
    let evidence = [b" ", evidence.join(&b' ').as_slice(), b" "].concat();
    let mut statistics = EncodingDetector::new();
    statistics.feed(&evidence, true);
    // Where the two Central European pages read equally well, the one of Windows is far commoner.
    let likeliest = Some(statistics.guess(None, false)).filter(|guess| *guess != ISO_8859_2).unwrap_or(WINDOWS_1250);
    [WINDOWS_1250, ISO_8859_2, WINDOWS_1252, WINDOWS_1251]
        .into_iter()
        .min_by_key(|code_page| {
            let text = code_page.decode_without_bom_handling(&evidence).0;
            (text.split(|c| c == ' ' || SIGNS.contains(c)).map(oddness).sum::<usize>(), *code_page != likeliest)
        })
        .unwrap_or(WINDOWS_1250)
}

/// A few words by which a person can check the guess.
pub(crate) fn sample(text: &str) -> String {
    let words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_ascii());
    let mut seen = std::collections::HashSet::new();
    words.filter(|word| seen.insert(*word)).take(4).collect::<Vec<_>>().join(", ")
}

fn oddness(word: &str) -> usize {
    let is_cyrillic = |c: char| ('\u{400}'..='\u{4ff}').contains(&c);
    let lower = word.to_lowercase();
    let accented: Vec<char> = lower.chars().filter(|c| !c.is_ascii()).collect();
    let length = lower.chars().count();
    if !word.chars().any(char::is_alphabetic) {
        return 2 * word.chars().filter(|c| c.is_control()).count();
    }
    let spelt = lower.chars().all(is_cyrillic)
        || ALPHABETS.iter().any(|alphabet| accented.iter().all(|letter| alphabet.contains(*letter)));
    let capital_inside = word.chars().zip(word.chars().skip(1)).any(|(a, b)| a.is_lowercase() && b.is_uppercase());
    let only_accents = length > 2 && accented.len() == length && !lower.chars().any(is_cyrillic);
    2 * usize::from(!spelt) + usize::from(capital_inside) + usize::from(only_accents) + misplaced(&lower)
}

/// Letters that the commonest confusions put where their own language hardly has them.
fn misplaced(word: &str) -> usize {
    let is_vowel = |c: char| "aeiouyáéíóúýěůąę".contains(c);
    let letters: Vec<char> = word.chars().collect();
    let odd = |at: usize| {
        let before = at.checked_sub(1).and_then(|at| letters.get(at)).copied();
        let after = letters.get(at + 1).copied();
        match letters[at] {
            'ń' => after.is_some_and(is_vowel),
            'ř' | 'š' | 'č' | 'ž' => !letters.iter().any(|c| is_vowel(*c) || *c == 'r' || *c == 'l'),
            'ą' | 'ę' => before.is_none_or(|c| is_vowel(c) && c != 'i'),
            'ă' => after == Some('o'),
            _ => false,
        }
    };
    (0..letters.len()).filter(|at| odd(*at)).count()
}
