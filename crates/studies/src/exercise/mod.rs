//! The exercise study.
