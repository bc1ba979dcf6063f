//! Sums in several lanes, which the processor adds at once.

const LANES: usize = 4;

/// The sum of `term` over pairs of values, as far as whole lanes reach in both.
#[inline]
pub(super) fn sum_pairs(one: &[f32], other: &[f32], term: impl Fn(f32, f32) -> f32) -> f32 {
    let mut sums = [0.0; LANES];
    for (one, other) in one.as_chunks::<LANES>().0.iter().zip(other.as_chunks::<LANES>().0) {
        sums = std::array::from_fn(|lane| sums[lane] + term(one[lane], other[lane]));
    }
    // Seeing the last step, the compiler would halve the lanes.
    let sums = std::hint::black_box(sums);
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

#[inline]
pub(super) fn dot(one: &[f32], other: &[f32]) -> f32 {
    sum_pairs(one, other, |one, other| one * other)
}

#[inline]
pub(super) fn mean(values: &[f32], term: impl Fn(f32) -> f32) -> f32 {
    sum_pairs(values, values, |value, _| term(value)) / values.len() as f32
}
