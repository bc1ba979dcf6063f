//! Bedside monitoring in the patient's record.

mod look_back;
mod settings;
mod strip;
mod summary;

use chrono::{DateTime, NaiveTime, TimeDelta, Utc};
use sinka_text::Message;

use crate::web::Visit;
pub(crate) use look_back::look_back;
pub(crate) use settings::settings;
pub(crate) use strip::strip;
pub(crate) use summary::{report, summary};

/// A time in the query. A date alone means the midnight that lies `days_on` after its start.
fn asked_time(visit: &Visit, name: &str, days_on: i64) -> Result<Option<DateTime<Utc>>, Message> {
    let (calendar, Some(text)) = (&visit.v.dictionaries.calendar, visit.query.given(name)) else { return Ok(None) };
    Ok(Some(match calendar.read_date(text) {
        Ok(day) => calendar.moment(day.and_time(NaiveTime::MIN) + TimeDelta::days(days_on)).at,
        Err(_) => calendar.read_moment(text)?.at,
    }))
}
