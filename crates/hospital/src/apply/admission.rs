//! Opens a stay, for a known person or a new one.

use sinka_intake::{Admission, Outcome, Particulars};
use sinka_store::{Person, Stay};
use sinka_text::message;
use uuid::Uuid;

use super::{Applying, Step};
use crate::doubles::{names_alike, names_equal};
use crate::registry::read_patient_number;

impl Applying<'_, '_> {
    pub(super) fn admit(&mut self, admission: &Admission) -> Step<(Stay, Person)> {
        let (number, particulars) = (&self.document.reference, &admission.person);
        if let Some((_, holder)) = self.tx.stay_numbered(number)? {
            return Err(number.fault(message!("stay-exists", stay = **number, name = holder.facts.full_name())).into());
        }
        if let Some(typed) = self.document.family.as_ref().filter(|typed| !names_equal(typed, &particulars.family)) {
            self.doubts.push(number.fault(message!(
                "family-differs",
                typed = typed,
                stay = **number,
                family = *particulars.family
            )));
        }
        let person_id = match self.known_record(particulars)? {
            Some(record) => self.readmit(&record, admission)?,
            None => self.register(particulars)?,
        };
        let mut stay = Stay {
            id: Uuid::now_v7(),
            number: number.to_string(),
            person_id,
            admitted_at: *self.document.at,
            discharged_at: None,
            ward: admission.placement.ward.to_string(),
            bed: None,
            physician: None,
            voided: false,
            archived_at: None,
        };
        self.tx.add_stay(&stay)?;
        self.place(&mut stay, &admission.placement)?;
        self.add_texts(&stay, admission.reason.iter().map(|reason| ("reason", reason)))?;
        let (_, person) = self.stay_and_person(stay.id)?;
        Ok((stay, person))
    }

    /// Only an equal identifier together with an equal birth date makes a person known. Of merged records it is
    /// the one that has them, so that the stay goes with it if the merging is undone.
    fn known_record(&mut self, particulars: &Particulars) -> Step<Option<Person>> {
        let Some(id) = &particulars.national_id else { return Ok(None) };
        let is_born_then =
            |person: &Person| person.facts.birth_date.is_some_and(|born| Some(born) == particulars.born());
        if let Some(number) = read_patient_number(id) {
            let person = self
                .tx
                .person_numbered(number)?
                .filter(|person| is_born_then(person) || person.facts.birth_date.is_none());
            return Ok(Some(person.ok_or_else(|| id.fault(message!("patient-number-wrong", text = **id)))?));
        }
        for kept in self.tx.people_identified_by(id)? {
            for record in self.tx.records_of(kept.id)? {
                let has_it = self.tx.particulars_of(record)?.iter().any(|row| row.identifier.as_ref() == Some(id));
                if let Some(found) = Some(self.person(record)?).filter(|person| has_it && is_born_then(person)) {
                    return Ok(Some(found));
                }
            }
            if is_born_then(&kept) {
                return Ok(Some(kept));
            }
        }
        Ok(None)
    }

    /// Gives the person whose stay it becomes.
    fn readmit(&mut self, person: &Person, admission: &Admission) -> Step<Uuid> {
        let kept = self.tx.kept_record(person.id)?;
        let (typed, known) = (&admission.person, &person.facts);
        let name = &typed.family;
        // Twins share a birth date and a family name, and their numbers are easily swapped.
        if !names_alike(&typed.given, &known.given) && known.given != Particulars::UNKNOWN {
            self.doubts.push(name.fault(message!("identifier-of-another", name = person.facts.full_name())));
        } else if !names_equal(name, &known.family) || !names_equal(&typed.given, &known.given) {
            self.warn(name.fault(message!("known-by-other-name", name = person.facts.full_name())));
        }
        if ![known.sex.as_str(), "U"].contains(&typed.sex.code()) && known.sex != "U" {
            self.doubts.push(name.fault(message!("known-with-other-sex", name = person.facts.full_name())));
        }
        if let (Some([]), Some(known @ [_, ..])) = (typed.allergies.as_deref(), known.allergies.as_deref()) {
            self.warn(name.fault(message!("allergies-kept", allergies = known.join(", "))));
        }
        let stays = self.tx.stays_of(&[kept])?;
        if let Some(last) = stays
            .iter()
            .filter(|stay| stay.discharged_at.is_some_and(|end| end < *self.document.at))
            .max_by_key(|stay| stay.discharged_at)
            && self.tx.discharge_of(last.id)?.is_some_and(|discharge| discharge.outcome == Outcome::Died.code())
        {
            self.warn(name.fault(message!("admitted-after-death", stay = last.number)));
        }
        let profile = &self.dictionaries.profile;
        let is_in_bed = |stay: &Stay| profile.is_inpatient_now(stay);
        if profile.is_inpatient_ward(&admission.placement.ward)
            && let Some(open) = stays.into_iter().find(is_in_bed)
        {
            self.warn(name.fault(message!("already-admitted", stay = open.number, ward = open.ward)));
        }
        let (row, kept) = (self.particulars_row(person.id, typed, false), self.person(kept)?);
        self.restate(&kept, row).map(|()| kept.id)
    }
}
