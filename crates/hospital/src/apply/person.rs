//! A person's particulars: what each document said, and what that adds up to.

use sinka_intake::{Particulars, Sex};
use sinka_store::{IdentifierRow, MergeRow, ParticularsRow, Person, PersonFacts, Stay};
use sinka_text::{fold, message};
use uuid::Uuid;

use super::{Applying, Step};
use crate::Error;
use crate::doubles::{likely_doubles, name_words, names_alike};
use crate::registry::{patient_number, read_patient_number};

impl Applying<'_, '_> {
    pub(super) fn register(&mut self, particulars: &Particulars) -> Step<Uuid> {
        let id = Uuid::now_v7();
        let row = self.particulars_row(id, particulars, false);
        let facts = add_up(std::slice::from_ref(&row)).ok_or_else(|| Error::internal("a person has no particulars"))?;
        self.tx.add_person(id, &facts)?;
        self.tx.add_particulars(&row)?;
        self.warn_of_doubles(id, &facts, particulars).map(|()| id)
    }

    pub(super) fn correct(&mut self, stay: &Stay, person: &Person, particulars: &Particulars) -> Step {
        if let Some(id) = &particulars.national_id
            && read_patient_number(id).is_some_and(|number| number != person.number)
        {
            return Err(id.fault(message!("patient-number-wrong", text = **id)).into());
        }
        let known = &person.facts;
        let is_stranger = self.document.family.is_none()
            && !names_alike(&particulars.family, &known.family)
            && !names_alike(&particulars.given, &known.given)
            && particulars.born() != known.birth_date
            && particulars.national_id.as_deref().is_none_or(|id| !known.identifiers.contains(id));
        if is_stranger {
            self.doubts.push(particulars.family.fault(message!(
                "correction-of-all",
                stay = stay.number,
                name = person.facts.full_name()
            )));
        }
        let mut row = self.particulars_row(person.id, particulars, true);
        // A correction stands over its own admission, whatever their times.
        row.stated_at = row.stated_at.max(stay.admitted_at);
        self.restate(person, row)?;
        let (_, corrected) = self.stay_and_person(stay.id)?;
        let identity = |facts: &PersonFacts| (facts.search_words.clone(), facts.birth_date);
        if identity(&corrected.facts) != identity(&person.facts) {
            self.warn_of_doubles(person.id, &corrected.facts, particulars)?;
        }
        if is_stranger {
            self.doubts.extend(self.notices.iter().cloned());
        }
        Ok(())
    }

    pub(super) fn identify(&mut self, stay: &Stay, person: &Person, identifiers: &[sinka_intake::Identifier]) -> Step {
        // They go with the record that the stay was opened for, should a merging be undone.
        let person_id = self.tx.admitted_record(stay.id)?.unwrap_or(person.id);
        let row = |given: &sinka_intake::Identifier| IdentifierRow {
            document_id: self.row.id,
            person_id,
            identifier: IdentifierRow::whole(given.authority.as_deref().unwrap_or_default(), &given.value),
            value: given.value.clone(),
        };
        for row in identifiers.iter().map(row).collect::<Vec<_>>() {
            for other in
                self.tx.identifiers_valued(&row.value)?.into_iter().filter(|other| other.identifier == row.identifier)
            {
                let owner = self.tx.kept_record(other.person_id)?;
                if owner != person.id {
                    let name = self.person(owner)?.facts.full_name();
                    return Err(self
                        .document
                        .reference
                        .fault(message!("identifier-taken", text = row.identifier, name = name))
                        .into());
                }
            }
            self.tx.add_identifier(&row)?;
        }
        self.refresh_person(person)
    }

    pub(super) fn restate(&mut self, person: &Person, row: ParticularsRow) -> Step {
        self.tx.add_particulars(&row)?;
        self.refresh_person(person)
    }

    /// Ranges and formulas depend on sex and age, so a change in either works all results out again.
    pub(super) fn refresh_person(&mut self, person: &Person) -> Step {
        let Some(facts) = self.facts_with_merged(person.id)?.filter(|facts| *facts != person.facts) else {
            return Ok(());
        };
        self.tx.update_person(person.id, &facts)?;
        if (&facts.sex, facts.birth_date) != (&person.facts.sex, person.facts.birth_date) {
            self.rework_all(&Person { facts, ..person.clone() })?;
        }
        Ok(())
    }

    /// A kept record has its own name and birth date, and the identifiers and allergies of all that joined it.
    fn facts_with_merged(&mut self, id: Uuid) -> Step<Option<PersonFacts>> {
        let own = self.tx.particulars_of(id)?;
        let merges = self.tx.merges_into(id)?;
        // With its only admission voided, a kept record still stands for the others.
        let fallback = || if merges.is_empty() { Ok(None) } else { self.person(id).map(|person| Some(person.facts)) };
        let Some(mut facts) = add_up(&own).map_or_else(fallback, |facts| Ok(Some(facts)))? else { return Ok(None) };
        for row in self.tx.identifiers_of(&merges.iter().map(|row| row.merged).chain([id]).collect::<Vec<_>>())? {
            merge(&mut facts.search_words, &[name_words(&row.value).concat()], false);
        }
        facts.search_words.retain(|word| !word.is_empty());
        let corrected =
            own.iter().filter(|row| row.is_correction && row.allergies.is_some()).map(|row| row.document_id).max();
        for row in &merges {
            let rows = self.tx.particulars_of(row.merged)?;
            let Some(mut other) = add_up(&rows) else { continue };
            self.tx.update_person(row.merged, &other)?;
            // The record's own identifier stays last, where the correction form looks for it.
            merge(&mut other.identifiers, &facts.identifiers, false);
            other.identifiers.sort_by_key(|identifier| facts.identifiers.iter().position(|own| own == identifier));
            facts.identifiers = other.identifiers;
            merge(&mut facts.search_words, &other.search_words, false);
            // A correction made in sight of the joined allergies stands over them.
            let through = |row: &MergeRow| merges.iter().find(|further| further.merged == row.kept).copied();
            let chain = std::iter::successors(Some(*row), through).map(|row| row.document_id);
            let joined = chain.chain(rows.iter().map(|row| row.document_id)).max();
            if let Some(allergies) = other.allergies.filter(|_| corrected < joined) {
                merge(facts.allergies.get_or_insert_default(), &allergies, false);
            }
            if facts.sex == Sex::Unknown.code() {
                facts.sex = other.sex;
            }
            if facts.street.is_none() && facts.town.is_none() {
                (facts.street, facts.town) = (other.street, other.town);
            }
            facts.phone = facts.phone.or(other.phone);
            facts.birth_date = facts.birth_date.or(other.birth_date);
        }
        Ok(Some(facts))
    }

    pub(super) fn particulars_row(&self, person_id: Uuid, typed: &Particulars, is_correction: bool) -> ParticularsRow {
        let address = typed.address.as_ref();
        ParticularsRow {
            document_id: self.row.id,
            person_id,
            stated_at: *self.document.at,
            is_correction,
            family: typed.family.to_string(),
            given: typed.given.clone(),
            sex: typed.sex.code().to_owned(),
            birth_date: typed.born(),
            identifier: typed.national_id.as_deref().filter(|id| read_patient_number(id).is_none()).cloned(),
            street: address.and_then(|address| address.street.clone()),
            town: address.and_then(|address| address.town.clone()),
            phone: address.and_then(|address| address.phone.clone()),
            allergies: typed.allergies.clone(),
        }
    }

    fn warn_of_doubles(&mut self, id: Uuid, facts: &PersonFacts, typed: &Particulars) -> Step {
        for double in likely_doubles(self.tx, id, facts)?.iter().take(5) {
            let (name, born, number) =
                (double.facts.full_name(), double.facts.typed_birth_date(), patient_number(double));
            self.warn(typed.family.fault(message!("likely-double", name = name, born = born, number = number)));
        }
        Ok(())
    }
}

/// The later statement wins, but one that is silent on something leaves it. Only a correction removes an allergy.
fn add_up(rows: &[ParticularsRow]) -> Option<PersonFacts> {
    let last = rows.last()?;
    let sexed = rows.iter().rfind(|row| row.is_correction || row.sex != Sex::Unknown.code()).unwrap_or(last);
    let stated = |part: fn(&ParticularsRow) -> &Option<String>| {
        let mut said =
            rows.iter().rev().filter_map(|row| part(row).as_ref().filter(|text| row.is_correction || is_given(text)));
        said.next().filter(|text| is_given(text)).cloned()
    };
    let (mut identifiers, mut allergies) = (Vec::new(), None::<Vec<String>>);
    for row in rows {
        if let Some(identifier) = &row.identifier {
            merge(&mut identifiers, std::slice::from_ref(identifier), row.is_correction);
        }
        if let Some(named) = &row.allergies {
            merge(allergies.get_or_insert_default(), named, row.is_correction);
        }
    }
    // The present names first, for lists are sorted by these words.
    let names =
        rows.iter().rev().flat_map(|row| [Some(&row.family), Some(&row.given), row.identifier.as_ref()]).flatten();
    identifiers.retain(|identifier| is_given(identifier));
    let mut search_words = Vec::new();
    for words in names.map(|name| name_words(name)).filter(|words| !words.is_empty()) {
        merge(&mut search_words, &[words.as_slice(), &[words.concat()]].concat(), false);
    }
    Some(PersonFacts {
        family: last.family.clone(),
        given: last.given.clone(),
        sex: sexed.sex.clone(),
        birth_date: rows
            .iter()
            .rfind(|row| row.is_correction || row.birth_date.is_some())
            .and_then(|row| row.birth_date),
        identifiers,
        street: stated(|row| &row.street),
        town: stated(|row| &row.town),
        phone: stated(|row| &row.phone),
        allergies,
        search_words,
    })
}

fn is_given(text: &str) -> bool {
    text != Particulars::CLEARED
}

fn merge(known: &mut Vec<String>, stated: &[String], replace: bool) {
    if replace {
        known.clear();
    }
    for item in stated {
        if known.iter().all(|known| fold(known) != fold(item)) {
            known.push(item.clone());
        }
    }
}
