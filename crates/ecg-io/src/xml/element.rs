//! An XML element in memory. Names have no namespace prefix, and what is absent reads as empty.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

#[derive(Default)]
pub(super) struct Element {
    pub(super) name: String,
    pub(super) attributes: Vec<(String, String)>,
    pub(super) content: String,
    pub(super) children: Vec<Element>,
    /// Whether its end tag was reached.
    pub(super) is_closed: bool,
}

static ABSENT: Element = Element {
    name: String::new(),
    attributes: Vec::new(),
    content: String::new(),
    children: Vec::new(),
    is_closed: true,
};

impl Element {
    pub(super) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> + Clone {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Every element at a path such as `component/series`.
    pub(super) fn all_at(&self, path: &str) -> Vec<&Self> {
        path.split('/').fold(vec![self], |parents, name| {
            parents.into_iter().flat_map(|parent| &parent.children).filter(|child| child.name == name).collect()
        })
    }

    /// The first element at the path.
    pub(super) fn at(&self, path: &str) -> &Self {
        self.all_at(path).first().copied().unwrap_or(&ABSENT)
    }

    pub(super) fn attribute(&self, wanted: &str) -> &str {
        self.attributes.iter().find(|(name, _)| name == wanted).map_or("", |(_, value)| value.trim())
    }

    /// The text at the path, if it is whole: a number that is cut short is another number.
    pub(super) fn text(&self, path: &str) -> &str {
        let element = self.at(path);
        if element.is_closed { element.content.trim() } else { "" }
    }

    /// The content as Base64, as far as it is that.
    pub(super) fn base64(&self) -> Vec<u8> {
        let symbols = self.content.bytes().filter(|byte| !byte.is_ascii_whitespace());
        let symbols: Vec<u8> =
            symbols.take_while(|&byte| byte.is_ascii_alphanumeric() || b"+/".contains(&byte)).collect();
        let whole_groups = &symbols[..symbols.len() / 4 * 4];
        STANDARD_NO_PAD.decode(&symbols).or_else(|_| STANDARD_NO_PAD.decode(whole_groups)).unwrap_or_default()
    }

    /// The content as whole numbers between spaces; `None` if something else is among them.
    pub(super) fn counts(&self) -> Option<Vec<i32>> {
        let whole =
            if self.is_closed { &self.content } else { self.content.trim_end_matches(|c: char| !c.is_whitespace()) };
        whole.split_whitespace().map(|count| count.parse().ok()).collect()
    }
}

/// MUSE follows the system's settings, and may write a decimal comma.
pub(super) fn number(text: &str) -> Option<f64> {
    text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}
