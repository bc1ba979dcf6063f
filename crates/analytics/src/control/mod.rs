//! Quality control.

mod rule;

pub use rule::ControlRule;
