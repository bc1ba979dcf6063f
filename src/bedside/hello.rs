//! How a device introduces a stream.

use rust_decimal::prelude::ToPrimitive;
use serde::Deserialize;
use sinka_text::{Message, message, tidy};

pub(crate) const MOST_LEADS: usize = 12;
/// The count that stands where a device has no sample.
pub(crate) const NO_SAMPLE: i16 = i16::MIN;
const LONGEST_NAME: usize = 64;
/// Sample numbers up to this are exact as floating-point numbers, in any client.
const HIGHEST_NUMBER: u64 = 1 << 52;

#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Hello {
    pub(crate) ward: String,
    pub(crate) bed: String,
    pub(super) stream: String,
    pub(crate) rate_hz: f64,
    pub(crate) leads: Vec<String>,
    pub(super) uv_per_count: f64,
    /// The first sample that the device still holds.
    pub(super) oldest: u64,
    /// The sample that it is taking at this moment.
    pub(super) next: u64,
}

impl Hello {
    /// The rate is the engine's to judge.
    pub(super) fn check(&self) -> Result<(), Message> {
        let is_name = |name: &String| (1..=LONGEST_NAME).contains(&name.trim().len()) && tidy(name) == *name;
        if !(1..=MOST_LEADS).contains(&self.leads.len()) || !self.leads.iter().all(is_name) {
            return Err(message!("stream-leads", most = MOST_LEADS, longest = LONGEST_NAME));
        }
        if !is_name(&self.stream) {
            return Err(message!("stream-name", longest = LONGEST_NAME));
        }
        if !(0.1..=50.0).contains(&self.uv_per_count) {
            return Err(message!("stream-scale", value = self.uv_per_count));
        }
        if self.oldest > self.next || self.next > HIGHEST_NUMBER {
            return Err(message!("stream-numbers", oldest = self.oldest, next = self.next));
        }
        Ok(())
    }

    /// Gives NaN for no sample.
    pub(super) fn to_millivolts(&self) -> impl Fn(i16) -> f32 + Copy + use<> {
        let mv_per_count = (self.uv_per_count / 1000.0).to_f32().unwrap_or(f32::NAN);
        move |count| if count == NO_SAMPLE { f32::NAN } else { f32::from(count) * mv_per_count }
    }

    pub(super) fn is_same_stream(&self, other: &Self) -> bool {
        (&self.stream, self.rate_hz, &self.leads, self.uv_per_count)
            == (&other.stream, other.rate_hz, &other.leads, other.uv_per_count)
    }
}
