use sha2::{Digest, Sha256};
use sinka_text::{Calendar, fold};

use crate::layout::{Shape, layout};
use crate::sheet::{Entry, Sheet, one_line};
use crate::{Document, Fault, Kind, Place, marked, parse};

#[derive(Clone, Debug)]
pub(crate) struct Small {
    /// With the white space around it.
    pub(crate) raw: String,
    pub(crate) place: Place,
}

/// One document as typed, cut into fields but not yet understood.
#[derive(Clone, Debug)]
pub struct Draft {
    pub(crate) text: String,
    pub(crate) place: Place,
    /// Never empty, and neither is any large field in it.
    pub(crate) fields: Vec<Vec<Small>>,
    /// Where the last field starts, if neither its `#` nor a following document ended it.
    pub(crate) cut_off: Option<Place>,
    pub(crate) unmarked: bool,
}

impl Draft {
    /// Reads the [`text`](Self::text) of a draft that was whole when it came, and stood at `place` in its file.
    pub fn stored(text: &str, place: Place) -> Option<Self> {
        marked::read_from(text, place).drafts.pop().map(|draft| Self { cut_off: None, ..draft })
    }

    /// Whether [`stored`](Self::stored) gives it back as it is. For Sinka's own use.
    #[doc(hidden)]
    pub fn is_whole(&self) -> bool {
        self.cut_off.is_none() && !self.unmarked
    }

    /// As typed, error marks included.
    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn place(&self) -> Place {
        self.place
    }

    pub fn kind(&self) -> Option<Kind> {
        Kind::from_code(self.head(0))
    }

    /// The stay number, run or test in the first field, without the family name.
    pub fn reference(&self) -> String {
        self.head(1).split_whitespace().next().unwrap_or_default().chars().take(64).collect::<String>().to_uppercase()
    }

    pub fn parse(&self, calendar: &Calendar) -> Result<Document, Vec<Fault>> {
        parse::document(self, calendar)
    }

    /// The fields after the first, by name, to show the document as entered.
    pub fn entries(&self) -> Vec<Entry> {
        self.kind().map(|kind| Sheet::arrange(self, kind).into_body()).unwrap_or_default()
    }

    /// Equal for two drafts that differ only in spacing, error marks, the case of codes or the spelling of dates.
    ///
    /// Fingerprints are stored: a change here would let old files load twice.
    pub fn fingerprint(&self, calendar: &Calendar) -> [u8; 32] {
        let groups = self.kind().map(layout).unwrap_or_default();
        let larges = self.fields.iter().enumerate().map(|(index, large)| {
            let group = groups.get(index).or(groups.last());
            let smalls = large.iter().enumerate().map(|(index, small)| {
                let field = group.and_then(|group| group.fields.get(index).or(group.fields.last()));
                normal(&one_line(&small.raw), field.map_or(Shape::Line, |field| field.shape), calendar)
            });
            smalls.collect::<Vec<_>>().join("\u{1f}").trim_end_matches('\u{1f}').to_owned()
        });
        let whole = larges.collect::<Vec<_>>().join("\u{1e}");
        let flaws = [u8::from(self.cut_off.is_some()), u8::from(self.unmarked)];
        Sha256::new().chain_update(flaws).chain_update(whole.trim_end_matches('\u{1e}')).finalize().into()
    }

    /// Orders the documents of a file as things happened, so that the order they were typed in means nothing.
    pub fn turn(&self, calendar: &Calendar) -> impl Ord + use<> {
        let names_document =
            |large: &Vec<Small>| large.first().is_some_and(|first| first.raw.trim().eq_ignore_ascii_case("DOC"));
        // A document's number can only be that of an earlier file, and voiding it may clear the way for this one.
        let clears_way = self.kind() == Some(Kind::Void) && self.fields.iter().any(names_document);
        let at = calendar.read_moment(self.head(2)).ok().filter(|_| !clears_way).map(|moment| moment.at);
        (at, self.kind() != Some(Kind::Admission), self.kind() == Some(Kind::Discharge))
    }

    /// Each place where three small fields look like `KIND * reference * time`.
    pub(crate) fn heads(&self) -> impl Iterator<Item = Place> {
        self.fields.iter().flat_map(|large| large.windows(3)).filter_map(|three| {
            let [kind, _, time] = three else { return None };
            let last_word = kind.raw.trim_end().rsplit(|c: char| !c.is_alphanumeric()).next()?;
            let is_time = time.raw.len() < 60
                && time.raw.chars().filter(char::is_ascii_digit).count() >= 6
                && time.raw.contains(':');
            Kind::from_code(last_word).filter(|_| is_time).map(|_| kind.place)
        })
    }

    pub(crate) fn head(&self, index: usize) -> &str {
        self.fields.first().and_then(|head| head.get(index)).map_or("", |small| small.raw.trim())
    }
}

fn normal(text: &str, shape: Shape, calendar: &Calendar) -> String {
    let as_date = || calendar.read_date(text).map_or_else(|_| text.to_owned(), |date| date.to_string());
    match shape {
        Shape::Code => fold(text),
        Shape::Time => {
            calendar.read_moment(text).map_or_else(|_| as_date(), |moment| format!("@{}", moment.at.timestamp()))
        }
        Shape::Line | Shape::Prose => text.to_owned(),
    }
}
