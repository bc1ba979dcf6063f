//! Segments, fields, components and escapes. Senders stray from the standard in ways that a strict parser refuses.

use sinka_text::{Encoding, decode};

/// A field that says "remove what you have".
const NULL: &str = "\"\"";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Marks {
    pub(crate) field: char,
    pub(crate) component: char,
    pub(crate) repeat: char,
    pub(crate) escape: char,
    pub(crate) part: char,
    /// Of bytes that are escaped as hexadecimal.
    pub(crate) encoding: Option<Encoding>,
}

/// A segment, or an ASTM record. Fields count as their standard counts them.
#[derive(Clone, Debug)]
pub(crate) struct Segment<'a> {
    fields: Vec<&'a str>,
    marks: Marks,
}

/// A field, one repetition of it, or a component.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field<'a> {
    raw: &'a str,
    marks: Marks,
}

impl Marks {
    pub(crate) const USUAL: Self =
        Self { field: '|', component: '^', repeat: '~', escape: '\\', part: '&', encoding: None };

    /// From a header segment.
    pub(crate) fn of(header: &str) -> Option<Self> {
        let mut letters = header.chars().skip(3);
        let field = letters.next().filter(char::is_ascii_punctuation)?;
        let mut marks: Vec<char> = letters.take_while(|letter| *letter != field).take(8).collect();
        // A backslash is often doubled, or lost, by whatever wrote the message.
        marks.dedup();
        let usual = Self { field, ..Self::USUAL };
        let read = match marks[..] {
            [component, repeat, '&'] | [component, repeat] => Self { component, repeat, ..usual },
            [component, repeat, escape] => Self { component, repeat, escape, ..usual },
            [component, repeat, escape, part, ..] => Self { component, repeat, escape, part, ..usual },
            _ => return None,
        };
        marks.iter().all(char::is_ascii_punctuation).then_some(read)
    }

    fn unescaped(&self, raw: &str) -> String {
        let (mut text, mut rest) = (String::with_capacity(raw.len()), raw);
        while let Some((before, after)) = rest.split_once(self.escape) {
            text.push_str(before);
            let meant = after.split_once(self.escape).and_then(|(code, rest)| Some((self.meaning(code)?, rest)));
            let (meaning, left) = meant.unwrap_or_else(|| (self.escape.to_string(), after));
            text.push_str(&meaning);
            rest = left;
        }
        text + rest
    }

    fn meaning(&self, code: &str) -> Option<String> {
        Some(match code {
            "F" => self.field.to_string(),
            "S" => self.component.to_string(),
            "R" => self.repeat.to_string(),
            "E" => self.escape.to_string(),
            "T" => self.part.to_string(),
            "P" => "#".to_owned(),
            "H" | "N" | ".fi" | ".nf" => String::new(),
            _ if [".br", ".sp", ".ce"].iter().any(|command| code.starts_with(command)) => "\n".to_owned(),
            _ if [".in", ".ti", ".sk"].iter().any(|command| code.starts_with(command)) => " ".to_owned(),
            _ => {
                let digits = code.strip_prefix('X').filter(|digits| !digits.is_empty() && digits.len() % 2 == 0)?;
                let byte = |at: usize| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
                let bytes: Vec<u8> = (0..digits.len()).step_by(2).map(byte).collect::<Option<_>>()?;
                let western = || str::from_utf8(&bytes).is_err().then(|| "windows-1252".parse().ok()).flatten();
                decode(&bytes, self.encoding.or_else(western)).text
            }
        })
    }

    /// So that a user's text stays text.
    pub(crate) fn escaped(&self, text: &str) -> String {
        let mut escaped = String::with_capacity(text.len());
        for letter in text.chars() {
            let code = match letter {
                _ if letter == self.field => "F",
                _ if letter == self.component => "S",
                _ if letter == self.repeat => "R",
                _ if letter == self.escape => "E",
                _ if letter == self.part => "T",
                '\n' => ".br",
                _ => {
                    escaped.push(if letter.is_control() { ' ' } else { letter });
                    continue;
                }
            };
            escaped.extend([self.escape].into_iter().chain(code.chars()).chain([self.escape]));
        }
        escaped
    }
}

impl<'a> Segment<'a> {
    /// Where the name counts as field 1, as in ASTM, or the separator after it does, as in `MSH`.
    pub(crate) fn shifted(line: &'a str, marks: Marks) -> Self {
        let mut segment = Self::new(line, marks);
        segment.fields.insert(0, segment.name());
        segment
    }

    pub(crate) fn new(line: &'a str, marks: Marks) -> Self {
        Self { fields: line.split(marks.field).collect(), marks }
    }

    /// Stands for one that the message lacks.
    pub(crate) fn absent() -> Self {
        Self::new("", Marks::USUAL)
    }

    pub(crate) fn name(&self) -> &'a str {
        self.fields.first().copied().unwrap_or_default()
    }

    pub(crate) fn field(&self, number: usize) -> Field<'a> {
        Field { raw: self.fields.get(number).copied().unwrap_or_default(), marks: self.marks }
    }

    /// The first component of a field.
    pub(crate) fn text(&self, number: usize) -> String {
        self.field(number).text(1)
    }

    /// As a line, with these fields left empty.
    pub(crate) fn without(&self, numbers: &[usize]) -> String {
        let kept = self.fields.iter().enumerate().map(|(at, raw)| if numbers.contains(&at) { "" } else { raw });
        kept.collect::<Vec<_>>().join(&self.marks.field.to_string())
    }
}

impl<'a> Field<'a> {
    pub(crate) fn is_null(&self) -> bool {
        self.raw.trim() == NULL
    }

    pub(crate) fn repeats(self) -> impl Iterator<Item = Self> {
        self.raw.split(self.marks.repeat).map(move |raw| Self { raw, ..self })
    }

    /// Of the first repetition.
    pub(crate) fn components(self) -> impl Iterator<Item = Self> {
        let first = self.raw.split(self.marks.repeat).next().unwrap_or_default();
        first.split(self.marks.component).map(move |raw| Self { raw, ..self })
    }

    pub(crate) fn component(self, number: usize) -> Self {
        self.components().nth(number - 1).unwrap_or(Self { raw: "", ..self })
    }

    pub(crate) fn part(self, number: usize) -> String {
        Self { raw: self.raw.split(self.marks.part).nth(number - 1).unwrap_or_default(), ..self }.whole()
    }

    /// The first part of a component.
    pub(crate) fn text(self, number: usize) -> String {
        self.component(number).part(1)
    }

    /// With any separators left in, as free text that was not escaped needs.
    pub(crate) fn whole(self) -> String {
        if self.is_null() { String::new() } else { self.marks.unescaped(self.raw).trim().to_owned() }
    }
}

/// A line that does not start like a segment continues the one before: free text often holds line breaks.
pub(crate) fn segments(text: &str, marks: Marks) -> Vec<Segment<'_>> {
    let is_start = |line: &str| {
        let name = line.bytes().take_while(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit()).count();
        name == 3 && line.starts_with(char::is_alphabetic) && line[3..].starts_with(marks.field)
            || matches!(line.trim_end(), "PD1" | "PV1" | "PV2" | "EVN" | "ORC" | "NTE" | "NK1" | "SPM")
    };
    let mut starts = Vec::new();
    let mut at = 0;
    for line in text.split_inclusive('\n') {
        if is_start(line.trim_start_matches([' ', '\t'])) {
            starts.push(at);
        }
        at += line.len();
    }
    starts.push(text.len());
    let segment = |[from, to]: &[usize; 2]| match text[*from..*to].trim() {
        line if line.starts_with("MSH") => Segment::shifted(line, marks),
        line => Segment::new(line, marks),
    };
    starts.array_windows().map(segment).collect()
}
