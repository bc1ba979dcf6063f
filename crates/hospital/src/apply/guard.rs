//! Keeps a mistyped stay number or date from reaching the record.

use chrono::{TimeDelta, Utc};
use sinka_intake::Kind;
use sinka_store::{Person, State, Stay};
use sinka_text::message;

use super::{Applying, Step, Stop};
use crate::Filed;
use crate::doubles::{names_alike, names_equal};

impl Applying<'_, '_> {
    pub(super) fn named_stay(&mut self) -> Step<(Stay, Person)> {
        let (number, at) = (&self.document.reference, &self.document.at);
        let Some((stay, person)) = self.tx.stay_numbered(number)? else {
            return Err(Stop::Not(State::Waiting, vec![number.fault(message!("stay-awaited", stay = **number))]));
        };
        self.check_family(&person)?;
        self.check_rival(&person)?;
        // A recorder's clock is often unset, and whoever attaches a recording is told if its date is odd.
        // Its review names the recording, which is check enough.
        if matches!(
            self.document.kind,
            Kind::Recording
                | Kind::Study
                | Kind::Label
                | Kind::Signature
                | Kind::Coding
                | Kind::CardSignature
                | Kind::MonitorVerdict
        ) {
            return Ok((stay, person));
        }
        if **at < stay.admitted_at - TimeDelta::days(1) {
            self.doubts.push(at.fault(message!("timed-before-stay", admitted = self.shown(stay.admitted_at))));
        }
        let days = self.dictionaries.profile.days_after_discharge;
        // Putting the record right has no time limit.
        let is_timely = matches!(self.document.kind, Kind::Merge)
            || self.reception.at_form && matches!(self.document.kind, Kind::Void | Kind::PersonalData);
        if let Some(discharged) =
            stay.discharged_at.filter(|end| !is_timely && **at > *end + TimeDelta::days(days.into()))
        {
            self.doubts.push(at.fault(message!("timed-after-stay", days = days, discharged = self.shown(discharged))));
        }
        Ok((stay, person))
    }

    /// While another person's admission claims the same number, a document without a name could be either's.
    fn check_rival(&mut self, person: &Person) -> Step {
        if self.document.family.is_some() || self.reception.at_form {
            return Ok(());
        }
        let stay = &self.document.reference;
        for rival in self.tx.open_admissions_for(stay)?.into_iter().map(Filed::new) {
            if let Some(family) = rival.texts("family").find(|family| !names_alike(family, &person.facts.family)) {
                let (number, owner) = (rival.row.id, &person.facts.family);
                self.doubts.push(stay.fault(message!(
                    "stay-contested",
                    stay = **stay,
                    family = owner,
                    rival = family,
                    number = number
                )));
            }
        }
        Ok(())
    }

    /// A former family name will do.
    fn check_family(&mut self, person: &Person) -> Step {
        let Some(typed) = self.document.family.as_ref().filter(|typed| !names_equal(typed, &person.facts.family))
        else {
            return Ok(());
        };
        let is_theirs =
            |family: &str, given: &str| names_equal(typed, family) || names_equal(typed, &format!("{family} {given}"));
        let mut stated = self.tx.particulars_of(person.id)?;
        for merge in self.tx.merges_into(person.id)? {
            stated.extend(self.tx.particulars_of(merge.merged)?);
        }
        if !stated.iter().any(|row| is_theirs(&row.family, &row.given)) {
            let stay = &self.document.reference;
            self.doubts.push(stay.fault(message!(
                "family-differs",
                typed = typed,
                stay = **stay,
                family = person.facts.family
            )));
        }
        Ok(())
    }

    /// A result dated years ahead would pass for the latest one for ever.
    pub(super) fn check_time(&mut self) {
        let at = &self.document.at;
        let ahead = **at - Utc::now();
        let fault = at.fault(message!("timed-ahead", time = self.shown(**at)));
        if ahead > TimeDelta::days(365) {
            self.doubts.push(fault);
        } else if ahead > TimeDelta::hours(1) && self.document.kind == Kind::Transfer {
            self.warn(at.fault(message!("timed-ahead-at-once", time = self.shown(**at))));
        } else if ahead > TimeDelta::hours(1) && !matches!(self.document.kind, Kind::Order | Kind::Summary) {
            self.warn(fault);
        }
    }
}
