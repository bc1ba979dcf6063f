//! Filling a hand.

use std::collections::{HashMap, HashSet};

use diesel::dsl::{exists, sql};
use diesel::prelude::*;
use diesel::sql_types::{self, Array, Bool, Text, Timestamptz};
use uuid::Uuid;

use super::{Hand, Patient};
use crate::documents::IsOpen;
use crate::results::Span;
use crate::schema::{documents, order_lines, people, results, stays, voided_series};
use crate::stays::IsValid;
use crate::{DocumentRow, Person, Result, ResultRow, Stay, Tx};

/// What one document is likely to ask about. A wrong guess costs time and nothing else.
pub struct Wanted<'a> {
    pub fingerprint: [u8; 32],
    pub stay: String,
    pub tests: Vec<(&'a str, Span)>,
}

impl Tx<'_> {
    /// Only while the hand keeps nothing back.
    pub fn fetch(&mut self, hand: &mut Hand, wanted: &[&Wanted]) -> Result<()> {
        let Some(earliest) = wanted.iter().flat_map(|it| &it.tests).map(|(_, span)| span.0).min() else {
            return Ok(());
        };
        self.fetch_documents(hand, wanted)?;
        self.fetch_patients(hand, wanted)?;
        let mut spans: HashMap<(Uuid, &str), Span> = HashMap::new();
        for Wanted { stay, tests, .. } in wanted {
            let Some(patient) = hand.stays.get(stay).and_then(|id| hand.patients.get(id)) else { continue };
            let known = hand.results.get(&patient.person.id);
            for (test, span) in tests.iter().filter(|(test, _)| known.is_some_and(|known| known.contains_key(*test))) {
                spans.entry((patient.person.id, test)).and_modify(|all| *all = hull(*all, *span)).or_insert(*span);
            }
        }
        self.fetch_results(hand, &spans)?;
        let reaching = voided_series::table.filter(voided_series::to_at.ge(earliest));
        if hand.unvoided_from.is_none() && !diesel::select(exists(reaching)).get_result::<bool>(self.db()?)? {
            hand.unvoided_from = Some(earliest);
        }
        Ok(())
    }

    fn fetch_documents(&mut self, hand: &mut Hand, wanted: &[&Wanted]) -> Result<()> {
        let fingerprints: Vec<&[u8]> = wanted.iter().map(|it| it.fingerprint.as_slice()).collect();
        let stored = documents::table.filter(documents::fingerprint.eq_any(&fingerprints));
        let stored: Vec<(Vec<u8>, DocumentRow)> =
            stored.select((documents::fingerprint, DocumentRow::as_select())).load(self.db()?)?;
        hand.fingerprints.extend(fingerprints.iter().map(|fingerprint| (fingerprint.to_vec(), None)));
        for (fingerprint, row) in stored {
            match row.state.is_open() {
                true => hand.fingerprints.remove(&fingerprint),
                false => hand.fingerprints.insert(fingerprint, Some(row)),
            };
        }
        Ok(())
    }

    /// Leaves out everyone who has a stay among these that an open document names.
    fn fetch_patients(&mut self, hand: &mut Hand, wanted: &[&Wanted]) -> Result<()> {
        let numbers: Vec<&str> = wanted.iter().map(|it| it.stay.as_str()).collect::<HashSet<_>>().into_iter().collect();
        let named = stays::table.inner_join(people::table).filter(stays::number.eq_any(&numbers)).filter(IsValid);
        let mut found: Vec<(Stay, Person)> = named.select((Stay::as_select(), Person::as_select())).load(self.db()?)?;
        let open = documents::table.filter(IsOpen).filter(documents::reference.eq_any(&numbers));
        let open: Vec<String> = open.select(documents::reference).distinct().load(self.db()?)?;
        let unsettled: Vec<Uuid> =
            found.iter().filter(|(stay, _)| open.contains(&stay.number)).map(|(_, person)| person.id).collect();
        found.retain(|(_, person)| !unsettled.contains(&person.id));

        let (stays, people): (Vec<Uuid>, Vec<Uuid>) = found.iter().map(|(stay, person)| (stay.id, person.id)).unzip();
        let ordered = order_lines::table.filter(order_lines::stay_id.eq_any(&stays)).select(order_lines::stay_id);
        let ordered: Vec<Uuid> = ordered.distinct().load(self.db()?)?;
        hand.results.extend(people.iter().map(|person| (*person, HashMap::new())));
        let tests = sql::<Array<Text>>("ARRAY(SELECT DISTINCT test FROM results WHERE stay_id = stays.id)");
        let theirs = stays::table.filter(stays::person_id.eq_any(&people)).select((stays::person_id, tests));
        for (person, tests) in theirs.load::<(Uuid, Vec<String>)>(self.db()?)? {
            hand.results.entry(person).or_default().extend(tests.into_iter().map(|test| (test, Default::default())));
        }
        for (stay, person) in found {
            hand.stays.insert(stay.number.clone(), stay.id);
            hand.patients
                .insert(stay.id, Patient { lines: (!ordered.contains(&stay.id)).then(Vec::new), stay, person });
        }
        Ok(())
    }

    /// Each span must take in the one that its series has.
    pub(super) fn fetch_results(&mut self, hand: &mut Hand, spans: &HashMap<(Uuid, &str), Span>) -> Result<()> {
        let (keys, times): (Vec<(Uuid, &str)>, Vec<Span>) = spans.iter().map(|(key, span)| (*key, *span)).unzip();
        let ((people, tests), (from, to)): ((Vec<_>, Vec<_>), (Vec<_>, Vec<_>)) =
            (keys.into_iter().unzip(), times.into_iter().unzip());
        let is_wanted = sql::<Bool>("results.id = ANY (ARRAY(SELECT found.id FROM unnest(")
            .bind::<Array<sql_types::Uuid>, _>(people)
            .sql(", ")
            .bind::<Array<Text>, _>(tests)
            .sql(", ")
            .bind::<Array<Timestamptz>, _>(from)
            .sql(", ")
            .bind::<Array<Timestamptz>, _>(to)
            .sql(
                ") wanted (person, test, since, until), LATERAL (SELECT id FROM results \
                WHERE stay_id = ANY (ARRAY(SELECT id FROM stays WHERE person_id = wanted.person)) \
                AND test = wanted.test AND taken_at BETWEEN since AND until OFFSET 0) found))",
            );
        let found = results::table
            .inner_join(stays::table)
            .filter(is_wanted)
            .select((stays::person_id, ResultRow::as_select()));
        for (person, row) in found.load::<(Uuid, ResultRow)>(self.db()?)? {
            hand.results.entry(person).or_default().entry(row.facts.test.clone()).or_default().rows.insert(row.id, row);
        }
        for ((person, test), span) in spans {
            hand.results.entry(*person).or_default().entry((*test).to_owned()).or_default().span = Some(*span);
        }
        Ok(())
    }
}

pub(super) fn hull(a: Span, b: Span) -> Span {
    (a.0.min(b.0), a.1.max(b.1))
}
