//! The criteria of change. Each needs its measure in both ECGs.

use sinka_text::{Message, message};

use super::waves::{Beat, qrs_likeness};
use super::{Screened, looks_swapped};
use crate::resting::{Axis, Kind, Resting};

const LIMB_LEADS: [&str; 6] = ["I", "II", "III", "aVR", "aVL", "aVF"];
const ST_SHIFT_UV: i32 = 100;
const LEAST_LIKENESS: f64 = 0.8;
/// One lead alone changes with a shifted electrode, or a slight turn of the axis.
const FEWEST_LEADS: usize = 2;

struct Criterion {
    /// Ends the keys of its messages.
    name: &'static str,
    limit: i32,
    is_angle: bool,
    of: fn(&Resting) -> Option<i32>,
}

const CRITERIA: [Criterion; 7] = [
    Criterion { name: "rate", limit: 30, is_angle: false, of: |ecg| ecg.rate_per_min },
    Criterion { name: "pr", limit: 40, is_angle: false, of: |ecg| ecg.pr_ms },
    Criterion { name: "qrs", limit: 20, is_angle: false, of: |ecg| ecg.qrs_ms },
    Criterion { name: "qtc", limit: 60, is_angle: false, of: |ecg| ecg.qtc_fridericia_ms },
    Criterion { name: "p-axis", limit: 60, is_angle: true, of: |ecg| direction(ecg, ecg.p) },
    Criterion { name: "qrs-axis", limit: 30, is_angle: true, of: |ecg| direction(ecg, ecg.qrs) },
    Criterion { name: "t-axis", limit: 45, is_angle: true, of: |ecg| direction(ecg, ecg.t) },
];

fn direction(ecg: &Resting, axis: Option<Axis>) -> Option<i32> {
    axis?.mean_deg.filter(|_| !looks_swapped(ecg))
}

pub(super) fn between(earlier: &Resting, now: &Resting) -> Screened {
    let mut screened = Screened::default();
    for Criterion { name, limit, is_angle, of } in &CRITERIA {
        let Some((from, to)) = of(earlier).zip(of(now)) else {
            screened.uncompared.push(Message::new(&format!("screening-of-{name}")));
            continue;
        };
        let shift = if *is_angle { (to - from + 180).rem_euclid(360) - 180 } else { to - from };
        if shift.abs() >= *limit {
            let change = Message::new(&format!("screening-change-{name}"));
            screened.changes.push(change.with("from", from).with("to", to).with("limit", limit));
        }
    }
    compare_leads(earlier, now, &mut screened);
    screened.new = stated_only_in(now, earlier);
    screened.gone = stated_only_in(earlier, now);
    screened
}

fn compare_leads(earlier: &Resting, now: &Resting, screened: &mut Screened) {
    let is_swapped = looks_swapped(earlier) || looks_swapped(now);
    let (mut shifts, mut turned, mut reshaped, mut left_out) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for lead in &now.leads {
        let name = lead.name.as_str();
        let same = earlier.leads.iter().find(|other| other.name == name);
        let Some(same) = same.filter(|_| !(is_swapped && LIMB_LEADS.contains(&name))) else {
            left_out.push(name);
            continue;
        };
        let shift_uv = lead.st_uv.zip(same.st_uv).map(|(to, from)| to - from);
        let shift_uv = shift_uv.filter(|shift| shift.abs() >= ST_SHIFT_UV);
        shifts.extend(shift_uv.map(|shift| format!("{name} {:+.2}", f64::from(shift) / 1000.0)));
        let (before, after) = (Beat { ecg: earlier, lead: same }, Beat { ecg: now, lead });
        if before.t_is_upright().zip(after.t_is_upright()).is_some_and(|(was, is)| was != is) {
            turned.push(name);
        }
        if qrs_likeness(before, after).is_some_and(|likeness| likeness < LEAST_LIKENESS) {
            reshaped.push(name);
        }
    }
    let names = earlier.leads.iter().map(|lead| lead.name.as_str());
    left_out.extend(names.filter(|name| now.leads.iter().all(|lead| lead.name != *name)));
    let limit_mv = f64::from(ST_SHIFT_UV) / 1000.0;
    let changes = [
        (!shifts.is_empty()).then(|| message!("screening-change-st", leads = shifts.join(", "), limit = limit_mv)),
        (turned.len() >= FEWEST_LEADS).then(|| message!("screening-change-t", leads = turned.join(", "))),
        (reshaped.len() >= FEWEST_LEADS)
            .then(|| message!("screening-change-shape", leads = reshaped.join(", "), limit = LEAST_LIKENESS)),
    ];
    screened.changes.extend(changes.into_iter().flatten());
    if !left_out.is_empty() {
        screened.uncompared.push(message!("screening-of-leads", leads = left_out.join(", ")));
    }
}

/// A statement's absence says something only where all that it can rest on was measured.
fn stated_only_in(one: &Resting, other: &Resting) -> Vec<Message> {
    let has_measures =
        CRITERIA.iter().all(|criterion| (criterion.of)(one).is_none() || (criterion.of)(other).is_some());
    let has_leads = one.leads.iter().all(|lead| {
        other.leads.iter().any(|same| same.name == lead.name && (lead.st_uv.is_none() || same.st_uv.is_some()))
    });
    if !has_measures || !has_leads || other.qrs_ms.is_none() || looks_swapped(one) || looks_swapped(other) {
        return Vec::new();
    }
    let abnormal = one.statements.iter().filter(|statement| statement.kind == Kind::Abnormal);
    let is_absent = |message: &Message| other.statements.iter().all(|same| same.message.key() != message.key());
    abnormal.map(|statement| statement.message.clone()).filter(is_absent).collect()
}
