//! Slows down guessing. Tries are counted in the database, by name, so every server and every address share them.

use chrono::{TimeDelta, Utc};
use sinka_store::Tx;
use sinka_text::{Message, message};

use super::digest;
use crate::Result;

const FREE_TRIES: i32 = 5;
const FIRST_PAUSE_S: i64 = 30;
/// Anyone can bring this on a user, so it must stay short.
const LONGEST_PAUSE_S: i64 = 900;

#[derive(Clone, Copy, Debug)]
pub(super) enum Try {
    Password,
    Reset,
}

impl Try {
    /// Counts a try before it is judged, so that many at once gain nothing. Gives the reason if it must wait instead.
    pub(super) fn count(self, tx: &mut Tx, name: &str) -> Result<Option<Message>> {
        let key = self.key(name);
        let (count, last_at) = tx.attempts(&key)?;
        let pause = TimeDelta::seconds((FIRST_PAUSE_S << (count - FREE_TRIES).clamp(0, 16)).min(LONGEST_PAUSE_S));
        let left = last_at + pause - Utc::now();
        if count >= FREE_TRIES && left > TimeDelta::zero() {
            return Ok(Some(message!("login-throttled", seconds = left.num_seconds() + 1)));
        }
        tx.count_attempt(&key)?;
        Ok(None)
    }

    pub(super) fn forget(self, tx: &mut Tx, name: &str) -> Result<()> {
        Ok(tx.forget_attempts(&self.key(name))?)
    }

    fn key(self, name: &str) -> String {
        digest(&format!("{} {name}", self as u8))
    }
}
