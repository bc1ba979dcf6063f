//! Small arithmetic, and the lossy conversions that all stages need.

/// The nearest count. Negative numbers and NaN give 0.
#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "rounding and saturating are the purpose")]
pub(crate) fn nearest(number: f64) -> usize {
    (number + 0.5) as usize
}

#[expect(clippy::cast_possible_truncation, reason = "samples and their measures need only seven digits")]
pub(crate) fn single(number: f64) -> f32 {
    number as f32
}

/// The value that `share` of the others lie below, or 0 where there are none. Reorders `values`.
pub(crate) fn quantile(values: &mut [f32], share: f64) -> f32 {
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by(nearest(last as f64 * share), f32::total_cmp).1
}

/// The lowest and the highest of `values`.
pub(crate) fn extremes(values: &[f32]) -> (f32, f32) {
    values.iter().fold((f32::INFINITY, f32::NEG_INFINITY), |(low, high), &value| (low.min(value), high.max(value)))
}

/// The index of the first of `items` that measures highest.
pub(crate) fn highest<T>(items: &[T], measure: impl Fn(&T) -> f32) -> usize {
    let higher = |best: (usize, f32), next: (usize, f32)| if next.1 > best.1 { next } else { best };
    items.iter().map(measure).enumerate().fold((0, f32::NEG_INFINITY), higher).0
}
