//! The codes of one text: what the coder finds, under what physicians have decided.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};
use sinka_clinic::{Coder, Genre, Mention, Status};
use sinka_intake::Kind;
use sinka_store::{DecisionRow, StoredText};
use sinka_text::in_language;

use crate::Result;

const MOST_CANDIDATES: usize = 5;

/// A code with the titles that it had when it was given. A stored format, as is [`Coding`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Named {
    pub code: String,
    titles: BTreeMap<String, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Standing {
    /// The coder is unsure, and nothing is assigned.
    Offered,
    Automatic,
    Confirmed,
    Rejected,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Coding {
    /// One code, or the candidates that are offered.
    pub codes: Vec<Named>,
    /// The code of a [`Status`].
    pub status: String,
    pub standing: Standing,
    /// The bytes of the words behind it.
    pub spans: Vec<Range<usize>>,
}

#[derive(Clone, Debug)]
pub struct CodedText {
    pub document: i64,
    /// Which of the document's texts, from 1.
    pub part: usize,
    pub field: String,
    pub body: String,
    /// False for a kind of text that the coder passes over.
    pub is_coded: bool,
    pub is_diagnosis: bool,
    pub codings: Vec<Coding>,
}

impl Named {
    /// `None` for a code that the dictionaries lack.
    pub(crate) fn of(coder: &Coder, code: &str) -> Option<Self> {
        let title = |language: &str| Some((language.to_owned(), coder.title(code, language)?.to_owned()));
        let titles: BTreeMap<_, _> = ["en", "pl"].into_iter().filter_map(title).collect();
        (!titles.is_empty()).then(|| Self { code: code.to_owned(), titles })
    }

    pub fn title(&self, language: &str) -> &str {
        in_language(&self.titles, language).unwrap_or_default()
    }
}

impl Standing {
    pub fn code(self) -> &'static str {
        match self {
            Self::Offered => "offered",
            Self::Automatic => "automatic",
            Self::Confirmed => "confirmed",
            Self::Rejected => "rejected",
        }
    }
}

impl Coding {
    pub fn is_present(&self) -> bool {
        self.status == Status::Present.code()
    }

    /// The code, if it counts as the patient's own.
    pub fn counted(&self) -> Option<&Named> {
        self.codes
            .first()
            .filter(|_| self.is_present() && matches!(self.standing, Standing::Automatic | Standing::Confirmed))
    }

    pub(crate) fn has(&self, code: &str) -> bool {
        self.codes.iter().any(|named| named.code == code)
    }

    /// Whether the words of one are all among the other's.
    fn reads_the_same_words(&self, other: &Self) -> bool {
        let within = |a: &Self, b: &Self| {
            let is_shared =
                |span: &Range<usize>| b.spans.iter().any(|its| its.start < span.end && span.start < its.end);
            !a.spans.is_empty() && a.spans.iter().all(is_shared)
        };
        within(self, other) || within(other, self)
    }
}

impl CodedText {
    /// Of texts that stand in the order of their documents. The prose of exact forms is left out.
    pub(crate) fn all(texts: &[StoredText]) -> Result<Vec<Self>> {
        let documents = texts.chunk_by(|a, b| a.row.document_id == b.row.document_id);
        let numbered = documents
            .flat_map(|texts| (1..).zip(texts))
            .filter(|(_, text)| text.kind.as_deref() != Some(Kind::Form.code()));
        let coded = |(part, text): (usize, &StoredText)| {
            let codings = text.codes.as_ref().map(|codes| Vec::deserialize(&codes.codings)).transpose()?;
            Ok(Self {
                document: text.row.document_id,
                part,
                field: text.row.field.clone(),
                body: text.row.body.clone(),
                is_coded: genre(text).is_some(),
                is_diagnosis: matches!(genre(text), Some(Genre::Diagnoses)),
                codings: codings.unwrap_or_default(),
            })
        };
        numbered.map(coded).collect()
    }

    pub fn counted(&self) -> impl Iterator<Item = &Named> {
        self.codings.iter().filter_map(Coding::counted)
    }
}

/// A study's name and advice such as "return if the pain recurs" say nothing of what the patient has.
pub(crate) fn genre(text: &StoredText) -> Option<Genre> {
    match (text.kind.as_deref().and_then(Kind::from_code), text.row.field.as_str()) {
        (Some(Kind::Form), _) | (_, "study" | "recommendations") => None,
        (Some(Kind::Diagnoses), _) | (_, "diagnoses") => Some(Genre::Diagnoses),
        _ => Some(Genre::Prose),
    }
}

/// No trace, picture or slide shows a mental disorder, so there "depression" is only offered as one.
pub(crate) fn within_reach(text: &StoredText, mut mention: Mention) -> Mention {
    let kind = text.kind.as_deref().and_then(Kind::from_code).filter(|kind| *kind != Kind::Autopsy);
    if kind.is_some_and(|kind| Kind::REPORTS.contains(&kind) || kind == Kind::Signature) {
        mention.code.take_if(|code| code.starts_with('F'));
    }
    mention
}

/// Mentions of one code with one status are joined. In the order of the text.
pub(crate) fn codings(coder: &Coder, mentions: Vec<Mention>, decisions: &[&DecisionRow]) -> Result<Vec<Coding>> {
    let mut decided: Vec<Coding> = Vec::new();
    for decision in decisions {
        let (named, status) = (Named::deserialize(&decision.named)?, decision.status.clone());
        decided.retain(|earlier| !earlier.has(&named.code) || earlier.status != status);
        let standing = if decision.is_confirmed { Standing::Confirmed } else { Standing::Rejected };
        decided.push(Coding { codes: vec![named], status, standing, spans: Vec::deserialize(&decision.spans)? });
    }
    let mut found: Vec<Coding> = Vec::new();
    for mention in mentions {
        let (standing, codes) = match &mention.code {
            Some(code) => (Standing::Automatic, vec![code]),
            None => (Standing::Offered, mention.candidates.iter().take(MOST_CANDIDATES).map(|it| &it.code).collect()),
        };
        let status = mention.status.code();
        let is_open = |code: &&String| !decided.iter().any(|coding| coding.has(code) && coding.status == status);
        let codes = codes.into_iter().filter(is_open).filter_map(|code| Named::of(coder, code)).collect();
        let coding = Coding { codes, status: status.to_owned(), standing, spans: mention.spans };
        // Whatever a new dictionary makes of confirmed words, the physician's code stands alone.
        let is_settled = |other: &Coding| other.standing == Standing::Confirmed && other.reads_the_same_words(&coding);
        if coding.codes.is_empty() || decided.iter().any(is_settled) {
            continue;
        }
        match found
            .iter_mut()
            .find(|same| (&same.codes, same.standing, &same.status) == (&coding.codes, standing, &coding.status))
        {
            Some(same) => same.spans.extend(coding.spans),
            None => found.push(coding),
        }
    }
    found.extend(decided);
    found.sort_by_key(|coding| coding.spans.first().map_or(usize::MAX, |span| span.start));
    Ok(found)
}
