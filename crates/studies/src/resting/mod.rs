//! The resting study.
