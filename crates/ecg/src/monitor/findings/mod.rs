//! All that is counted at the bedside: the [`reader`] turns beats into findings, which feed the [`warnings`], the
//! physician's own [`count`] and each [`minute`] of the trends, which may be [`worsening`].

mod count;
mod doubt;
mod finding;
mod latch;
mod minute;
mod reader;
mod strange;
#[cfg(test)]
mod tests;
mod warnings;
mod worsening;

use super::board::Board;
use super::pulse::Pulse;
use super::{Event, Kind};
use crate::atria::Disorder;
use crate::{Class, Settings};
use count::Count;
use doubt::Doubt;
use finding::Finding;
use latch::{ARRESTS, Latch};
use minute::Minute;
use reader::Reader;
use strange::Strange;
use warnings::Warnings;
use worsening::Worsening;

/// Fibrillation that seems to stop for less than this has not stopped.
const IRREGULAR_HOLD_S: f64 = 60.0;
const WORSENING_HOLD_S: f64 = 300.0;
/// The beat that leads into an arrest or ends it is part of it.
const AROUND_ARREST_S: f64 = 1.0;

#[derive(Debug)]
pub(super) struct Findings {
    settings: Settings,
    doubt: Doubt,
    disorder: Disorder,
    reader: Reader,
    warnings: Warnings,
    count: Count,
    minute: Minute,
    trends: Worsening,
    worse_since_s: Option<f64>,
    strange: Strange,
    irregular: Latch,
    worsening: Latch,
    arrest_until_s: f64,
}

impl Findings {
    pub(super) fn new(settings: &Settings) -> Self {
        Self {
            settings: settings.clone(),
            doubt: Doubt::default(),
            disorder: Disorder::default(),
            reader: Reader::new(),
            warnings: Warnings::new(),
            count: Count::new(),
            minute: Minute::default(),
            trends: Worsening::default(),
            worse_since_s: None,
            strange: Strange::default(),
            irregular: Latch::new(Kind::Irregular, IRREGULAR_HOLD_S, &[]),
            worsening: Latch::new(Kind::Worsening, WORSENING_HOLD_S, &[]),
            arrest_until_s: f64::NEG_INFINITY,
        }
    }

    pub(super) fn set(&mut self, settings: &Settings) {
        self.settings.clone_from(settings);
    }

    /// Notes that some lead showed something half as tall as a beat, whether or not it was taken for one.
    pub(super) fn stir(&mut self, time_s: f64) {
        self.doubt.stir(time_s);
    }

    pub(super) fn beat(&mut self, pulse: &Pulse, board: &mut Board) {
        let (ref pulse, is_on_time) = self.doubt.vet(pulse, &self.settings);
        self.disorder.add(pulse.time_s, pulse.rr_s, pulse.class == Class::Ventricular);
        let af_since_s = self.disorder.onset_s();
        if let Some(onset_s) = af_since_s {
            // It takes many beats to know fibrillation, and until then they seemed early or late.
            self.warnings.retract(&[Finding::Sveb, Finding::DroppedBeat], onset_s);
        }
        self.warnings.beat(pulse.time_s);
        self.minute.beat(pulse);
        let is_af = af_since_s.is_some() || board.is_lasting(Kind::Irregular);
        self.reader.read(pulse, is_af, &self.settings, |finding, time_s| {
            self.minute.add(finding);
            self.count.add(finding, time_s);
            if time_s > self.arrest_until_s && !(finding == Finding::Veb && is_on_time) {
                self.warnings.add(finding, time_s);
            }
        });
        if pulse.is_strange {
            self.strange.add(pulse.time_s);
        }
    }

    /// Takes a pacing spike that the heart did not answer.
    pub(super) fn spike(&mut self, time_s: f64) {
        self.minute.add(Finding::NonCapture);
        self.count.add(Finding::NonCapture, time_s);
    }

    pub(super) fn step(&mut self, is_readable: bool, board: &mut Board) {
        self.follow_arrests(board);
        if let Some(tally) = self.minute.step(is_readable, board.now_s) {
            self.worse_since_s = self.trends.add(&tally);
            board.events.push(Event::Minute(tally));
        }
        board.events.extend(self.strange.step(board.now_s));
        self.irregular.hold(self.disorder.onset_s().filter(|_| is_readable), false, board);
        self.warnings.step(self.reader.is_in_salvo(), &self.settings, board);
        self.count.step(&self.settings, board);
        self.worsening.hold(self.worse_since_s, false, board);
    }

    /// The beats and pauses of an arrest stay in the trends, but must not sound again as warnings when it is over.
    fn follow_arrests(&mut self, board: &Board) {
        for arrest in board.lasting.iter().filter(|alarm| ARRESTS.contains(&alarm.kind)) {
            let findings = [Finding::Veb, Finding::Sveb, Finding::Salvo, Finding::DroppedBeat];
            self.warnings.retract(&findings, arrest.onset_s - AROUND_ARREST_S);
            self.strange.retract();
            self.arrest_until_s = board.now_s + AROUND_ARREST_S;
            if arrest.kind == Kind::Asystole {
                self.minute.time(arrest.onset_s, board.now_s);
            }
        }
    }
}
