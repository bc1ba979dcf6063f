//! The heart's vector in the frontal plane, and the axes of its waves.

use std::ops::Range;

use super::bounds::Waves;
use super::findings::{Axis, Resting};
use super::median::Medians;
use super::signal::{STEP_MS, whole};
use super::trace::{best, value};
use crate::numbers::rounded;

/// Leftward and downward.
pub(super) type Vector = [f64; 2];

const SIN_60: f64 = 0.866_025_403_784_438_6;
/// What each limb lead sees of a vector. The augmented ones are shorter by √3/2.
pub(super) const LIMB_LEADS: [(&str, Vector); 6] = [
    ("I", [1.0, 0.0]),
    ("II", [0.5, SIN_60]),
    ("III", [-0.5, SIN_60]),
    ("aVR", [-0.75, -SIN_60 / 2.0]),
    ("aVL", [0.75, -SIN_60 / 2.0]),
    ("aVF", [0.0, SIN_60]),
];

/// Below these a vector has no direction: the areas, in µV·s, and an instantaneous one.
const SMALLEST_P_UVS: f64 = 1.0;
const SMALLEST_QRS_UVS: f64 = 2.0;
const SMALLEST_T_UVS: f64 = 3.0;
const SMALLEST_MV: f64 = 0.025;

/// The vector that best explains what two or more leads see, by least squares. For two it is exact.
pub(super) fn vector(seen: impl IntoIterator<Item = (Vector, f64)>) -> Vector {
    let (mut xx, mut xy, mut yy, mut along_x, mut along_y) = (0.0, 0.0, 0.0, 0.0, 0.0);
    for ([x, y], size) in seen {
        (xx, xy, yy) = (xx + x * x, xy + x * y, yy + y * y);
        (along_x, along_y) = (along_x + x * size, along_y + y * size);
    }
    let determinant = xx * yy - xy * xy;
    [(yy * along_x - xy * along_y) / determinant, (xx * along_y - xy * along_x) / determinant]
}

pub(super) fn degrees([x, y]: Vector) -> i32 {
    within_a_turn(whole(y.atan2(x).to_degrees()))
}

/// Into (-180, 180].
fn within_a_turn(degrees: i32) -> i32 {
    180 - (180 - degrees).rem_euclid(360)
}

fn size([x, y]: Vector) -> f64 {
    x.hypot(y)
}

/// The vector at each sample of the median beat; `None` with fewer than two limb leads.
pub(super) fn path(medians: &Medians) -> Option<Vec<Vector>> {
    let mut leads: Vec<_> = LIMB_LEADS.iter().filter_map(|&(name, sees)| Some((sees, medians.lead(name)?))).collect();
    // The augmented leads add nothing to Einthoven's, and are used only in their stead.
    let bipolar = ["I", "II", "III"].iter().filter(|name| medians.lead(name).is_some()).count();
    if bipolar >= 2 {
        leads.truncate(bipolar);
    }
    let vector_at = |at| vector(leads.iter().map(|&(sees, lead)| (sees, value(lead, at))));
    (leads.len() >= 2).then(|| (0..medians.beat.len()).map(vector_at).collect())
}

pub(super) fn measure(path: &[Vector], waves: &Waves, found: &mut Resting) {
    let part = |part: Range<usize>| path.get(part).unwrap_or_default();
    found.p = waves.p.clone().map(|p| axis(&above_its_feet(part(p)), SMALLEST_P_UVS));
    found.qrs = Some(axis_of_complex(part(waves.qrs.clone())));
    found.t = waves.t_end.map(|end| axis(part(waves.qrs.end..end), SMALLEST_T_UVS));
    found.gradient = waves.t_end.map(|end| Axis { peak_deg: None, ..axis(part(waves.qrs.start..end), SMALLEST_T_UVS) });
    let from_qrs = |to: Option<Axis>| Some(within_a_turn(to?.mean_deg? - found.qrs?.mean_deg?));
    (found.qrs_t_angle_deg, found.qrs_gradient_angle_deg) = (from_qrs(found.t), from_qrs(found.gradient));
}

/// The atria's own recovery shifts the PR segment, so the P wave is measured from the line between its ends.
fn above_its_feet(wave: &[Vector]) -> Vec<Vector> {
    let (Some(first), Some(last)) = (wave.first(), wave.last()) else { return Vec::new() };
    let above = |(at, vector): (usize, &Vector)| {
        [0, 1].map(|k| vector[k] - first[k] - (last[k] - first[k]) * at as f64 / wave.len() as f64)
    };
    wave.iter().enumerate().map(above).collect()
}

/// Physicians read the axis from the tall deflections, so each instant weighs as much as it is large. In the plain
/// area, a low and slow end of the complex counts for as much as a tall and narrow R wave.
fn axis_of_complex(complex: &[Vector]) -> Axis {
    let tallest = complex.iter().copied().map(size).fold(SMALLEST_MV, f64::max);
    let weighted: Vec<_> = complex.iter().map(|&vector| vector.map(|part| part * size(vector) / tallest)).collect();
    let by_area = axis(complex, SMALLEST_QRS_UVS);
    Axis { mean_deg: by_area.mean_deg.and(axis(&weighted, SMALLEST_QRS_UVS / 2.0).mean_deg), ..by_area }
}

fn axis(wave: &[Vector], smallest_uvs: f64) -> Axis {
    // A millivolt for a millisecond is a µV·s.
    let area = [0, 1].map(|k| wave.iter().map(|vector| vector[k]).sum::<f64>() * STEP_MS as f64);
    let peak = best(0..wave.len(), |at| size(wave[at])).map(|at| wave[at]);
    Axis {
        mean_deg: (size(area) >= smallest_uvs).then(|| degrees(area)),
        size_uvs: rounded(size(area), 1),
        peak_deg: peak.filter(|&peak| size(peak) >= SMALLEST_MV).map(degrees),
    }
}
