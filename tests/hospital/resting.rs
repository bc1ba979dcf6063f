//! Resting ECGs.
