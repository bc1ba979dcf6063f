use std::str::FromStr;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use unicode_normalization::UnicodeNormalization;

use crate::{Message, code_page, message};

/// A character encoding that a person has named, such as `windows-1250`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Message;

    fn from_str(name: &str) -> Result<Self, Message> {
        let label = name.trim().to_lowercase().replace('_', "-").replace("latin-", "latin").replace("utf16", "utf-16");
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(Self)
            .ok_or_else(|| message!("encoding-unknown", name = name))
    }
}

#[derive(Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// As [`tidy`] leaves it. Bytes that are no text stand as U+FFFD, for the reader to refuse where they lie.
    pub text: String,
    /// Says so when the code page had to be guessed.
    pub notice: Option<Message>,
}

/// Reads a file's bytes as text. A byte-order mark decides first, then `encoding`, then the content.
pub fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Decoded {
    let known = encoding_rs::Encoding::for_bom(bytes)
        .map(|(marked, _)| marked)
        .or(encoding.map(|named| named.0))
        .or_else(|| unmarked_utf16(bytes))
        .or_else(|| is_mostly_utf8(bytes).then_some(UTF_8));
    let used = known.unwrap_or_else(|| code_page::guess(bytes));
    let text = tidy(&used.decode(bytes).0);
    let sample = known.is_none().then(|| code_page::sample(&text)).filter(|sample| !sample.is_empty());
    Decoded { notice: sample.map(|sample| message!("encoding-guessed", name = used.name(), sample = sample)), text }
}

/// Gives text one form: composed letters, `\n` line ends, no invisible marks, and U+FFFD for control characters.
pub fn tidy(text: &str) -> String {
    // DOS editors end a file with Ctrl-Z.
    text.trim_end_matches('\u{1a}')
        .replace("\r\n", "\n")
        .chars()
        .filter(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{fe0e}' | '\u{fe0f}'))
        .map(|c| match c {
            '\r' | '\u{b}' | '\u{c}' | '\u{2028}' | '\u{2029}' => '\n',
            '\n' | '\t' => c,
            _ if c.is_control() => char::REPLACEMENT_CHARACTER,
            _ => c,
        })
        .nfc()
        .collect()
}

/// Digits, spaces and Latin letters leave every second byte of UTF-16 zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |from: usize| start.iter().skip(from).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let leads = |more: usize, fewer: usize| more > 1 && more * 16 > start.len() && more > fewer * 8;
    if leads(odd, even) { Some(UTF_16LE) } else { leads(even, odd).then_some(UTF_16BE) }
}

/// A few damaged bytes must not turn all the other letters of a UTF-8 file into nonsense.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        if chunk.valid().contains('⌘') {
            return true;
        }
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good >= 2 * bad
}

/// The line, from 1, on which the byte at `offset` stands.
pub fn line_at(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|byte| *byte == b'\n').count() + 1
}

#[cfg(test)]
mod tests {
    use encoding_rs::{ISO_8859_2, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};

    use super::*;

    #[test]
    fn unicode_reads_alike_with_and_without_a_mark() {
        let text = "⌘ADM*2026/0001#\nŻółkiewska*Anna#";
        for mark in ["", "\u{feff}"] {
            let saved = format!("{mark}{}", text.replace('\n', "\r\n"));
            let little: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = saved.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in [saved.as_bytes(), &little, &big] {
                let decoded = decode(bytes, None);
                assert_eq!((decoded.text.as_str(), decoded.notice), (text, None));
            }
        }
    }

    #[test]
    fn code_pages_are_told_apart_from_one_name() {
        let polish = ["Żółkiewska", "Dąbrowski", "Śliwa", "Wiśniewska", "Bąk", "Woźniak", "Kuś", "Gęś", "Zając"];
        let names = (polish.iter().flat_map(|name| [(WINDOWS_1250, *name), (ISO_8859_2, *name)]))
            .chain(["Dvořák", "Šťastný"].map(|name| (WINDOWS_1250, name)))
            .chain(["Иванова", "Шевченко Олексій", "Ким"].map(|name| (WINDOWS_1251, name)))
            .chain(["Müller", "Lefèvre", "Ångström", "Muñoz", "Sørensen", "João"].map(|name| (WINDOWS_1252, name)));
        for (code_page, name) in names {
            let text = format!("¤ADM*2026/0001*2026-03-02 08:15#{name}*Anna*F*14.09.1960#INT#");
            let decoded = decode(&code_page.encode(&text).0, None);
            assert_eq!(decoded.text, text, "{}", code_page.name());
            assert_eq!(decoded.notice.unwrap().key(), "encoding-guessed");
        }
    }

    #[test]
    fn a_named_encoding_overrides_the_guess() {
        let decoded = decode(b"Mu\xf1oz", Some("cp1250".parse().unwrap()));
        assert_eq!((decoded.text.as_str(), decoded.notice), ("Muńoz", None));
        assert!("klingon".parse::<Encoding>().is_err());
    }

    #[test]
    fn a_damaged_byte_spoils_only_its_own_place() {
        let bytes = ["⌘Żak ".as_bytes(), b"\xc5 \0"].concat();
        assert_eq!(decode(&bytes, None).text, "⌘Żak \u{fffd} \u{fffd}");
    }

    #[test]
    fn decomposed_letters_are_composed() {
        assert_eq!(tidy("Z\u{307}o\u{301}\r\u{1a}"), "Żó\n");
    }
}
