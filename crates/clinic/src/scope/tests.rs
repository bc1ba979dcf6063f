use std::time::{Duration, Instant};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use sinka_text::fold;

use super::cues::{Cues, SOURCE};
use super::*;

/// Each `{X words}` of a line is a mention, and X the first letter of its status.
const MENTIONS: &str = include_str!("mentions.txt");

fn wrong_mentions(marked: &str) -> Vec<String> {
    let (mut text, mut mentions) = (String::new(), Vec::new());
    for part in marked.split('{') {
        let (mention, rest) = part.split_once('}').unwrap_or(("", part));
        if let Some((letter, words)) = mention.split_once(' ') {
            mentions.push((letter.to_lowercase(), text.len()..text.len() + words.len()));
            text += words;
        }
        text += rest;
    }
    assert!(!mentions.is_empty(), "{marked}");
    let found = scopes(&text);
    let judged = mentions.into_iter().map(|(letter, range)| (letter, status_at(&found, range.clone()).code(), range));
    judged
        .filter(|(letter, status, _)| !status.starts_with(letter))
        .map(|(_, status, range)| format!("{text:?}: {} is {status}", &text[range]))
        .collect()
}

fn check(spell: fn(&str) -> String) {
    let cases = MENTIONS.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let wrong: Vec<_> = cases.flat_map(|case| wrong_mentions(&spell(&case.replace('¶', "\n")))).collect();
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn mentions_get_their_statuses() {
    check(str::to_owned);
}

#[test]
fn case_diacritics_and_windows_line_ends_change_nothing() {
    check(fold);
    check(str::to_uppercase);
    check(|case| case.replace('\n', "\r\n"));
}

#[test]
fn a_scope_holds_neither_its_cue_nor_the_punctuation_around_it() {
    let text = "Neguje: gorączkę, ból. Rash (denied).";
    let found: Vec<_> = scopes(text).into_iter().map(|scope| (&text[scope.cue], &text[scope.range])).collect();
    assert_eq!(found, [("Neguje", "gorączkę, ból"), ("denied", "Rash")]);
}

#[test]
fn a_status_comes_back_from_its_code() {
    assert_eq!(Status::PRECEDENCE.map(|status| Status::from_code(status.code())), Status::PRECEDENCE.map(Some));
    assert_eq!(Status::from_code("absent"), None);
}

#[test]
fn the_cue_file_is_readable_and_a_fault_in_one_has_its_line() {
    assert_eq!(Cues::parse(SOURCE).err(), None);
    assert_eq!(Cues::parse("[negated sideways]\nno").err(), Some(2));
    assert_eq!(Cues::parse("[stop]\n\n$unknown").err(), Some(3));
}

#[test]
fn long_runs_of_cues_take_no_quadratic_time() {
    for unit in ["no ", "a, ", "( no ", "? ", "fhx: ", "no:\n", " ", "-", "fever denied ", "pmh\n\n"] {
        let (text, start) = (unit.repeat(40_000), Instant::now());
        scopes(&text);
        assert!(start.elapsed() < Duration::from_secs(20), "{unit:?}");
    }
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_text_gives_ordered_scopes_of_whole_letters_beside_their_cues(
        text in "(no |nie |bez |FHx:|ból |u matki|ruled out|s/p |and |but |[-.,:;?()\n ]|\\PC|\u{301}){0,40}"
    ) {
        let found = scopes(&text);
        prop_assert!(found.is_sorted_by_key(|scope| scope.range.start));
        for Scope { range, cue, status } in found {
            prop_assert!(text.get(range.clone()).is_some_and(|words| !words.is_empty()));
            prop_assert!(text.get(cue.clone()).is_some() && (cue.end <= range.start || range.end <= cue.start));
            prop_assert_ne!(status, Status::Present);
        }
    }
}
