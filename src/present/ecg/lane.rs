//! One lead in a row of the trace. All lengths are millimetres.

use std::fmt::Write;

use super::Scale;
use super::trace::LEFT_MM;

/// A lead's lane grows with its waves up to this, above and below its baseline.
const FARTHEST_MM: f64 = 70.0;

pub(super) struct Lane {
    pub(super) name: String,
    pub(super) baseline: f64,
    /// The calibration pulse, then the signal: one line for each stretch without a gap.
    pub(super) lines: Vec<Vec<(f64, f64)>>,
}

impl Lane {
    /// With where the next lane starts. The median is the baseline, and lies on a bold line of the grid.
    pub(super) fn new(name: &str, millivolts: &[f32], rate_hz: f64, scale: Scale, top: f64) -> (Self, f64) {
        let mut sorted: Vec<f64> = millivolts.iter().filter(|mv| mv.is_finite()).map(|mv| f64::from(*mv)).collect();
        sorted.sort_by(f64::total_cmp);
        let [least, median, most] =
            [sorted.first(), sorted.get(sorted.len() / 2), sorted.last()].map(|mv| mv.copied().unwrap_or(0.0));
        let room = |mv: f64| (((mv * scale.mm_per_mv + 1.0) / 5.0).ceil() * 5.0).clamp(10.0, FARTHEST_MM);
        let baseline = top + room((most - median).max(1.0));
        let pulse = [(0.0, 0.0), (2.5, 0.0), (2.5, 1.0), (7.5, 1.0), (7.5, 0.0), (9.0, 0.0)]
            .map(|(x, mv)| (x, baseline - mv * scale.mm_per_mv));
        let place = |(sample, mv): (u32, &f32)| {
            (
                LEFT_MM + f64::from(sample) / rate_hz * scale.mm_per_s,
                baseline - (f64::from(*mv) - median) * scale.mm_per_mv,
            )
        };
        let points: Vec<_> = (0..).zip(millivolts).map(place).collect();
        let signal = points.split(|(_, y)| !y.is_finite()).filter(|line| !line.is_empty()).map(<[_]>::to_vec);
        (
            Self { name: name.to_owned(), baseline, lines: [pulse.to_vec()].into_iter().chain(signal).collect() },
            baseline + room(median - least),
        )
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = String> {
        self.lines.iter().map(|line| {
            line.iter().fold(String::new(), |mut path, (x, y)| {
                let pen = if path.is_empty() { 'M' } else { 'L' };
                write!(path, "{pen}{x:.2} {y:.2}").ok();
                path
            })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_millivolt_is_ten_millimetres_a_second_twenty_five_and_a_gap_lifts_the_pen() {
        let (lane, bottom) = Lane::new("II", &[0.5, 1.5, f32::NAN, 0.5, 0.5], 1.0, Scale::USUAL, 10.0);
        assert_eq!(lane.paths().skip(1).collect::<Vec<_>>(), ["M10.00 25.00L35.00 15.00", "M85.00 25.00L110.00 25.00"]);
        assert_eq!((lane.lines[0][2], bottom), ((2.5, 15.0), 35.0));
    }
}
