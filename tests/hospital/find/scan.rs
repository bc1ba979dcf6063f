//! FIND against a plain scan of made-up stays. The scan follows docs/find.md, and shares no code with the index.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::Caller;
use super::stays::{Dice, FAMILIES, FORMS, Stay, WARDS};
use crate::support::{Hospital, list, text};

type Test = Box<dyn Fn(&Stay) -> bool>;

/// Letters wrong, missing, extra or swapped with a neighbour.
fn is_within(one: &[u8], other: &[u8], slips: usize) -> bool {
    match (one, other) {
        ([], rest) | (rest, []) => rest.len() <= slips,
        ([a, one @ ..], [b, other @ ..]) if a == b => is_within(one, other, slips),
        _ if slips == 0 => false,
        ([a, b, x @ ..], [c, d, y @ ..]) if (a, b) == (d, c) && is_within(x, y, slips - 1) => true,
        _ => [(1, 1), (1, 0), (0, 1)].iter().any(|(a, b)| is_within(&one[*a..], &other[*b..], slips - 1)),
    }
}

fn word(typed: String, stays: &[Stay], is_name: bool) -> (String, Test) {
    let is_ordinary = !is_name && stays.iter().any(|stay| stay.words.contains(&typed.as_str()));
    let slips = if is_ordinary { 0 } else { usize::from(typed.len() >= 4) + usize::from(typed.len() >= 9) };
    let forms = FORMS.iter().find(|forms| !is_name && forms.contains(&typed.as_str())).copied().unwrap_or_default();
    let query = format!("{}{typed}", if is_name { "name:" } else { "" });
    let test = move |stay: &Stay| {
        is_within(typed.as_bytes(), stay.family.as_bytes(), slips) || stay.words.iter().any(|word| forms.contains(word))
    };
    (query, Box::new(test))
}

/// A comparison with two of `values`, as typed and as the numbers that meet it.
fn comparison(dice: &mut Dice, values: &[(String, i32, i32)]) -> (String, i32, i32) {
    let mut two = [dice.pick(values), dice.pick(values)];
    two.sort_by_key(|value| value.1);
    let [(typed, first, last), (upper, _, end)] = two;
    match dice.below(6) {
        0 => (format!("<{typed}"), i32::MIN, first - 1),
        1 => (format!("<={typed}"), i32::MIN, last),
        2 => (format!(">{typed}"), last + 1, i32::MAX),
        3 => (format!(" >= {typed}"), first, i32::MAX),
        4 => (format!("={typed}"), first, last),
        _ => (format!(":{typed}..{upper}"), first, end),
    }
}

fn condition(dice: &mut Dice, stays: &[Stay]) -> (String, Test) {
    let whole = |values: &[i32]| values.iter().map(|n| (n.to_string(), *n, *n)).collect::<Vec<_>>();
    // In hundredths, so that there is room between two results.
    let tenths = |values: &[i32]| values.iter().map(|n| (format!("{},{}", n / 10, n % 10), n * 10, n * 10)).collect();
    let days =
        [("2024", 0, 1231), ("2025-01", 10101, 10131), ("2025-01-01", 10101, 10101), ("2025-06-30", 10630, 10630)];
    let days = days.map(|(typed, first, last)| (typed.to_owned(), 20_240_000 + first, 20_240_000 + last)).to_vec();
    let compared = |dice: &mut Dice, field: &str, values: Vec<_>, of: fn(&Stay) -> Vec<(i32, i32)>| -> (String, Test) {
        let (typed, low, high) = comparison(dice, &values);
        (format!("{field}{typed}"), Box::new(move |stay| of(stay).iter().any(|own| low <= own.0 && own.1 <= high)))
    };
    let (forms, ward, family) = (dice.pick(&FORMS), dice.pick(&WARDS), dice.pick(&FAMILIES));
    let (form, other) = (dice.pick(forms), dice.pick(&stays[0].words));
    match dice.below(18) {
        0 => word(form.to_owned(), stays, false),
        1 => (format!("\"{form}\""), Box::new(move |stay| stay.words.contains(&form))),
        2 => {
            (format!("\"{other} {form}\""), Box::new(move |stay| stay.words.windows(2).any(|two| two == [other, form])))
        }
        3 => {
            let starts = move |word: &&str| word.starts_with(&form[..4]);
            (format!("{}*", &form[..4]), Box::new(move |stay| stay.words.iter().chain([&stay.family]).any(starts)))
        }
        4 | 5 => {
            let (mut typed, at) = (family.as_bytes().to_vec(), dice.below(family.len() - 1));
            typed.swap(at, at + dice.below(2));
            typed.truncate(typed.len() - dice.below(2));
            word(String::from_utf8(typed).unwrap(), stays, dice.below(2) == 0)
        }
        6 => (format!("Ward:{}", ward.to_lowercase()), Box::new(move |stay| stay.wards.contains(&ward))),
        7 => ("sex:F".into(), Box::new(|stay| stay.sex == "F")),
        8 => compared(dice, "age", whole(&[39, 40, 64, 65]), |stay| vec![(stay.age(), stay.age())]),
        9 => compared(dice, "admitted", days, |stay| vec![(stay.day, stay.day)]),
        10 => compared(dice, "discharged", days, |stay| stay.outcome.iter().map(|_| (stay.day, stay.day)).collect()),
        11 => {
            compared(dice, "lab.K", tenths(&[30, 41, 55, 59]), |stay| stay.potassium.iter().map(|k| (*k, *k)).collect())
        }
        12 => compared(dice, "LAB.crp", tenths(&[5, 6, 50, 3000, 3001]), |stay| vec![stay.crp]),
        13 => compared(dice, "ecg.VEB", whole(&[0, 100, 1001, 1002]), |stay| vec![(stay.ectopics, stay.ectopics)]),
        14 => ("lab.K:high".into(), Box::new(|stay| stay.potassium.iter().any(|k| *k > 510))),
        15 => match dice.below(3) {
            0 => ("lab.K:*".into(), Box::new(|stay| !stay.potassium.is_empty())),
            1 => ("status:current".into(), Box::new(|stay| stay.outcome.is_none())),
            _ => ("outcome:died".into(), Box::new(|stay| stay.outcome == Some("DIED"))),
        },
        _ => {
            let codes = [("I21", "I21", "I22"), ("i2*", "I2", "I3"), ("I10..I21", "I10", "I22"), ("E11", "E11", "E12")];
            let (typed, from, before) = dice.pick(&codes);
            (format!("code:{typed}"), Box::new(move |stay| stay.codes.iter().any(|code| (from..before).contains(code))))
        }
    }
}

fn query(dice: &mut Dice, stays: &[Stay], depth: usize) -> (String, Test) {
    let kind = if depth == 0 { 0 } else { dice.below(6) };
    if kind < 2 {
        return condition(dice, stays);
    }
    let ((a, first), (b, second)) = (query(dice, stays, depth - 1), query(dice, stays, depth - 1));
    match kind {
        2 => (format!("({a} {}{b})", dice.pick(&["", "AND "])), Box::new(move |stay| first(stay) && second(stay))),
        3 => (format!("NOT {a}"), Box::new(move |stay| !first(stay))),
        _ => (format!("({a} OR {b})"), Box::new(move |stay| first(stay) || second(stay))),
    }
}

fn counted(hits: &[&Stay], groups: impl Fn(&Stay) -> Vec<String>) -> BTreeMap<String, u64> {
    let all: Vec<String> = hits.iter().flat_map(|stay| groups(stay)).collect();
    let count = |group| hits.iter().filter(|stay| groups(stay).contains(group)).count() as u64;
    all.iter().map(|group| (group.clone(), count(group))).collect()
}

fn compare(caller: &Caller, dice: &mut Dice, stays: &[Stay]) -> usize {
    let (query, test) = query(dice, stays, 2);
    let hits: Vec<&Stay> = stays.iter().filter(|stay| test(stay)).collect();
    let found = caller.find(&query);
    let mut numbers: Vec<usize> = list(&found["hits"]).iter().map(|hit| text(&hit["stay"]).parse().unwrap()).collect();
    numbers.sort_unstable();
    assert_eq!(
        (numbers, &found["total"]),
        (hits.iter().map(|stay| stay.number).collect(), &json!(hits.len())),
        "{query}"
    );
    let counts = ["ward", "year", "code"].map(|name| -> BTreeMap<_, _> {
        let pair = |group: &Value| (text(&group[name]), group["stays"].as_u64().unwrap());
        list(&found["counts"][format!("{name}s")]).iter().map(pair).collect()
    });
    let expected = [
        counted(&hits, |stay| stay.wards.iter().map(ToString::to_string).collect()),
        counted(&hits, |stay| vec![(stay.day / 10_000).to_string()]),
        counted(&hits, |stay| stay.codes.iter().map(ToString::to_string).collect()),
    ];
    assert_eq!(counts, expected, "{query}");
    hits.len()
}

#[test]
fn random_queries_give_what_a_plain_scan_gives_while_stays_change() {
    let mut dice = Dice(20_260_302);
    let (mut stays, documents): (Vec<_>, Vec<_>) = (1..=30).map(|number| Stay::made_up(&mut dice, number)).unzip();
    let hospital = Hospital::with(&documents.concat().iter().map(String::as_str).collect::<Vec<_>>());
    let server = hospital.serve(&[]);
    let caller = Caller::new(&hospital, &server);
    let mut telling = 0;
    for changed in 0..8 {
        let change = stays[changed].change();
        hospital.apply(&change.iter().map(String::as_str).collect::<Vec<_>>());
        telling += (0..50).filter(|_| (1..stays.len()).contains(&compare(&caller, &mut dice, &stays))).count();
    }
    assert!(telling > 200, "only {telling} queries told some stays from others");
}
