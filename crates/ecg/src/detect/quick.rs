//! Arithmetic on short runs of finite numbers, without branches and in lanes that become vector instructions.
//!
//! The order of operations is fixed here and not by the processor, so results are the same on every machine.

pub(super) const LANES: usize = 4;

/// `f32::max` spends three instructions on NaN, and this spends one.
pub(super) fn higher(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

pub(super) fn lower(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// The highest `measure` of `values`.
pub(super) fn top(values: &[f32], measure: impl Fn(f32) -> f32) -> f32 {
    let Some(last) = values.last_chunk::<LANES>() else {
        return values.iter().map(|&value| measure(value)).fold(f32::NEG_INFINITY, higher);
    };
    let mut tops = last.map(&measure);
    for chunk in values.as_chunks::<LANES>().0 {
        tops = std::array::from_fn(|lane| higher(tops[lane], measure(chunk[lane])));
    }
    higher(higher(tops[0], tops[2]), higher(tops[1], tops[3]))
}

/// The lowest and the highest of `values`.
pub(super) fn bounds(values: &[f32]) -> (f32, f32) {
    (-top(values, |value| -value), top(values, |value| value))
}

/// The median of the first `MOST` values: the upper one of an even number, and 0 of none.
pub(super) fn median<const MOST: usize>(values: impl IntoIterator<Item = f32>) -> f32 {
    let (mut padded, mut count) = ([f32::INFINITY; MOST], 0_u32);
    for (place, value) in padded.iter_mut().zip(values) {
        (*place, count) = (value, count + 1);
    }
    // Counting the values below each takes more comparisons than sorting, but no guesses.
    let mut below = [0_u32; MOST];
    for other in padded {
        below = std::array::from_fn(|index| below[index] + u32::from(other < padded[index]));
    }
    let lower_half: [f32; MOST] =
        std::array::from_fn(|index| if below[index] <= count / 2 { padded[index] } else { f32::NEG_INFINITY });
    if count == 0 { 0.0 } else { top(&lower_half, |value| value) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heart::Chance;
    use crate::numbers::{extremes, quantile, single};

    #[test]
    fn the_quick_forms_agree_with_the_plain_ones_at_every_length_and_with_ties() {
        let mut chance = Chance::new(1);
        for length in (0..=12).cycle().take(500) {
            let mut values: Vec<f32> = (0..length).map(|_| single((3.0 * chance.scatter()).round())).collect();
            assert_eq!(bounds(&values), extremes(&values), "{values:?}");
            assert_eq!(median::<12>(values.iter().copied()), quantile(&mut values, 0.5), "{values:?}");
        }
    }
}
