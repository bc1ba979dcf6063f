//! What loading refuses, and what the default catalogue must keep.

use rust_decimal::Decimal;
use toml::{Table, Value};

use super::DEFAULT;
use crate::{Catalogue, Test};

/// The one that version 0.1 stored in every hospital.
const FIRST: &str = include_str!("first-catalogue.toml");

/// Five lines, if `rest` is one.
fn entry(code: &str, rest: &str) -> String {
    format!("[[test]]\ncode = '{code}'\nname.en = 'x'\npossible = [0, 9]\n{rest}\n")
}

#[test]
fn a_broken_catalogue_is_refused_with_its_line() {
    let using = |code: &str| format!("needs = [{{ test = '{code}', within = 'day' }}]\nformula = '{code}'");
    let beside_a = |kind: &str, code: &str, rest: &str| {
        entry("A", "") + &format!("[[{kind}]]\ncode = '{code}'\nname.en = 'x'\n{rest}\n")
    };
    let drawn = |rest: &str| beside_a("specimen", "S", "tube_ml = 4") + &entry("B", rest);
    let cases = [
        (entry("A", "") + &entry("A", ""), 6, "code-repeated"),
        (entry("A", &using("B")), 1, "catalogue-unknown-name"),
        (entry("A", &using("B")) + &entry("B", &using("A")), 1, "catalogue-cycle"),
        (entry("A", &using("B")) + &entry("B", "unit = 'g'"), 1, "catalogue-unit-clash"),
        (entry("A", "ranges = [{ low = 5, high = 1 }]"), 1, "catalogue-limits"),
        (entry("A", "formula = '1 +'"), 5, "dictionary-syntax"),
        (entry("A", "unti = 'g'"), 5, "dictionary-syntax"),
        (entry("A", "critical = { low = 1,5 }"), 5, "dictionary-syntax"),
        (entry("A", "critical = { low = nan }"), 5, "dictionary-syntax"),
        (entry("A", "") + &entry("B", &(using("A") + "\nappears_if = 'C > 1'")), 6, "catalogue-unknown-name"),
        (entry("A", "on_order = true"), 1, "catalogue-never-appears"),
        (entry("A", "other_loinc = { 'mg/dL' = '2345-7' }"), 1, "catalogue-other-loinc"),
        (entry("A", "bench = 'B'"), 1, "catalogue-unknown-bench"),
        (entry("A", "urgent_hours = 0"), 1, "catalogue-hours"),
        (entry("A", "delta = { hours = 24 }"), 1, "catalogue-delta"),
        (entry("A", "delta = { hours = 0, by = 1 }"), 1, "catalogue-delta"),
        (entry("A", "delta = { hours = 24, by = 1, percent = -5 }"), 1, "catalogue-delta"),
        (drawn("specimen = 'T'"), 10, "catalogue-unknown-specimen"),
        (drawn("volume_ml = 1"), 10, "catalogue-volume"),
        (drawn("specimen = 'S'\nvolume_ml = 4.1"), 10, "catalogue-volume"),
        (drawn("specimen = 'S'\nvolume_ml = -1"), 10, "catalogue-volume"),
        (beside_a("specimen", "S", "least_ml = 5\ntube_ml = 4"), 6, "catalogue-tube"),
        (beside_a("specimen", "S", "tube_ml = 0"), 6, "catalogue-tube"),
        (beside_a("bench", "b", ""), 6, "catalogue-code"),
        (beside_a("panel", "A", "tests = ['A']"), 6, "catalogue-panel-code"),
        (beside_a("panel", "P", "tests = []"), 6, "catalogue-panel-empty"),
        (beside_a("panel", "P", "tests = ['A', 'B']"), 6, "catalogue-panel-member"),
        (beside_a("panel", "P", "tests = ['A', 'A']"), 6, "catalogue-panel-repeats"),
    ];
    for (text, line, key) in cases {
        let fault = Catalogue::read(&text).unwrap_err();
        assert_eq!((fault.0, fault.1.key()), (line, key), "{text}");
    }
}

#[test]
fn numbers_keep_every_digit() {
    for digits in ["0.1", "0.05551", "0.0000001", "1_000.5", "0.30000000000000001", "1.2345678901234567890123"] {
        let catalogue = Catalogue::read(&entry("A", &format!("critical.low = {digits}"))).unwrap();
        assert_eq!(catalogue.tests()[0].critical.low, Some(Decimal::from_str_exact(digits).unwrap()));
    }
}

#[test]
fn the_first_catalogue_loads_and_the_default_keeps_all_that_it_said() {
    assert_eq!(Catalogue::read(FIRST).unwrap().tests().len(), 36);
    let [first, mut now] =
        [FIRST, DEFAULT].map(|text| text.parse::<Table>().unwrap()["test"].as_array().unwrap().clone());
    now.retain(|test| first.iter().any(|old| old["code"] == test["code"]));
    assert_eq!(now.len(), first.len());
    for (old, new) in first.iter().zip(&now) {
        for (key, value) in old.as_table().unwrap() {
            match value {
                Value::Table(parts) => assert!(parts.iter().all(|(part, value)| new[key][part] == *value), "{key}"),
                _ => assert_eq!(&new[key], value),
            }
        }
        assert!(["readings", "needs", "valid_if"].iter().all(|key| old.get(key) == new.get(key)), "{old}");
        assert!(new.get("on_order").or(new.get("appears_if")).is_none(), "{old}");
    }
}

#[test]
fn every_default_test_has_both_names_a_bench_and_marked_ranges() {
    for test in Catalogue::read(DEFAULT).unwrap().tests() {
        assert!(test.name.keys().eq(["en", "pl"]) && test.bench.is_some(), "{}", test.code);
        assert_eq!(test.example_ranges, !test.ranges.is_empty(), "{}", test.code);
        let is_drawn = test.follows().is_none() && !["HEIGHT", "WEIGHT", "RAIU"].contains(&test.code());
        assert_eq!(test.specimen.is_some(), is_drawn, "{}", test.code);
    }
}

#[test]
fn every_default_loinc_code_has_its_check_digit() {
    let catalogue = Catalogue::read(DEFAULT).unwrap();
    let codes = |test: &Test| test.loinc.iter().chain(test.other_loinc.values()).cloned().collect::<Vec<_>>();
    let codes: Vec<String> = catalogue.tests().iter().flat_map(codes).collect();
    assert!(codes.len() > 80);
    for code in codes {
        let digits = code.chars().rev().filter_map(|digit| digit.to_digit(10));
        let weighed = digits.zip([1, 2].into_iter().cycle()).map(|(digit, weight)| digit * weight);
        assert_eq!(weighed.map(|product| product / 10 + product % 10).sum::<u32>() % 10, 0, "{code}");
    }
}
