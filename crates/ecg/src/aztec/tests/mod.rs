//! The form on random samples, and the detector on drawn ECGs.

mod beats;
mod form;

use proptest::test_runner::{Config, RngSeed};

/// The same cases in every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1968), failure_persistence: None, ..Config::default() }
}
