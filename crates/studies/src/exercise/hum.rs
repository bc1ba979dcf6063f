//! Narrow notches at 50 and 60 Hz. Averaging alone leaves the hum in where the rate keeps step with the mains.

use std::f64::consts::PI;

use crate::numbers::single;

/// A wider notch would ring after the QRS complex.
const WIDTH_HZ: f64 = 1.5;

#[derive(Clone, Debug)]
pub(super) struct HumFilter {
    notches: Vec<Notch>,
}

#[derive(Clone, Debug)]
struct Notch {
    cosine: f64,
    gain: f64,
    /// The last two inputs, and the hum that was found in them.
    past: Option<([f64; 2], [f64; 2])>,
}

impl HumFilter {
    pub(super) fn new(rate_hz: f64) -> Self {
        let gain = 1.0 / (1.0 + (PI * WIDTH_HZ / rate_hz).tan());
        let notch = |hz: f64| Notch { cosine: (2.0 * PI * hz / rate_hz).cos(), gain, past: None };
        Self { notches: [50.0, 60.0].into_iter().filter(|hz| 2.05 * hz < rate_hz).map(notch).collect() }
    }

    pub(super) fn clean(&mut self, mv: f32) -> f32 {
        single(self.notches.iter_mut().fold(f64::from(mv), |mv, notch| notch.clean(mv)))
    }
}

impl Notch {
    fn clean(&mut self, mv: f64) -> f64 {
        let (inputs, hums) = self.past.unwrap_or(([mv; 2], [0.0; 2]));
        let hum = (1.0 - self.gain) * (mv - inputs[1]) + 2.0 * self.gain * self.cosine * hums[0]
            - (2.0 * self.gain - 1.0) * hums[1];
        self.past = mv.is_finite().then_some(([mv, inputs[0]], [hum, hums[0]]));
        mv - hum
    }
}
