//! A request for a summary.

use chrono::{DateTime, Utc};
use sinka_store::{Stay, SummaryFacts};

use super::{Applying, Step};

impl Applying<'_, '_> {
    pub(super) fn summarise(&mut self, stay: &Stay, from: Option<DateTime<Utc>>, to: Option<DateTime<Utc>>) -> Step {
        let now = Utc::now();
        // A request that is typed in hours after it was written still wants the latest results.
        let to_at = to.unwrap_or(now.max(*self.document.at).max(from.unwrap_or(now)));
        Ok(self.tx.add_summary(&SummaryFacts {
            stay_id: stay.id,
            cause: "request".to_owned(),
            document_id: Some(self.row.id),
            from_at: from,
            to_at,
            made_at: now,
        })?)
    }
}
