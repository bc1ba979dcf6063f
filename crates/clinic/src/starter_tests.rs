//! The shipped name lists and word lists, read as the coder reads them.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use crate::{Coder, Genre, Sources, Status};

const DIAGNOSES: &str = include_str!("../dictionaries/names/diagnoses.txt");
const FINDINGS: &str = include_str!("../dictionaries/names/findings.txt");
const WORDS: [&str; 2] = [include_str!("../dictionaries/words/en.txt"), include_str!("../dictionaries/words/pl.txt")];

static CODER: LazyLock<Coder> =
    LazyLock::new(|| Coder::new(&Sources::new(&[DIAGNOSES, FINDINGS].join("\n"), &WORDS.join("\n"))).unwrap());

/// The columns of each line: the code, the English names and the Polish names.
fn rows(list: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = list.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split('|').map(str::trim).collect())
}

fn all_rows() -> impl Iterator<Item = Vec<&'static str>> {
    rows(DIAGNOSES).chain(rows(FINDINGS))
}

fn present(text: &str, genre: Genre) -> Vec<String> {
    let mentions = CODER.read(text, genre).mentions.into_iter();
    mentions.filter(|mention| mention.status == Status::Present).filter_map(|mention| mention.code).collect()
}

#[test]
fn there_are_600_diagnoses_and_200_findings() {
    assert!(rows(DIAGNOSES).count() >= 600);
    assert!(rows(FINDINGS).count() >= 200);
}

#[test]
fn each_code_has_one_line_with_both_languages() {
    let mut seen = BTreeSet::new();
    for row in all_rows() {
        assert!(row.len() == 3 && !row.contains(&""), "{row:?}");
        assert!(seen.insert(row[0]), "{} has two lines", row[0]);
    }
}

#[test]
fn no_word_is_in_conflict() {
    assert_eq!(CODER.conflicts(), []);
}

#[test]
fn every_name_codes_to_its_own_line_unless_two_lines_have_it() {
    let mut codes: BTreeMap<&str, BTreeSet<&str>> = BTreeMap::new();
    for row in all_rows() {
        for name in row[1..].iter().flat_map(|names| names.split(';')) {
            codes.entry(name.trim()).or_default().insert(row[0]);
        }
    }
    let strays: Vec<_> = codes
        .iter()
        .filter(|(_, listed)| listed.len() == 1)
        .map(|(name, listed)| (name, listed, present(name, Genre::Diagnoses)))
        .filter(|(_, listed, given)| !given.iter().eq(listed.iter()))
        .collect();
    assert!(strays.is_empty(), "{strays:?}");
}

#[test]
fn polish_diagnoses_may_be_inflected_shortened_or_in_latin() {
    for (phrase, code) in [
        ("zap. płuc prawostronne", "J18.9"),
        ("z powodu kamicy nerek", "N20.0"),
        ("złam. szyjki k. udowej lewej", "S72.0"),
        ("cukrzyca t. II", "E11.9"),
        ("Ca sutka", "C50.9"),
        ("zaburzenia lekowe", "F41.9"),
        ("Hernia inguinalis dextra", "K40.9"),
    ] {
        assert_eq!(present(phrase, Genre::Diagnoses), [code], "{phrase}");
    }
}

#[test]
fn ordinary_polish_notes_get_no_code() {
    for note in [
        "Rano ręka ciepła, ruchomość palców rąk zachowana.",
        "Chora woli leżeć na prawym boku. Schodzi po schodach od dnia przyjęcia.",
        "Pęcherzyk żółciowy cienkościenny, szmer pęcherzykowy prawidłowy.",
        "Zalecenia: dieta cukrzycowa, szczepienie przeciw grypie, profilaktyka odleżyn, kontrola NT-proBNP.",
    ] {
        assert_eq!(present(note, Genre::Prose), [""; 0], "{note}");
    }
}
