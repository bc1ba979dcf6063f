//! What each column of a table is: the time, an ECG lead, or something else.

use sinka_text::{Message, fold, message};

use super::cells::{clock_s, is_missing, number, split};
use super::layout::Layout;
use super::preamble::Fact;
use crate::lead::{millivolts_in, names_ecg, names_other_signal, usual_name};

const TIME_WORDS: &str = "time timestamp datetime elapsed zeit czas t seconds sec ms";
const COUNTER_WORDS: &str = "sample samples index idx n no nr lp row unnamed";
const OTHER_WORDS: &str = "hr heart bpm pulse rr marker mark annotation event label status quality acc peak peaks";

/// A column's name, parted from its unit.
#[derive(Clone, Default)]
pub(super) struct Heading {
    name: String,
    unit: String,
    is_own_time: bool,
}

fn seconds_in(unit: &str) -> Option<f64> {
    match unit.to_lowercase().as_str() {
        "s" | "sec" | "secs" | "seconds" | "sek" => Some(1.0),
        "ms" | "msec" | "milliseconds" => Some(1e-3),
        "us" | "\u{b5}s" | "\u{3bc}s" => Some(1e-6),
        "ns" => Some(1e-9),
        "min" => Some(60.0),
        _ => None,
    }
}

fn unbracketed(unit: &str) -> &str {
    unit.trim_matches(['(', ')', '[', ']', ' '])
}

pub(super) fn is_unit(cell: &str) -> bool {
    millivolts_in(unbracketed(cell)).is_some()
}

impl Heading {
    /// The unit may have a row of its own, or follow the name: `II (mV)`, `II [mV]`, `II/mV`, `II_mV`.
    pub(super) fn new(label: &str, unit: &str) -> Self {
        let is_known = |unit: &str| millivolts_in(unit).or(seconds_in(unit)).is_some();
        let bracketed = label.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
        // `ECG V` is a chest lead, not volts.
        let suffixed = label.rsplit_once([' ', '_']).filter(|(_, unit)| !unit.eq_ignore_ascii_case("v"));
        let alone = Some(("", label)).filter(|_| !label.eq_ignore_ascii_case("v"));
        let parted = [bracketed, label.rsplit_once('/'), suffixed, alone]
            .into_iter()
            .flatten()
            .find(|(_, unit)| is_known(unit.trim()));
        let (name, unit) = parted.unwrap_or((label, unbracketed(unit).trim_matches('-')));
        Self {
            name: name.trim().to_owned(),
            unit: unit.trim().to_owned(),
            is_own_time: label.eq_ignore_ascii_case("time_s"),
        }
    }

    fn has_word(&self, words: &str) -> bool {
        fold(&self.name).split(|c: char| !c.is_alphabetic()).any(|word| words.split(' ').any(|known| known == word))
    }

    pub(super) fn has_ecg_name(&self) -> bool {
        names_ecg(self.name.split(['(', '[']).next().unwrap_or_default().trim())
    }

    pub(super) fn is_ecg(&self) -> bool {
        self.has_ecg_name() || is_unit(&self.unit)
    }

    fn is_time(&self) -> bool {
        !self.is_ecg() && (self.has_word(TIME_WORDS) || self.name.is_empty() && seconds_in(&self.unit).is_some())
    }

    fn is_other(&self) -> bool {
        let has_other_unit = !self.unit.is_empty() && !is_unit(&self.unit) && !self.has_ecg_name();
        names_other_signal(&self.name) || self.has_word(OTHER_WORDS) || has_other_unit
    }
}

pub(super) struct LeadColumn {
    pub(super) place: usize,
    pub(super) name: String,
    pub(super) mv_per_unit: Option<f64>,
}

pub(super) struct Columns {
    /// The place of the time column, and the seconds in its unit if that is known.
    pub(super) time: Option<(usize, Option<f64>)>,
    pub(super) leads: Vec<LeadColumn>,
    /// Whether the table is headed as Sinka's exports are, which are in millivolts.
    pub(super) is_own: bool,
}

impl Columns {
    pub(super) fn of(layout: &Layout, notices: &mut Vec<Message>) -> Self {
        let headings = &layout.headings;
        let cells = |place| layout.rows.iter().filter_map(move |row| split(row, layout.separator).nth(place));
        let is_clock = |place| cells(place).next().and_then(clock_s).is_some();
        let rises = |place| cells(place).filter_map(number).is_sorted_by(|a, b| a < b);
        let is_time = |&place: &usize| {
            let is_unnamed_time = place == 0 && headings.len() > 1 && !layout.has_header && rises(0);
            is_clock(place) || headings[place].is_time() || is_unnamed_time
        };
        let seconds = |place: usize| if is_clock(place) { Some(1.0) } else { seconds_in(&headings[place].unit) };
        let times: Vec<usize> = (0..headings.len()).filter(is_time).collect();
        // A count with a unit comes from the recorder, a time of day often from the computer that listened to it.
        let time = times.iter().min_by_key(|&&place| (is_clock(place), seconds(place).is_none()));
        let is_own = headings.iter().any(|heading| heading.is_own_time);

        let is_counter = |place: usize, heading: &Heading| {
            let is_named_so = heading.has_word(COUNTER_WORDS) || ["", "#"].contains(&heading.name.as_str());
            layout.has_header && headings.len() > 1 && !heading.is_ecg() && is_named_so && rises(place)
        };
        let some_are_marked = !is_own && headings.iter().any(|heading| heading.is_ecg() && !heading.is_other());
        let stated_lead = layout.preamble.get(Fact::Lead);
        let mut leads = Vec::new();
        for (place, heading) in headings.iter().enumerate() {
            if times.contains(&place) || is_counter(place, heading) {
                continue;
            }
            let is_stated = headings.len() == 1 + times.len() && !stated_lead.is_empty() && !heading.has_ecg_name();
            let name = match usual_name(if is_stated { stated_lead } else { &heading.name }) {
                "" => format!("#{}", leads.len() + 1),
                name => name.to_owned(),
            };
            let is_text = cells(place).all(|cell| number(cell).is_none()) && !cells(place).all(is_missing);
            if heading.is_other() || is_text && !heading.is_ecg() || some_are_marked && !heading.is_ecg() {
                notices.push(message!("ecg-signal-other", signal = name));
                continue;
            }
            if !(is_own || is_stated || heading.is_ecg()) {
                notices.push(message!("ecg-signal-assumed", signal = name));
            }
            leads.push(LeadColumn {
                place,
                name,
                mv_per_unit: millivolts_in(&heading.unit).or(layout.preamble.mv_per_unit()),
            });
        }
        Self { time: time.map(|&place| (place, seconds(place))), leads, is_own }
    }
}
