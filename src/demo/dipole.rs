//! A drawn twelve-lead ECG: one turning dipole, seen from each lead's direction.

pub(crate) const RATE_HZ: f64 = 500.0;
const SAMPLES: u32 = 5000;
/// In the frontal plane, downward from lead I; the augmented leads see √3/2 of it.
const LIMB_LEADS: [(&str, f64, f64); 6] = [
    ("I", 0.0, 1.0),
    ("II", 60.0, 1.0),
    ("III", 120.0, 1.0),
    ("aVR", -150.0, 0.866),
    ("aVL", -30.0, 0.866),
    ("aVF", 90.0, 0.866),
];
/// In the horizontal plane, forward from the left.
const CHEST_LEADS: [(&str, f64, f64); 6] =
    [("V1", 115.0, 1.2), ("V2", 90.0, 1.7), ("V3", 62.0, 1.8), ("V4", 35.0, 1.8), ("V5", 12.0, 1.7), ("V6", -8.0, 1.3)];

/// Leftward, downward and forward, in millivolts.
type Vector = [f64; 3];

#[derive(Clone, Copy)]
pub(crate) struct Dipole {
    pub(crate) rate_per_min: f64,
    pub(crate) qt_ms: f64,
    pub(crate) qrs_axis: f64,
    pub(crate) t_axis: f64,
    /// ST elevation toward lead III.
    pub(crate) injury_mv: f64,
}

impl Dipole {
    pub(crate) const NORMAL: Self =
        Self { rate_per_min: 66.0, qt_ms: 390.0, qrs_axis: 50.0, t_axis: 40.0, injury_mv: 0.0 };

    /// Ten seconds of each lead, in millivolts.
    pub(crate) fn draw(&self) -> Vec<(&'static str, Vec<f32>)> {
        let rr_ms = 60_000.0 / self.rate_per_min;
        let onsets_ms: Vec<f64> =
            (-1..60).map(f64::from).map(|beat| 450.0 + beat * rr_ms + 14.0 * (beat * 1.3).sin()).collect();
        let vectors: Vec<Vector> = (0..SAMPLES)
            .map(|sample| f64::from(sample) * 1000.0 / RATE_HZ)
            .map(|ms| {
                sum(onsets_ms.iter().filter(|onset| (ms - *onset).abs() < 800.0).map(|onset| self.at(ms - onset)))
            })
            .collect();
        let limbs = LIMB_LEADS.map(|(name, degrees, gain)| (name, frontal(degrees, gain, 0.0)));
        let chest = CHEST_LEADS.map(|(name, degrees, gain)| {
            let [left, forward, _] = frontal(degrees, gain, 0.0);
            (name, [left, 0.0, forward])
        });
        #[expect(clippy::cast_possible_truncation, reason = "samples need only seven digits")]
        let seen = |lead: Vector, heart: &Vector| lead.iter().zip(heart).map(|(a, b)| a * b).sum::<f64>() as f32;
        let lead = |(name, lead)| (name, vectors.iter().map(|heart| seen(lead, heart)).collect());
        limbs.into_iter().chain(chest).map(lead).collect()
    }

    /// `ms` counts from the onset of the QRS.
    fn at(&self, ms: f64) -> Vector {
        let t_peak_ms = self.qt_ms - 85.0;
        let rise = |from: f64, to: f64| {
            (((ms - from) / (to - from)).clamp(0.0, 1.0) * std::f64::consts::FRAC_PI_2).sin().powi(2)
        };
        let wave = |from, peak, to| rise(from, peak) - rise(peak, to);
        let waves = [
            (wave(-160.0, -110.0, -55.0), frontal(55.0, 0.14, 0.02)),
            (wave(0.0, 14.0, 30.0), frontal(self.qrs_axis + 180.0, 0.1, 0.18)),
            (wave(14.0, 42.0, 70.0), frontal(self.qrs_axis, 1.25, -0.15)),
            (wave(42.0, 66.0, 92.0), frontal(self.qrs_axis + 180.0, 0.22, -0.6)),
            (rise(55.0, 90.0) - rise(t_peak_ms - 40.0, self.qt_ms - 20.0), frontal(120.0, self.injury_mv, 0.0)),
            (wave(t_peak_ms - 140.0, t_peak_ms, self.qt_ms + 10.0), frontal(self.t_axis, 0.33, 0.16)),
        ];
        sum(waves.into_iter().map(|(share, vector)| vector.map(|mv| share * mv)))
    }
}

fn frontal(degrees: f64, size: f64, forward: f64) -> Vector {
    [size * degrees.to_radians().cos(), size * degrees.to_radians().sin(), forward]
}

fn sum(vectors: impl Iterator<Item = Vector>) -> Vector {
    vectors.fold([0.0; 3], |[x, y, z], [a, b, c]| [x + a, y + b, z + c])
}
