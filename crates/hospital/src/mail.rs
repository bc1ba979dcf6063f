//! The queue of mail. A mail holds a link, and no patient's data.

use chrono::{TimeDelta, Utc};
use serde::{Deserialize, Serialize};
use sinka_store::Tx;
use uuid::Uuid;

use crate::access::new_reset_secret;
use crate::{Hospital, Result};

const LONGEST_PAUSE_S: i64 = 900;

/// A queued job, and so a stored format.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(tag = "job", rename = "mail")]
pub(crate) struct Mail {
    pub(crate) to: String,
    /// For a notice that nobody acknowledged in time, the page that lists it for this reader.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) escalated_on: Option<String>,
    /// The user who has forgotten their password. The link is made when it is sent, so it is stored nowhere.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) reset_of: Option<Uuid>,
}

/// What a mail says.
pub enum Letter {
    News,
    /// With the page that lists it.
    Escalated(String),
    /// With the secret of the link.
    Reset(String),
}

impl Mail {
    pub(crate) fn queue(&self, tx: &mut Tx) -> Result<()> {
        Ok(tx.queue_job(&serde_json::to_value(self)?)?)
    }
}

impl Hospital {
    /// Hands one due mail to `send`, and tries it again later if that fails. Whether one went.
    pub fn send_next_mail(&self, send: impl FnOnce(&str, Letter) -> Result<(), String>) -> Result<bool> {
        self.store.write(|tx| {
            let Some(job) = tx.claim_job()? else { return Ok(false) };
            let sent = match serde_json::from_value(job.job) {
                Ok(Mail { to, reset_of: Some(user), .. }) => send(&to, Letter::Reset(new_reset_secret(tx, user)?)),
                Ok(Mail { to, escalated_on, .. }) => send(&to, escalated_on.map_or(Letter::News, Letter::Escalated)),
                Err(error) => Err(error.to_string()),
            };
            match &sent {
                Ok(()) => tx.finish_job(job.id)?,
                Err(cause) => {
                    tracing::warn!("a mail was not sent and will be tried again: {cause}");
                    let pause_s = (2_i64 << job.attempts.clamp(0, 16)).min(LONGEST_PAUSE_S);
                    tx.postpone_job(job.id, Utc::now() + TimeDelta::seconds(pause_s), &sinka_text::tidy(cause))?;
                }
            }
            Ok(sent.is_ok())
        })
    }
}
