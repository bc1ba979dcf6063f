use std::path::{Path, PathBuf};
use std::time::Duration;

use lettre::message::Mailbox;
use lettre::message::header::ContentType;
use lettre::{FileTransport, SmtpTransport, Transport};
use sinka_hospital::{Hospital, Letter, Result};
use sinka_text::message;

use crate::present::Voice;

const PATIENCE: Duration = Duration::from_secs(10);
/// So that a stopping server does not wait for a long queue.
const MAILS_PER_ROUND: usize = 20;

/// Sends the queued mail, or writes it into a folder if there is no server to send it by.
pub(crate) struct Post {
    server: Option<SmtpTransport>,
    folder: PathBuf,
    from: Mailbox,
    site_url: String,
}

impl Post {
    pub(crate) fn new(smtp_url: Option<&str>, from: Mailbox, data: &Path, site_url: &str) -> Result<Self, String> {
        let server =
            smtp_url.map(SmtpTransport::from_url).transpose().map_err(|error| format!("--smtp-url: {error}"))?;
        let server = server.map(|server| server.timeout(Some(PATIENCE)).build());
        Ok(Self { server, folder: data.join("mail"), from, site_url: site_url.to_owned() })
    }

    pub(crate) fn send_due(&self, hospital: &Hospital) -> Result<()> {
        let voice = Voice::of_hospital(hospital.dictionaries()?);
        for _ in 0..MAILS_PER_ROUND {
            if !hospital
                .send_next_mail(|to, letter| self.send(&voice, to, letter).map_err(|error| error.to_string()))?
            {
                break;
            }
        }
        Ok(())
    }

    fn send(&self, voice: &Voice, to: &str, letter: Letter) -> Result<(), Box<dyn std::error::Error>> {
        let url = |path: &str| format!("{}{path}", self.site_url);
        let (subject, body) = match letter {
            Letter::News => (voice.t("mail-subject"), message!("mail-body", url = url("/inbox"))),
            Letter::Escalated(page) => {
                (voice.t("mail-escalated-subject"), message!("mail-escalated-body", url = url(&page)))
            }
            Letter::Reset(secret) => {
                (voice.t("mail-reset-subject"), message!("mail-reset-body", url = url(&format!("/reset/{secret}"))))
            }
        };
        let letter = lettre::Message::builder()
            .from(self.from.clone())
            .to(to.parse()?)
            .subject(subject)
            .header(ContentType::TEXT_PLAIN)
            .body(voice.say(&body))?;
        match &self.server {
            Some(server) => drop(server.send(&letter)?),
            None => {
                std::fs::create_dir_all(&self.folder)?;
                FileTransport::new(&self.folder).send(&letter)?;
            }
        }
        Ok(())
    }
}
