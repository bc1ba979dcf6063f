//! Reads the findings off the beats as they come.

use std::collections::VecDeque;

use super::finding::Finding;
use crate::monitor::pulse::Pulse;
use crate::rhythm::criteria::{BEATS_OF_A_FOCUS, FOCI_WITHIN_S, SALVOS, ends_three_pairs, is_early, is_pause};
use crate::{Class, Settings};

/// Enough for three pairs, and for the longest salvo.
const BEATS_KEPT: usize = 6;
const SHAPES_KEPT: usize = 32;

/// What is unknown is NaN, which meets no criterion.
#[derive(Clone, Copy, Debug)]
struct Past {
    rr_s: f64,
    is_ectopic: bool,
    is_premature: bool,
}

#[derive(Debug)]
pub(super) struct Reader {
    /// The newest first.
    beats: [Past; BEATS_KEPT],
    beats_since_pair: usize,
    /// The premature beats in a row, up to the newest.
    run: usize,
    is_salvo_told: bool,
    /// The families of the last ventricular beats.
    shapes: VecDeque<u16>,
    /// The time and family of the last beat from a focus.
    focus: Option<(f64, u16)>,
}

impl Reader {
    pub(super) fn new() -> Self {
        Self {
            beats: [Past { rr_s: f64::NAN, is_ectopic: false, is_premature: true }; BEATS_KEPT],
            beats_since_pair: 0,
            run: 0,
            is_salvo_told: false,
            shapes: VecDeque::new(),
            focus: None,
        }
    }

    /// Whether the newest beat is part of a salvo.
    pub(super) fn is_in_salvo(&self) -> bool {
        self.is_salvo_told
    }

    /// Tells each finding that `pulse` completes, with its time. In atrial fibrillation no beat is due at any time,
    /// so none is early or dropped.
    pub(super) fn read(&mut self, pulse: &Pulse, is_af: bool, settings: &Settings, mut tell: impl FnMut(Finding, f64)) {
        let (rr_s, mean_s) = (pulse.rr_s.unwrap_or(f64::NAN), pulse.mean_s.unwrap_or(f64::NAN));
        let (is_veb, is_sveb) = (pulse.class == Class::Ventricular, pulse.class == Class::Supraventricular && !is_af);
        let is_ectopic = is_veb || is_sveb;
        if !is_af && is_pause(rr_s, mean_s, self.beats[0].is_premature, settings) {
            tell(Finding::DroppedBeat, pulse.time_s - rr_s);
        }
        // A beat whose interval is not known may have been premature.
        let is_premature = is_ectopic || rr_s.is_nan() || is_early(rr_s, mean_s, settings);
        self.beats.rotate_right(1);
        self.beats[0] = Past { rr_s, is_ectopic, is_premature };

        let found = [
            (Finding::Veb, usize::from(is_veb)),
            (Finding::Sveb, usize::from(is_sveb)),
            (Finding::Multifocal, usize::from(is_veb && !rr_s.is_nan() && self.changes_focus(pulse))),
            (Finding::Salvo, usize::from(self.makes_salvo(settings))),
            (Finding::Bigeminy, self.new_pairs(is_af)),
            (Finding::ROnT, usize::from(pulse.is_r_on_t)),
            (Finding::Irregular, usize::from(is_af)),
        ];
        for (finding, count) in found {
            (0..count).for_each(|_| tell(finding, pulse.time_s));
        }
    }

    /// A run of premature beats is one salvo, however long it gets.
    fn makes_salvo(&mut self, settings: &Settings) -> bool {
        let Past { rr_s, is_ectopic, .. } = self.beats[0];
        if !is_ectopic || rr_s.is_nan() {
            (self.run, self.is_salvo_told) = (0, false);
        }
        self.run = self.run.saturating_add(usize::from(is_ectopic));
        let mean_s = |count: usize| self.beats[..count].iter().map(|beat| beat.rr_s).sum::<f64>() / count as f64;
        let is_fast = SALVOS.iter().any(|&(_, count)| self.run >= count && mean_s(count) < settings.salvo_rr_s);
        is_fast && !std::mem::replace(&mut self.is_salvo_told, true)
    }

    /// The first two pairs are counted with the third, which shows them to be bigeminy.
    fn new_pairs(&mut self, is_af: bool) -> usize {
        self.beats_since_pair = BEATS_KEPT.min(self.beats_since_pair + 1);
        // In fibrillation, intervals alternate by chance. Times zero they cannot, and an unknown one stays NaN.
        let rr_s = |back: usize| if is_af { 0.0 * self.beats[back].rr_s } else { self.beats[back].rr_s };
        if !ends_three_pairs(rr_s, |back| self.beats[back].is_ectopic) {
            return 0;
        }
        std::mem::take(&mut self.beats_since_pair) / 2
    }

    fn changes_focus(&mut self, pulse: &Pulse) -> bool {
        self.shapes.truncate(SHAPES_KEPT - 1);
        self.shapes.push_front(pulse.family);
        self.shapes.iter().filter(|&&family| family == pulse.family).count() >= BEATS_OF_A_FOCUS
            && (self.focus.replace((pulse.time_s, pulse.family)))
                .is_some_and(|(time_s, family)| family != pulse.family && pulse.time_s - time_s <= FOCI_WITHIN_S)
    }
}
