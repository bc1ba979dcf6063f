//! The plan study.
