//! Minutes summed over longer stretches. What was not read is never counted as nothing found.

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::BedMinute;

const MINUTE: TimeDelta = TimeDelta::minutes(1);
/// Minutes that start further apart have a gap between them.
const FARTHEST_NEIGHBOUR: TimeDelta = TimeDelta::seconds(65);

/// Some minutes, by time.
#[derive(Clone, Copy)]
pub(super) struct Bin<'a>(pub(super) &'a [BedMinute]);

impl<'a> Bin<'a> {
    /// A bin ends at each round `step_min`, and at each gap.
    pub(super) fn all(minutes: &'a [BedMinute], step_min: i64) -> Vec<Self> {
        let number = |minute: &BedMinute| minute.starts_at.timestamp().div_euclid(60 * step_min);
        minutes.chunk_by(|a, b| number(a) == number(b) && are_neighbours(a, b)).map(Self).collect()
    }

    pub(super) fn span(self) -> Option<(DateTime<Utc>, DateTime<Utc>)> {
        Some((self.0.first()?.starts_at, self.0.last()?.starts_at + MINUTE))
    }

    pub(super) fn leads_to(self, next: Self) -> bool {
        self.0.last().zip(next.0.first()).is_some_and(|(a, b)| are_neighbours(a, b))
    }

    pub(super) fn monitored_s(self) -> f64 {
        self.0.len().to_f64().unwrap_or(0.0) * 60.0
    }

    pub(super) fn readable_s(self) -> f64 {
        self.0.iter().map(|minute| minute.readable_s).sum()
    }

    /// Each minute weighs as much as was readable of it.
    pub(super) fn mean(self, level: fn(&BedMinute) -> Option<f64>) -> Option<f64> {
        let known = self.0.iter().filter_map(|minute| Some((level(minute)?, minute.readable_s.max(1.0))));
        let (sum, weights) =
            known.fold((0.0, 0.0), |(sum, weights), (value, weight)| (sum + value * weight, weights + weight));
        Some(sum / weights).filter(|mean| mean.is_finite())
    }

    pub(super) fn count(self, finding: &str) -> u64 {
        self.0.iter().filter_map(|minute| minute.findings.get(finding)?.as_u64()).fold(0, u64::saturating_add)
    }

    /// In a readable minute; a few seconds are not scaled up. `None` if none was found and most was unreadable.
    pub(super) fn per_minute(self, finding: &str) -> Option<f64> {
        let (count, readable_s) = (self.count(finding), self.readable_s());
        (count > 0 || readable_s * 2.0 >= self.monitored_s()).then_some(count.to_f64()? * 60.0 / readable_s.max(60.0))
    }
}

fn are_neighbours(earlier: &BedMinute, later: &BedMinute) -> bool {
    later.starts_at - earlier.starts_at <= FARTHEST_NEIGHBOUR
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn minute(number: i64, readable_s: f64, rate_per_min: Option<f64>, veb: u32) -> BedMinute {
        BedMinute {
            ward: String::new(),
            bed: String::new(),
            starts_at: DateTime::UNIX_EPOCH + TimeDelta::minutes(number),
            readable_s,
            rate_per_min,
            qrs_width_ms: None,
            qrs_height_mv: None,
            findings: if veb == 0 { json!({}) } else { json!({"veb": veb}) },
        }
    }

    #[test]
    fn unreadable_time_is_neither_a_count_of_nothing_nor_thins_a_count() {
        let minutes = [minute(0, 60.0, Some(60.0), 0), minute(1, 0.0, None, 0), minute(2, 30.0, Some(90.0), 6)];
        let counts: Vec<_> = Bin::all(&minutes, 1).into_iter().map(|bin| bin.per_minute("veb")).collect();
        assert_eq!(counts, [Some(0.0), None, Some(6.0)]);
        let whole = Bin(&minutes);
        assert_eq!((whole.per_minute("veb"), whole.mean(|minute| minute.rate_per_min)), (Some(4.0), Some(70.0)));
    }

    #[test]
    fn a_gap_ends_a_bin_and_its_line() {
        let minutes = [0, 1, 8, 9, 10].map(|number| minute(number, 60.0, None, 0));
        let bins = Bin::all(&minutes, 10);
        assert_eq!(bins.iter().map(|bin| bin.0.len()).collect::<Vec<_>>(), [2, 2, 1]);
        assert!(!bins[0].leads_to(bins[1]) && bins[1].leads_to(bins[2]));
    }
}
