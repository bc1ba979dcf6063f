//! Cuts a form file into forms, and each form into its endings, rules and indented items.

use std::collections::HashMap;

use sinka_text::message;

use super::wording::Endings;
use super::{Both, Flaw};

/// A list may use lists, so a short file could otherwise unfold without bound.
const MOST_ITEMS: usize = 3000;

#[derive(Clone, Debug)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) indent: usize,
    /// Those before the first `|`.
    pub(super) words: Vec<&'a str>,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn new(number: usize, text: &'a str) -> Self {
        let indent = text.chars().take_while(|c| c.is_whitespace()).map(|c| if c == '\t' { 4 } else { 1 }).sum();
        Self { number, indent, words: text.split('|').next().unwrap_or_default().split_whitespace().collect(), text }
    }

    pub(super) fn columns(&self) -> Result<Both<&'a str>, Flaw> {
        match self.text.split('|').map(str::trim).collect::<Vec<_>>()[..] {
            [_, english, polish] if !english.is_empty() && !polish.is_empty() => Ok([english, polish]),
            _ => Err((self.number, message!("forms-columns"))),
        }
    }

    pub(super) fn unreadable(&self, word: &str) -> Flaw {
        (self.number, message!("forms-unreadable", text = word))
    }

    pub(super) fn unknown(&self, name: &str) -> Flaw {
        (self.number, message!("forms-name-unknown", text = name))
    }

    fn form_code(&self) -> Option<String> {
        match self.words[..] {
            ["form", code, ..] if self.indent == 0 => Some(code.to_uppercase()),
            _ => None,
        }
    }
}

pub(super) struct Outline<'a> {
    pub(super) code: String,
    pub(super) head: Line<'a>,
    pub(super) endings: Endings<'a>,
    pub(super) rules: Vec<Line<'a>>,
    /// With each list written out where it is used.
    pub(super) items: Vec<Line<'a>>,
    lists: HashMap<&'a str, Vec<Line<'a>>>,
    open_list: Option<&'a str>,
}

impl<'a> Outline<'a> {
    pub(super) fn is_retired(&self) -> bool {
        self.head.words.get(2) == Some(&"retired")
    }

    fn add(&mut self, line: Line<'a>) -> Result<(), Flaw> {
        if line.indent > 0 {
            return self.add_item(line);
        }
        self.open_list = None;
        match line.words[..] {
            ["list", name] if self.lists.insert(name, Vec::new()).is_none() => self.open_list = Some(name),
            ["list", name] => return Err((line.number, message!("forms-code-twice", code = name))),
            ["ending", ending, ref forms @ ..] => {
                for form in forms {
                    let (tag, changed) = form.split_once('=').ok_or_else(|| line.unreadable(form))?;
                    if self.endings.insert((ending, tag), changed).is_some() {
                        return Err((line.number, message!("forms-code-twice", code = tag)));
                    }
                }
            }
            ["never", ..] => self.rules.push(line),
            _ => self.add_item(line)?,
        }
        Ok(())
    }

    fn add_item(&mut self, line: Line<'a>) -> Result<(), Flaw> {
        let mut lines = vec![line.clone()];
        if let Some(name) = line.words.iter().find_map(|word| word.strip_prefix("use=")) {
            let list = self.lists.get(name).ok_or_else(|| line.unknown(name))?;
            lines.extend(list.iter().map(|used| Line { indent: used.indent + line.indent, ..used.clone() }));
        }
        let items = self.open_list.and_then(|name| self.lists.get_mut(name)).unwrap_or(&mut self.items);
        items.extend(lines);
        if items.len() > MOST_ITEMS {
            Err((line.number, message!("forms-too-large", most = MOST_ITEMS)))
        } else {
            Ok(())
        }
    }
}

pub(super) fn read(text: &str) -> Result<Vec<Outline<'_>>, Flaw> {
    let mut outlines: Vec<Outline> = Vec::new();
    for (number, text) in (1..).zip(text.lines()).filter(|(_, text)| !is_remark(text)) {
        let line = Line::new(number, text);
        match (line.form_code(), outlines.last_mut()) {
            (Some(code), _) => {
                let (endings, rules, items, lists, open_list) = Default::default();
                outlines.push(Outline { code, head: line, endings, rules, items, lists, open_list });
            }
            (None, Some(outline)) => outline.add(line)?,
            (None, None) => return Err((number, message!("forms-none"))),
        }
    }
    Ok(outlines)
}

/// Each form's code and text. The remarks that stand above a form go with it.
pub(super) fn texts(text: &str) -> Vec<(String, String)> {
    let (mut forms, mut pending) = (Vec::<(String, String)>::new(), String::new());
    for line in text.lines() {
        forms.extend(Line::new(0, line).form_code().map(|code| (code, String::new())));
        pending.extend([line, "\n"]);
        if let Some((_, text)) = forms.last_mut().filter(|_| !is_remark(line)) {
            text.push_str(&std::mem::take(&mut pending));
        }
    }
    forms
}

fn is_remark(line: &str) -> bool {
    line.trim().is_empty() || line.trim_start().starts_with('#')
}
