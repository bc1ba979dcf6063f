//! The fields of a test's form, section by section.

use toml::{Table, Value};

use super::field::{Field, Shape};
use crate::present::{Voice, plain};
use crate::web::Visit;

const MOST_ROWS: usize = 100;
const USUAL_WINDOWS: [&str; 9] = ["specimen", "day", "2 h", "6 h", "24 h", "48 h", "72 h", "168 h", "720 h"];

/// A legend and its fields.
pub(super) type Section = (String, Vec<Field>);

pub(super) fn sections(visit: &Visit, stored: &Table) -> Vec<Section> {
    let v = &visit.v;
    let section = |name: &str, fields: Vec<Field>| vec![(v.name("catalogue-legend", name), fields)];
    let rows = |key: &str, spare: usize, fields: &dyn Fn(&str) -> Vec<Field>| -> Vec<Section> {
        let row = |row: usize| (v.n(&format!("catalogue-legend-{key}"), row + 1), fields(&format!("{key}.{row}.")));
        (0..filled_rows(visit, stored, key) + spare).map(row).collect()
    };
    let spare = if stored.is_empty() { 3 } else { 1 };
    let sections = [
        section("names", names()),
        section("values", values()),
        rows("ranges", 2, &|row| range(v, row)),
        section("limits", limits()),
        rows("readings", spare, &reading),
        rows("needs", spare, &|row| need(v, stored, row)),
        section("formula", formula()),
        section("work", work(v)),
    ];
    sections.into_iter().flatten().collect()
}

/// As many as are stored or were typed, whichever is more.
fn filled_rows(visit: &Visit, stored: &Table, key: &str) -> usize {
    let filled = visit.sent.fields.0.iter().filter(|(_, typed)| !typed.trim().is_empty());
    let rows = filled.filter_map(|(name, _)| name.strip_prefix(key)?.split('.').nth(1)?.parse::<usize>().ok());
    let typed = rows.map(|row| row.min(MOST_ROWS) + 1).max().unwrap_or(0);
    typed.max(stored.get(key).and_then(Value::as_array).map_or(0, Vec::len))
}

fn names() -> Vec<Field> {
    vec![
        Field::new("code", Shape::Code),
        Field::new("name.en", Shape::Name),
        Field::new("name.pl", Shape::Name),
        Field::new("loinc", Shape::Text),
        Field::new("retired", Shape::Tick).hinted(),
    ]
}

fn values() -> Vec<Field> {
    vec![
        Field::new("unit", Shape::Text),
        Field::new("decimals", Shape::Whole),
        Field::new("possible.0", Shape::Number).needed(),
        Field::new("possible.1", Shape::Number).needed(),
        Field::new("symbols", Shape::Symbols).hinted(),
        Field::new("other_units", Shape::Factors).hinted(),
        Field::new("other_loinc", Shape::Pairs).hinted(),
    ]
}

fn range(v: &Voice, row: &str) -> Vec<Field> {
    let field = |name: &str, shape| Field::new(&format!("{row}{name}"), shape);
    vec![
        field("sex", Shape::Choice(["F", "M"].map(|sex| (sex.to_owned(), v.name("sex", sex))).into())),
        field("from_age", Shape::Whole),
        field("below_age", Shape::Whole),
        field("low", Shape::Number),
        field("high", Shape::Number),
    ]
}

fn limits() -> Vec<Field> {
    vec![
        Field::new("critical.low", Shape::Number),
        Field::new("critical.high", Shape::Number),
        Field::new("delta.hours", Shape::Whole).needed(),
        Field::new("delta.by", Shape::Number),
        Field::new("delta.percent", Shape::Number).hinted(),
        Field::new("example_ranges", Shape::Untick),
    ]
}

fn reading(row: &str) -> Vec<Field> {
    let field = |name: &str, shape| Field::new(&format!("{row}{name}"), shape);
    vec![
        field("name", Shape::Text).needed(),
        field("label.en", Shape::Text),
        field("label.pl", Shape::Text),
        field("unit", Shape::Text),
        field("possible.0", Shape::Number).needed(),
        field("possible.1", Shape::Number).needed(),
        field("other_units", Shape::Factors),
    ]
}

fn need(v: &Voice, stored: &Table, row: &str) -> Vec<Field> {
    let field = |name: &str, shape| Field::new(&format!("{row}{name}"), shape);
    let tests = v.dictionaries.catalogue.tests().iter();
    let tests = tests.map(|test| {
        (test.code().to_owned(), format!("{}: {} {}", test.code(), v.test(test.code()), bracketed(test.unit())))
    });
    let mut windows: Vec<String> = USUAL_WINDOWS.map(str::to_owned).into();
    let needs = stored.get("needs").and_then(Value::as_array).into_iter().flatten();
    for own in needs.filter_map(|need| need.get("within")).map(plain) {
        if !windows.contains(&own) {
            windows.push(own);
        }
    }
    let windows = windows.iter().map(|within| (within.clone(), v.within(within)));
    vec![
        field("test", Shape::Choice(tests.collect())).needed(),
        field("unit", Shape::Text),
        field("within", Shape::Choice(windows.collect())).needed(),
    ]
}

fn bracketed(unit: &str) -> String {
    if unit.is_empty() { String::new() } else { format!("[{unit}]") }
}

fn formula() -> Vec<Field> {
    vec![
        Field::new("formula", Shape::Prose).hinted(),
        Field::new("valid_if", Shape::Name).hinted(),
        Field::new("appears_if", Shape::Name).hinted(),
        Field::new("on_order", Shape::Tick),
    ]
}

fn work(v: &Voice) -> Vec<Field> {
    let (catalogue, language) = (&v.dictionaries.catalogue, v.language.code());
    let option = |code: &str, name: &str| (code.to_owned(), name.to_owned());
    let specimens = catalogue.specimens().iter().map(|specimen| option(specimen.code(), specimen.name(language)));
    let benches = catalogue.benches().iter().map(|bench| option(bench.code(), bench.name(language)));
    vec![
        Field::new("specimen", Shape::Choice(specimens.collect())),
        Field::new("volume_ml", Shape::Number),
        Field::new("bench", Shape::Choice(benches.collect())),
        Field::new("routine_hours", Shape::Whole),
        Field::new("urgent_hours", Shape::Whole),
        Field::new("control_rules", Shape::Codes).hinted(),
        Field::new("note.en", Shape::Prose),
        Field::new("note.pl", Shape::Prose),
    ]
}
