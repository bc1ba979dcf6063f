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
pub(crate) fn top(values: &[f32], measure: impl Fn(f32) -> f32) -> f32 {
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
pub(crate) fn bounds(values: &[f32]) -> (f32, f32) {
    (-top(values, |value| -value), top(values, |value| value))
}

/// The median, or the upper one of an even number. Sorting without branches leaves the processor nothing to guess.
pub(crate) fn median<const COUNT: usize>(mut values: [f32; COUNT]) -> f32 {
    for round in 0..COUNT {
        for pair in 0..COUNT / 2 {
            let first = 2 * pair + round % 2;
            if let Some([a, b]) = values.get_mut(first..first + 2) {
                (*a, *b) = (lower(*a, *b), higher(*a, *b));
            }
        }
    }
    values[COUNT / 2]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::heart::Chance;
    use crate::numbers::{extremes, quantile, single};

    #[test]
    fn the_quick_forms_agree_with_the_plain_ones_even_with_ties() {
        let mut chance = Chance::new(1);
        for length in (0..=12).cycle().take(2000) {
            let mut values: [f32; 12] = std::array::from_fn(|_| single((3.0 * chance.scatter()).round()));
            assert_eq!(bounds(&values[..length]), extremes(&values[..length]), "{values:?}");
            let mut seven = *values.first_chunk::<7>().unwrap();
            assert_eq!(median(seven), quantile(&mut seven, 0.5));
            assert_eq!(median(values), quantile(&mut values, 0.5));
        }
    }
}
