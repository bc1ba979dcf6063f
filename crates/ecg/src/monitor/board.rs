//! Turns conditions that hold into alarms that are raised and ended.

use super::{Alarm, Event, Kind};

#[derive(Debug, Default)]
pub(super) struct Board {
    /// The time of the newest sample.
    pub(super) now_s: f64,
    pub(super) switched_off: Vec<Kind>,
    pub(super) lasting: Vec<Alarm>,
    pub(super) events: Vec<Event>,
}

impl Board {
    /// Says since when the criterion of `kind` is met, or with `None` that it is not.
    pub(super) fn hold(&mut self, kind: Kind, onset_s: Option<f64>) {
        let onset_s = onset_s.filter(|_| !self.switched_off.contains(&kind));
        match (self.lasting.iter().position(|alarm| alarm.kind == kind), onset_s) {
            (None, Some(onset_s)) => {
                let alarm = Alarm { kind, onset_s, raised_s: self.now_s, ended_s: None };
                self.lasting.push(alarm);
                self.events.push(Event::Raised(alarm));
            }
            (Some(index), None) => {
                let alarm = self.lasting.remove(index);
                self.events.push(Event::Ended(Alarm { ended_s: Some(self.now_s), ..alarm }));
            }
            _ => {}
        }
    }

    pub(super) fn is_lasting(&self, kind: Kind) -> bool {
        self.lasting.iter().any(|alarm| alarm.kind == kind)
    }
}
