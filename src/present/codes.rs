//! A text with the words behind its codes marked.

use std::ops::Range;

use sinka_hospital::{CodedText, Coding, Named, Standing};

use super::Voice;

/// A stretch of a text in which the same codes apply.
pub(crate) struct Piece<'a> {
    pub(crate) text: &'a str,
    /// Each with its index among the text's.
    codings: Vec<(usize, &'a Coding)>,
}

impl Piece<'_> {
    /// `None` for plain text.
    pub(crate) fn class(&self) -> Option<&'static str> {
        let classes = self.codings.iter().map(|(_, coding)| match coding.standing {
            _ if !coding.is_present() => (2, "absent"),
            Standing::Offered => (1, "offered"),
            _ => (0, "present"),
        });
        classes.min().map(|(_, class)| class)
    }

    pub(crate) fn indexes(&self) -> String {
        self.codings.iter().map(|(index, _)| index.to_string()).collect::<Vec<_>>().join(" ")
    }

    pub(crate) fn about(&self, v: &Voice) -> String {
        self.codings.iter().map(|(_, coding)| v.coding(coding)).collect::<Vec<_>>().join("; ")
    }
}

pub(crate) fn pieces(text: &CodedText) -> Vec<Piece<'_>> {
    let marked = text.codings.iter().enumerate().filter(|(_, coding)| coding.standing != Standing::Rejected);
    let spans: Vec<(&Range<usize>, (usize, &Coding))> =
        marked.flat_map(|own| own.1.spans.iter().map(move |span| (span, own))).collect();
    let edges = spans.iter().flat_map(|(span, _)| [span.start, span.end]).chain([0, text.body.len()]);
    let mut edges: Vec<usize> = edges.filter(|edge| text.body.is_char_boundary(*edge)).collect();
    edges.sort_unstable();
    edges.dedup();
    let piece = |(from, to): (&usize, &usize)| Piece {
        text: text.body.get(*from..*to).unwrap_or_default(),
        codings: spans.iter().filter(|(span, _)| span.contains(from)).map(|(_, own)| *own).collect(),
    };
    edges.iter().zip(edges.iter().skip(1)).map(piece).collect()
}

impl Voice {
    pub(crate) fn named(&self, named: &Named) -> String {
        format!("{} {}", named.code, named.title(self.language.code()))
    }

    /// `E11.9 Type 2 diabetes (in the family)`.
    pub(crate) fn coding(&self, coding: &Coding) -> String {
        let names: Vec<String> = coding.codes.iter().map(|named| self.named(named)).collect();
        let doubt = if coding.standing == Standing::Offered { "?" } else { "" };
        let status = (!coding.is_present()).then(|| format!(" ({})", self.name("mention", &coding.status)));
        format!("{}{doubt}{}", names.join(" / "), status.unwrap_or_default())
    }

    /// The text, with its codes after it. One that no physician has confirmed has a question mark.
    pub(crate) fn diagnosis(&self, text: &CodedText) -> String {
        let code = |coding: &Coding| {
            Some(format!("{}{}", coding.counted()?.code, if coding.standing == Standing::Confirmed { "" } else { "?" }))
        };
        let codes: Vec<String> = text.codings.iter().filter_map(code).collect();
        if codes.is_empty() { text.body.clone() } else { format!("{} [{}]", text.body, codes.join(", ")) }
    }
}
