//! The criteria that the measures are held against. They are those for adults of either sex, and the messages word them.

use sinka_text::{Message, message};

use super::findings::{Lead, Resting};

/// Leads that look at neighbouring parts of the heart, in their order.
const CONTIGUOUS: [&[&str]; 4] = [
    &["aVL", "I"],
    &["II", "aVF", "III", "II"],
    &["V1", "V2", "V3", "V4", "V5", "V6", "V7", "V8", "V9"],
    &["V3R", "V4R", "V5R", "V6R"],
];

pub(super) fn rate(per_min: i32) -> Option<Message> {
    match per_min {
        ..50 => Some(message!("resting-slow", rate = per_min)),
        101.. => Some(message!("resting-fast", rate = per_min)),
        _ => None,
    }
}

/// The criteria that conducted beats meet.
pub(super) fn met(found: &Resting) -> Vec<Message> {
    let pr = found.pr_ms.and_then(|ms| match ms {
        ..120 => Some(message!("resting-short-pr", ms = ms)),
        201.. => Some(message!("resting-long-pr", ms = ms)),
        _ => None,
    });
    let qrs = found.qrs_ms.filter(|&ms| ms >= 120).map(|ms| message!("resting-wide-qrs", ms = ms));
    let qt = found.qtc_fridericia_ms.and_then(|ms| match ms {
        ..330 => Some(message!("resting-short-qt", ms = ms)),
        460.. => Some(message!("resting-long-qt", ms = ms)),
        _ => None,
    });
    let axis = found.qrs.and_then(|axis| axis.mean_deg).and_then(|degrees| match degrees {
        ..-90 => Some(message!("resting-extreme-axis", degrees = degrees)),
        -90..-30 => Some(message!("resting-left-axis", degrees = degrees)),
        91.. => Some(message!("resting-right-axis", degrees = degrees)),
        _ => None,
    });
    let elevation = contiguous(found, is_elevated).map(|leads| message!("resting-st-elevation", leads = leads));
    let depression = contiguous(found, is_depressed).map(|leads| message!("resting-st-depression", leads = leads));
    let all_below = |names: &[&str], limit_uv: i32| {
        names.iter().all(|name| lead(found, name).and_then(|lead| lead.qrs_uv).is_some_and(|uv| uv < limit_uv))
    };
    let low_limbs = all_below(&["I", "II", "III"], 500).then(|| message!("resting-low-limb-voltage"));
    let low_chest =
        all_below(&["V1", "V2", "V3", "V4", "V5", "V6"], 1000).then(|| message!("resting-low-chest-voltage"));
    [elevation, depression, pr, qrs, qt, axis, low_limbs, low_chest].into_iter().flatten().collect()
}

pub(super) fn can_judge_st(found: &Resting) -> bool {
    contiguous(found, |_| true).is_some()
}

fn is_elevated(lead: &Lead) -> bool {
    let limit_uv = if ["V2", "V3"].contains(&lead.name.as_str()) { 200 } else { 100 };
    lead.j_uv.is_some_and(|uv| uv >= limit_uv)
}

/// A segment that starts low and climbs back is not ischaemic, so it must be low at both points.
fn is_depressed(lead: &Lead) -> bool {
    [lead.j_uv, lead.st_uv].iter().all(|uv| uv.is_some_and(|uv| uv <= -50))
}

fn lead<'a>(found: &'a Resting, name: &str) -> Option<&'a Lead> {
    found.leads.iter().find(|lead| lead.name == name)
}

/// The leads that pass the test together with a neighbour, as a list.
fn contiguous(found: &Resting, test: impl Fn(&Lead) -> bool) -> Option<String> {
    let pairs = CONTIGUOUS.iter().flat_map(|group| group.windows(2));
    let passed: Vec<&str> =
        pairs.filter(|pair| pair.iter().all(|name| lead(found, name).is_some_and(&test))).flatten().copied().collect();
    let names: Vec<&str> =
        found.leads.iter().map(|lead| lead.name.as_str()).filter(|name| passed.contains(name)).collect();
    (!names.is_empty()).then(|| names.join(", "))
}
