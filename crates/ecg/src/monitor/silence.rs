//! Why no beat is seen: the heart has stopped, the leads are off, or noise hides it.

use super::Kind;
use super::board::Board;
use super::contact::Contact;
use super::track::Track;

/// A beat takes up to half a second to be known, so this much silence is known 4 s after the last one.
const ASYSTOLE_S: f64 = 3.5;
const LEAD_OFF_S: f64 = 1.0;
const ARTEFACT_S: f64 = 5.0;
/// Until then the last beat's own waves are seen.
const OWN_WAVES_S: f64 = 0.55;

#[derive(Debug)]
pub(super) struct Silence {
    step_s: f64,
    /// The last sure beat, or the start.
    proof_s: f64,
    /// For each lead, how much of the time since then does not count as quiet.
    doubts_s: Vec<f64>,
    /// The time up to which the doubts are counted.
    counted_s: f64,
    off_since_s: Option<f64>,
    /// Rises while the signal is unreadable, and falls while it is not.
    noise_s: f64,
    /// A pause that has just ended was long enough.
    ended_pause_s: Option<f64>,
}

impl Silence {
    pub(super) fn new(lead_count: usize, step_s: f64) -> Self {
        let doubts_s = vec![0.0; lead_count];
        Self { step_s, proof_s: 0.0, doubts_s, counted_s: 0.0, off_since_s: None, noise_s: 0.0, ended_pause_s: None }
    }

    /// For how long before `time_s` some lead has shown nothing like a beat.
    pub(super) fn quiet_s(&self, time_s: f64) -> f64 {
        time_s - self.proof_s - self.doubt_s()
    }

    /// How much of the time since the last sure beat could hide one, in the quietest lead.
    pub(super) fn doubt_s(&self) -> f64 {
        self.doubts_s.iter().copied().fold(f64::INFINITY, f64::min)
    }

    pub(super) fn prove(&mut self, time_s: f64) {
        if self.quiet_s(time_s) >= ASYSTOLE_S {
            self.ended_pause_s = Some(self.proof_s);
        }
        self.proof_s = self.proof_s.max(time_s);
        self.doubts_s.fill(0.0);
    }

    pub(super) fn listen(&mut self, tracks: &[Track], decided_s: f64) {
        let since_s = decided_s - self.proof_s;
        let is_any_live = tracks.iter().any(|track| track.contact == Contact::Live);
        for (track, doubt_s) in tracks.iter().zip(&mut self.doubts_s) {
            if track.contact == Contact::Off || track.contact == Contact::Still && is_any_live && track.quality < 0.1 {
                *doubt_s += self.step_s;
            } else if track.is_loud && since_s > OWN_WAVES_S {
                *doubt_s += 2.0 * self.step_s;
            }
            *doubt_s = doubt_s.min(since_s.max(0.0));
        }
        self.counted_s = decided_s;
    }

    pub(super) fn judge(&mut self, tracks: &[Track], is_readable: bool, board: &mut Board) {
        let is_off = tracks.iter().all(|track| track.contact == Contact::Off);
        self.off_since_s = is_off.then(|| self.off_since_s.unwrap_or(board.now_s - self.step_s));
        let is_unproved = |seconds| self.counted_s - self.proof_s > seconds;
        let stays_off = board.is_lasting(Kind::LeadOff) && is_unproved(1.0) && self.quiet_s(self.counted_s) < 1.0;
        let off_s = self.off_since_s.filter(|since_s| board.now_s - since_s >= LEAD_OFF_S || stays_off);
        board.hold(Kind::LeadOff, off_s);

        let is_ventricular = board.is_lasting(Kind::Vf);
        // Noise does not end an asystole: it may be chest compressions.
        let stays = board.is_lasting(Kind::Asystole) && is_unproved(ASYSTOLE_S);
        let is_still = stays || self.quiet_s(self.counted_s) >= ASYSTOLE_S;
        let onset_s = self.ended_pause_s.take().filter(|_| !board.is_lasting(Kind::Asystole));
        let onset_s = onset_s.or(is_still.then_some(self.proof_s));
        board.hold(Kind::Asystole, onset_s.filter(|_| !is_ventricular && (off_s.is_none() || stays)));

        let change_s = if is_readable { -2.0 * self.step_s } else { self.step_s };
        self.noise_s = (self.noise_s + change_s).clamp(0.0, ARTEFACT_S);
        let is_noisy = self.noise_s >= ARTEFACT_S || board.is_lasting(Kind::Artefact) && self.noise_s > 0.0;
        let is_explained = is_ventricular || off_s.is_some() || board.is_lasting(Kind::Asystole);
        if is_explained {
            self.noise_s = 0.0;
        }
        // Whatever the cause, a patient without a proven beat is never left without an alarm.
        let sounds = !is_explained && (is_noisy || is_unproved(ARTEFACT_S));
        board.hold(Kind::Artefact, sounds.then_some((board.now_s - ARTEFACT_S).max(0.0)));
    }
}
