//! Patient, AllergyIntolerance and Encounter.

use serde_json::Value;
use sinka_intake::{Outcome, Sex};
use sinka_text::{Message, message};

use super::{PATIENTS, Reader, key_in, list, string, words};
use crate::{Event, Identifier, Patient, Visit, What, first_given, joined};

impl Reader<'_> {
    pub(super) fn patient(&self, resource: &Value) -> Patient {
        let names = list(&resource["name"]);
        let name = names.iter().find(|name| name["use"] == "official").unwrap_or(&resource["name"][0]);
        let address = &resource["address"][0];
        let phone = list(&resource["telecom"]).iter().find(|contact| contact["system"] == "phone");
        let is_theirs = |allergy: &&Value| {
            self.target(&allergy["patient"]).is_some_and(|owner| std::ptr::eq(owner, resource))
                && !is_refuted(allergy)
                && !matches!(string(&allergy["clinicalStatus"]["coding"][0]["code"]), "resolved" | "inactive")
        };
        let allergies = self.of_type("AllergyIntolerance").into_iter().filter(is_theirs);
        Patient {
            key: String::new(),
            identifiers: list(&resource["identifier"]).iter().filter_map(identifier).collect(),
            family: first_given([string(&name["family"]), string(&name["text"])]),
            given: joined(list(&name["given"]).iter().map(string), " "),
            sex: [("female", Sex::Female), ("male", Sex::Male)]
                .into_iter()
                .find(|(code, _)| resource["gender"] == *code)
                .map(|(_, sex)| sex),
            birth_date: string(&resource["birthDate"]).parse().ok(),
            street: joined(list(&address["line"]).iter().map(string), ", "),
            town: joined([string(&address["postalCode"]), string(&address["city"])], " "),
            phone: phone.map(|phone| string(&phone["value"]).to_owned()).unwrap_or_default(),
            allergies: allergies.map(|allergy| words(&allergy["code"])).filter(|text| !text.is_empty()).collect(),
        }
    }

    /// In the bundle, in Sinka, or known by an identifier.
    pub(super) fn subject(&self, resource: &Value) -> Result<Patient, Message> {
        let subject = &resource["subject"];
        if let Some(own) = self.target(subject).filter(|own| own["resourceType"] == "Patient") {
            return Ok(self.patient(own));
        }
        let (key, identifiers) =
            (key_in(subject, "Patient").to_owned(), Vec::from_iter(identifier(&subject["identifier"])));
        if key.is_empty() && identifiers.is_empty() {
            return Err(message!(
                "fhir-element-lacking",
                kind = string(&resource["resourceType"]),
                element = "subject"
            ));
        }
        Ok(Patient { key, identifiers, ..Patient::default() })
    }

    /// That which a clinical resource belongs to.
    pub(super) fn visit_of(&self, resource: &Value) -> Result<Visit, Message> {
        let reference = &resource["encounter"];
        let known = || Visit { key: key_in(reference, "Encounter").to_owned(), ..Visit::default() };
        self.target(reference).map_or_else(|| Ok(known()), |encounter| self.visit(encounter))
    }

    fn visit(&self, encounter: &Value) -> Result<Visit, Message> {
        let place = list(&encounter["location"]).last().map(|place| &place["location"]).unwrap_or(&Value::Null);
        Ok(Visit {
            number: string(&encounter["identifier"][0]["value"]).to_owned(),
            is_outpatient: !matches!(string(&encounter["class"]["code"]), "IMP" | "ACUTE" | "NONAC" | "SS" | "OBSENC"),
            ward: first_given([string(&place["identifier"]["value"]), string(&place["display"])]),
            physician: string(&encounter["participant"][0]["individual"]["display"]).to_owned(),
            reason: first_given([words(&encounter["reasonCode"][0]), words(&encounter["type"][0])]),
            admitted_at: self.time(&encounter["period"]["start"])?,
            ..Visit::default()
        })
    }

    /// Its admission, and its discharge if it has ended.
    pub(super) fn encounter(&mut self, encounter: &Value) -> Result<Option<(Event, Option<Event>)>, Message> {
        let (patient, visit) = (self.subject(encounter)?, self.visit(encounter)?);
        let has_happened = !matches!(string(&encounter["status"]), "planned" | "cancelled" | "entered-in-error");
        let Some(at) = visit.admitted_at.filter(|_| has_happened) else {
            self.leave_out("fhir-left-status", "Encounter");
            return Ok(None);
        };
        let outcome = match string(&encounter["hospitalization"]["dischargeDisposition"]["coding"][0]["code"]) {
            "home" | "alt-home" => Outcome::Home,
            "other-hcf" | "hosp" | "long" | "psy" | "rehab" | "snf" => Outcome::Transfer,
            "aadvice" => Outcome::OwnRequest,
            "exp" => Outcome::Died,
            _ => Outcome::Other,
        };
        let admission = Event { patient, visit, at, what: What::Admission };
        let ended_at = self.time(&encounter["period"]["end"])?;
        let discharge =
            ended_at.map(|at| Event { at, what: What::Discharge(outcome, Vec::new()), ..admission.clone() });
        Ok(Some((admission, discharge)))
    }
}

pub(super) fn is_refuted(resource: &Value) -> bool {
    matches!(string(&resource["verificationStatus"]["coding"][0]["code"]), "refuted" | "entered-in-error")
}

fn identifier(identifier: &Value) -> Option<Identifier> {
    let (value, system) = (string(&identifier["value"]).to_owned(), string(&identifier["system"]));
    let authority = if system == PATIENTS { "" } else { super::authority(system) }.to_owned();
    (!value.is_empty()).then_some(Identifier { value, authority })
}
