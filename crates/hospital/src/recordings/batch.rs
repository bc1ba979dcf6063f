//! Many resting ECGs at once. Nobody chose their patients, so each file must prove whose it is.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use sinka_ecg_io::{Header, Hints, Recording};
use sinka_intake::Kind;
use sinka_store::{Person, Stay, Tx};
use sinka_text::{Message, message};

use super::{Attached, Attaching, Stated};
use crate::registry::record_numbered;
use crate::studies::is_plainly_resting;
use crate::{Actor, Error, Hospital, Result};

/// What became of one recording of a batch.
#[derive(Clone, Debug)]
pub struct Sorted {
    pub file: String,
    /// What the file says of its patient.
    pub named: String,
    /// Or why it is not attached.
    pub attached: Result<(Stay, Person, Attached), Vec<Message>>,
}

/// Opens each recording once, however many of its files are among `paths`.
pub fn open_each<'a>(
    paths: &'a [PathBuf],
    hints: &'a Hints,
) -> impl Iterator<Item = (&'a Path, Result<Recording, Message>)> {
    let (headers, others): (Vec<_>, Vec<_>) =
        paths.iter().partition(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("hea")));
    let mut seen = HashSet::new();
    let real = |path: &PathBuf| path.canonicalize().unwrap_or_else(|_| path.clone());
    headers.into_iter().chain(others).filter_map(move |path| {
        let opened = seen.insert(real(path)).then(|| Recording::open_with(path, hints))?;
        seen.extend(opened.iter().flat_map(Recording::files).map(real));
        Some((path.as_path(), opened))
    })
}

impl Hospital {
    /// Each file is attached in a transaction of its own, or not at all.
    pub fn attach_batch(&self, actor: &Actor, paths: &[PathBuf]) -> Result<Vec<Sorted>> {
        actor.require_sending(Kind::Recording)?;
        let sort = |(path, opened): (&Path, Result<Recording, Message>)| {
            let named = opened.as_ref().map(|file| Stated::of(file.header()).patient()).unwrap_or_default();
            let attached =
                opened.map_err(Error::from).and_then(|file| self.attach_to_owner(actor, path, file.header()));
            let attached = match attached {
                Ok(attached) => Ok(attached),
                Err(Error::NotFound(why)) => Err(vec![why]),
                Err(Error::Refused(faults) | Error::Doubted(faults)) => {
                    Err(faults.into_iter().map(|fault| fault.message).collect())
                }
                Err(failure) => return Err(failure),
            };
            Ok(Sorted { file: path.file_name().unwrap_or_default().to_string_lossy().into_owned(), named, attached })
        };
        open_each(paths, &Hints::default()).map(sort).collect()
    }

    fn attach_to_owner(&self, actor: &Actor, path: &Path, header: &Header) -> Result<(Stay, Person, Attached)> {
        if !is_plainly_resting(header) {
            return Err(message!("batch-not-resting").into());
        }
        let (stay, person) = self.store.read(|tx| owner(tx, &Stated::of(header)))?;
        let request =
            Attaching { stay: &stay.number, path, start: None, hints: &[], confirm_patient: false, confirmed: &[] };
        let attached = self.attach_recording(actor, &request, &|_| ())?;
        Ok((stay, person, attached))
    }
}

/// The identifier may be a national one, a patient's number or a stay's.
fn owner(tx: &mut Tx, stated: &Stated) -> Result<(Stay, Person)> {
    let identifier = stated.identifier.as_ref().ok_or_else(|| message!("batch-no-identifier"))?.to_uppercase();
    let mut people = tx.people_identified_by(&identifier)?;
    if let Some(record) = record_numbered(tx, &identifier)? {
        people.extend(tx.kept_person(record.id)?);
    }
    people.extend(tx.stay_numbered(&identifier)?.map(|(_, person)| person));
    people.sort_by_key(|person| person.number);
    people.dedup_by_key(|person| person.number);
    if people.is_empty() {
        return Err(message!("batch-identifier-unknown").into());
    }
    people.retain(|person| stated.vouches_for(person));
    let person = only(people, message!("batch-not-agreeing"), message!("batch-several-people"))?;
    let mut stays = tx.stays_of(&[person.id])?;
    let names_stay = stays.iter().any(|stay| stay.number == identifier);
    stays.retain(|stay| stay.discharged_at.is_none() && (!names_stay || stay.number == identifier));
    Ok((only(stays, message!("batch-no-stay"), message!("batch-several-stays"))?, person))
}

fn only<T>(mut found: Vec<T>, none: Message, several: Message) -> Result<T, Message> {
    let last = found.pop().ok_or(none)?;
    if found.is_empty() { Ok(last) } else { Err(several) }
}
