//! DICOM's encoding of nested elements. Values are borrowed from the file's bytes, so a stated length costs nothing,
//! and a file that is cut short keeps what comes before the cut.

/// A group number in the high half and an element number in the low half.
pub(super) type Tag = u32;

const ITEM: Tag = 0xfffe_e000;
const ITEM_END: Tag = 0xfffe_e00d;
const SEQUENCE_END: Tag = 0xfffe_e0dd;
const UNDEFINED_LENGTH: u32 = u32::MAX;
const MOST_DEPTH: usize = 16;
const MOST_ELEMENTS: usize = 1 << 20;
/// The sequences that are read, which the implicit syntax does not mark as such.
const SEQUENCES: [Tag; 8] =
    [0x5400_0100, 0x003a_0200, 0x003a_0208, 0x003a_0211, 0x0040_b020, 0x0040_a043, 0x0040_a168, 0x0040_08ea];
const LONG_TYPES: [&[u8; 2]; 13] =
    [b"OB", b"OD", b"OF", b"OL", b"OV", b"OW", b"SQ", b"SV", b"UC", b"UN", b"UR", b"UT", b"UV"];

#[derive(Clone, Copy)]
pub(super) struct Syntax {
    /// Whether each element names its type.
    pub(super) is_explicit: bool,
    pub(super) is_big_endian: bool,
}

impl Syntax {
    /// The unsigned number in up to four bytes.
    pub(super) fn whole(self, bytes: &[u8]) -> u32 {
        let add = |number: u32, byte: &u8| number << 8 | u32::from(*byte);
        if self.is_big_endian { bytes.iter().fold(0, add) } else { bytes.iter().rev().fold(0, add) }
    }
}

enum Value<'a> {
    Bytes(&'a [u8]),
    /// The start of a value in which the file ends.
    Cut(&'a [u8]),
    Items(Vec<DataSet<'a>>),
}

#[derive(Default)]
pub(super) struct DataSet<'a>(Vec<(Tag, Value<'a>)>);

impl<'a> DataSet<'a> {
    fn get(&self, wanted: Tag) -> Option<&Value<'a>> {
        self.0.iter().find(|(tag, _)| *tag == wanted).map(|(_, value)| value)
    }

    /// A whole value, or nothing.
    pub(super) fn bytes(&self, tag: Tag) -> &'a [u8] {
        if let Some(Value::Bytes(bytes)) = self.get(tag) { bytes } else { &[] }
    }

    /// As much of a value as the file holds.
    pub(super) fn bytes_so_far(&self, tag: Tag) -> &'a [u8] {
        if let Some(Value::Bytes(bytes) | Value::Cut(bytes)) = self.get(tag) { bytes } else { &[] }
    }

    pub(super) fn items(&self, tag: Tag) -> &[Self] {
        if let Some(Value::Items(items)) = self.get(tag) { items } else { &[] }
    }

    /// A code, a date or a number as text; empty where absent.
    pub(super) fn word(&self, tag: Tag) -> &'a str {
        str::from_utf8(self.bytes(tag)).unwrap_or("?").trim_matches([' ', '\0'])
    }

    pub(super) fn number(&self, tag: Tag) -> Option<f64> {
        self.word(tag).parse().ok()
    }

    /// A field of the coded entry that is the first item of a sequence.
    pub(super) fn coded(&self, sequence: Tag, field: Tag) -> &'a str {
        self.items(sequence).first().map_or("", |entry| entry.word(field))
    }
}

pub(super) struct Parser<'a> {
    bytes: &'a [u8],
    at: usize,
    elements: usize,
    pub(super) is_damaged: bool,
}

impl<'a> Parser<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, at: 0, elements: 0, is_damaged: false }
    }

    /// The group that describes the file, whose syntax is fixed.
    pub(super) fn file_meta(&mut self) -> DataSet<'a> {
        let (mut set, syntax) = (DataSet::default(), Syntax { is_explicit: true, is_big_endian: false });
        while !self.is_damaged && self.bytes[self.at..].starts_with(&[2, 0]) {
            self.is_damaged |= self.element(&mut set, syntax, 0).is_none();
        }
        set
    }

    /// Whether the next element names its type, whatever the file claims.
    pub(super) fn is_explicit(&self) -> bool {
        self.bytes.get(self.at + 4..self.at + 6).is_some_and(|kind| kind.iter().all(u8::is_ascii_uppercase))
    }

    pub(super) fn rest(&mut self, syntax: Syntax) -> DataSet<'a> {
        self.data_set(self.bytes.len(), syntax, 0)
    }

    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        let taken = self.bytes[self.at..].get(..length)?;
        self.at += length;
        Some(taken)
    }

    fn tag(&mut self, syntax: Syntax) -> Option<Tag> {
        self.elements += 1;
        let tag = syntax.whole(self.take(2)?) << 16 | syntax.whole(self.take(2)?);
        (self.elements <= MOST_ELEMENTS).then_some(tag)
    }

    fn end_after(&self, length: u32) -> usize {
        usize::try_from(length).map_or(usize::MAX, |length| self.at.saturating_add(length))
    }

    fn data_set(&mut self, end: usize, syntax: Syntax, depth: usize) -> DataSet<'a> {
        let mut set = DataSet::default();
        while self.at < end && !self.is_damaged {
            match self.element(&mut set, syntax, depth) {
                Some(ITEM_END) => break,
                Some(_) => {}
                None => self.is_damaged = true,
            }
        }
        set
    }

    fn element(&mut self, set: &mut DataSet<'a>, syntax: Syntax, depth: usize) -> Option<Tag> {
        let tag = self.tag(syntax)?;
        let kind = if syntax.is_explicit && tag != ITEM_END { self.take(2)? } else { &[] };
        let is_long = LONG_TYPES.iter().any(|long| *long == kind);
        self.take(if is_long { 2 } else { 0 })?;
        let length = syntax.whole(self.take(if is_long || kind.is_empty() { 4 } else { 2 })?);
        let end = self.end_after(length);
        if kind == b"SQ" || length == UNDEFINED_LENGTH || SEQUENCES.contains(&tag) {
            // What a sender did not know the type of stays in the default syntax.
            let syntax = if kind == b"UN" { Syntax { is_explicit: false, is_big_endian: false } } else { syntax };
            let mut items = Vec::new();
            self.is_damaged |= depth >= MOST_DEPTH || self.items(&mut items, end, syntax, depth + 1).is_none();
            set.0.push((tag, Value::Items(items)));
        } else {
            let whole = self.take(end - self.at);
            self.is_damaged |= whole.is_none();
            set.0.push((tag, whole.map_or(Value::Cut(&self.bytes[self.at..]), Value::Bytes)));
        }
        Some(tag)
    }

    fn items(&mut self, items: &mut Vec<DataSet<'a>>, end: usize, syntax: Syntax, depth: usize) -> Option<()> {
        while self.at < end && !self.is_damaged {
            match (self.tag(syntax)?, syntax.whole(self.take(4)?)) {
                (ITEM, length) => items.push(self.data_set(self.end_after(length), syntax, depth)),
                (SEQUENCE_END, _) => break,
                _ => return None,
            }
        }
        Some(())
    }
}
