//! An analyzer's question of what to do with a tube, and the answer.

use chrono::{DateTime, Utc};
use sinka_intake::Sex;
use sinka_text::Calendar;

use super::{records, sender};
use crate::Patient;
use crate::hl7::syntax::{Field, Marks};

const MARKS: Marks = Marks { field: '|', repeat: '\\', component: '^', escape: '&', part: '\0', encoding: None };

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Query {
    pub sender: String,
    /// For each tube, whatever might be its number.
    pub tubes: Vec<Vec<String>>,
}

/// What is ordered of one tube.
#[derive(Clone, Debug)]
pub struct Work {
    pub label: String,
    pub patient: Patient,
    /// In the analyzer's codes.
    pub tests: Vec<String>,
    pub is_urgent: bool,
    pub taken_at: DateTime<Utc>,
}

impl Query {
    /// `None` for a message that asks nothing, or takes its question back.
    pub fn read(text: &str) -> Option<Self> {
        let all = records(text);
        let asked = all.iter().filter(|record| record.name() == "Q" && record.text(13) != "A");
        let labels = |tube: Field| tube.components().map(Field::whole).filter(|label| !label.is_empty()).collect();
        let tubes: Vec<_> = asked.flat_map(|record| record.field(3).repeats()).map(labels).collect();
        Some(Self { sender: sender(all.first()?), tubes }).filter(|query| !query.tubes.is_empty())
    }

    /// The records of the answer. Without work they say that there is none.
    pub fn answer(&self, work: &[Work], calendar: &Calendar, now: DateTime<Utc>) -> Vec<String> {
        let time = |at| calendar.local(at).format("%Y%m%d%H%M%S");
        // Analyzers differ in what they make of other letters.
        let text = |text: &str| MARKS.escaped(&text.chars().map(plain).collect::<String>());
        let mut records = vec![format!("H|\\^&|||SINKA|||||{}||P|1|{}", text(&self.sender), time(now))];
        for (number, Work { label, patient, tests, is_urgent, taken_at }) in (1..).zip(work) {
            let identifier = patient.identifiers.first().map(|identifier| text(&identifier.value)).unwrap_or_default();
            let born = patient.birth_date.map(|date| date.format("%Y%m%d").to_string()).unwrap_or_default();
            let (family, given, sex) =
                (text(&patient.family), text(&patient.given), patient.sex.unwrap_or(Sex::Unknown));
            records.push(format!("P|{number}|{identifier}|||{family}^{given}||{born}|{}", sex.code()));
            let tests = tests.iter().map(|test| format!("^^^{}", text(test))).collect::<Vec<_>>().join("\\");
            let priority = if *is_urgent { "S" } else { "R" };
            records.push(format!("O|1|{}||{tests}|{priority}||{}||||N||||||||||||||Q", text(label), time(*taken_at)));
        }
        records.push(if work.is_empty() { "L|1|I" } else { "L|1|F" }.to_owned());
        records
    }
}

fn plain(letter: char) -> char {
    if letter.is_ascii() {
        return if letter.is_control() { ' ' } else { letter };
    }
    let bare = sinka_text::fold(&letter.to_string()).chars().next().filter(char::is_ascii).unwrap_or('?');
    if letter.is_uppercase() { bare.to_ascii_uppercase() } else { bare }
}
