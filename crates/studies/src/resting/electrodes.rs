//! Signs that the limb leads are not what their names say.

use sinka_text::{Message, message};

use super::axes::Vector;
use super::bounds::Waves;
use super::findings::{Axis, Resting};
use super::median::Medians;
use super::trace::{height, likeness, value};

/// Whether I − II + III strays from zero by more than rounding and separate medians explain.
pub(super) fn break_einthovens_law(medians: &Medians, waves: &Waves) -> bool {
    let [Some(i), Some(ii), Some(iii)] = ["I", "II", "III"].map(|name| medians.lead(name)) else { return false };
    let left_over = height(waves.qrs.clone().map(|at| value(i, at) - value(ii, at) + value(iii, at)));
    let tallest = [i, ii, iii].map(|lead| qrs_height(lead, waves)).into_iter().fold(0.0, f64::max);
    left_over > f64::max(0.1, 0.25 * tallest)
}

fn qrs_height(lead: &[f64], waves: &Waves) -> f64 {
    height(waves.qrs.clone().map(|at| value(lead, at)))
}

/// An exchange of the left arm and the left leg looks like a healthy heart with another axis, and is not found.
pub(super) fn swap(medians: &Medians, path: &[Vector], waves: &Waves, found: &Resting) -> Option<Message> {
    let seen_from = |degrees: f64| -> Vec<f64> {
        let (down, left) = degrees.to_radians().sin_cos();
        path.iter().map(|[x, y]| x * left + y * down).collect()
    };
    let [i, ii, iii] = [0.0, 60.0, 120.0].map(seen_from);

    // With the right leg's electrode on an arm, one lead lies between the legs, where there is next to no voltage.
    let heights = [("I", &i), ("II", &ii), ("III", &iii)].map(|(name, lead)| (name, qrs_height(lead, waves)));
    let tallest = heights.iter().map(|&(_, mv)| mv).fold(0.0, f64::max);
    if let Some((name, _)) = heights.iter().find(|&&(_, mv)| mv < f64::min(0.08, 0.1 * tallest)) {
        return Some(message!("resting-swap-right-leg", lead = name));
    }

    // V6 looks from the left as I and II do, and no exchange of limbs changes it.
    let like_v6 = |lead: &[f64]| {
        let part = waves.qrs.start..waves.t_end.unwrap_or(waves.qrs.end);
        Some(likeness(lead.get(part.clone())?, medians.lead("V6")?.get(part)?))
    };
    let away_from =
        |axis: Option<Axis>, degrees: i32| Some(f64::from(axis?.mean_deg? - degrees).to_radians().cos() < 0.0);
    let inverted = |lead: &[f64], degrees: i32| {
        let qrs_down = away_from(found.qrs, degrees) == Some(true);
        match (away_from(found.p, degrees), like_v6(lead)) {
            (Some(p_down), Some(likeness)) => p_down && (qrs_down || likeness < 0.0),
            (Some(p_down), None) => p_down && qrs_down,
            (None, Some(likeness)) => qrs_down && likeness < -0.5,
            (None, None) => false,
        }
    };
    // A low atrial rhythm with a left axis inverts II too, but leaves aVR as it was.
    if inverted(&ii, 60) && inverted(&seen_from(30.0), 30) {
        Some(message!("resting-swap-arm-leg"))
    } else {
        inverted(&i, 0).then(|| message!("resting-swap-arms"))
    }
}
