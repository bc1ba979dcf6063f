//! Reading and sealing the audit log.

use sinka_store::{AuditEntry, AuditSubject, Tx, Viewer};
use sinka_text::tidy;
use uuid::Uuid;

use crate::registry::read_patient_number;
use crate::{Actor, Hospital, Privilege, Result, patient_number};

#[derive(Clone, Debug)]
pub struct AuditLog {
    /// The newest first.
    pub entries: Vec<AuditEntry>,
    /// If a patient was asked about: their number, and everyone who saw them.
    pub viewers: Option<(String, Vec<Viewer>)>,
}

impl Hospital {
    /// `about` is a user's name, or else a patient's number, one of their stays' or their identifier.
    pub fn audit_log(&self, actor: &Actor, about: Option<&str>, before: i64, most: u16) -> Result<AuditLog> {
        actor.require(Privilege::Administer)?;
        let about = about.map(tidy);
        self.store.read(|tx| {
            let patient = about.as_deref().map(|about| patient_called(tx, about)).transpose()?.flatten();
            let subject = match (&patient, &about) {
                (Some((_, records)), _) => AuditSubject::Patient(records),
                (None, Some(name)) => AuditSubject::Name(name),
                (None, None) => AuditSubject::All,
            };
            let entries = tx.audit_entries(subject, before, most.into())?;
            let viewers =
                patient.map(|(number, records)| tx.viewers_of(&records).map(|all| (number, all))).transpose()?;
            actor.audit_list(tx, "audit-read", about.as_deref().unwrap_or_default(), [].into_iter())?;
            Ok(AuditLog { entries, viewers })
        })
    }

    /// Chains some of the entries that are not yet in the chain, and tells how many.
    pub fn seal_audit(&self) -> Result<usize> {
        Ok(self.store.write(|tx| tx.seal_audit())?)
    }
}

/// Their number, and all their records.
fn patient_called(tx: &mut Tx, text: &str) -> Result<Option<(String, Vec<Uuid>)>> {
    if tx.user_with_hash(&text.to_lowercase())?.is_some() {
        return Ok(None);
    }
    let text = text.to_uppercase();
    let found = match (read_patient_number(&text), tx.stay_numbered(&text)?) {
        (Some(number), _) => tx.person_numbered(number)?,
        (None, Some((_, person))) => Some(person),
        (None, None) => <[_; 1]>::try_from(tx.people_identified_by(&text)?).ok().map(|[only]| only),
    };
    let Some(record) = found else { return Ok(None) };
    let kept = tx.kept_record(record.id)?;
    Ok(Some((patient_number(&tx.person(kept)?.unwrap_or(record)), tx.records_of(kept)?)))
}
