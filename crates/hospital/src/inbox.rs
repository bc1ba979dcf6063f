//! Telling physicians: a notice that stays until one of them acknowledges it, and a mail that points to it.

use chrono::{DateTime, TimeDelta, Utc};
use sinka_store::{NewAuditEntry, NoticeRow, Person, ResultRow, Stay, Tx, User};
use sinka_text::Message;
use uuid::Uuid;

use crate::doubles::names_equal;
use crate::{Actor, Hospital, Mail, Patient, Privilege, Result, Role};

/// Nobody can have acted wrongly for lack of these.
const NEVER_ESCALATED: [&str; 2] = ["notice-late", "notice-released"];

#[derive(Clone, Debug)]
pub struct Notice {
    pub id: i64,
    pub message: Message,
    /// When the result it speaks of was taken.
    pub about_at: DateTime<Utc>,
    /// The result that it reports has been voided since.
    pub is_void: bool,
    /// Nobody acknowledged it in time.
    pub is_escalated: bool,
    pub stay: Stay,
    pub person: Person,
}

impl Notice {
    pub(crate) fn open(tx: &mut Tx, stay: Option<Uuid>) -> Result<Vec<Self>> {
        tx.open_notices(stay)?.into_iter().map(|(row, stay, person)| Self::new(row, stay, person)).collect()
    }

    /// A held result shows no value, so the notice of a critical one must outlast its acknowledgement.
    pub(crate) fn of_held(tx: &mut Tx, patient: &Patient, results: &[ResultRow]) -> Result<Vec<Self>> {
        let held: Vec<i64> =
            results.iter().filter(|row| row.facts.held.is_some() && row.ending.is_none()).map(|row| row.id).collect();
        let rows = if held.is_empty() { Vec::new() } else { tx.acknowledged_notices(patient.stay.id, &held)? };
        rows.into_iter().map(|row| Self::new(row, patient.stay.clone(), patient.person.clone())).collect()
    }

    fn new(row: NoticeRow, stay: Stay, person: Person) -> Result<Self> {
        Ok(Self {
            id: row.id,
            message: serde_json::from_value(row.message)?,
            about_at: row.about_at,
            is_void: row.is_void,
            is_escalated: row.escalated_at.is_some(),
            stay,
            person,
        })
    }

    pub fn is_critical(&self) -> bool {
        self.message.key().starts_with("notice-critical") && !self.is_void
    }

    /// Whether `user` attends the patient or works in the ward. An escalated notice concerns everyone.
    pub fn concerns(&self, user: &User) -> bool {
        self.is_escalated || attends(user, &self.stay) || covers(user, &self.stay)
    }
}

fn attends(user: &User, stay: &Stay) -> bool {
    let names = [Some(&user.name), user.full_name.as_ref()];
    stay.physician.as_ref().is_some_and(|named| names.into_iter().flatten().any(|name| names_equal(name, named)))
}

fn covers(user: &User, stay: &Stay) -> bool {
    user.ward.as_ref().is_none_or(|ward| *ward == stay.ward)
}

pub(crate) fn tell_physician(
    tx: &mut Tx,
    stay: Uuid,
    result: Option<i64>,
    message: &Message,
    about_at: DateTime<Utc>,
) -> Result<()> {
    tx.add_notice(stay, result, &serde_json::to_value(message)?, about_at)?;
    let Some((stay, _)) = tx.stay(stay)? else { return Ok(()) };
    let mut physicians = tx.users()?;
    physicians.retain(|user| user.role == Role::Physician.code() && !user.disabled && user.email.is_some());
    let has_attending = physicians.iter().any(|user| attends(user, &stay));
    physicians.retain(|user| if has_attending { attends(user, &stay) } else { covers(user, &stay) });
    for to in physicians.into_iter().filter_map(|user| user.email) {
        Mail { to, ..Mail::default() }.queue(tx)?;
    }
    Ok(())
}

impl Hospital {
    /// Every physician sees all that is unacknowledged, so that nothing waits for someone who is away.
    pub fn inbox(&self, actor: &Actor) -> Result<Vec<Notice>> {
        actor.require(Privilege::ReadInbox)?;
        self.store.read(|tx| {
            let notices = Notice::open(tx, None)?;
            actor.audit_list(tx, "inbox-read", "", notices.iter().map(|notice| notice.person.id))?;
            Ok(notices)
        })
    }

    pub fn acknowledge(&self, actor: &Actor, notice: i64) -> Result<()> {
        actor.require(Privilege::ReadInbox)?;
        self.store.write(|tx| match tx.acknowledge_notice(notice, actor.name())? {
            Some(stay) => Ok(tx.audit(&NewAuditEntry { stay_id: Some(stay), ..actor.entry("notice-acknowledged") })?),
            None => Ok(()),
        })
    }

    /// For the laboratory, which must telephone the ward.
    pub fn escalated_notices(&self, actor: &Actor) -> Result<Vec<Notice>> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let mut notices = Notice::open(tx, None)?;
            notices.retain(|notice| notice.is_escalated);
            actor.audit_stays(tx, "inbox-read", notices.iter().map(|notice| &notice.stay))?;
            Ok(notices)
        })
    }

    /// Takes the notices that have waited too long to every physician and to the lab head.
    pub fn escalate(&self) -> Result<()> {
        self.store.write(|tx| {
            let patience = TimeDelta::minutes(self.shelf.current(tx)?.profile.escalate_after_minutes.into());
            let stays = tx.escalate_notices(Utc::now() - patience, &NEVER_ESCALATED)?;
            if stays.is_empty() {
                return Ok(());
            }
            let clock = Actor::operator("clock");
            for stay in stays {
                tx.audit(&NewAuditEntry { stay_id: Some(stay), ..clock.entry("notice-escalated") })?;
            }
            for user in tx.users()?.into_iter().filter(|user| !user.disabled) {
                let page = match Role::from_code(&user.role) {
                    Some(Role::Physician) => "/inbox",
                    Some(Role::LabHead) => "/lab/held",
                    _ => continue,
                };
                if let Some(to) = user.email {
                    Mail { to, escalated_on: Some(page.to_owned()), ..Mail::default() }.queue(tx)?;
                }
            }
            Ok(())
        })
    }
}
