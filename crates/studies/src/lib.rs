//! Studies of an ECG whose beats are known. Each is a plain function of samples or intervals.
//!
//! What a study finds is kept in the record as JSON, so its types are a stored format: a new field needs a default.

pub mod exercise;
mod numbers;
pub mod plan;
pub mod resting;
pub mod screening;
pub mod variability;
