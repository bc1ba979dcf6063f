//! Puts messages into English or Polish, from the Fluent files in `dictionaries/messages`.

use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use sinka_text::Message;

use crate::assets::MESSAGES;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Language {
    #[default]
    English,
    Polish,
}

impl Language {
    pub(crate) const ALL: [Self; 2] = [Self::English, Self::Polish];

    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Polish => "pl",
        }
    }

    pub(crate) fn from_code(code: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| language.code() == code)
    }

    pub(crate) fn t(self, key: &str) -> String {
        self.say(&Message::new(key))
    }

    /// The name of a code, such as `sex-F`.
    pub(crate) fn name(self, family: &str, code: &str) -> String {
        self.t(&format!("{family}-{code}"))
    }

    /// A missing message shows as `⟦key⟧`, which the tests look for on every page.
    pub(crate) fn say(self, message: &Message) -> String {
        static ENGLISH: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| Language::English.bundle());
        static POLISH: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| Language::Polish.bundle());
        let bundle = if self == Self::Polish { &*POLISH } else { &*ENGLISH };
        // A name from a dictionary is stored in each language: `first@pl` takes the place of `first`.
        let own = message
            .values()
            .filter_map(|(name, value)| Some((name.strip_suffix(self.code())?.strip_suffix('@')?, value)));
        let values: FluentArgs = message.values().chain(own).collect();
        let mut errors = Vec::new();
        let pattern = bundle.get_message(message.key()).and_then(|entry| entry.value());
        let text = pattern.map(|pattern| bundle.format_pattern(pattern, Some(&values), &mut errors));
        text.filter(|_| errors.is_empty()).map_or_else(|| format!("⟦{}⟧", message.key()), Into::into)
    }

    fn files(self) -> impl Iterator<Item = &'static str> {
        MESSAGES
            .get_dir(self.code())
            .into_iter()
            .flat_map(|folder| folder.files())
            .filter_map(|file| file.contents_utf8())
    }

    fn bundle(self) -> FluentBundle<FluentResource> {
        let mut bundle = FluentBundle::new_concurrent(self.code().parse().into_iter().collect());
        bundle.set_use_isolating(false);
        for text in self.files() {
            bundle.add_resource_overriding(
                FluentResource::try_new(text.to_owned()).unwrap_or_else(|(readable, _)| readable),
            );
        }
        bundle
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};
    use std::path::Path;

    use super::*;

    /// Each key with the names of its values.
    fn entries(language: Language) -> BTreeMap<String, BTreeSet<String>> {
        let mut entries = BTreeMap::new();
        for text in language.files() {
            assert!(FluentResource::try_new(text.to_owned()).is_ok(), "a {language:?} file has a syntax error");
            for entry in text.replace("\n ", " ").lines().filter(|line| line.starts_with(char::is_alphabetic)) {
                let (key, text) = entry.split_once(" =").unwrap();
                let names = text.split("{ $").skip(1).map(|rest| rest.split(' ').next().unwrap().to_owned());
                assert!(entries.insert(key.to_owned(), names.collect()).is_none(), "{key} stands twice");
            }
        }
        entries
    }

    fn sources(folder: &Path) -> Vec<String> {
        let read =
            |path: &Path| if path.is_dir() { sources(path) } else { vec![std::fs::read_to_string(path).unwrap()] };
        folder.read_dir().unwrap().flat_map(|entry| read(&entry.unwrap().path())).collect()
    }

    #[test]
    fn both_languages_have_the_same_messages_with_the_same_values() {
        let (english, polish) = (entries(Language::English), entries(Language::Polish));
        let differing: BTreeSet<_> =
            english.keys().chain(polish.keys()).filter(|key| english.get(*key) != polish.get(*key)).collect();
        assert!(differing.is_empty(), "{differing:?}");
    }

    #[test]
    fn every_key_in_the_code_has_a_message_whose_values_it_gives() {
        let known = entries(Language::English);
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let mut missing = BTreeSet::new();
        let mut checked = 0;
        for source in ["src", "crates", "templates"].iter().flat_map(|folder| sources(&root.join(folder))) {
            let source = source.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned();
            for call in source.split("message!(").skip(1).chain(source.split(".t(").skip(1)) {
                let Some((key, rest)) = call.trim_start().strip_prefix('"').and_then(|call| call.split_once('"'))
                else {
                    continue;
                };
                let arguments = rest.split(';').next().unwrap();
                checked += 1;
                if !known
                    .get(key)
                    .is_some_and(|names| names.iter().all(|name| arguments.contains(&format!("{name} = "))))
                {
                    missing.insert(key.to_owned());
                }
            }
        }
        assert!(checked > 300 && missing.is_empty(), "{checked} checked; missing: {missing:?}");
    }
}
