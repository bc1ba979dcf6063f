//! The pages of approximate coding.

pub(crate) mod review;
pub(crate) mod typing;
pub(crate) mod words;
