//! `PID`, `AL1` and `PV1`.

use sinka_intake::{Particulars, Sex};
use sinka_text::{Message, message};

use super::syntax::{Field, Segment};
use super::{Reader, named};
use crate::{Identifier, Patient, Visit, first_given, joined, time};

impl Reader<'_> {
    pub(super) fn patient(&mut self, own: &[Segment]) -> Patient {
        let pid = named(own, "PID");
        let name = pid.field(5).repeats().find(|name| name.text(7) == "L").unwrap_or(pid.field(5));
        let birth_date = time::date(&pid.text(7));
        if birth_date.is_none() && !pid.text(7).is_empty() {
            self.notices.push(message!("link-birth-date-unreadable"));
        }
        let (address, phone) = (pid.field(11), pid.field(13));
        let or_removed = |text: String, fields: [Field; 2]| match fields.iter().any(Field::is_null) {
            true => Particulars::CLEARED.to_owned(),
            false => text,
        };
        let number = first_given([phone.text(1), phone.text(12), joined([5, 6, 7].map(|at| phone.text(at)), " ")]);
        let allergy = |al1: &Segment| first_given([2, 1].map(|at| al1.field(3).component(at).whole()));
        let allergies = own.iter().filter(|segment| segment.name() == "AL1").map(allergy);
        // PID-2 was the identifier of the first versions.
        let identifiers = Some(identifiers(&pid, &[3])).filter(|all| !all.is_empty());
        Patient {
            key: String::new(),
            identifiers: identifiers.unwrap_or_else(|| self::identifiers(&pid, &[2])),
            family: name.text(1),
            given: joined([name.text(2), name.text(3)], " "),
            sex: Sex::from_code(&pid.text(8)).filter(|sex| *sex != Sex::Unknown),
            birth_date,
            street: or_removed(joined([address.text(1), address.text(2)], ", "), [address, address.component(1)]),
            town: or_removed(joined([address.text(5), address.text(3)], " "), [address, address.component(3)]),
            phone: or_removed(number, [phone, phone.component(1)]),
            allergies: allergies.filter(|allergy| !allergy.is_empty()).collect(),
        }
    }

    pub(super) fn visit(&self, own: &[Segment]) -> Result<Visit, Message> {
        let (pv1, reason) = (named(own, "PV1"), named(own, "PV2").field(3));
        Ok(Visit {
            key: String::new(),
            number: pv1.text(19),
            is_outpatient: pv1.text(2) == "O" || pv1.text(2).is_empty() && self.trigger == "A04",
            ward: pv1.field(3).text(1),
            room: pv1.field(3).text(2),
            bed: pv1.field(3).text(3),
            physician: person_named(pv1.field(7)),
            reason: first_given([2, 1].map(|at| reason.component(at).whole())),
            admitted_at: self.clock.read(&pv1.text(44))?,
            discharged_at: self.clock.read(&pv1.text(45))?,
        })
    }
}

pub(super) fn identifiers(segment: &Segment, fields: &[usize]) -> Vec<Identifier> {
    let identifier = |field: Field| {
        let authority = first_given([1, 2].map(|part| field.component(4).part(part)));
        // Account and visit numbers are no person's own.
        let is_personal = !matches!(field.text(5).as_str(), "AN" | "VN");
        Some(Identifier { value: field.text(1), authority }).filter(|found| is_personal && !found.value.is_empty())
    };
    fields.iter().flat_map(|number| segment.field(*number).repeats()).filter_map(identifier).collect()
}

/// A member of staff.
pub(super) fn person_named(field: Field) -> String {
    first_given([joined([field.text(3), field.text(2)], " "), field.text(1)])
}
