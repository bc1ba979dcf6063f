//! The variability study.
