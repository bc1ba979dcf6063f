//! A criterion that is met on and off.

#[derive(Debug, Default)]
pub(super) struct Spell {
    onset_s: Option<f64>,
    last_met_s: f64,
}

impl Spell {
    pub(super) fn meet(&mut self, onset_s: f64, now_s: f64) {
        self.onset_s.get_or_insert(onset_s);
        self.last_met_s = now_s;
    }

    /// Its onset, unless it was last met over `linger_s` ago.
    pub(super) fn onset_s(&mut self, now_s: f64, linger_s: f64) -> Option<f64> {
        self.onset_s = self.onset_s.filter(|_| now_s - self.last_met_s <= linger_s);
        self.onset_s
    }
}
