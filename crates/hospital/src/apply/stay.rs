//! Where a patient lies, and the end of the stay.

use chrono::TimeDelta;
use sinka_intake::{Discharge, Placement};
use sinka_store::{DischargeRow, PlacementRow, State, Stay};
use sinka_text::message;

use super::{Applying, Step};
use crate::Ward;

impl Applying<'_, '_> {
    pub(super) fn place(&mut self, stay: &mut Stay, placement: &Placement) -> Step {
        let code = &placement.ward;
        let ward = match self.dictionaries.profile.known_ward(code) {
            // Another system's ward stands as it was sent until it is mapped.
            Err(_) if self.reception.by_message => None,
            known => Some(known.map_err(|message| code.fault(message))?),
        };
        self.tx.add_placement(&PlacementRow {
            document_id: self.row.id,
            stay_id: stay.id,
            since: *self.document.at,
            ward: code.to_string(),
            bed: placement.bed.as_deref().cloned(),
            physician: placement.physician.clone(),
        })?;
        self.refresh_stay(stay)?;
        if let Some(end) = stay.discharged_at.filter(|end| *self.document.at > *end) {
            self.doubts
                .push(self.document.at.fault(message!("transfer-after-discharge", discharged = self.shown(end))));
        }
        let Some(bed) = &placement.bed else { return Ok(()) };
        if ward.is_some_and(|ward| !ward.beds().contains(bed)) {
            self.warn(bed.fault(message!("bed-unknown", bed = **bed, ward = **code)));
        }
        // In a file the discharge that frees the bed may come later, so there a clash is only reported.
        if self.reception.at_form
            && stay.discharged_at.is_none()
            && let Some(other) = self.tx.others_in_bed(stay)?.first()
        {
            let mut free = ward.map(Ward::beds).unwrap_or_default();
            let lying = self.tx.current_stays(Some(code), i64::MAX)?;
            free.retain(|bed| lying.iter().all(|(stay, _)| stay.bed.as_ref() != Some(bed)));
            let free = if free.is_empty() { "–".to_owned() } else { free.join(", ") };
            return Err(bed.fault(message!("bed-taken", bed = **bed, stay = other.number, free = free)).into());
        }
        Ok(())
    }

    pub(super) fn discharge(&mut self, stay: &mut Stay, discharge: &Discharge) -> Step {
        let at = &self.document.at;
        if let Some(earlier) = self.tx.discharge_of(stay.id)?
            && !self.gives_way(earlier.document_id)?
        {
            let (time, number) = (self.shown(earlier.discharged_at), earlier.document_id);
            return Err(self.clash(self.document.reference.fault(message!(
                "discharged-already",
                time = time,
                number = number
            ))));
        }
        if **at < stay.admitted_at {
            return Err(at
                .fault(message!("discharge-before-admission", admitted = self.shown(stay.admitted_at)))
                .into());
        }
        let documents = self.tx.documents_of(stay.id)?;
        if let Some(later) = documents.iter().rfind(|row| {
            row.state == State::Applied
                && !matches!(row.kind.as_deref(), Some("VOID" | "COD" | "MRG" | "CRD" | "MRV" | "IDN"))
                // A form is timed to the minute.
                && row.happened_at >= Some(**at + TimeDelta::minutes(1))
        }) {
            self.warn(at.fault(message!("discharge-before-documents", number = later.id)));
        }
        self.tx.add_discharge(&DischargeRow {
            document_id: self.row.id,
            stay_id: stay.id,
            discharged_at: **at,
            card_kind: discharge.card.code().to_owned(),
            outcome: discharge.outcome.code().to_owned(),
        })?;
        let diagnoses = discharge.diagnoses.iter().map(|text| ("diagnoses", text));
        let advice = discharge.recommendations.iter().map(|text| ("recommendations", text));
        let texts = diagnoses.chain([("epicrisis", &discharge.epicrisis)]).chain(advice);
        self.add_texts(stay, texts.filter(|(_, text)| *text != Discharge::UNWRITTEN))?;
        self.refresh_stay(stay)
    }

    /// A message says only that the patient has left. The physician's own discharge takes its place.
    fn gives_way(&mut self, discharge: i64) -> Step<bool> {
        let is_bare = self.tx.origin_of(discharge)?.is_some();
        if is_bare {
            self.tx.close_document(
                discharge,
                State::Voided,
                &self.row.sent_by,
                Some(&format!("DIS {}", self.row.id)),
            )?;
        }
        Ok(is_bare)
    }

    /// The patient is back, though their bed may have been given away or they may have been admitted anew.
    pub(super) fn cancel_discharge(&mut self, stay: &mut Stay) -> Step {
        self.refresh_stay(stay)?;
        let (at, profile) = (&self.document.reference, &self.dictionaries.profile);
        if let (Some(bed), Some(other)) = (&stay.bed, self.tx.others_in_bed(stay)?.first()) {
            self.warn(at.fault(message!("bed-clash", bed = bed, stay = other.number)));
        }
        let is_in_bed = |stay: &Stay| profile.is_inpatient_now(stay);
        let mut others = self.tx.stays_of(&[stay.person_id])?.into_iter().filter(|other| other.id != stay.id);
        if let Some(open) = others.find(is_in_bed).filter(|_| is_in_bed(stay)) {
            self.warn(at.fault(message!("already-admitted", stay = open.number, ward = open.ward)));
        }
        Ok(())
    }

    /// The attending physician stays on through a change of bed, but not of ward.
    pub(super) fn refresh_stay(&mut self, stay: &mut Stay) -> Step {
        stay.physician = None;
        for placement in self.tx.placements_of(stay.id)? {
            stay.physician = placement.physician.or(stay.physician.take().filter(|_| stay.ward == placement.ward));
            (stay.ward, stay.bed) = (placement.ward, placement.bed);
        }
        stay.discharged_at = self.tx.discharge_of(stay.id)?.map(|discharge| discharge.discharged_at);
        stay.archived_at = stay.archived_at.filter(|_| stay.discharged_at.is_some());
        Ok(())
    }
}
