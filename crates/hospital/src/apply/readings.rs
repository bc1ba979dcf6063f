//! Posts a `LAB` document's readings as results.

use rust_decimal::Decimal;
use sinka_analytics::{Comparator, Test};
use sinka_intake::Readings;
use sinka_store::{Ending, Person, ResultFacts, Stay};
use sinka_text::{Message, Number, message, split_number};

use super::derived::{Change, Occasion};
use super::working::{Method, Posting, ReadingFault};
use super::{Applying, Step, Stop};
use crate::Error;
use crate::results::{described, grounds, unveiled, value_of};

impl Applying<'_, '_> {
    pub(super) fn post(&mut self, stay: &Stay, person: &Person, rows: &[Readings]) -> Step {
        let catalogue = &self.dictionaries.catalogue;
        let mut in_order: Vec<&Readings> = rows.iter().collect();
        in_order.sort_by_key(|row| catalogue.depth(&row.test));
        let (mut faults, mut changes, mut clash) = (Vec::new(), Vec::new(), None);
        for row in in_order {
            let posted = match catalogue.test(&row.test) {
                Some(test) if !test.is_retired() => self.post_one(stay, person, test, row),
                Some(_) => Err(row.test.fault(message!("test-retired", test = *row.test)).into()),
                None => Err(row.test.fault(message!("test-unknown", test = *row.test)).into()),
            };
            match posted {
                Ok(change) => changes.extend(change),
                Err(Stop::Not(sinka_store::State::Refused, found)) => faults.extend(found),
                Err(held @ Stop::Not(..)) => clash = Some(held),
                Err(failure) => return Err(failure),
            }
        }
        if !faults.is_empty() {
            faults.sort_by_key(|fault| fault.place);
            return Err(Error::Refused(faults).into());
        }
        let codes: Vec<&str> = rows.iter().map(|row| row.test.as_str()).collect();
        for (test, number) in self.tx.series_voided_at(&codes, *self.document.at)? {
            self.doubts.push(self.document.at.fault(message!("series-voided", test = test, number = number)));
        }
        clash.map_or_else(|| self.follow(person, changes), Err)
    }

    fn post_one(&mut self, stay: &Stay, person: &Person, test: &Test, row: &Readings) -> Step<Option<Change>> {
        let occasion = Occasion { stay: stay.id, test: test.code().to_owned(), taken_at: *self.document.at };
        let readings: Vec<String> = row.readings.iter().map(|reading| reading.to_string()).collect();
        let inputs = self.inputs(person, &occasion, test, &readings)?;
        let method =
            Method { catalogue: &self.dictionaries.catalogue, version: self.dictionaries.catalogue_version, test };
        let posting =
            Posting { document: self.row.id, readings, measured_at: self.document.measured.as_deref().copied() };
        let located = |(index, why): ReadingFault| row.readings.get(index).unwrap_or(&row.test).fault(why);
        let (mut facts, impossible) = self.work_out(person, &occasion, method, posting, &inputs)?.map_err(located)?;
        // Whoever is typing can mend a slip before anyone is alarmed by it.
        self.doubts.extend(impossible.filter(|_| self.reception.at_form).map(located));
        if let Some(doubt) =
            row.readings.first().filter(|_| !self.reception.by_message).and_then(|typed| thousands_doubt(test, typed))
        {
            self.warn(located((0, doubt)));
        }
        let earlier = self.tx.results_at(stay.id, test.code(), (occasion.taken_at, occasion.taken_at))?;
        let live = earlier.iter().find(|result| result.ending.is_none());
        if let Some(live) = live.filter(|live| !live.facts.readings.is_empty()) {
            let (result, number) = (described(&live.facts), live.facts.document_id);
            if !says_the_same(&live.facts, &facts) {
                return Err(self.clash(row.test.fault(message!("result-exists", result = result, number = number))));
            }
            self.notices.push(row.test.fault(message!("result-repeated", result = result, number = number)));
            return Ok(None);
        }
        let voided = earlier.iter().rfind(|result| result.ending == Some(Ending::Voided));
        if let Some(voided) = voided.filter(|voided| says_the_same(&voided.facts, &facts)) {
            self.doubts.push(row.test.fault(message!("result-was-voided", result = described(&voided.facts))));
        }
        if let Some(voided) = voided.filter(|_| !self.reception.at_form) {
            let (result, old) = (described(&facts), described(&voided.facts));
            self.notices.push(row.test.fault(message!("result-replaces", result = result, voided = old)));
        }
        if facts.held.is_some() {
            self.notices.push(row.test.fault(message!("result-now-held", result = described(&facts))));
            self.notices.extend(grounds(&facts).into_iter().map(|ground| row.test.fault(ground)));
        }
        facts.replaces = voided.map(|voided| voided.id);
        // An analyzer's own value takes the place of one that was calculated.
        self.replace(live, Some(facts)).map(Some)
    }
}

/// A point is a decimal point, but `12.500` of a test that is reported in whole numbers may have meant thousands.
fn thousands_doubt(test: &Test, typed: &str) -> Option<Message> {
    let [low, high] = test.possible_values().filter(|_| test.decimals() == 0 && test.readings().next().is_none())?;
    let (text, unit) = split_number(Comparator::split(typed).map_or(typed, |(_, rest)| rest));
    let factor = if unit.is_empty() { Decimal::ONE } else { test.factor_from(unit)? };
    let number = Number::read(text).ok().filter(|_| text.contains('.'))?;
    let small = number.choose(|_| true).ok()??;
    let large = number.in_small_unit().choose(|value| value != small).ok()??;
    let is_possible = |value: Decimal| value.checked_mul(factor).is_some_and(|value| (low..=high).contains(&value));
    (is_possible(small) && is_possible(large))
        .then(|| message!("reading-may-be-thousands", text = typed, small = small.normalize(), large = large))
}

fn says_the_same(a: &ResultFacts, b: &ResultFacts) -> bool {
    let (a, b) = (&unveiled(a), &unveiled(b));
    a.readings == b.readings || a.why_none.is_none() && a.unit == b.unit && value_of(a) == value_of(b)
}
