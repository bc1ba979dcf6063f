use crate::Episode;

/// The share of the readable time that lies in atrial fibrillation, or `None` where none does.
///
/// `stretches` are those of [`Analysis::unreadable`](crate::Analysis::unreadable) and
/// [`Analysis::fibrillation`](crate::Analysis::fibrillation). Ventricular fibrillation counts as unreadable.
pub fn af_burden(stretches: &[Episode], duration_s: f64) -> Option<f64> {
    let unreadable_s = covered_s(stretches.iter().filter(|stretch| stretch.kind != "af"));
    let (fibrillating_s, readable_s) = (covered_s(stretches.iter()) - unreadable_s, duration_s - unreadable_s);
    (fibrillating_s > 0.0 && readable_s > 0.0).then(|| (fibrillating_s / readable_s).min(1.0))
}

/// Time in which several overlap counts once.
fn covered_s<'a>(stretches: impl Iterator<Item = &'a Episode>) -> f64 {
    let mut stretches: Vec<&Episode> = stretches.collect();
    stretches.sort_by(|one, other| one.start_s.total_cmp(&other.start_s));
    let add = |(sum_s, until_s): (f64, f64), stretch: &&Episode| {
        (sum_s + (stretch.end_s - stretch.start_s.max(until_s)).max(0.0), until_s.max(stretch.end_s))
    };
    stretches.iter().fold((0.0, 0.0), add).0
}
