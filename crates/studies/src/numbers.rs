//! Small arithmetic, and the crate's only lossy conversions.

/// The nearest count. Negative numbers and NaN give 0.
#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "rounding and saturating are the purpose")]
pub(crate) fn nearest(number: f64) -> usize {
    (number + 0.5) as usize
}

#[expect(clippy::cast_possible_truncation, reason = "samples need only seven digits")]
pub(crate) fn single(number: f64) -> f32 {
    number as f32
}

/// Keeps what is stored short, and never gives -0.
pub(crate) fn rounded(number: f64, decimals: i32) -> f64 {
    (number * 10_f64.powi(decimals)).round() / 10_f64.powi(decimals) + 0.0
}

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (count, sum) = values.into_iter().fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value));
    (count > 0.0).then(|| sum / count)
}

/// The value that `share` of the others lie below, between two where need be. NaN is left out.
pub(crate) fn quantile(values: impl IntoIterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().filter(|value| !value.is_nan()).collect();
    values.sort_unstable_by(f64::total_cmp);
    let place = values.len().checked_sub(1)? as f64 * share;
    let (below, above) = (values.get(nearest(place.floor()))?, values.get(nearest(place.ceil()))?);
    Some(below + (above - below) * place.fract())
}

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(values, 0.5)
}
