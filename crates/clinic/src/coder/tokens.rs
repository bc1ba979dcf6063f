//! A text as the numbers of its words.

use std::ops::Range;

use super::lexicon::{Entry, Lexicon, Number, Role};

/// What stands between a word and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Space,
    /// Words that are ignored, such as "of the".
    Words,
    Bracket,
    /// A comma or a conjunction.
    Joint,
    Sentence,
}

impl Gap {
    pub(super) fn parts(self) -> bool {
        self >= Self::Bracket
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Sense {
    Known(Number),
    Ambiguous(Vec<Vec<Number>>),
    Unknown,
    Out,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) span: Range<usize>,
    pub(super) sense: Sense,
    pub(super) gap: Gap,
    pub(super) in_brackets: bool,
    /// Follows "without" or "non".
    pub(super) is_lacking: bool,
}

impl Token {
    pub(super) fn bare(number: Number) -> Self {
        Self { span: 0..0, sense: Sense::Known(number), gap: Gap::Space, in_brackets: false, is_lacking: false }
    }

    /// One of the words that this token stands for.
    pub(super) fn part(&self, place: usize, number: Number) -> Self {
        Self { sense: Sense::Known(number), gap: if place == 0 { self.gap } else { Gap::Space }, ..self.clone() }
    }

    pub(super) fn number(&self) -> Option<Number> {
        if let Sense::Known(number) = self.sense { Some(number) } else { None }
    }
}

/// The runs of letters and digits, without the `s` of a possessive.
pub(super) fn spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    let is_inner = |letter: char| letter.is_alphanumeric() || ('\u{300}'..='\u{36f}').contains(&letter);
    std::iter::from_fn(move || {
        let start = from + text[from..].find(char::is_alphanumeric)?;
        from = text[start..].find(|letter| !is_inner(letter)).map_or(text.len(), |length| start + length);
        Some(start..from)
    })
    .filter(|span| !(text[span.clone()].eq_ignore_ascii_case("s") && text[..span.start].ends_with(['\'', '’'])))
}

/// Each word of a text with what the dictionary has for it.
pub(super) type Looked = Vec<(Range<usize>, Option<Entry>)>;

impl Lexicon {
    /// Words of fewer than `shortest_slip` letters are not taken for slips.
    pub(super) fn look_up(&self, text: &str, shortest_slip: usize) -> Looked {
        // In a line typed in capitals, they do not mark an abbreviation: "PAIN AS BEFORE".
        let is_shouted =
            |span: &Range<usize>| span.len() > 5 && !text[span.clone()].contains(|c: char| !c.is_uppercase());
        let spans: Vec<_> = spans(text).collect();
        let look = |(at, span): (usize, &Range<usize>)| {
            let word = &text[span.clone()];
            let near = &spans[at.saturating_sub(2)..spans.len().min(at + 3)];
            let ordinary = near.iter().any(is_shouted).then(|| self.find(&word.to_lowercase())).flatten();
            let slip = || self.slip(word, shortest_slip).map(Entry::Numbered);
            (span.clone(), ordinary.filter(|_| word.len() > 1).or_else(|| self.find(word)).or_else(slip))
        };
        spans.iter().enumerate().map(look).collect()
    }

    pub(super) fn learn_name(&mut self, name: &str) -> Looked {
        let is_shouted = name.len() > 12 && !name.contains(char::is_lowercase);
        let learn = |span: Range<usize>| {
            let word = &name[span.clone()];
            (span, Some(if is_shouted { self.learn(&word.to_lowercase()) } else { self.learn(word) }))
        };
        spans(name).map(learn).collect()
    }

    pub(super) fn tokens(&self, text: &str, looked: &Looked) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(looked.len());
        let (mut gap, mut end, mut in_brackets, mut is_lacking) = (Gap::Sentence, 0, false, false);
        for (span, entry) in looked {
            let between = &text[end..span.start];
            let marks = gap_of(between, &text[..end], &text[span.start..]);
            in_brackets =
                between.rfind(['(', '[', ')', ']']).map_or(in_brackets, |at| between[at..].starts_with(['(', '[']));
            in_brackets &= marks < Gap::Sentence || between.contains(['(', '[']);
            is_lacking &= marks < Gap::Joint && !["with", "z"].contains(&&text[span.clone()]);
            (gap, end) = (gap.max(marks), span.end);
            let sense = match entry {
                Some(Entry::Numbered(number)) => Sense::Known(*number),
                Some(Entry::Out) => Sense::Out,
                None => Sense::Unknown,
            };
            match if let Sense::Known(number) = sense { self.role(number) } else { Role::Plain } {
                Role::Ignored | Role::Unspecified => gap = gap.max(Gap::Words),
                Role::Joining => gap = gap.max(Gap::Joint),
                role => {
                    is_lacking |= role == Role::Without;
                    tokens.push(Token { span: span.clone(), sense, gap, in_brackets, is_lacking });
                    gap = Gap::Space;
                }
            }
        }
        let mut tokens = self.expand(tokens);
        for at in 1..tokens.len() {
            tokens[at].is_lacking |= tokens[at - 1].number().is_some_and(|number| self.role(number) == Role::Opposite);
        }
        tokens
    }
}

fn gap_of(between: &str, before: &str, after: &str) -> Gap {
    if between == " " {
        return Gap::Space;
    }
    // A full stop before a small letter or a digit mostly ends a shortened word: "zap. płuc".
    let last_word = || before.chars().rev().take_while(|letter| letter.is_alphanumeric()).take(6).count();
    let is_stop = between.contains('.') && (after.starts_with(char::is_uppercase) || last_word() > 5);
    if is_stop || between.contains(['\n', ';', '!', '?', '*']) {
        Gap::Sentence
    } else if between.contains([',', '/', '+', '&']) {
        Gap::Joint
    } else if between.contains(['(', ')', '[', ']', ':', '–', '—']) || between.contains(" - ") {
        Gap::Bracket
    } else {
        Gap::Space
    }
}
