//! Reads a document as far as it is well formed. A document type is skipped, so no entity is fetched or expanded.

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use sinka_text::{Encoding, decode, message};

use super::element::Element;
use crate::reading::Reading;

const MOST_DEPTH: usize = 100;
/// Elements and attributes together.
const MOST_NODES: usize = 1 << 20;

pub(super) fn root_name(head: &[u8]) -> Option<String> {
    let text = text(head);
    let mut reader = Reader::from_str(&text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) | Event::Empty(start) => return Some(start.local_name().as_ref().to_owned()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// An editor that saves a file in another encoding leaves the declaration as it was, so that comes last.
fn text(bytes: &[u8]) -> String {
    decode(bytes, declared_code_page(bytes).filter(|_| str::from_utf8(bytes).is_err())).text
}

fn declared_code_page(bytes: &[u8]) -> Option<Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]).to_lowercase();
    let name = start.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    name.parse().ok().filter(|_| !name.starts_with("utf"))
}

pub(super) fn document(bytes: &[u8], reading: &mut Reading) -> Element {
    let text = text(bytes);
    let mut reader = Reader::from_str(&text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let mut tree = Tree::default();
    while tree.open.len() < MOST_DEPTH && tree.nodes < MOST_NODES && tree.root.is_none() {
        match reader.read_event() {
            Ok(Event::Start(start)) => tree.start(&start),
            Ok(Event::End(_)) => tree.end(true),
            Ok(Event::Text(text)) => tree.add(&text),
            Ok(Event::CData(text)) => tree.add(&text),
            Ok(Event::GeneralRef(name)) => {
                let text = tree.unescaped(&format!("&{};", &*name));
                tree.add(&text);
            }
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    while !tree.open.is_empty() {
        tree.end(false);
    }
    reading.notices.extend(tree.unknown_entity.map(|name| message!("ecg-xml-entity", name = name)));
    let root = tree.root.unwrap_or_default();
    if !root.is_closed {
        reading.cut_short();
    }
    root
}

#[derive(Default)]
struct Tree {
    open: Vec<Element>,
    root: Option<Element>,
    nodes: usize,
    unknown_entity: Option<String>,
}

impl Tree {
    fn start(&mut self, start: &BytesStart) {
        let mut element = Element { name: start.local_name().as_ref().to_owned(), ..Element::default() };
        for attribute in start.attributes().with_checks(false).map_while(Result::ok).take(MOST_NODES) {
            element.attributes.push((attribute.key.local_name().as_ref().to_owned(), self.unescaped(&attribute.value)));
        }
        self.nodes += 1 + element.attributes.len();
        self.open.push(element);
    }

    fn end(&mut self, is_closed: bool) {
        let element = self.open.pop().map(|element| Element { is_closed, ..element });
        match self.open.last_mut() {
            Some(parent) => parent.children.extend(element),
            None => self.root = element,
        }
    }

    fn add(&mut self, text: &str) {
        if let Some(element) = self.open.last_mut() {
            element.content.push_str(text);
        }
    }

    /// An entity of the document's own leaves a mark, so that the text around it cannot pass for a number.
    fn unescaped(&mut self, text: &str) -> String {
        unescape(text).map(String::from).unwrap_or_else(|_| {
            self.unknown_entity.get_or_insert_with(|| text.to_owned());
            char::REPLACEMENT_CHARACTER.into()
        })
    }
}
