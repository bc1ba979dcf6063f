//! Findings made of premature beats.

use std::collections::BTreeMap;

use super::Episode;
use super::criteria::{BEATS_OF_A_FOCUS, FOCI_WITHIN_S, SALVOS, ends_three_pairs, is_vulnerable};
use super::timeline::Timeline;
use crate::{Class, Settings};

/// Three or more pairs of a beat and a premature one, told by their classes or by their intervals alone.
pub(super) fn bigeminy(timeline: &Timeline, found: &mut Vec<Episode>) {
    let holds =
        |&last: &usize| ends_three_pairs(|back| timeline.rr_s[last - back], |back| timeline.is_ectopic(last - back));
    // In atrial fibrillation, intervals alternate by chance.
    let is_no_chance = |&last: &usize| {
        !timeline.fibrillates[last - 5..=last].contains(&true)
            || [0, 2, 4].iter().all(|back| timeline.is_ectopic(last - back))
    };
    let lasts = (5..timeline.beats.len()).filter(holds).filter(is_no_chance);
    timeline.join("bigeminy", lasts.map(|last| (last - 5, last)), found);
}

/// A run of premature beats is one salvo, of the longest kind that it reaches.
pub(super) fn salvos(timeline: &Timeline, settings: &Settings, found: &mut Vec<Episode>) {
    for run in timeline.runs(|beat| timeline.is_ectopic(beat)) {
        let is_reached = |&&(_, count): &&(&str, usize)| {
            (run.start + count - 1..run.end).any(|last| timeline.mean_over_s(count, last) < settings.salvo_rr_s)
        };
        found.extend(SALVOS.iter().find(is_reached).map(|salvo| timeline.episode(salvo.0, run.start, run.end - 1)));
    }
}

pub(super) fn ventricular_runs(timeline: &Timeline, settings: &Settings, found: &mut Vec<Episode>) {
    for run in timeline.runs(|beat| timeline.beats[beat].class == Class::Ventricular) {
        if run.len() == 2 {
            found.push(timeline.episode("couplet", run.start, run.end - 1));
        }
        let fast = (run.start + 2..run.end).filter(|&last| timeline.mean_over_s(2, last) < 60.0 / settings.vt_rate);
        timeline.join("vt", fast.map(|last| (last - 2, last)), found);
    }
}

/// Successive ventricular beats from different foci, within a minute of each other.
pub(super) fn multifocal(timeline: &Timeline, found: &mut Vec<Episode>) {
    let family = |beat: usize| timeline.beats[beat].family;
    let is_ventricular = |&beat: &usize| timeline.beats[beat].class == Class::Ventricular;
    let mut ventricular: Vec<usize> =
        (0..timeline.beats.len()).filter(is_ventricular).filter(|&beat| !timeline.rr_s[beat].is_nan()).collect();
    let mut sizes = BTreeMap::new();
    ventricular.iter().for_each(|&beat| *sizes.entry(family(beat)).or_insert(0) += 1);
    ventricular.retain(|&beat| sizes.get(&family(beat)).is_some_and(|&size| size >= BEATS_OF_A_FOCUS));
    let changes = ventricular.array_windows().map(|&[first, last]| (first, last)).filter(|&(first, last)| {
        family(first) != family(last) && timeline.time_s(last) - timeline.time_s(first) <= FOCI_WITHIN_S
    });
    timeline.join("multifocal", changes, found);
}

/// A premature ventricular beat before the T wave of the beat before it has surely ended.
pub(super) fn r_on_t(timeline: &Timeline, settings: &Settings, found: &mut Vec<Episode>) {
    for beat in (1..timeline.beats.len()).filter(|&beat| timeline.beats[beat].class == Class::Ventricular) {
        let (rr_s, mean_s) = (timeline.rr_s[beat], timeline.mean_s[beat]);
        // Within a run, the run is the finding.
        let starts = timeline.beats[beat - 1].class != Class::Ventricular;
        if starts && is_vulnerable(rr_s, mean_s) && rr_s < settings.premature_ventricular * mean_s {
            found.push(timeline.episode("r_on_t", beat - 1, beat));
        }
    }
}
