//! Earlier patients who resemble the present one, each with why.

use askama::Template;
use sinka_hospital::{Named, Result, Similar};

use super::ending;
use crate::present::Voice;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "find/similar.html")]
struct Earlier<'a> {
    v: &'a Voice,
    similar: Vec<Similar>,
}

pub(crate) fn similar(visit: &Visit) -> Result<Answer> {
    let (patient, similar) = visit.hospital().similar(visit.actor()?, visit.part("stay")?)?;
    visit.page("similar-title").of(&patient).show(&Earlier { v: &visit.v, similar })
}

impl Earlier<'_> {
    /// Each kind of likeness that there is, with its particulars.
    fn why(&self, similar: &Similar) -> Vec<(String, String)> {
        let v = self.v;
        let named = |codes: &[Named]| codes.iter().map(|code| v.named(code)).collect::<Vec<_>>();
        let result = |(test, flag): &(String, char)| v.n(&format!("similar-flag-{flag}"), v.test(test));
        let person = [
            similar.case.age.filter(|_| similar.is_near_in_age).map(|age| v.n("similar-age", age)),
            similar.is_same_sex.then(|| v.t("similar-sex")),
        ];
        let reasons = [
            (v.t("similar-codes"), named(&similar.codes)),
            (v.t("similar-related"), named(&similar.related_codes)),
            (v.t("similar-results"), similar.results.iter().map(result).collect()),
            (v.t("label-patient"), person.into_iter().flatten().collect()),
        ];
        reasons.into_iter().filter(|(_, all)| !all.is_empty()).map(|(label, all)| (label, all.join("; "))).collect()
    }
}
