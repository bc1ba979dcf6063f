//! Fills in a form as a browser does: all that it holds is sent, with what was typed over it.

use std::collections::BTreeMap;

use crate::support::{Browser, Page};

fn unescaped(text: &str) -> String {
    let escapes = [("&#34;", "\""), ("&#39;", "'"), ("&#60;", "<"), ("&#62;", ">"), ("&#38;", "&")];
    escapes.iter().fold(text.to_owned(), |text, (escape, letter)| text.replace(escape, letter))
}

/// What a browser would post from the page's own form.
pub(super) fn fields(page: &Page) -> BTreeMap<String, String> {
    let attribute =
        |tag: &str, name: &str| Some(unescaped(tag.split_once(&format!(" {name}=\""))?.1.split('"').next()?));
    let (mut fields, mut select) = (BTreeMap::new(), String::new());
    for part in page.body.split_once("<main").unwrap().1.split('<') {
        let Some((tag, text)) = part.split_once('>') else { continue };
        let (name, value) = (attribute(tag, "name").unwrap_or_default(), attribute(tag, "value").unwrap_or_default());
        match tag.split(' ').next().unwrap() {
            "input" if tag.contains("checkbox") => {
                fields.extend(tag.ends_with(" checked").then(|| (name, "on".into())))
            }
            "input" if name != "csrf" => fields.extend([(name, value)]),
            "textarea" => fields.extend([(name, unescaped(&text[1..]))]),
            "select" => select = name,
            "option" if tag.ends_with(" selected") => fields.extend([(select.clone(), value)]),
            _ => {}
        }
    }
    fields
}

pub(super) fn send(browser: &Browser, path: &str, page: &Page, typed: &[(&str, &str)]) -> Page {
    let mut fields = fields(page);
    fields.extend(typed.iter().map(|(name, value)| ((*name).to_owned(), (*value).to_owned())));
    fields.values_mut().for_each(|value| *value = value.replace('\n', "\r\n"));
    browser.post(path, &fields.iter().map(|(name, value)| (name.as_str(), value.as_str())).collect::<Vec<_>>())
}

pub(super) fn fill(browser: &Browser, path: &str, typed: &[(&str, &str)]) -> Page {
    send(browser, path, &browser.get(path), typed)
}
