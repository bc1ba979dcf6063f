//! Fictitious patients and their documents, by the thousand.

use chrono::{NaiveDate, TimeDelta};
use fastrand::Rng;
use rust_decimal::prelude::ToPrimitive;

const DIAGNOSES: &str = include_str!("../../dictionaries/names/diagnoses.txt");
const FINDINGS: &str = include_str!("../../dictionaries/names/findings.txt");
const STARTS: &str =
    "Bel Cie Dro Fal Gór Hal Jas Kru Lis Mał Nie Ols Pią Rud Sło Tar Wie Zab Żur Brz Chm Grz Kol Mro Paw Sad Szy Wal";
const MIDDLES: &str = "an el im or ut ar en ik os ul ad ez ol yn ab ec";
const WOMEN: &str = "Anna Maria Katarzyna Małgorzata Agnieszka Barbara Ewa Krystyna Elżbieta Zofia Teresa Joanna Danuta Halina Irena Beata Helena Marta Jolanta Grażyna";
const MEN: &str = "Piotr Krzysztof Andrzej Tomasz Jan Paweł Michał Marcin Stanisław Marek Adam Józef Łukasz Zbigniew Jerzy Tadeusz Henryk Ryszard Wojciech Kazimierz";
/// Each with its usual value and how far it strays, in the built-in catalogue's units. None becomes critical.
const TESTS: [(&str, f64, f64); 6] = [
    ("K", 4.3, 0.9),
    ("NA", 139.0, 6.0),
    ("CREA", 90.0, 40.0),
    ("HB", 132.0, 30.0),
    ("WBC", 9.0, 5.0),
    ("GLU", 6.5, 2.5),
];

/// The family name and the given one. As in Poland, the commonest family name is borne by about one in 200.
pub(super) fn name(chance: &mut Rng, is_woman: bool) -> (String, String) {
    let mut rank = ranked(chance, 20, 100_000);
    let mut syllable = |all: &'static str| {
        let count = all.split(' ').count();
        let chosen = all.split(' ').nth(rank % count).unwrap_or_default();
        rank /= count;
        chosen
    };
    let start = syllable(STARTS);
    let end = syllable(if is_woman { "ska ak czyk wicz ek cka" } else { "ski ak czyk wicz ek cki" });
    let family = [start, syllable(MIDDLES), syllable(MIDDLES), syllable("o e a"), end].concat();
    let given = (if is_woman { WOMEN } else { MEN }).split(' ').nth(ranked(chance, 10, 20));
    (family, given.unwrap_or_default().to_owned())
}

/// In and out on one day.
pub(super) fn ended_stay(chance: &mut Rng, number: &str, day: NaiveDate, bed: &str) -> String {
    let (diagnosis, head) = (title(chance, DIAGNOSES), format!("{number}*{day}"));
    let readings: String = TESTS
        .iter()
        .take(4)
        .map(|(code, usual, spread)| format!("{code}*{:.1}#", near(chance, *usual, *spread)))
        .collect();
    let (admission, finding) = (admission(chance, &head, day, bed), title(chance, FINDINGS).to_lowercase());
    format!(
        "{admission}⌘LAB*{head} 10:00#{readings}\n⌘DIS*{head} 20:00#FULL*HOME#{diagnosis}#Admitted with {finding}, which has resolved.#\n"
    )
}

/// With readings and a note on each day up to yesterday.
pub(super) fn present_stay(chance: &mut Rng, number: &str, today: NaiveDate, bed: &str) -> String {
    let first = today - TimeDelta::days(chance.i64(1..=6));
    let mut typed = admission(chance, &format!("{number}*{first}"), first, bed);
    typed += &format!("⌘DIA*{number}*{first} 09:00#{}#\n", title(chance, DIAGNOSES));
    let own = TESTS.map(|(code, usual, spread)| (code, near(chance, usual, spread * 0.8), spread * 0.15));
    for day in first.iter_days().take_while(|day| *day < today) {
        let readings: String =
            own.iter().map(|(code, usual, spread)| format!("{code}*{:.1}#", near(chance, *usual, *spread))).collect();
        let [present, absent] = [(); 2].map(|()| title(chance, FINDINGS).to_lowercase());
        typed += &format!(
            "⌘LAB*{number}*{day} 10:00#{readings}\n⌘NOTE*{number}*{day} 12:00#Reports {present}. No {absent}.#\n"
        );
    }
    typed
}

fn admission(chance: &mut Rng, head: &str, day: NaiveDate, bed: &str) -> String {
    let is_woman = chance.bool();
    let ((family, given), born) = (name(chance, is_woman), day - TimeDelta::days(chance.i64(20 * 365..92 * 365)));
    format!("⌘ADM*{head} 08:00#{family}*{given}*{}*{born}#{bed}#\n", if is_woman { "F" } else { "M" })
}

/// The first English name of a line of the dictionary. A few lines are common, and most are rare.
fn title(chance: &mut Rng, names: &'static str) -> &'static str {
    let lines: Vec<&str> =
        names.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split('|').nth(1)).collect();
    // The lines are in the order of their codes, and the common ones should not all be infections.
    let index = ranked(chance, 5, lines.len().try_into().unwrap_or(1)) * 7919 % lines.len().max(1);
    lines.get(index).and_then(|names| names.split(';').next()).unwrap_or_default().trim()
}

/// Below `count`, by Zipf's law, flattened over about the first `even` ranks.
fn ranked(chance: &mut Rng, even: u32, count: u32) -> usize {
    let (even, count) = (f64::from(even), f64::from(count));
    (even * ((1.0 + count / even).powf(chance.f64()) - 1.0)).min(count - 1.0).to_usize().unwrap_or(0)
}

fn near(chance: &mut Rng, usual: f64, spread: f64) -> f64 {
    usual + spread * (chance.f64() - chance.f64())
}
