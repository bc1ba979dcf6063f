//! What a sender's codes stand for here. One that is not known is listed, to be mapped.

use sinka_analytics::Test;
use sinka_exchange::{Code, ucum};
use sinka_store::{LinkCode, NewLinkCode};
use sinka_text::message;

use super::acting::{Acting, Step};
use super::{CodeKind, short};

/// A sender's test, in one unit.
pub(super) struct Meaning {
    /// The name of a result that stands as it was sent.
    pub(super) name: String,
    /// The catalogue's test, and its spelling of the unit.
    pub(super) test: Option<(String, String)>,
}

/// Whether a finished value can be posted to it, rather than an instrument's readings.
pub(super) fn takes_values(test: &Test) -> bool {
    !test.is_retired() && test.readings().next().is_none()
}

/// The bracket keeps it from ever being taken for a code of the catalogue.
pub(super) fn name_as_sent(sender: &str, code: &str, name: &str) -> String {
    if name.is_empty() || name == code { format!("{code} [{sender}]") } else { format!("{name} [{code}]") }
}

fn has_loinc(test: &Test, loinc: &str) -> bool {
    test.unit_factors().any(|(unit, _)| test.loinc_in(unit) == Some(loinc)) || test.loinc() == Some(loinc)
}

fn key_of(code: &Code) -> String {
    short(if code.code.is_empty() { &code.name } else { &code.code })
}

impl Acting<'_, '_, '_> {
    fn listed(&mut self, kind: CodeKind, code: &str) -> Step<Vec<LinkCode>> {
        let mut rows = self.tx.link_codes_among(&self.sender, &[code])?;
        rows.retain(|row| row.kind == kind.code());
        rows.sort_by_key(|row| row.id);
        Ok(rows)
    }

    fn list(&mut self, kind: CodeKind, code: &str, unit: &str, name: &str) -> Step {
        let row = NewLinkCode { sender: &self.sender, kind: kind.code(), code, unit, name };
        self.tx.add_link_code(&row)?;
        self.progress.listed.push([row.kind, code, unit, name].map(str::to_owned));
        Ok(())
    }

    /// For a code without a unit. `own` is what it means if nobody has said otherwise.
    fn target(&mut self, kind: CodeKind, code: &str, name: &str, own: Option<String>) -> Step<Option<String>> {
        let listed = self.listed(kind, code)?.pop();
        if listed.is_none() && own.is_none() {
            self.list(kind, code, "", name)?;
        }
        Ok(listed.and_then(|row| row.target).or(own))
    }

    pub(super) fn ward(&mut self, sent: &str) -> Step<Option<String>> {
        let code = short(sent).to_uppercase();
        if code.is_empty() {
            return Ok(None);
        }
        let own = self.dictionaries.profile.ward(&code).map(|ward| ward.code.clone());
        let ward = self.target(CodeKind::Ward, &code, "", own)?;
        if ward.is_none() {
            self.notice(message!("link-ward-unmapped", text = code));
        }
        Ok(ward)
    }

    pub(super) fn lot(&mut self, labels: &[String]) -> Step<Option<String>> {
        let labels: Vec<String> = labels.iter().map(|label| short(label).to_uppercase()).collect();
        let own = labels.iter().find(|label| self.dictionaries.lots.lot(label).is_some()).cloned();
        labels.first().map_or(Ok(None), |label| self.target(CodeKind::Lot, label, "", own))
    }

    /// A test or a panel of the catalogue, or else the name as sent.
    pub(super) fn ordered(&mut self, sent: &Code) -> Step<String> {
        let (code, name) = (key_of(sent), short(&sent.name));
        let is_panel = self.dictionaries.catalogue.panel(&code.to_uppercase()).is_some();
        let own =
            self.own_test(sent).map(|test| test.code().to_owned()).or_else(|| is_panel.then(|| code.to_uppercase()));
        let target = self.target(CodeKind::Order, &code, &name, own)?;
        Ok(target.unwrap_or_else(|| name_as_sent(&self.sender, &code, &name).to_uppercase()))
    }

    /// Where a LOINC code is given it alone counts: the sender's `CREA` may be that of urine.
    fn own_test(&self, sent: &Code) -> Option<&Test> {
        let catalogue = &self.dictionaries.catalogue;
        if sent.loinc.is_empty() {
            return catalogue.test(&sent.code.to_uppercase());
        }
        let mut coded = catalogue.tests().iter().filter(|test| !test.is_retired() && has_loinc(test, &sent.loinc));
        coded.clone().find(|test| takes_values(test)).or_else(|| coded.next())
    }

    pub(super) fn meaning(&mut self, sent: &Code, unit: &str) -> Step<Meaning> {
        let (code, unit) = (key_of(sent), short(unit));
        let rows = self.listed(CodeKind::Test, &code)?;
        // The first name stays, so that a correction finds its result however it words the name.
        let name = rows.first().map_or_else(|| short(&sent.name), |row| row.name.clone());
        let row = rows.into_iter().find(|row| row.unit == unit);
        let own = self.own_test(sent).filter(|test| takes_values(test)).and_then(|test| {
            let known = [unit.clone(), ucum::usual(&unit)].into_iter().find(|unit| test.factor_from(unit).is_some());
            Some((test.code().to_owned(), known?))
        });
        if row.is_none() && own.is_none() {
            self.list(CodeKind::Test, &code, &unit, &name)?;
        }
        let mapped = row.and_then(|row| Some((row.target?, row.target_unit.unwrap_or_default())));
        Ok(Meaning { name: name_as_sent(&self.sender, &code, &name), test: mapped.or(own) })
    }
}
