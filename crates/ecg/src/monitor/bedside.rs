//! One step of the monitor, from filtered leads to alarms.

use super::beats::{Beats, READABLE};
use super::board::Board;
use super::complex::Stencil;
use super::contact::{Contact, Electrode};
use super::findings::Findings;
use super::pacing::Pacing;
use super::rate::Rate;
use super::shapes::Shapes;
use super::silence::Silence;
use super::spell::Spell;
use super::track::{REFRACTORY_S, Track};
use super::{Event, Kind, Vitals, runs};
use crate::Settings;
use crate::detect::Live;
use crate::fibrillation::Watch;

/// The first steps have too little before them to be compared with.
const FIRST_STEP: usize = 4;
const VT_LINGER_S: f64 = 3.0;
const R_ON_T_LINGER_S: f64 = 15.0;

#[derive(Debug)]
pub(super) struct Bedside {
    settings: Settings,
    step_s: f64,
    steps: usize,
    live: Live,
    stencil: Stencil,
    electrodes: Vec<Electrode>,
    tracks: Vec<Track>,
    beats: Beats,
    silence: Silence,
    rate: Rate,
    fibrillation: Watch,
    pacing: Pacing,
    findings: Findings,
    vt: Spell,
    r_on_t: Spell,
    /// Ventricular tachycardia or fibrillation is seen, even if its alarm is switched off.
    is_racing: bool,
    board: Board,
}

impl Bedside {
    pub(super) fn new(rate_hz: f64, lead_count: usize, settings: &Settings) -> Self {
        let live = Live::new(rate_hz, lead_count);
        let step_s = live.step_samples() as f64 / rate_hz;
        let mut bedside = Self {
            settings: settings.clone(),
            step_s,
            steps: 0,
            stencil: Stencil::new(&live),
            live,
            electrodes: (0..lead_count).map(|_| Electrode::default()).collect(),
            tracks: (0..lead_count).map(Track::new).collect(),
            beats: Beats::new(settings),
            silence: Silence::new(lead_count, step_s),
            rate: Rate::default(),
            fibrillation: Watch::new(rate_hz, lead_count),
            pacing: Pacing::new(rate_hz, lead_count),
            findings: Findings::new(settings),
            vt: Spell::default(),
            r_on_t: Spell::default(),
            is_racing: false,
            board: Board::default(),
        };
        bedside.set(settings);
        bedside
    }

    pub(super) fn step_samples(&self) -> usize {
        self.live.step_samples()
    }

    pub(super) fn set(&mut self, settings: &Settings) {
        if settings.mean_intervals != self.settings.mean_intervals {
            self.beats.forget_mean(settings);
        }
        self.board.switched_off.clone_from(&settings.switched_off);
        self.findings.set(settings);
        self.settings = settings.clone();
    }

    pub(super) fn is_ventricular(&self) -> bool {
        self.is_racing || self.beats.ventricular_run >= 3
    }

    pub(super) fn relearn(&mut self) {
        self.tracks.iter_mut().for_each(|track| track.shapes = Shapes::default());
    }

    pub(super) fn vitals(&self) -> Vitals {
        let is_unknown = [Kind::Vf, Kind::LeadOff, Kind::Artefact].iter().any(|&kind| self.board.is_lasting(kind));
        let rate_per_min = if self.board.is_lasting(Kind::Asystole) { Some(0.0) } else { self.rate.per_min() };
        Vitals {
            rate_per_min: rate_per_min.filter(|_| !is_unknown),
            is_learning: self.tracks.iter().all(|track| track.shapes.normal().is_none()),
        }
    }

    pub(super) fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.board.events)
    }

    /// Takes so many whole steps from the start of each lead.
    pub(super) fn take(&mut self, leads_mv: &[Vec<f32>], steps: usize) {
        let length = self.step_samples();
        self.live.push(leads_mv.iter().map(|mv| &mv[..steps * length]));
        let mut step_mv = Vec::with_capacity(leads_mv.len());
        for step in 0..steps {
            step_mv.clear();
            step_mv.extend(leads_mv.iter().map(|mv| &mv[step * length..][..length]));
            self.step(&step_mv);
            self.steps += 1;
        }
    }

    fn step(&mut self, leads_mv: &[&[f32]]) {
        self.board.now_s = (self.steps + 1) as f64 * self.step_s;
        for (lead, (track, electrode)) in self.tracks.iter_mut().zip(&mut self.electrodes).enumerate() {
            track.contact = electrode.contact(leads_mv[lead], self.live.take_gap(lead, self.steps));
        }
        self.fibrillation.push(leads_mv);
        self.pace(leads_mv);
        if self.steps < FIRST_STEP {
            return;
        }
        let end = self.live.settled(self.steps) - self.live.points(REFRACTORY_S);
        let decided_s = self.live.time_s(end);
        self.sight(end - self.live.step_points());
        self.silence.listen(&self.tracks, decided_s);
        if self.tracks.iter().any(|track| track.is_loud) {
            self.findings.stir(decided_s - 1.5 * self.step_s);
        }
        let vf_s = self.fibrillation.onset_s();
        let is_readable = vf_s.is_none() && self.is_readable(decided_s);
        self.beats.is_broken |= !is_readable;
        if let Some(pulse) = self.beats.close(&self.tracks, decided_s, &self.settings) {
            self.board.events.push(Event::Beat { time_s: pulse.time_s, class: pulse.class });
            self.rate.beat(&pulse);
            self.findings.beat(&pulse, &mut self.board);
            if pulse.is_r_on_t {
                self.r_on_t.meet(pulse.time_s, self.board.now_s);
            }
        }
        let vt_s = self.vt.onset_s(self.board.now_s, VT_LINGER_S);
        self.is_racing = vt_s.or(vf_s).is_some();
        self.board.hold(Kind::Vf, vf_s);
        self.board.hold(Kind::Vt, vt_s.filter(|_| vf_s.is_none()));
        self.board.hold(Kind::ROnT, self.r_on_t.onset_s(self.board.now_s, R_ON_T_LINGER_S));
        self.silence.judge(&self.tracks, is_readable, &mut self.board);
        self.rate.judge(&self.settings, &mut self.board);
        self.findings.step(is_readable, &mut self.board);
    }

    fn pace(&mut self, leads_mv: &[&[f32]]) {
        let told = self.board.events.len();
        for uncaptured_s in self.pacing.push(leads_mv, self.settings.paced, &mut self.board) {
            self.findings.spike(uncaptured_s);
        }
        for event in &self.board.events[told..] {
            if let Event::Spike { time_s } = event {
                self.beats.spike(*time_s);
            }
        }
    }

    fn sight(&mut self, start: usize) {
        let may_learn = !self.is_ventricular();
        let mut completed = Vec::new();
        for (lead, track) in self.tracks.iter_mut().enumerate() {
            let Some(sighting) = track.step(&self.live, &self.stencil, start, may_learn) else { continue };
            self.beats.offer(lead, sighting);
            // A lead full of jolts must not stand in for the heart.
            if sighting.is_sure() && (sighting.is_familiar || track.quality > 0.45) {
                self.silence.prove(sighting.time_s);
            }
            if sighting.is_odd() && !self.beats.is_paced(sighting.time_s) {
                completed.push(lead);
            }
        }
        if let Some(onset_s) = completed.into_iter().find_map(|lead| runs::onset_s(&self.tracks, lead, &self.settings))
        {
            self.vt.meet(onset_s, self.board.now_s);
        }
    }

    /// Some lead shows beats that can be trusted, or is so quiet that it would.
    fn is_readable(&self, decided_s: f64) -> bool {
        let mut on = self.tracks.iter().filter(|track| track.contact != Contact::Off).peekable();
        let doubt_s = self.silence.doubt_s();
        let is_quiet = doubt_s == 0.0 && self.silence.quiet_s(decided_s) > 1.0;
        on.peek().is_some() && doubt_s < 0.7 && (is_quiet || on.any(|track| track.quality > READABLE))
    }
}
