//! Viterbi's likeliest path through two states: in fibrillation, and out of it.

/// Whether each step lies in fibrillation.
///
/// A step's margin is by how much the best path that ends there in fibrillation beats the best that does not.
/// `change` is what a start or an end costs.
pub(crate) fn trace_back(margins: &[f32], change: f32) -> Vec<bool> {
    let mut inside = vec![false; margins.len()];
    let mut needed = 0.0;
    for (is_inside, &margin) in inside.iter_mut().zip(margins).rev() {
        *is_inside = margin > needed;
        needed = if *is_inside { -change } else { change };
    }
    inside
}
