//! Joins the leads: every complex is weighed by what all of them show at its time.

use std::ops::Range;

use super::lead::Lead;

/// Some lead must have this clarity and likeness for beats to start.
const STARTING_CLARITY: f32 = 5.0;
const STARTING_LIKENESS: f32 = 0.92;
/// Less will do for them to go on.
const LEAST_CLARITY: f32 = 3.0;
const LEAST_LIKENESS: f32 = 0.8;
/// A tachycardia leaves no quiet between its beats, so this likeness will do at any clarity.
const SURE_LIKENESS: f32 = 0.95;
/// Clean leads have an equal say, since a beat may be small in any one of them.
const FULL_CLARITY: f32 = 20.0;
/// An artefact in one lead counts for at most this many templates.
const MOST_HEIGHT: f32 = 2.0;
/// Peaks differ between leads, so the mark stays in the first one while it has this share of the best one's say.
const MARKING_SAY: f32 = 0.2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Candidate {
    /// Of the R peak.
    pub(super) time_s: f64,
    /// Of the R slope, as a share of H.
    pub(super) height: f32,
}

/// The candidates of one tick. A beat gives one for each lead that shows it.
pub(super) fn within(tick_s: &Range<f64>, leads: &[Lead], is_following_heart: bool) -> Vec<Candidate> {
    let complexes = leads.iter().flat_map(Lead::complexes).filter(|complex| tick_s.contains(&complex.time_s));
    complexes.filter_map(|complex| weigh(complex.time_s, leads, is_following_heart)).collect()
}

fn shows_heart(lead: &Lead, is_followed: bool) -> bool {
    let (clarity, likeness) =
        if is_followed { (LEAST_CLARITY, LEAST_LIKENESS) } else { (STARTING_CLARITY, STARTING_LIKENESS) };
    (lead.clarity >= clarity && lead.likeness >= likeness) || (lead.clarity > 0.0 && lead.likeness >= SURE_LIKENESS)
}

fn weigh(time_s: f64, leads: &[Lead], is_following_heart: bool) -> Option<Candidate> {
    let live: Vec<&Lead> = leads.iter().filter(|lead| lead.is_live(time_s)).collect();
    if !live.iter().any(|lead| shows_heart(lead, is_following_heart)) {
        return None;
    }
    let weight = |lead: &Lead| lead.clarity.min(FULL_CLARITY).powi(2);
    let views = live.iter().filter_map(|&lead| {
        let complex = lead.complex_at(time_s)?;
        Some((weight(lead) * (complex.height_mv / lead.template_mv).min(MOST_HEIGHT), lead.peak_s(complex)))
    });
    let views: Vec<(f32, f64)> = views.collect();
    let says = views.iter().map(|&(say, _)| say);
    let best_say = says.clone().fold(0.0, f32::max);
    let &(_, peak_s) = views.iter().find(|&&(say, _)| say >= MARKING_SAY * best_say)?;
    let height = says.sum::<f32>() / live.iter().map(|lead| weight(lead)).sum::<f32>();
    (peak_s >= 0.0).then_some(Candidate { time_s: peak_s, height })
}
