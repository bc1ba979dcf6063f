//! A test in progress.

use std::collections::VecDeque;

use sinka_ecg::Class;
use sinka_text::{Message, message};

use super::cuts::{AFTER_S, Cutter};
use super::particulars::LONGEST_S;
use super::rhythm::Rhythm;
use super::summary::{Course, largest, shifts};
use super::watch::{EARLY_S, Elevation, is_better_rest};
use super::{Entry, Findings, Moment, Particulars, Warning, reading};
use crate::numbers::rounded;

/// A moment is measured so long after it, when a bedside has told its beats.
const LAG_S: f64 = 1.5;
const LOOK_EVERY_S: f64 = 2.0;
/// The rate may still rise for so long after exercise.
const PEAK_LAG_S: f64 = 15.0;
const RUNS_APART_S: f64 = 10.0;

/// Gives the same findings however the samples were cut into pieces.
#[derive(Debug)]
pub struct ExerciseTest {
    leads: Vec<String>,
    main_lead: usize,
    cutter: Cutter,
    rhythm: Rhythm,
    told: VecDeque<(f64, Class)>,
    start_s: Option<f64>,
    end_s: Option<f64>,
    next_look_s: f64,
    /// The times of the premature beats that no entry has yet, and whether each was ventricular.
    premature: Vec<(f64, bool)>,
    elevation: Elevation,
    latest: Option<Moment>,
    course: Course,
}

impl ExerciseTest {
    /// A test at rest.
    ///
    /// # Errors
    /// There is no lead, or the rate is not one of an ECG.
    pub fn new(rate_hz: f64, leads: Vec<String>) -> Result<Self, Message> {
        if leads.is_empty() || !(90.0..=2050.0).contains(&rate_hz) {
            return Err(message!("exercise-unfit"));
        }
        Ok(Self {
            main_lead: leads.iter().position(|name| name.eq_ignore_ascii_case("V5")).unwrap_or(0),
            cutter: Cutter::new(rate_hz, leads.len()),
            rhythm: Rhythm::default(),
            told: VecDeque::new(),
            start_s: None,
            end_s: None,
            next_look_s: LOOK_EVERY_S,
            premature: Vec::new(),
            elevation: Elevation::new(leads.len()),
            latest: None,
            course: Course::default(),
            leads,
        })
    }

    /// Marks the start of exercise, before the samples get there.
    pub fn start_at(&mut self, time_s: f64) {
        self.start_s = Some(time_s);
        // No more than the minute before it is needed.
        self.next_look_s = self.next_look_s.max(time_s - EARLY_S);
    }

    /// Marks the end of exercise, before the samples get there.
    pub fn end_at(&mut self, time_s: f64) {
        self.end_s = Some(time_s);
    }

    /// Beats come in order, ahead of their samples or up to a second after them.
    pub fn beat(&mut self, time_s: f64, class: Class) {
        if time_s >= 0.0 && self.told.back().is_none_or(|last| last.0 < time_s) {
            self.told.push_back((time_s, class));
        }
    }

    /// Warns of a ventricular rhythm that was seen by other means than its beats.
    pub fn ventricular_run(&mut self, time_s: f64) {
        let is_near = |warning: &Warning| matches!(warning, Warning::VentricularRun { time_s: last_s } if time_s - last_s < RUNS_APART_S);
        if !self.course.warnings.iter().any(is_near) {
            self.course.warnings.push(Warning::VentricularRun { time_s: rounded(time_s, 1) });
        }
    }

    /// Takes the next samples, as [`sinka_ecg::Analyzer::push`] does. Two hours after the start it takes no more.
    pub fn push(&mut self, leads_mv: &[Vec<f32>]) {
        for sample in 0..leads_mv.iter().map(Vec::len).max().unwrap_or(0) {
            if self.is_over() {
                return;
            }
            self.cutter.record(leads_mv, sample);
            self.take_beats(self.seconds() - AFTER_S);
            self.look_until(self.seconds() - LAG_S);
        }
    }

    pub fn is_over(&self) -> bool {
        self.start_s.is_some_and(|start_s| self.seconds() > start_s + LONGEST_S + LAG_S)
    }

    /// The length of the signal so far.
    pub fn seconds(&self) -> f64 {
        self.cutter.seconds()
    }

    pub fn warning_count(&self) -> usize {
        self.course.warnings.len()
    }

    /// The newest measurement, a few seconds old.
    pub fn latest(&self) -> Option<&Moment> {
        self.latest.as_ref()
    }

    /// What was found so far. The start and end of exercise are those that were marked.
    pub fn findings(&self, particulars: &Particulars) -> Findings {
        let (mut particulars, mut course) = (particulars.clone(), self.course.clone());
        (particulars.start_s, particulars.end_s) = (self.start_s, self.end_s);
        course.last_premature = self.premature_until(f64::MAX);
        course.findings(particulars, self.leads.clone(), self.main_lead, rounded(self.seconds(), 1))
    }

    /// Ends the recording. A minute that lacks less than a second counts as whole.
    pub fn finish(mut self, particulars: &Particulars) -> Findings {
        self.take_beats(self.seconds());
        self.cutter.close(None);
        self.look_until(self.seconds() + 1.0);
        self.findings(particulars)
    }

    fn take_beats(&mut self, until_s: f64) {
        while let Some((time_s, class)) = self.told.pop_front_if(|beat| beat.0 <= until_s) {
            let is_normal = self.rhythm.beat(time_s, class);
            if time_s < self.start_s.unwrap_or(0.0) - 2.0 * EARLY_S {
                continue;
            }
            if is_normal {
                self.cutter.take(time_s);
            }
            if self.rhythm.has_begun_run() {
                self.ventricular_run(time_s);
            }
            let is_counted = self.start_s.is_some_and(|start_s| time_s >= start_s);
            if is_counted && matches!(class, Class::Ventricular | Class::Supraventricular) {
                self.premature.push((time_s, class == Class::Ventricular));
            }
        }
    }

    fn look_until(&mut self, until_s: f64) {
        loop {
            let minute_s = self.start_s.map(|start_s| start_s + 60.0 * (self.course.minutes.len() + 1) as f64);
            let end_s = self.end_s.filter(|_| self.course.at_end.is_none());
            let time_s = minute_s.into_iter().chain(end_s).fold(self.next_look_s, f64::min);
            if time_s > until_s {
                return;
            }
            let moment = reading::moment(self.cutter.cuts.iter(), self.leads.len(), time_s, self.rhythm.rates(time_s));
            self.watch(&moment);
            if minute_s == Some(time_s) {
                let (veb, sveb) = self.premature_until(time_s);
                self.premature.retain(|beat| beat.0 > time_s);
                self.course.minutes.push(Entry { moment: Moment { beats: Vec::new(), ..moment.clone() }, veb, sveb });
                if moment.hr >= self.course.fastest.as_ref().and_then(|fastest| fastest.hr) {
                    self.course.fastest = Some(moment.clone());
                }
            }
            if end_s == Some(time_s) {
                self.course.at_end = Some(moment.clone());
            }
            if [minute_s, end_s].contains(&Some(time_s)) {
                self.keep_if_worst(&moment);
            }
            (self.next_look_s, self.latest) = (time_s + LOOK_EVERY_S, Some(moment));
        }
    }

    fn watch(&mut self, moment: &Moment) {
        let exercise_s = self.start_s.map_or(0.0, |start_s| moment.time_s - start_s);
        if is_better_rest(moment, self.course.rest.as_ref(), exercise_s, self.main_lead) {
            self.course.rest = Some(moment.clone());
        }
        if exercise_s <= 0.0 {
            return;
        }
        if let Some(hr) = moment.hr.filter(|_| self.end_s.is_none_or(|end_s| moment.time_s <= end_s + PEAK_LAG_S)) {
            self.course.peak_hr = Some(self.course.peak_hr.map_or(hr, |peak| peak.max(hr)));
        }
        for lead in self.elevation.newly_in(moment, self.course.rest.as_ref(), &self.leads) {
            self.course.warnings.push(Warning::StElevation { time_s: moment.time_s, lead });
        }
    }

    fn keep_if_worst(&mut self, moment: &Moment) {
        let Some(rest) = &self.course.rest else { return };
        let size = |moment: &Moment| largest(shifts(moment, rest, &self.leads)).map(|shift| shift.mv.abs());
        if size(moment) > self.course.worst.as_ref().and_then(size) {
            self.course.worst = Some(moment.clone());
        }
    }

    fn premature_until(&self, time_s: f64) -> (u32, u32) {
        let due = self.premature.iter().filter(|beat| beat.0 <= time_s);
        due.fold((0, 0), |(veb, sveb), beat| (veb + u32::from(beat.1), sveb + u32::from(!beat.1)))
    }
}
