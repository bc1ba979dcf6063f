//! The inputs of a calculated test, and how far apart in time they may lie.

use chrono::{DateTime, NaiveTime, TimeDelta, Utc};
use serde::Deserialize;
use sinka_text::Calendar;

/// Another result of the same patient that a formula uses.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Need {
    pub(crate) test: String,
    /// The unit the formula was written for.
    #[serde(default)]
    pub(crate) unit: String,
    within: Within,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "String")]
enum Within {
    Day,
    Hours(u16),
}

impl TryFrom<String> for Within {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        match text.as_str() {
            "day" => Ok(Self::Day),
            "specimen" => Ok(Self::Hours(0)),
            _ => (text.strip_suffix('h').and_then(|hours| hours.trim().parse().ok()).map(Self::Hours))
                .ok_or("`within` is \"specimen\", \"day\" or hours such as \"48 h\""),
        }
    }
}

impl Need {
    pub fn test(&self) -> &str {
        &self.test
    }

    /// When an input may have been taken, for a result taken `at`. It holds the other way round too.
    pub fn window(&self, at: DateTime<Utc>, calendar: &Calendar) -> (DateTime<Utc>, DateTime<Utc>) {
        match self.within {
            Within::Hours(hours) => (at - TimeDelta::hours(hours.into()), at + TimeDelta::hours(hours.into())),
            Within::Day => {
                let midnight = calendar.local(at).date_naive().and_time(NaiveTime::MIN);
                (
                    calendar.moment(midnight).at,
                    calendar.moment(midnight + TimeDelta::days(1)).at - TimeDelta::seconds(1),
                )
            }
        }
    }
}
