//! Which stay a message is about, and opening one where there is none.

use chrono::{DateTime, TimeDelta, Utc};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use sinka_exchange::{Event, Patient, Visit};
use sinka_intake::{Kind, Particulars, Sex};
use sinka_store::{Person, Stay};
use sinka_text::message;

use super::acting::{Acting, Step};
use super::identity::{Identity, difference, disagrees};
use super::short;
use crate::Error;
use crate::registry::patient_number;

/// It leaves room for what tells it from another patient's.
const LONGEST_NUMBER: usize = 24;
/// So long after an outpatient visit began, what names no visit still joins it.
const VISIT_LASTS: TimeDelta = TimeDelta::days(30);

/// The sender's number for the visit, as a stay's number can be written.
pub(super) fn stay_number(visit: &Visit) -> Option<String> {
    let plain = |letter: char| if letter.is_alphanumeric() || "/-_.:".contains(letter) { letter } else { '-' };
    let number: String = visit.number.trim().to_uppercase().chars().map(plain).collect();
    let digest = || format!("{}.{:.12X}", number.chars().take(8).collect::<String>(), Sha256::digest(&number));
    (!number.is_empty()).then(|| if number.chars().count() > LONGEST_NUMBER { digest() } else { number.clone() })
}

/// Of a person's stays, the newest that the visit's key or number names.
pub(super) fn named_by<'s>(visit: &Visit, stays: &'s [Stay]) -> Option<&'s Stay> {
    let number = stay_number(visit);
    let is_named = |stay: &Stay| {
        number
            .as_ref()
            .and_then(|number| stay.number.strip_prefix(number))
            .is_some_and(|rest| rest.is_empty() || rest.starts_with(":M"))
    };
    stays.iter().find(|stay| stay.id.to_string() == visit.key || is_named(stay))
}

/// The person's fields of an admission or a correction. What the message does not say stays as it is `known`.
pub(super) fn particulars(sent: &Patient, known: Option<&Person>) -> Value {
    let known = known.map(|person| &person.facts);
    let name = |sent: &str, known: Option<&String>| match short(sent) {
        sent if sent.is_empty() => known.map_or(Particulars::UNKNOWN, String::as_str).to_owned(),
        sent => sent,
    };
    let sex = sent.sex.filter(|sex| *sex != Sex::Unknown).map(Sex::code).or(known.map(|known| known.sex.as_str()));
    let born = sent.birth_date.or(known.and_then(|known| known.birth_date));
    json!({
        "family": name(&sent.family, known.map(|known| &known.family)),
        "given": name(&sent.given, known.map(|known| &known.given)),
        "sex": sex.unwrap_or(Sex::Unknown.code()),
        "birth_date": born.map_or_else(|| Particulars::UNKNOWN.to_owned(), |born| born.to_string()),
        "street": short(&sent.street),
        "town": short(&sent.town),
        "phone": short(&sent.phone),
        "allergies": sent.allergies.iter().map(|allergy| short(allergy)).collect::<Vec<_>>(),
    })
}

impl Acting<'_, '_, '_> {
    pub(super) fn stays_of(&mut self, identity: &Identity) -> Step<Vec<Stay>> {
        Ok(identity.person.as_ref().map(|person| self.tx.stays_of(&[person.id])).transpose()?.unwrap_or_default())
    }

    pub(super) fn is_in_bed(&self, stay: &Stay) -> bool {
        self.dictionaries.profile.is_inpatient_ward(&stay.ward)
    }

    /// The stay that a person has assigned the message to.
    pub(super) fn assigned_stay(&mut self, patient: &Patient) -> Step<Option<Stay>> {
        let Some(number) = self.incoming.assigned else { return Ok(None) };
        let (stay, person) = self
            .tx
            .stay_numbered(number)?
            .ok_or_else(|| Error::in_field("stay", message!("link-stay-unknown", text = number)))?;
        if disagrees(patient, &person.facts) {
            self.doubt(difference(patient, &person))?
        } else {
            self.confirm_assigning(&stay, &person)?
        }
        Ok(Some(stay))
    }

    /// Where the message names nobody, only a person's eyes can catch a slip in the number.
    pub(super) fn confirm_assigning(&mut self, stay: &Stay, Person { facts, .. }: &Person) -> Step {
        let name = format!("{} {} {}", facts.family, facts.given, facts.typed_birth_date());
        self.doubt(message!("link-assigning", stay = stay.number, name = name))
    }

    /// For a result, an order or a report. It never puts anyone in a bed, nor changes their particulars.
    pub(super) fn clinical_stay(&mut self, event: &Event) -> Step<Stay> {
        if let Some(stay) = self.assigned_stay(&event.patient)? {
            return Ok(stay);
        }
        let identity = self.identify(event)?;
        let stays = self.stays_of(&identity)?;
        let stay = match named_by(&event.visit, &stays) {
            Some(stay) => Some(stay),
            None => {
                if let Some((other, holder)) =
                    stay_number(&event.visit).map(|number| self.tx.stay_numbered(&number)).transpose()?.flatten()
                {
                    self.doubt(message!(
                        "link-visit-of-another",
                        stay = other.number,
                        number = patient_number(&holder)
                    ))?;
                }
                self.stay_of_order(&stays)?.or_else(|| self.likely_stay(event, &stays))
            }
        };
        let Some(stay) = stay else { return self.open_visit(event, &identity) };
        self.progress.stay = Some(stay.id);
        self.learn(stay, event, &identity.to_learn).map(|()| stay.clone())
    }

    fn stay_of_order<'s>(&mut self, stays: &'s [Stay]) -> Step<Option<&'s Stay>> {
        if self.reception.handle.is_empty() || stays.is_empty() {
            return Ok(None);
        }
        let earlier = self.tx.documents_with_handle(&self.reception.handle)?;
        Ok(earlier.iter().rev().find_map(|row| stays.iter().find(|stay| Some(stay.id) == row.stay_id)))
    }

    fn likely_stay<'s>(&self, event: &Event, stays: &'s [Stay]) -> Option<&'s Stay> {
        let at = event.at;
        let covers = |stay: &&Stay| stay.admitted_at <= at && stay.discharged_at.is_none_or(|end| at <= end);
        let in_bed = || stays.iter().filter(|stay| self.is_in_bed(stay));
        let is_unnamed = event.visit.number.is_empty();
        let is_open = |stay: &&Stay| is_unnamed && stay.discharged_at.is_none();
        (in_bed().find(covers))
            .or_else(|| in_bed().find(is_open))
            .or_else(|| stays.iter().filter(is_open).find(|stay| (at - stay.admitted_at).abs() < VISIT_LASTS))
    }

    /// An outpatient visit, for what needs a stay and has none.
    pub(super) fn open_visit(&mut self, event: &Event, identity: &Identity) -> Step<Stay> {
        let sent = if identity.person.is_some() { &Patient::default() } else { &event.patient };
        let fields = [particulars(sent, identity.person.as_ref()), json!({ "ward": self.outpatient_ward() })];
        self.open(event, identity, event.at, fields)
    }

    /// Where the message says that the patient lies.
    pub(super) fn open_stay(&mut self, event: &Event, identity: &Identity, at: DateTime<Utc>) -> Step<Stay> {
        let mut place = self.placement(&event.visit)?;
        place["reason"] = event.visit.reason.as_str().into();
        let is_same = identity.person.as_ref().is_none_or(|person| !disagrees(&event.patient, &person.facts));
        // That a person has let a message through does not make its name and birth date the right ones.
        let sent = if is_same { &event.patient } else { &Patient::default() };
        self.open(event, identity, at, [particulars(sent, identity.person.as_ref()), place])
    }

    fn open(
        &mut self,
        event: &Event,
        identity: &Identity,
        at: DateTime<Utc>,
        [mut fields, place]: [Value; 2],
    ) -> Step<Stay> {
        for (name, value) in place.as_object().into_iter().flatten() {
            fields[name] = value.clone();
        }
        let number = self.free_number(&event.visit)?;
        let reference = json!({ "stay": number });
        let pesel = event.patient.identifiers.iter().find(|one| one.authority.eq_ignore_ascii_case("PESEL"));
        if let Some(id) =
            identity.person.as_ref().map(patient_number).or_else(|| pesel.map(|one| format!("PESEL {}", one.value)))
        {
            fields["national_id"] = id.into();
            // One that fails its check is still the sender's name for the patient, and is learnt as that.
            if identity.person.is_none()
                && self
                    .draft(Kind::Admission, reference.clone(), at, fields.clone())?
                    .parse(&self.dictionaries.calendar)
                    .is_err()
            {
                fields["national_id"] = Value::Null;
            }
        }
        self.send_to(Kind::Admission, reference, at, fields)?;
        let (stay, person) =
            self.tx.stay_numbered(&number)?.ok_or_else(|| Error::internal("an admission has opened no stay"))?;
        self.progress.stay = Some(stay.id);
        self.progress.known.push((event.patient.clone(), person.id));
        self.learn(&stay, event, &identity.to_learn).map(|()| stay)
    }

    fn free_number(&mut self, visit: &Visit) -> Step<String> {
        self.progress.stays_opened += 1;
        let own = match self.progress.stays_opened {
            1 => self.incoming.number.to_string(),
            further => format!("{}.{further}", self.incoming.number),
        };
        Ok(match stay_number(visit) {
            None => format!("V/{own}"),
            Some(number) if self.tx.stay_numbered(&number)?.is_some() => {
                self.notice(message!("link-visit-number-taken", stay = number));
                format!("{number}:M{own}")
            }
            Some(number) => number,
        })
    }

    fn outpatient_ward(&self) -> String {
        self.dictionaries
            .profile
            .wards
            .iter()
            .find(|ward| ward.outpatients)
            .map_or(crate::profile::OUTPATIENTS, |ward| &ward.code)
            .to_owned()
    }

    /// The fields `ward`, `bed` and `physician`.
    pub(super) fn placement(&mut self, visit: &Visit) -> Step<Value> {
        let physician = short(&visit.physician);
        let ward = match self.ward(&visit.ward)? {
            Some(ward) => ward,
            // As sent, it would count as a ward with beds.
            None if visit.is_outpatient => {
                return Ok(json!({ "ward": self.outpatient_ward(), "physician": physician }));
            }
            None if visit.ward.is_empty() => Particulars::UNKNOWN.to_owned(),
            None => short(&visit.ward).to_uppercase(),
        };
        // Every room may have a bed 1.
        let parts = [&visit.room, &visit.bed].map(|part| short(part).to_uppercase());
        let bed = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("-");
        Ok(json!({ "ward": ward, "bed": bed, "physician": physician }))
    }
}
