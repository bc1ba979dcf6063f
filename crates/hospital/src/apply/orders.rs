//! Orders, the drawing of their tubes, and which result answers which line.

use std::collections::BTreeSet;

use chrono::{DateTime, TimeDelta, Utc};
use sinka_analytics::{Panel, Test};
use sinka_intake::{Located, Order};
use sinka_store::{LineState, Lines, OrderLine, Person, State, Stay};
use sinka_text::message;
use uuid::Uuid;

use super::derived::Occasion;
use super::{Applying, Step};

use crate::orders::{SLACK, answers, specimen_id};

/// For so long after an order, a calculated test that is only done on order appears.
const ORDER_LASTS: TimeDelta = TimeDelta::hours(48);

impl<'a> Applying<'a, '_> {
    pub(super) fn order(&mut self, stay: &Stay, person: &Person, order: &Order) -> Step {
        let (catalogue, at) = (&self.dictionaries.catalogue, *self.document.at);
        let (tests, unknown) = self.ordered_tests(&order.tests)?;
        let tests = self.with_inputs(person, tests)?;
        for (line, _) in self.tx.order_lines(Lines::OfStay(stay.id))? {
            let is_twin = line.state == LineState::Open && (line.ordered_at - at).abs() < SLACK;
            if is_twin && tests.iter().any(|test| test.code() == line.test) {
                self.warn(self.document.at.fault(message!("order-twice", test = line.test, number = line.document_id)));
            }
        }
        if let Some(end) = stay.discharged_at.filter(|end| at > *end) {
            self.warn(self.document.at.fault(message!("order-after-discharge", discharged = self.shown(end))));
        }
        let mut tubes = Vec::new();
        for tube in catalogue.tubes(&tests) {
            let id = self.tx.add_specimen(self.row.id, stay.id, &tube.specimen, tube.volume_ml, tube.is_blood)?;
            tubes.push((id, tube.tests));
        }
        let line = |code: &str| OrderLine {
            document_id: self.row.id,
            test: code.to_owned(),
            stay_id: stay.id,
            specimen_id: tubes.iter().find(|(_, tests)| tests.iter().any(|test| test == code)).map(|tube| tube.0),
            ordered_at: at,
            is_urgent: order.is_urgent,
            due_at: at
                + tests
                    .iter()
                    .find(|test| test.code() == code)
                    .map(|test| test.due_after(order.is_urgent))
                    .unwrap_or_default(),
            state: LineState::Open,
            result_id: None,
        };
        let lines: Vec<OrderLine> =
            tests.iter().map(|test| test.code()).chain(unknown.iter().map(String::as_str)).map(line).collect();
        self.tx.add_order_lines(lines.clone())?;
        self.follow_lines(person, &lines)
    }

    /// In a file, a code that the catalogue cannot serve does not stop the rest. It stays as a line that is overdue.
    fn ordered_tests(&mut self, codes: &[Located<String>]) -> Step<(Vec<&'a Test>, BTreeSet<String>)> {
        let catalogue = &self.dictionaries.catalogue;
        let (mut tests, mut unknown) = (Vec::new(), BTreeSet::new());
        for code in codes {
            let members = catalogue.panel(code).map_or(std::slice::from_ref(&**code), Panel::tests);
            let in_use = members.iter().filter_map(|member| catalogue.test(member)).filter(|test| !test.is_retired());
            let before = tests.len();
            tests.extend(in_use);
            if tests.len() == before {
                let fault = code.fault(message!("order-unknown", test = **code));
                if self.reception.at_form {
                    return Err(fault.into());
                }
                self.notices.push(fault);
                unknown.insert(code.to_string());
            }
        }
        Ok((tests, unknown))
    }

    /// Adds what the formulas need, unless the person has a result recent enough. In the catalogue's order.
    fn with_inputs(&mut self, person: &Person, mut asked: Vec<&'a Test>) -> Step<Vec<&'a Test>> {
        let (catalogue, mut tests) = (&self.dictionaries.catalogue, Vec::<&Test>::new());
        while let Some(test) = asked.pop() {
            if tests.iter().any(|known| known.code() == test.code()) {
                continue;
            }
            tests.push(test);
            for need in test.needs() {
                let window = need.window(*self.document.at, &self.dictionaries.calendar);
                let known = self.tx.live_results_of_person(person.id, need.test(), window)?;
                if test.follows() == Some(need.test()) || known.is_empty() {
                    asked.extend(catalogue.test(need.test()).filter(|input| !input.is_retired()));
                }
            }
        }
        tests.sort_by_key(|test| catalogue.position(test.code()));
        Ok(tests)
    }

    pub(super) fn cancel_order(&mut self, stay: &Stay, person: &Person, order: i64) -> Step {
        let lines = self.tx.order_lines(Lines::OfStay(stay.id))?.into_iter().map(|(line, _)| line);
        let lines: Vec<OrderLine> = lines.filter(|line| line.document_id == order).collect();
        lines.iter().try_for_each(|line| self.tx.set_line_state(line, LineState::Cancelled, None))?;
        self.follow_lines(person, &lines)
    }

    /// The readings may have come before the order that asks for a calculation from them.
    fn follow_lines(&mut self, person: &Person, lines: &[OrderLine]) -> Step {
        let mut occasions = Vec::new();
        for line in lines {
            self.touched.insert(line.stay_id);
            if let Some(first) = self.dictionaries.catalogue.test(&line.test).and_then(Test::follows) {
                let inputs = self.tx.results_at(line.stay_id, first, lasting(line))?;
                occasions
                    .extend(inputs.iter().map(|row| Occasion { test: line.test.clone(), ..Occasion::of(&row.facts) }));
            }
        }
        self.rework(person, occasions)
    }

    pub(super) fn is_ordered(&mut self, occasion: &Occasion) -> Step<bool> {
        Ok(self.tx.order_lines(Lines::OfStay(occasion.stay))?.iter().any(|(line, _)| {
            let (from, to) = lasting(line);
            line.test == occasion.test && line.state != LineState::Cancelled && (from..=to).contains(&occasion.taken_at)
        }))
    }

    pub(super) fn collect(&mut self, stay: &Stay, numbers: &[Located<String>]) -> Step {
        for number in numbers {
            let tube = specimen_id(number).map(|id| self.tx.specimen(id)).transpose()?.flatten();
            let tube = tube
                .filter(|tube| tube.stay_id == stay.id)
                .ok_or_else(|| number.fault(message!("specimen-not-of-stay", text = **number, stay = stay.number)))?;
            if self.tx.document(tube.document_id)?.is_none_or(|order| order.state != State::Applied) {
                return Err(number.fault(message!("specimen-cancelled", text = **number)).into());
            }
            if let Some(earlier) = tube.collected_by.filter(|earlier| *earlier != self.row.id) {
                return Err(self.clash(number.fault(message!(
                    "specimen-collected",
                    text = **number,
                    number = earlier
                ))));
            }
            self.tx.collect_specimen(tube.id, self.row.id, *self.document.at)?;
        }
        self.touched.insert(stay.id);
        Ok(())
    }

    /// What another system ordered under a code of its own is answered by any result with that order's number.
    fn answer_by_number(&mut self, line: &OrderLine, results: &[sinka_store::ResultRow]) -> Step<Option<i64>> {
        let Some(origin) = self.tx.origin_of(line.document_id)? else { return Ok(None) };
        let mut answers: Vec<i64> = self.tx.documents_with_handle(&origin.handle)?.iter().map(|row| row.id).collect();
        answers.extend((!origin.handle.is_empty() && self.reception.handle == origin.handle).then_some(self.row.id));
        Ok(results
            .iter()
            .find(|row| row.ending.is_none() && answers.contains(&row.facts.document_id))
            .map(|row| row.id))
    }

    pub(super) fn answer_orders(&mut self, stay: Uuid) -> Step {
        let mut lines = self.tx.order_lines(Lines::OfStay(stay))?;
        lines.retain(|(line, _)| line.state != LineState::Cancelled);
        if lines.is_empty() {
            return Ok(());
        }
        let results = self.tx.results_of(stay)?;
        for ((line, _), (mut state, mut result)) in lines.iter().zip(answers(&lines, &results)) {
            if self.dictionaries.catalogue.test(&line.test).is_none()
                && let Some(answer) = self.answer_by_number(line, &results)?
            {
                (state, result) = (LineState::Done, Some(answer));
            }
            if (line.state, line.result_id) != (state, result) {
                self.tx.set_line_state(line, state, result)?;
            }
        }
        Ok(())
    }
}

fn lasting(line: &OrderLine) -> (DateTime<Utc>, DateTime<Utc>) {
    (line.ordered_at - SLACK, line.ordered_at + ORDER_LASTS)
}
