//! Whose message it is. Where that is in doubt, a person decides.

use serde_json::json;
use sinka_exchange::{Event, Identifier, Patient, What};
use sinka_intake::Kind;
use sinka_store::{IdentifierRow, Person, PersonFacts, Stay, Tx};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::acting::{Acting, Step, waiting};
use super::short;
use super::told::AUTHORITY;
use super::visits::stay_number;
use crate::Result;
use crate::doubles::{name_words, names_alike};
use crate::registry::{patient_number, record_numbered};

/// Two registers that both count from 1 do not meet in a number this long.
const UNIQUE_LETTERS: usize = 9;
const OLDEST_YEARS: u32 = 125;

#[derive(Default)]
pub(super) struct Found {
    /// Kept records, in the order of the identifiers that name them.
    pub(super) people: Vec<Person>,
    /// The identifiers that nobody here has.
    pub(super) unknown: Vec<Identifier>,
}

pub(super) fn search(tx: &mut Tx, patient: &Patient) -> Result<Found> {
    let mut found = Found::default();
    for sent in &patient.identifiers {
        let [value, authority] = [&sent.value, &sent.authority].map(|text| short(text).to_uppercase());
        let (mut sure, mut likely) = (Vec::new(), Vec::new());
        if authority == AUTHORITY {
            sure.extend(record_numbered(tx, &value)?.map(|person| person.id));
        } else {
            for row in tx.identifiers_valued(&value)? {
                if row.identifier == IdentifierRow::whole(&authority, &value) {
                    sure.push(row.person_id);
                } else if authority.is_empty() || row.authority().is_empty() {
                    likely.push(row.person_id);
                }
            }
            if sure.is_empty() {
                likely.extend(tx.people_identified_by(&value)?.iter().map(|person| person.id));
                likely.extend(record_numbered(tx, &value)?.map(|person| person.id));
                found.unknown.push(Identifier { value: value.clone(), authority });
            }
        }
        for (record, is_sure) in sure.iter().map(|id| (*id, true)).chain(likely.iter().map(|id| (*id, false))) {
            let kept = tx.kept_record(record)?;
            if found.people.iter().all(|person| person.id != kept)
                && let Some(person) = tx.person(kept)?
            {
                let has_something_in_common = is_born_then(patient, &person.facts)
                    || compare(&patient.family, &person.facts.family) == Some(true);
                if is_sure || has_something_in_common || value.chars().count() >= UNIQUE_LETTERS {
                    found.people.push(person);
                }
            }
        }
    }
    Ok(found)
}

fn is_born_then(patient: &Patient, known: &PersonFacts) -> bool {
    patient.birth_date.is_some() && patient.birth_date == known.birth_date
}

fn births_differ(patient: &Patient, known: &PersonFacts) -> bool {
    patient.birth_date.zip(known.birth_date).is_some_and(|(sent, known)| sent != known)
}

/// Whether two names may be one; `None` if either is not known. An initial or a cut name will do.
fn compare(sent: &str, known: &str) -> Option<bool> {
    let (a, b) = (name_words(sent).concat(), name_words(known).concat());
    (!a.is_empty() && !b.is_empty()).then(|| names_alike(sent, known) || a.starts_with(&b) || b.starts_with(&a))
}

/// Twins differ only in their given names. A family name changes, so it counts only without a birth date.
pub(super) fn disagrees(patient: &Patient, known: &PersonFacts) -> bool {
    births_differ(patient, known)
        || compare(&patient.given, &known.given) == Some(false)
        || compare(&patient.family, &known.family) == Some(false) && !is_born_then(patient, known)
}

/// Not even a correction changes so much.
pub(super) fn is_stranger(patient: &Patient, known: &PersonFacts) -> bool {
    births_differ(patient, known)
        && compare(&patient.family, &known.family) != Some(true)
        && compare(&patient.given, &known.given) == Some(false)
}

fn is_vouched_for(patient: &Patient, known: &PersonFacts) -> bool {
    let is_named = [(&patient.family, &known.family), (&patient.given, &known.given)]
        .iter()
        .all(|(sent, known)| compare(sent, known) == Some(true));
    !disagrees(patient, known) && (is_named || is_born_then(patient, known))
}

pub(super) fn difference(patient: &Patient, person: &Person) -> Message {
    let born = patient.birth_date.map_or_else(|| "?".to_owned(), |born| born.to_string());
    let known = &person.facts;
    message!(
        "link-patient-differs",
        sent = short(&format!("{} {} {born}", patient.family, patient.given)),
        known = format!("{} {} {}", known.family, known.given, known.typed_birth_date()),
        number = patient_number(person)
    )
}

/// What identifying has come to.
pub(super) struct Identity {
    /// `None` for someone who is not registered.
    pub(super) person: Option<Person>,
    /// The identifiers that may be added to them.
    pub(super) to_learn: Vec<Identifier>,
}

impl Acting<'_, '_, '_> {
    /// Systems write a date such as 1899-12-30 where they have none.
    pub(super) fn with_plausible_birth(&mut self, event: &Event) -> Event {
        let mut event = event.clone();
        let today = self.dictionaries.calendar.local(event.at).date_naive();
        if event
            .patient
            .birth_date
            .take_if(|born| today.years_since(*born).is_some_and(|age| age > OLDEST_YEARS))
            .is_some()
        {
            self.notice(message!("link-birth-date-unreadable"));
        }
        event
    }

    pub(super) fn identify(&mut self, event: &Event) -> Step<Identity> {
        let patient = &event.patient;
        let settled = |person| Ok(Identity { person, to_learn: Vec::new() });
        if let Some((_, id)) = self.progress.known.iter().find(|(known, _)| known == patient) {
            return settled(self.tx.kept_person(*id)?);
        }
        if !patient.key.is_empty() {
            let person = Uuid::parse_str(&patient.key).ok().map(|id| self.tx.kept_person(id)).transpose()?.flatten();
            return settled(Some(person.ok_or_else(|| message!("link-patient-unknown", text = short(&patient.key)))?));
        }
        let Found { people, unknown } = search(self.tx, patient)?;
        let mut agreeing = people.iter().filter(|person| !disagrees(patient, &person.facts));
        let identity = match (agreeing.next(), people.first()) {
            (Some(person), _) => {
                let is_vouched = is_vouched_for(patient, &person.facts);
                if let Some(other) = agreeing.next().filter(|_| !is_vouched) {
                    self.doubt(message!(
                        "link-patients-two",
                        number = patient_number(person),
                        other = patient_number(other)
                    ))?;
                }
                Identity { person: Some(person.clone()), to_learn: if is_vouched { unknown } else { Vec::new() } }
            }
            (None, Some(person)) => {
                if !self.is_explained(event, person)? {
                    self.doubt(difference(patient, person))?;
                }
                Identity { person: Some(person.clone()), to_learn: Vec::new() }
            }
            (None, None) => self.identify_by_visit(event, unknown)?,
        };
        self.progress.known.extend(identity.person.as_ref().map(|person| (patient.clone(), person.id)));
        Ok(identity)
    }

    /// Whether a message may differ from the record that its identifier names.
    fn is_explained(&mut self, event: &Event, person: &Person) -> Step<bool> {
        Ok(match event.what {
            What::Update | What::Merge(_) => !is_stranger(&event.patient, &person.facts),
            // It changes nothing about the person, and two numbers agree.
            What::Transfer | What::Discharge(..) | What::Cancellation(_) => {
                let stays = self.tx.stays_of(&[person.id])?;
                let has_visit = super::visits::named_by(&event.visit, &stays).is_some();
                if has_visit {
                    self.notice(message!("link-particulars-kept"));
                }
                has_visit
            }
            _ => false,
        })
    }

    /// The sender may know our stay's number, and have its own for the patient.
    fn identify_by_visit(&mut self, event: &Event, unknown: Vec<Identifier>) -> Step<Identity> {
        let patient = &event.patient;
        let holder = stay_number(&event.visit).map(|number| self.tx.stay_numbered(&number)).transpose()?.flatten();
        if let Some((_, person)) = holder
            && is_vouched_for(patient, &person.facts)
        {
            return Ok(Identity { person: Some(person), to_learn: unknown });
        }
        let is_about_person = matches!(event.what, What::Registration | What::Admission);
        if patient.identifiers.is_empty() && (!is_about_person || patient.family.is_empty()) {
            return Err(waiting(message!("link-no-identifier")));
        }
        Ok(Identity { person: None, to_learn: unknown })
    }

    pub(super) fn learn(&mut self, stay: &Stay, event: &Event, identifiers: &[Identifier]) -> Step {
        let mut rows: Vec<_> =
            identifiers.iter().map(|one| json!({ "identifier": one.value, "authority": one.authority })).collect();
        rows.dedup();
        if !rows.is_empty() && self.reception.may_send(Kind::Identifiers) {
            self.send(Kind::Identifiers, stay, event.at, json!({ "identifiers": rows }))?;
        }
        Ok(())
    }
}
