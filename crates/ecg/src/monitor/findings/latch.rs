//! Keeps an alarm from flapping, and from echoing a graver one.

use crate::monitor::Kind;
use crate::monitor::board::Board;

/// While one of these lasts, no finding is news.
pub(super) const ARRESTS: [Kind; 3] = [Kind::Asystole, Kind::Vf, Kind::Vt];

#[derive(Debug)]
pub(super) struct Latch {
    kind: Kind,
    hold_s: f64,
    /// Alarms that say the same and more.
    graver: &'static [Kind],
    met_s: f64,
}

impl Latch {
    /// The alarm lasts for `hold_s` after its criterion was last met.
    pub(super) fn new(kind: Kind, hold_s: f64, graver: &'static [Kind]) -> Self {
        Self { kind, hold_s, graver, met_s: f64::NEG_INFINITY }
    }

    /// Says since when the criterion is met, if it is. `is_near` keeps a lasting alarm, and raises none.
    pub(super) fn hold(&mut self, onset_s: Option<f64>, is_near: bool, board: &mut Board) {
        if onset_s.is_some() {
            self.met_s = board.now_s;
        }
        if board.is_lasting(self.kind) {
            // A graver alarm does not end it, as it would only sound anew afterwards.
            let lasts = onset_s.is_some() || is_near || board.now_s - self.met_s < self.hold_s;
            board.hold(self.kind, lasts.then_some(self.met_s));
        } else if onset_s.is_some() && !ARRESTS.iter().chain(self.graver).any(|&kind| board.is_lasting(kind)) {
            board.hold(self.kind, onset_s);
        }
    }
}
