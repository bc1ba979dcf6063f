//! Admissions, transfers, discharges and their cancellations, and news of the person.

use serde_json::json;
use sinka_exchange::{Event, Identifier, Patient};
use sinka_intake::{CardKind, Discharge, Kind, Outcome, Particulars};
use sinka_store::{Person, State, Stay};
use sinka_text::{fold, message};

use super::acting::{Acting, Reason, Step};
use super::identity::{Identity, difference, is_stranger, search};
use super::visits::{named_by, particulars};
use crate::apply::Stop;
use crate::registry::patient_number;

impl Acting<'_, '_, '_> {
    pub(super) fn register(&mut self, event: &Event) -> Step {
        let identity = self.identify(event)?;
        self.any_stay(event, &identity).map(drop)
    }

    /// Every document belongs to a stay, so one about the person goes to their latest.
    fn any_stay(&mut self, event: &Event, identity: &Identity) -> Step<Stay> {
        let visit = &event.visit;
        match self.stays_of(identity)?.first() {
            Some(stay) => {
                self.progress.stay = Some(stay.id);
                self.learn(stay, event, &identity.to_learn).map(|()| stay.clone())
            }
            None if visit.number.is_empty() || visit.ward.is_empty() || visit.discharged_at.is_some() => {
                self.open_visit(event, identity)
            }
            None => self.open_stay(event, identity, visit.admitted_at.unwrap_or(event.at)),
        }
    }

    pub(super) fn update(&mut self, event: &Event) -> Step {
        let identity = self.identify(event)?;
        let stay = self.any_stay(event, &identity)?;
        let Some(person) = identity.person.as_ref() else { return Ok(()) };
        let (sent, known) = (&event.patient, &person.facts);
        let mut fields = particulars(sent, Some(person));
        // Only a person removes an allergy.
        let mut allergies = known.allergies.clone().unwrap_or_default();
        let before = allergies.len();
        for allergy in sent.allergies.iter().map(|allergy| super::short(allergy)) {
            if allergies.iter().all(|known| fold(known) != fold(&allergy)) {
                allergies.push(allergy);
            }
        }
        let has_new_allergy = allergies.len() > before;
        fields["allergies"] = json!(if has_new_allergy { allergies } else { Vec::new() });
        let cleared = |text: &Option<String>| text.clone().unwrap_or_else(|| Particulars::CLEARED.to_owned());
        let present = [
            ("family", known.family.clone()),
            ("given", known.given.clone()),
            ("sex", known.sex.clone()),
            ("birth_date", known.typed_birth_date()),
            ("street", cleared(&known.street)),
            ("town", cleared(&known.town)),
            ("phone", cleared(&known.phone)),
        ];
        if has_new_allergy
            || present.iter().any(|(field, known)| fields[field] != "" && fields[field] != known.as_str())
        {
            self.send(Kind::PersonalData, &stay, event.at, fields)?;
        }
        Ok(())
    }

    pub(super) fn merge(&mut self, event: &Event, former: &[Identifier]) -> Step {
        let former = search(self.tx, &Patient { identifiers: former.to_vec(), ..event.patient.clone() })?;
        let mut identity = self.identify(event)?;
        for other in &former.people {
            if is_stranger(&event.patient, &other.facts) {
                self.doubt(difference(&event.patient, other))?;
            }
        }
        // With no record under the new identifier, this is only a change of identifier.
        identity.person = identity.person.or_else(|| former.people.first().cloned());
        identity.to_learn.extend(former.unknown);
        let stay = self.any_stay(event, &identity)?;
        former
            .people
            .iter()
            .filter(|other| other.id != stay.person_id)
            .try_for_each(|other| self.join(&stay, event, other))
    }

    fn join(&mut self, stay: &Stay, event: &Event, other: &Person) -> Step {
        let reason = format!("{} {}", self.incoming.dispatch.kind, self.incoming.number);
        let fields = json!({ "patient": patient_number(other), "family": other.facts.family, "reason": reason });
        self.send(Kind::Merge, stay, event.at, fields).map(drop)
    }

    pub(super) fn admit(&mut self, event: &Event) -> Step {
        let identity = self.identify(event)?;
        let stays = self.stays_of(&identity)?;
        let same_time = || stays.iter().find(|stay| event.visit.number.is_empty() && stay.admitted_at == event.at);
        match named_by(&event.visit, &stays).or_else(same_time) {
            // An outpatient is taken in, or a result came before the admission.
            Some(stay) if stay.discharged_at.is_none() && !self.is_in_bed(stay) => self.move_to(stay, event, &identity),
            Some(stay) if stay.discharged_at.is_none_or(|end| event.at <= end) => {
                self.progress.stay = Some(stay.id);
                self.notice(message!("link-admitted-already", stay = stay.number));
                self.learn(stay, event, &identity.to_learn)
            }
            _ => self.open_stay(event, &identity, event.at).map(drop),
        }
    }

    /// The stay that the visit's number names. With no number, the latest that `fits`, one in a bed first.
    fn moving_stay(&mut self, event: &Event, identity: &Identity, fits: fn(&Stay) -> bool) -> Step<Option<Stay>> {
        let stays = self.stays_of(identity)?;
        let unnamed = || stays.iter().filter(|stay| event.visit.number.is_empty() && fits(stay));
        let same_time = || unnamed().find(|stay| Some(stay.admitted_at) == event.visit.admitted_at);
        let found = named_by(&event.visit, &stays).or_else(same_time);
        Ok(found.or_else(|| unnamed().find(|stay| self.is_in_bed(stay))).or_else(|| unnamed().next()).cloned())
    }

    fn open_unannounced(&mut self, event: &Event, identity: &Identity) -> Step<Stay> {
        self.notice(message!("link-admission-missed"));
        self.open_stay(event, identity, event.visit.admitted_at.unwrap_or(event.at).min(event.at))
    }

    pub(super) fn transfer(&mut self, event: &Event) -> Step {
        let identity = self.identify(event)?;
        match self.moving_stay(event, &identity, |stay| stay.discharged_at.is_none())? {
            Some(_) if event.visit.ward.is_empty() && !event.visit.is_outpatient => {
                Err(message!("hl7-field-lacking", field = "PV1-3").into())
            }
            Some(stay) => self.move_to(&stay, event, &identity),
            None => self.open_unannounced(event, &identity).map(drop),
        }
    }

    fn move_to(&mut self, stay: &Stay, event: &Event, identity: &Identity) -> Step {
        let place = self.placement(&event.visit)?;
        self.send(Kind::Transfer, stay, event.at, place)?;
        self.learn(stay, event, &identity.to_learn)
    }

    pub(super) fn discharge(&mut self, event: &Event, outcome: Outcome, diagnoses: &[String]) -> Step {
        let identity = self.identify(event)?;
        let stay = match self.moving_stay(event, &identity, |stay| stay.discharged_at.is_none())? {
            Some(stay) => stay,
            None => match self.stays_of(&identity)?.into_iter().find(|stay| stay.discharged_at == Some(event.at)) {
                Some(stay) => stay,
                None => self.open_unannounced(event, &identity)?,
            },
        };
        if let Some(earlier) = self.tx.discharge_of(stay.id)?
            && self.tx.origin_of(earlier.document_id)?.is_none()
        {
            self.notice(message!(
                "discharged-already",
                time = self.shown(earlier.discharged_at),
                number = earlier.document_id
            ));
            return Ok(());
        }
        if event.at < stay.admitted_at {
            self.notice(message!(
                "link-discharge-moved",
                sent = self.shown(event.at),
                time = self.shown(stay.admitted_at)
            ));
        }
        let diagnoses = if diagnoses.is_empty() { json!(Discharge::UNWRITTEN) } else { json!(diagnoses) };
        let fields = json!({ "card": CardKind::Full.code(), "outcome": outcome.code(), "diagnoses": diagnoses, "epicrisis": Discharge::UNWRITTEN });
        self.send(Kind::Discharge, &stay, event.at.max(stay.admitted_at), fields).map(drop)
    }

    pub(super) fn cancel(&mut self, event: &Event, kind: Kind) -> Step {
        let identity = self.identify(event)?;
        let fits: fn(&Stay) -> bool = match kind {
            Kind::Discharge => |stay| stay.discharged_at.is_some(),
            _ => |stay| stay.discharged_at.is_none(),
        };
        let stay = self.moving_stay(event, &identity, fits)?;
        let documents = stay.as_ref().map(|stay| self.tx.documents_of(stay.id)).transpose()?.unwrap_or_default();
        let own =
            documents.iter().filter(|row| row.state == State::Applied && row.kind.as_deref() == Some(kind.code()));
        let Some((stay, last)) = stay.zip(own.max_by_key(|row| (row.happened_at, row.id))) else {
            self.notice(message!("link-nothing-to-cancel"));
            return Ok(());
        };
        if self.tx.origin_of(last.id)?.is_none() {
            self.doubt(message!("link-cancels-typed", number = last.id, kind = kind.code()))?;
        }
        let mut numbers = if kind == Kind::Admission { self.tx.movements_by_message(stay.id)? } else { Vec::new() };
        numbers.push(last.id);
        match self.void_documents(&stay, event.at, &numbers, Reason::Cancelled) {
            // The sender can do nothing about a stay that has results. Someone here can.
            Err(Stop::Not(State::Refused, faults))
                if faults.iter().any(|fault| fault.message.key() == "admission-in-use") =>
            {
                Err(Stop::Not(State::Waiting, faults))
            }
            other => other,
        }
    }
}
