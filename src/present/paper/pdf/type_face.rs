//! The two fonts, and breaking text into lines by their measure. Lengths are in points.

use std::sync::LazyLock;

use krilla::text::{Font, GlyphId, KrillaGlyph};

pub(super) struct Face {
    pub(super) font: Font,
    tables: ttf_parser::Face<'static>,
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub(super) face: &'static Face,
    pub(super) size: f32,
}

/// A stretch of one line in one style, with where it starts.
pub(super) type Run = (f32, Style, String);

/// The regular and the bold.
pub(super) fn faces() -> Option<&'static (Face, Face)> {
    static FACES: LazyLock<Option<(Face, Face)>> =
        LazyLock::new(|| Face::load(dejavu::sans::regular()).zip(Face::load(dejavu::sans::bold())));
    FACES.as_ref()
}

impl Face {
    fn load(bytes: &'static [u8]) -> Option<Self> {
        Some(Self { font: Font::new(bytes.into(), 0)?, tables: ttf_parser::Face::parse(bytes, 0).ok()? })
    }

    /// With its advance in ems.
    fn glyph(&self, c: char) -> Option<(u16, f32)> {
        let id = self.tables.glyph_index(c)?;
        Some((id.0, f32::from(self.tables.glyph_hor_advance(id)?) / f32::from(self.tables.units_per_em())))
    }

    /// One for each character, without ligatures, so that what is drawn is what was measured.
    pub(super) fn glyphs(&self, text: &str) -> Vec<KrillaGlyph> {
        let glyph = |(at, c): (usize, char)| {
            let (id, advance) = self.glyph(c)?;
            Some(KrillaGlyph::new(GlyphId::new(id.into()), advance, 0.0, 0.0, 0.0, at..at + c.len_utf8(), None))
        };
        text.char_indices().filter_map(glyph).collect()
    }

    /// A character that the font lacks is spelt by its number, so that a reader sees that something stood there.
    fn printable(&self, text: &str) -> String {
        let mut printable = String::new();
        for c in text.chars() {
            match c {
                '\r' => {}
                '\n' | '\u{a0}' => printable.push(c),
                _ if c.is_whitespace() => printable.push(' '),
                _ if self.glyph(c).is_some() => printable.push(c),
                _ => printable += &format!("[U+{:04X}]", u32::from(c)),
            }
        }
        printable
    }
}

impl Style {
    pub(super) fn width(self, text: &str) -> f32 {
        text.chars().filter_map(|c| self.face.glyph(c)).map(|(_, advance)| advance).sum::<f32>() * self.size
    }

    /// Of the widest piece between these characters, as it will be printed.
    pub(super) fn widest(self, text: &str, breaks: &[char]) -> f32 {
        self.face.printable(text).split(breaks).map(|piece| self.width(piece)).fold(0.0, f32::max)
    }

    pub(super) fn line_height(self) -> f32 {
        self.size * 1.35
    }
}

pub(super) fn width_of(line: &[Run]) -> f32 {
    line.last().map_or(0.0, |(x, style, text)| x + style.width(text.trim_end()))
}

/// At least one line. A word is broken only if no line could hold it.
pub(super) fn wrap(spans: &[(Style, &str)], width: f32) -> Vec<Vec<Run>> {
    let (mut lines, mut line, mut x) = (Vec::new(), Vec::<Run>::new(), 0.0);
    for (style, text) in spans {
        let mut is_same_run = false;
        for word in style.face.printable(text).split_inclusive([' ', '\n']) {
            let length = style.width(word.trim_end());
            let mut must_break = x + length > width && length <= width;
            for c in word.chars() {
                let advance = style.width(c.encode_utf8(&mut [0; 4]));
                let overflows = length > width && c != ' ' && x + advance > width;
                if c == '\n' || x > 0.0 && (must_break || overflows) {
                    lines.push(std::mem::take(&mut line));
                    x = 0.0;
                }
                must_break = false;
                match line.last_mut().filter(|_| is_same_run) {
                    _ if c == '\n' => continue,
                    Some((_, _, run)) => run.push(c),
                    None => line.push((x, *style, c.into())),
                }
                (x, is_same_run) = (x + advance, true);
            }
        }
    }
    lines.push(line);
    lines
}
