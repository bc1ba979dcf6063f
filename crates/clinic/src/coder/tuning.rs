use std::sync::LazyLock;
static P: LazyLock<Vec<Option<f32>>> =
    LazyLock::new(|| (0..40).map(|n| std::env::var(format!("P{n}")).ok().and_then(|v| v.parse().ok())).collect());
pub(super) fn p(n: usize, default: f32) -> f32 {
    P[n].unwrap_or(default)
}
