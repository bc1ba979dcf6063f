//! XML one step at a time, with lines. It reads no DTD, and so fetches and expands nothing.

use std::borrow::Cow;

use quick_xml::errors::SyntaxError;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};
use sinka_text::{Encoding, Message, message};

use super::{Refusal, line_at, too_large};

const MOST_DEPTH: usize = 64;
/// Bounds the memory of a file that is held as a tree.
const MOST_NODES: usize = 2_000_000;

/// An element, or text if it has no name.
#[derive(Default)]
pub(super) struct Node {
    pub name: String,
    pub line: usize,
    pub text: String,
    pub children: Vec<Node>,
    attributes: Vec<(String, String)>,
}

impl Node {
    pub(super) fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == attribute).map(|(_, value)| value.as_str())
    }

    pub(super) fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.children.iter().filter(move |child| child.name == name)
    }
}

pub(super) enum Step<'a> {
    Open(Node),
    Text(Cow<'a, str>),
    Close,
}

pub(super) struct Walk<'a> {
    reader: Reader<&'a [u8]>,
    unread: &'a [u8],
    line: usize,
    depth: usize,
    nodes: usize,
}

impl<'a> Walk<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, unread: text.as_bytes(), line: 1, depth: 0, nodes: 0 }
    }

    pub(super) fn root(&mut self) -> Result<Node, Refusal> {
        loop {
            if let Some(Step::Open(root)) = self.step()? {
                return Ok(root);
            }
        }
    }

    /// `None` when the root has closed.
    pub(super) fn step(&mut self) -> Result<Option<Step<'a>>, Refusal> {
        let (line, event) = self.event()?;
        Ok(Some(match event {
            Event::Start(_) if self.depth == MOST_DEPTH => {
                return Err((line, message!("classification-xml-deep", most = MOST_DEPTH)));
            }
            Event::Start(start) => {
                self.depth += 1;
                Step::Open(element(&start, line).map_err(|error| (line, broken(error)))?)
            }
            Event::End(_) if self.depth <= 1 => return self.rest_is_empty().map(|()| None),
            Event::End(_) => {
                self.depth -= 1;
                Step::Close
            }
            Event::Text(text) => Step::Text(text.into_inner()),
            Event::CData(text) => Step::Text(text.into_inner()),
            Event::GeneralRef(name) => Step::Text(entity(&name).map_err(|cause| (line, cause))?),
            Event::Eof => return Err((line, message!("classification-truncated"))),
            _ => Step::Text("".into()),
        }))
    }

    /// The element just opened, with all that it holds.
    pub(super) fn whole(&mut self, mut node: Node) -> Result<Node, Refusal> {
        loop {
            match (self.step()?, node.children.last_mut()) {
                (Some(Step::Open(child)), _) => node.children.push(self.whole(child)?),
                (Some(Step::Text(text)), Some(last)) if last.name.is_empty() => last.text += &text,
                // Indentation; no element that holds words starts with it.
                (Some(Step::Text(text)), None) if text.trim().is_empty() => {}
                (Some(Step::Text(text)), _) => node.children.push(Node { text: text.into(), ..Node::default() }),
                _ => break,
            }
            self.nodes += 1;
            if self.nodes > MOST_NODES {
                return Err((self.line, too_large()));
            }
        }
        node.children.shrink_to_fit();
        Ok(node)
    }

    fn event(&mut self) -> Result<(usize, Event<'a>), Refusal> {
        let (line, event) = (self.line, self.reader.read_event());
        let left = self.reader.get_ref().len();
        let (read, unread) = self.unread.split_at(self.unread.len().saturating_sub(left));
        (self.line, self.unread) = (line + line_at(read, read.len()) - 1, unread);
        match event {
            Ok(event) => Ok((line, event)),
            // Every other fault of syntax is something left open at the end.
            Err(quick_xml::Error::Syntax(fault)) if fault != SyntaxError::InvalidBangMarkup => {
                Err((line, message!("classification-truncated")))
            }
            Err(error) => Err((line, broken(error))),
        }
    }

    /// Of two files joined into one, the second must not be lost in silence.
    fn rest_is_empty(&mut self) -> Result<(), Refusal> {
        loop {
            match self.event()? {
                (_, Event::Eof) => return Ok(()),
                (line, Event::Start(_)) => return Err((line, message!("classification-xml-second-root"))),
                _ => {}
            }
        }
    }
}

fn element(start: &BytesStart, line: usize) -> Result<Node, quick_xml::Error> {
    let mut node = Node { name: start.local_name().into_inner().to_owned(), line, ..Node::default() };
    // No element of these formats has so many.
    for attribute in start.attributes().take(16) {
        let attribute = attribute?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0)?;
        node.attributes.push((attribute.key.local_name().into_inner().to_owned(), value.into_owned()));
    }
    Ok(node)
}

fn entity(name: &BytesRef) -> Result<Cow<'static, str>, Message> {
    match name.resolve_char_ref().map_err(broken)? {
        Some(letter) => Ok(letter.to_string().into()),
        None => escape::resolve_xml_entity(name)
            .map(Cow::Borrowed)
            .ok_or_else(|| message!("classification-xml-entity", name = &**name)),
    }
}

fn broken(error: quick_xml::Error) -> Message {
    message!("classification-xml-broken", cause = error)
}

/// What `<?xml … encoding="…"?>` names. A declaration that can be read as ASCII is not in UTF-16, whatever it says.
pub(super) fn declared_encoding(bytes: &[u8]) -> Result<Option<Encoding>, Refusal> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]).to_lowercase();
    let declaration = start.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let name = declaration.and_then(|declaration| declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    name.filter(|name| !name.starts_with("utf-16")).map(str::parse).transpose().map_err(|cause| (1, cause))
}
