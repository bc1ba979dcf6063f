//! Ties a stream's sample numbers to the server's time. A device's own idea of the time is never used.

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;

const ADJUSTED_EVERY: TimeDelta = TimeDelta::minutes(1);
/// Far more than a crystal drifts in a minute, and too little to hide a network that falls behind.
const LARGEST_ADJUSTMENT: TimeDelta = TimeDelta::milliseconds(100);

#[derive(Clone, Debug)]
pub(super) struct Clock {
    rate_hz: f64,
    sample: u64,
    at: DateTime<Utc>,
    adjusted_at: DateTime<Utc>,
    least_lag: TimeDelta,
}

impl Clock {
    pub(super) fn new(rate_hz: f64, sample: u64, at: DateTime<Utc>) -> Self {
        Self { rate_hz, sample, at, adjusted_at: at, least_lag: TimeDelta::MAX }
    }

    pub(super) fn samples(&self, seconds: f64) -> u64 {
        (seconds * self.rate_hz).round().to_u64().unwrap_or(0)
    }

    pub(super) fn time_of(&self, sample: u64) -> DateTime<Utc> {
        let micros = ((sample as f64 - self.sample as f64) / self.rate_hz * 1e6).round().to_i64();
        let time = micros.and_then(|micros| self.at.checked_add_signed(TimeDelta::microseconds(micros)));
        time.unwrap_or(DateTime::<Utc>::MAX_UTC)
    }

    /// Follows the device's drift by the samples that came soonest, as those were least delayed on the way.
    pub(super) fn follow(&mut self, newest: u64, now: DateTime<Utc>) {
        self.least_lag = self.least_lag.min(now - self.time_of(newest));
        if now - self.adjusted_at >= ADJUSTED_EVERY {
            self.at += self.least_lag.clamp(-LARGEST_ADJUSTMENT, LARGEST_ADJUSTMENT);
            (self.adjusted_at, self.least_lag) = (now, TimeDelta::MAX);
        }
    }
}
