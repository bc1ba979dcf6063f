//! Two fictitious control lots and a month of their runs.

use chrono::{NaiveDate, TimeDelta};
use rust_decimal::Decimal;
use sinka_hospital::{Actor, Dictionary, Hospital, Result};

const LOTS: [(&str, &str); 2] = [("DEMO-N", "Demo control, normal"), ("DEMO-P", "Demo control, pathological")];
/// A test with its decimals, and with each lot's mean and SD in units of the last decimal.
type Controlled = (&'static str, u32, [(i64, i64); 2]);
const TESTS: [Controlled; 4] = [
    ("NA", 1, [(1400, 12), (1540, 15)]),
    ("K", 2, [(410, 8), (630, 12)]),
    ("GLU", 2, [(530, 12), (1420, 30)]),
    ("CREA", 1, [(880, 25), (3400, 90)]),
];
/// Before the first of the demo's patients came, so that it holds none of their results.
const REJECTED_DAYS_AGO: i64 = 16;
const WARNED_DAYS_AGO: i64 = 6;

/// Loads the lots, and gives the documents of their runs up to yesterday.
pub(super) fn prepare(hospital: &Hospital, actor: &Actor, today: NaiveDate) -> Result<String> {
    let lot = |(index, (code, name)): (usize, (&str, &str))| {
        let target = |(test, decimals, targets): Controlled| {
            let [mean, sd] = <[i64; 2]>::from(targets[index]).map(|units| Decimal::new(units, decimals));
            format!("targets.{test} = {{ mean = {mean}, sd = {sd} }}\n")
        };
        let (level, expires, targets) = (index + 1, today + TimeDelta::days(300), TESTS.map(target).concat());
        format!("[[lot]]\ncode = \"{code}\"\nname = \"{name}\"\nlevel = {level}\nexpires = {expires}\n{targets}\n")
    };
    let lots: String = LOTS.into_iter().enumerate().map(lot).collect();
    hospital.load_dictionary(actor, Dictionary::Controls, &lots)?;

    let mut noise = Noise(1971);
    let mut documents = Vec::new();
    for days_ago in (1..=30).rev() {
        documents.push(format!("⌘QC*1*{} 06:00*Demo lab#", today - TimeDelta::days(days_ago)));
        for (test, decimals, targets) in TESTS {
            for (index, (mean, sd)) in targets.into_iter().enumerate() {
                let hundredths_of_sd = match (days_ago, test, index) {
                    (REJECTED_DAYS_AGO, "K", _) => 270 + noise.hundredths() / 4,
                    (WARNED_DAYS_AGO, "GLU", 1) => -230,
                    _ => noise.hundredths(),
                };
                let value = Decimal::new(mean + sd * hundredths_of_sd / 100, decimals);
                documents.push(format!("{}*{test}*{value}#", LOTS[index].0));
            }
        }
    }
    let day = today - TimeDelta::days(REJECTED_DAYS_AGO);
    documents.push(format!("⌘QCA*1*{day} 06:25*Demo labhead#K#Electrode drifting. Replaced it and recalibrated.#"));
    documents.push(format!("⌘QC*2*{day} 06:40*Demo lab#DEMO-N*K*4.07#DEMO-P*K*6.34#"));
    Ok(documents.join("\n"))
}

/// A linear congruential generator, so that every demo has the same runs.
struct Noise(i64);

impl Noise {
    /// Bell-shaped, and never beyond 2 SD.
    fn hundredths(&mut self) -> i64 {
        let mut next = || {
            self.0 = self.0 * 48_271 % 2_147_483_647;
            self.0 % 199 - 99
        };
        next() + next()
    }
}
