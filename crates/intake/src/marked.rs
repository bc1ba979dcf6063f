//! Cuts marked text into documents and fields, and carries out the typist's error marks.

use sinka_text::message;

use crate::draft::{Draft, Small};
use crate::{Fault, Place};

pub(crate) const MARKS: [char; 5] = ['⌘', '¤', '*', '#', '\\'];

/// What a file holds.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Batch {
    pub drafts: Vec<Draft>,
    /// Documents that the typist withdrew with `⌘⌘`.
    pub dropped: Vec<Draft>,
    pub notices: Vec<Fault>,
    last_is_kept: bool,
}

/// Reads the text of a file. It cannot fail: what is wrong shows when a draft is parsed.
pub fn read(text: &str) -> Batch {
    read_from(text, Place::START)
}

/// Reads a part of a file. For Sinka's own use.
#[doc(hidden)]
pub fn read_from(text: &str, start: Place) -> Batch {
    let mut batch = Batch::default();
    let mut typing = Typing::new(0, start);
    let mut is_title = true;
    let mut letters = text.char_indices().peekable();
    let mut next_place = start;
    let mut place_of = |letter: char| {
        let place = next_place;
        next_place = place.after(letter);
        place
    };
    while let Some((at, letter)) = letters.next() {
        let place = place_of(letter);
        match letter {
            '\\' => match letters.next_if(|(_, next)| MARKS.contains(next)) {
                Some((_, mark)) => {
                    place_of(mark);
                    typing.put(mark, place);
                }
                None => typing.put(letter, place),
            },
            '*' => typing.end_small(place),
            '#' => typing.end_large(place),
            '⌘' | '¤' => {
                if let Some((_, mark)) = letters.next_if(|(_, next)| matches!(next, '*' | '#')) {
                    place_of(mark);
                    if mark == '*' {
                        typing.drop_small()
                    } else {
                        typing.drop_large()
                    }
                    continue;
                }
                let dropped = letters.peek().is_some_and(|(_, next)| matches!(next, '⌘' | '¤'));
                let ended = std::mem::replace(&mut typing, Typing::new(at, place));
                batch.take(ended.finish(&text[..at], place), std::mem::take(&mut is_title), dropped);
            }
            _ => typing.put(letter, place),
        }
    }
    batch.take(typing.finish(text, place_of(' ')), is_title, false);
    batch
}

impl Batch {
    fn take(&mut self, draft: Option<Draft>, is_title: bool, dropped: bool) {
        let Some(mut draft) = draft else { return };
        // A document that lacks its mark must not vanish as a title.
        let is_document = draft.heads().next().is_some();
        draft.unmarked = is_title;
        // The next document ends an open field. A scrap does not: it is what a slipped mark has cut from that field.
        if let Some(before) =
            self.drafts.last_mut().filter(|_| std::mem::take(&mut self.last_is_kept) && draft.kind().is_some())
        {
            before.cut_off = None;
        }
        if is_title && !is_document {
            self.notices.push(Fault::at(draft.place, message!("title-ignored", text = draft.text.trim())));
        } else if dropped {
            self.dropped.push(draft);
        } else {
            self.drafts.push(draft);
            self.last_is_kept = true;
        }
    }
}

/// The document under the typist's hands.
struct Typing {
    offset: usize,
    place: Place,
    ended: Vec<Vec<Small>>,
    large: Vec<Small>,
    small: String,
    small_place: Option<Place>,
}

impl Typing {
    fn new(offset: usize, place: Place) -> Self {
        Self { offset, place, ended: Vec::new(), large: Vec::new(), small: String::new(), small_place: None }
    }

    fn put(&mut self, letter: char, place: Place) {
        self.small.push(letter);
        if !letter.is_whitespace() {
            self.small_place.get_or_insert(place);
        }
    }

    fn end_small(&mut self, mark: Place) {
        let place = self.small_place.take().unwrap_or(mark);
        self.large.push(Small { raw: std::mem::take(&mut self.small), place });
    }

    fn end_large(&mut self, mark: Place) {
        self.end_small(mark);
        self.large.shrink_to_fit();
        self.ended.push(std::mem::take(&mut self.large));
    }

    /// The field just typed is the open one, or the one before if the typist had already ended it.
    fn drop_small(&mut self) {
        self.small.clear();
        if self.small_place.take().is_none() {
            if self.large.is_empty() {
                self.large = self.ended.pop().unwrap_or_default();
            }
            self.large.pop();
        }
    }

    fn drop_large(&mut self) {
        if !self.is_open() {
            self.ended.pop();
        }
        self.large.clear();
        self.small.clear();
        self.small_place = None;
    }

    fn is_open(&self) -> bool {
        self.small_place.is_some() || !self.large.is_empty()
    }

    fn finish(mut self, text: &str, end: Place) -> Option<Draft> {
        let open_at = self.is_open().then(|| self.small_place.unwrap_or(end));
        if open_at.is_some() {
            self.end_large(end);
        }
        (!self.ended.is_empty()).then(|| Draft {
            text: text[self.offset..].trim_end().to_owned(),
            place: self.place,
            fields: self.ended,
            cut_off: open_at,
            unmarked: false,
        })
    }
}
