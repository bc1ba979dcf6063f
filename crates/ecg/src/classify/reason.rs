//! Why a beat has its class, in a form that is stored for ever.

use sinka_text::{Message, message};

use crate::numbers::nearest;

/// What decided a class. The numbers are stored: never change or reuse one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Basis {
    Criteria = 1,
    Model = 2,
    Paced = 3,
    NoSignal = 4,
    Noise = 5,
    Run = 6,
    Disorder = 7,
}

/// The measurements behind a beat's class.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// The [`Basis`]; RR in % of the mean (two bytes, low first; 0 if unknown); QRS width in ms; points that differ;
    /// area in % of the normal beat's (two bytes); one spare.
    bytes: [u8; 8],
}

impl Reason {
    pub(super) fn new(basis: Basis, width_ms: f32, points: u8, area_ratio: f32) -> Self {
        let width_ms = u8::try_from(nearest(width_ms.into())).unwrap_or(u8::MAX);
        let [area_low, area_high] = percent(area_ratio.into());
        Self { bytes: [basis as u8, 0, 0, width_ms, points, area_low, area_high, 0] }
    }

    /// NaN is unknown.
    pub(super) fn with_rr(mut self, share_of_mean: f64) -> Self {
        [self.bytes[1], self.bytes[2]] = percent(share_of_mean);
        self
    }

    pub(super) fn with_basis(mut self, basis: Basis) -> Self {
        self.bytes[0] = basis as u8;
        self
    }

    /// The reason as a sentence.
    pub fn message(self) -> Message {
        let [basis, rr_low, rr_high, width, points, area_low, area_high, _] = self.bytes;
        let (rr, area) = (u16::from_le_bytes([rr_low, rr_high]), u16::from_le_bytes([area_low, area_high]));
        let bases =
            [Basis::Criteria, Basis::Model, Basis::Paced, Basis::NoSignal, Basis::Noise, Basis::Run, Basis::Disorder];
        match bases.into_iter().find(|&known| known as u8 == basis) {
            Some(Basis::Criteria | Basis::Model) if rr == 0 => {
                message!("ecg-reason-shape", width = width, area = area, points = points)
            }
            Some(Basis::Criteria | Basis::Model) => {
                message!("ecg-reason-measured", rr = rr, width = width, area = area, points = points)
            }
            Some(Basis::Paced) => message!("ecg-reason-paced", width = width),
            Some(Basis::NoSignal) => message!("ecg-reason-no-signal"),
            Some(Basis::Noise) => message!("ecg-reason-noise"),
            Some(Basis::Run) => message!("ecg-reason-run", width = width, points = points),
            Some(Basis::Disorder) => message!("ecg-reason-disorder", width = width, points = points),
            None => message!("ecg-reason-none"),
        }
    }

    /// The stored form.
    pub fn to_bytes(self) -> [u8; 8] {
        self.bytes
    }

    /// The reason that was stored. Bytes of an unknown kind are kept, and read as no reason.
    pub fn from_bytes(bytes: [u8; 8]) -> Self {
        Self { bytes }
    }
}

fn percent(share: f64) -> [u8; 2] {
    u16::try_from(nearest(100.0 * share)).unwrap_or(u16::MAX).to_le_bytes()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stored_bytes_keep_their_meaning() {
        let stored = [2, 72, 0, 140, 9, 44, 1, 0];
        assert_eq!(Reason::new(Basis::Model, 140.2, 9, 3.0).with_rr(0.72).to_bytes(), stored);
        let said = message!("ecg-reason-measured", rr = 72, width = 140, area = 300, points = 9);
        assert_eq!(Reason::from_bytes(stored).message(), said);
    }

    #[test]
    fn what_is_unknown_is_not_shown_as_a_number() {
        assert_eq!(Reason::new(Basis::Model, 90.0, 0, 1.0).with_rr(f64::NAN).message().key(), "ecg-reason-shape");
        assert_eq!(Reason::default().message().key(), "ecg-reason-none");
        assert_eq!(Reason::from_bytes([255; 8]).message().key(), "ecg-reason-none");
    }
}
