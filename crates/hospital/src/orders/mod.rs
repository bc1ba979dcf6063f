//! Orders as the ward and the bench see them.

mod matching;
mod number;

use chrono::{DateTime, Utc};
use sinka_store::{Lines, State};

use crate::{Hospital, Result};
pub(crate) use matching::{SLACK, answers};
pub(crate) use number::specimen_id;
pub use number::specimen_number;

impl Hospital {
    /// The stay number of a tube whose order stands, and when it was drawn, or else ordered for.
    pub fn specimen_origin(&self, number: &str) -> Result<Option<(String, DateTime<Utc>)>> {
        self.store.read(|tx| {
            let Some(tube) = specimen_id(number).map(|id| tx.specimen(id)).transpose()?.flatten() else {
                return Ok(None);
            };
            let lines = tx.order_lines(Lines::OfStay(tube.stay_id))?;
            let ordered =
                lines.iter().find(|(line, _)| line.specimen_id == Some(tube.id)).map(|(line, _)| line.ordered_at);
            let stands = tx.document(tube.document_id)?.is_some_and(|order| order.state == State::Applied);
            let stay = tx.stay(tube.stay_id)?.filter(|_| stands).map(|(stay, _)| stay.number);
            Ok(stay.zip(tube.collected_at.or(ordered)))
        })
    }
}
