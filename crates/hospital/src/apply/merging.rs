//! Joins two records of one person, and parts them again.

use sinka_intake::{Fault, Kind, Merge, Sex};
use sinka_store::{MergeRow, Person, PersonFacts, State, Stay};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::derived::{Change, Occasion};
use super::{Applying, Step};
use crate::Error;
use crate::doubles::{names_alike, names_equal};
use crate::registry::{patient_number, record_numbered};

impl Applying<'_, '_> {
    pub(super) fn merge(&mut self, kept: &Person, merge: &Merge) -> Step {
        let number = &merge.patient;
        let other = record_numbered(self.tx, number)?;
        let other = other.ok_or_else(|| number.fault(message!("merge-unknown", text = **number)))?;
        if other.id == kept.id || self.tx.kept_record(other.id)? != other.id {
            return Err(number.fault(message!("merge-needless", text = **number)).into());
        }
        // A slip in one digit would otherwise name a stranger.
        if !names_equal(&merge.family, &other.facts.family) {
            return Err(merge
                .family
                .fault(message!("merge-other-family", text = **number, typed = *merge.family))
                .into());
        }
        let doubts = self.differences(kept, &other)?;
        self.doubts.extend(doubts.into_iter().map(|doubt| number.fault(doubt)));
        self.tx.add_merge(&MergeRow { document_id: self.row.id, kept: kept.id, merged: other.id })?;
        self.regroup(kept.id)
    }

    fn differences(&mut self, kept: &Person, other: &Person) -> Step<Vec<Message>> {
        let (a, b) = (&kept.facts, &other.facts);
        let is_named = |a: &str, b: &str, c: &str, d: &str| names_alike(a, b) && names_alike(c, d);
        let names_agree =
            is_named(&a.family, &b.family, &a.given, &b.given) || is_named(&a.family, &b.given, &a.given, &b.family);
        let is_sexed = |facts: &PersonFacts| facts.sex != Sex::Unknown.code();
        let share_none = !a.identifiers.iter().any(|identifier| b.identifiers.contains(identifier));
        let profile = &self.dictionaries.profile;
        let mut in_beds = self.tx.stays_of(&[kept.id, other.id])?;
        in_beds.retain(|stay| profile.is_inpatient_now(stay));
        let has_bed = |person: &Person| in_beds.iter().any(|stay| stay.person_id == person.id);
        let differences = [
            (
                !names_agree,
                message!("merge-names-differ", kept = kept.facts.full_name(), other = other.facts.full_name()),
            ),
            (
                a.birth_date != b.birth_date,
                message!("merge-births-differ", kept = a.typed_birth_date(), other = b.typed_birth_date()),
            ),
            (is_sexed(a) && is_sexed(b) && a.sex != b.sex, message!("merge-sexes-differ")),
            (
                share_none && !a.identifiers.is_empty() && !b.identifiers.is_empty(),
                message!("merge-identifiers-differ", kept = a.identifiers.join(", "), other = b.identifiers.join(", ")),
            ),
            (has_bed(kept) && has_bed(other), message!("merge-both-in-beds")),
        ];
        Ok(differences.into_iter().filter_map(|(differs, doubt)| differs.then_some(doubt)).collect())
    }

    /// The merging's document has been voided. `doubt` places a message in the voiding.
    pub(super) fn unmerge(&mut self, stay: &mut Stay, number: i64, doubt: impl Fn(Message) -> Fault) -> Step {
        let row = self.tx.merge(number)?.ok_or_else(|| Error::internal("a merging has vanished"))?;
        let kept = self.tx.kept_record(row.kept)?;
        self.regroup(row.merged)?;
        self.regroup(kept)?;
        // Nothing but a person can tell whose these are.
        let since: Vec<i64> =
            self.tx.particulars_of(kept)?.iter().map(|row| row.document_id).filter(|id| *id > number).collect();
        let (_, person) = self.stay_and_person(stay.id)?;
        for later in self.tx.documents(&since)?.into_iter().filter(|row| row.state == State::Applied) {
            let kind = later.kind.unwrap_or_else(|| Kind::Admission.code().to_owned());
            let owner = patient_number(&self.person(kept)?);
            self.warn(doubt(message!("merge-entered-since", number = later.id, kind = kind, patient = owner)));
        }
        stay.person_id = person.id;
        Ok(())
    }

    /// Gives a kept record its stays and particulars, and works its results out among their new neighbours.
    fn regroup(&mut self, kept: Uuid) -> Step {
        let records = self.tx.records_of(kept)?;
        self.tx.hand_stays_to(kept, &records)?;
        self.known_tests.clear();
        let before = self.person(kept)?;
        self.refresh_person(&before)?;
        let (person, mut changes) = (self.person(kept)?, Vec::new());
        self.rework_all(&person)?;
        // A calculated result may now find an input that was the other record's.
        let is_input = |test: &str| self.dictionaries.catalogue.users_of(test).next().is_some();
        for stay in self.tx.stays_of(&[kept])? {
            let inputs = self
                .tx
                .results_of(stay.id)?
                .into_iter()
                .filter(|row| row.ending.is_none() && is_input(&row.facts.test));
            changes.extend(inputs.map(|row| Change { occasion: Occasion::of(&row.facts), ended: None }));
        }
        self.follow(&person, changes)
    }

    pub(super) fn person(&mut self, id: Uuid) -> Step<Person> {
        Ok(self.tx.person(id)?.ok_or_else(|| Error::internal("a person has vanished"))?)
    }
}
