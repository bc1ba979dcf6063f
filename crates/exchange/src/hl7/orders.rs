//! `ORM` and `OML`.

use sinka_text::{Message, message};

use super::syntax::Segment;
use super::values::code;
use super::{Reader, Timed, lacking, named};
use crate::{Order, Status, What, first_given};

impl Reader<'_> {
    pub(super) fn orders(&mut self, own: &[Segment]) -> Result<Vec<Timed>, Message> {
        let first =
            own.iter().position(|segment| matches!(segment.name(), "ORC" | "OBR")).ok_or_else(|| lacking("ORC"))?;
        let mut orders: Vec<Timed> = Vec::new();
        for group in own[first..].chunk_by(|_, next| next.name() != "ORC") {
            let (orc, obr, tq1) = (named(group, "ORC"), named(group, "OBR"), named(group, "TQ1"));
            let status = match orc.text(1).to_uppercase().as_str() {
                "" | "NW" | "SN" | "PA" | "CH" => Status::Final,
                "XO" | "XX" | "RO" => Status::Corrected,
                "CA" | "OC" | "CR" | "DC" | "OD" | "DR" | "RP" => Status::Deleted,
                control => {
                    self.notices.push(message!("hl7-order-control", control = control));
                    continue;
                }
            };
            let requests = group.iter().filter(|segment| segment.name() == "OBR");
            let tests: Vec<_> = requests.map(|obr| code(obr.field(4))).filter(|test| !test.code.is_empty()).collect();
            if tests.is_empty() && status != Status::Deleted {
                return Err(message!("hl7-field-lacking", field = "OBR-4"));
            }
            let priorities = [tq1.text(9), orc.field(7).text(6), obr.field(27).text(6), obr.text(5)];
            let is_urgent = matches!(first_given(priorities).as_str(), "S" | "A");
            let number = first_given([orc.text(2), obr.text(2), orc.text(3), obr.text(3)]);
            let times =
                [tq1.text(7), orc.field(7).text(4), obr.field(27).text(4), obr.text(7), obr.text(6), orc.text(9)];
            let at = self.clock.first(times)?;
            match orders.last_mut() {
                // The tests of one order share their tubes.
                Some((_, What::Order(last))) if (&last.number, last.status) == (&number, status) => {
                    last.tests.extend(tests);
                    last.is_urgent |= is_urgent;
                }
                _ => orders.push((self.or_sent(at), What::Order(Order { number, tests, is_urgent, status }))),
            }
        }
        Ok(orders)
    }
}
