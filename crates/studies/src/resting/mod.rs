//! The resting study: median beats, their wave bounds, intervals, levels and axes, and the criteria that these meet.

mod axes;
mod bounds;
mod criteria;
mod electrodes;
mod findings;
mod levels;
mod median;
mod rhythm;
mod signal;
#[cfg(test)]
mod tests;
mod trace;

use sinka_ecg::{Beat, Episode};
use sinka_text::{Message, message};

use bounds::Waves;
pub use findings::{Axis, Bounds, Kind, Lead, Resting, Statement};
use median::{Medians, Unread};
use rhythm::{Origin, Rhythm};

/// Measures the start of a recording, twelve seconds at most: named leads in millivolts, with NaN for gaps. Beats and
/// episodes past the end of the samples are ignored.
pub fn measure(rate_hz: f64, leads: &[(String, Vec<f32>)], beats: &[Beat], episodes: &[Episode]) -> Resting {
    let mut found = Resting::default();
    match study(rate_hz, leads, beats, episodes, &mut found) {
        Err(reason) => found.say(Kind::Unmeasured, [reason]),
        Ok(()) if found.statements.is_empty() => found.say(Kind::Plain, [message!("resting-plain")]),
        Ok(()) if !found.has(Kind::Abnormal) => found.say(Kind::Plain, [message!("resting-plain-so-far")]),
        Ok(()) => {}
    }
    found.statements.sort_by_key(|statement| statement.kind as u8);
    found
}

impl Resting {
    fn say(&mut self, kind: Kind, messages: impl IntoIterator<Item = Message>) {
        self.statements.extend(messages.into_iter().map(|message| Statement { kind, message }));
    }
}

/// Fills in `found` as far as it can. The error is why it got no further.
fn study(
    rate_hz: f64,
    leads: &[(String, Vec<f32>)],
    beats: &[Beat],
    episodes: &[Episode],
    found: &mut Resting,
) -> Result<(), Message> {
    if !(50.0..=50_000.0).contains(&rate_hz) {
        return Err(message!("resting-sampling-rate"));
    }
    let mut leads: Vec<_> = leads.iter().map(|(name, lead)| (name.clone(), signal::prepared(lead, rate_hz))).collect();
    let length = leads.iter().map(|(_, lead)| lead.len()).max().unwrap_or(0);
    leads.iter_mut().for_each(|(_, lead)| lead.resize(length, f64::NAN));

    let rhythm = Rhythm::new(rate_hz, length, beats, episodes);
    if rhythm.has("vf") {
        found.say(Kind::Abnormal, [message!("resting-vf")]);
        return Err(message!("resting-too-few-beats"));
    }
    found.say(Kind::Abnormal, rhythm.findings());
    let too_few =
        || if rhythm.has("noise") { message!("resting-too-noisy") } else { message!("resting-too-few-beats") };
    let rr_s = rhythm.mean_rr_s().ok_or_else(too_few)?;
    found.rate_per_min = Some(signal::whole(60.0 / rr_s));
    found.say(Kind::Abnormal, found.rate_per_min.and_then(criteria::rate));

    let (origin, peaks) = rhythm.dominant().ok_or_else(too_few)?;
    let mut unread = Unread::default();
    let medians = Medians::new(&leads, &peaks, origin == Origin::Paced, &mut unread);
    let listed = |names: Vec<String>| (!names.is_empty()).then(|| names.join(", "));
    found.say(Kind::Warning, listed(unread.flat).map(|leads| message!("resting-flat-leads", leads = leads)));
    found.say(Kind::Warning, listed(unread.noisy).map(|leads| message!("resting-noisy-leads", leads = leads)));
    let medians = medians.ok_or_else(|| message!("resting-too-noisy"))?;

    let waves = waves(&medians, &rhythm, origin, found).ok_or_else(|| message!("resting-too-noisy"))?;
    levels::measure(&medians, &waves, rr_s, found);
    frontal_plane(&medians, &waves, origin, found);
    if matches!(origin, Origin::Paced | Origin::Ventricular) {
        found.say(Kind::Unmeasured, [message!("resting-not-conducted")]);
    } else {
        found.say(Kind::Abnormal, criteria::met(found));
        found.say(Kind::Unmeasured, (!criteria::can_judge_st(found)).then(|| message!("resting-no-contiguous-leads")));
    }
    let count = medians.names.len();
    found.say(Kind::Warning, (count < 8).then(|| message!("resting-few-leads", count = count)));
    found.say(Kind::Warning, (rate_hz < 200.0).then(|| message!("resting-coarse", hz = signal::whole(rate_hz))));
    Ok(())
}

fn waves(medians: &Medians, rhythm: &Rhythm, origin: Origin, found: &mut Resting) -> Option<Waves> {
    let qrs = bounds::qrs(&medians.beat, origin == Origin::Paced)?;
    let t_end = bounds::t_end(&medians.beat, &qrs, rhythm.usual_rr());
    found.say(Kind::Unmeasured, t_end.is_none().then(|| message!("resting-no-t")));
    let mut p = None;
    if !rhythm.has("af") && matches!(origin, Origin::Conducted | Origin::Unknown) {
        p = bounds::p(medians, &qrs, t_end, rhythm.usual_rr());
        found.say(Kind::Abnormal, p.is_none().then(|| message!("resting-no-p")));
    }
    Some(Waves { p, qrs, t_end })
}

fn frontal_plane(medians: &Medians, waves: &Waves, origin: Origin, found: &mut Resting) {
    let Some(path) = axes::path(medians) else {
        return found.say(Kind::Unmeasured, [message!("resting-no-limb-leads")]);
    };
    if electrodes::break_einthovens_law(medians, waves) {
        return found.say(Kind::Warning, [message!("resting-einthoven")]);
    }
    axes::measure(&path, waves, found);
    let indeterminate = found.qrs.is_some_and(|axis| axis.mean_deg.is_none());
    found.say(Kind::Unmeasured, indeterminate.then(|| message!("resting-indeterminate-axis")));
    // A beat from a ventricle may point anywhere.
    if matches!(origin, Origin::Conducted | Origin::Unknown) {
        found.say(Kind::Warning, electrodes::swap(medians, &path, waves, found));
    }
}
