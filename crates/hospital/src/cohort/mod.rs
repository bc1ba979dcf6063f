//! What is done with the stays that FIND selects: listing them in brief, exporting and comparing them.

mod export;
mod likeness;
mod series;
mod similar;

use std::collections::{BTreeMap, HashMap};

use sinka_intake::Kind;
use sinka_store::{Person, Stay, StoredText, Tx};
use sinka_text::Calendar;
use uuid::Uuid;

use crate::{Actor, CodedText, Hospital, Named, Privilege, Result};
pub use export::{Identifiers, MOST_EXPORTED};
pub use similar::Similar;

/// A stay in brief.
#[derive(Clone, Debug)]
pub struct Case {
    pub stay: Stay,
    pub person: Person,
    /// In years, at admission.
    pub age: Option<u32>,
    /// The length of a stay that has ended, in midnights.
    pub days: Option<i64>,
    pub outcome: Option<String>,
    /// Those of the discharge; until then, those of the latest `DIA`.
    pub diagnoses: Vec<CodedText>,
    /// All that count as the patient's own, from any text.
    pub codes: BTreeMap<String, Named>,
}

impl Case {
    /// In the order of `ids`, without the voided.
    fn load(tx: &mut Tx, calendar: &Calendar, ids: &[Uuid]) -> Result<Vec<Self>> {
        let mut stays: HashMap<_, _> = tx.stays(ids)?.into_iter().map(|found| (found.0.id, found)).collect();
        let mut outcomes: HashMap<_, _> = tx.indexed_outcomes(ids)?.into_iter().collect();
        let mut texts = by_key(tx.coded_texts_of(ids)?, |text| text.row.stay_id);
        let day = |at| calendar.local(at).date_naive();
        let case = |(stay, person): (Stay, Person)| {
            let stored = texts.remove(&stay.id).unwrap_or_default();
            let (coded, document) = (CodedText::all(&stored)?, diagnosing_document(&stored));
            Ok(Self {
                age: person.facts.years_on(day(stay.admitted_at)),
                days: stay.discharged_at.map(|end| (day(end) - day(stay.admitted_at)).num_days()),
                outcome: outcomes.remove(&stay.id),
                codes: coded.iter().flat_map(CodedText::counted).map(|it| (it.code.clone(), it.clone())).collect(),
                diagnoses: coded.into_iter().filter(|it| it.is_diagnosis && Some(it.document) == document).collect(),
                stay,
                person,
            })
        };
        ids.iter().filter_map(|id| stays.remove(id)).filter(|(stay, _)| !stay.voided).map(case).collect()
    }

    /// The main one first.
    fn diagnosis_codes(&self) -> impl Iterator<Item = &str> {
        self.diagnoses.iter().flat_map(CodedText::counted).map(|named| named.code.as_str())
    }
}

fn diagnosing_document(texts: &[StoredText]) -> Option<i64> {
    let latest = |kind: Kind| texts.iter().rfind(|text| text.kind.as_deref() == Some(kind.code()));
    latest(Kind::Discharge).or_else(|| latest(Kind::Diagnoses)).map(|text| text.row.document_id)
}

/// Each group keeps its order.
fn by_key<K: Eq + std::hash::Hash, T>(rows: Vec<T>, key: impl Fn(&T) -> K) -> HashMap<K, Vec<T>> {
    let mut groups = HashMap::<K, Vec<T>>::new();
    rows.into_iter().for_each(|row| groups.entry(key(&row)).or_default().push(row));
    groups
}

impl Hospital {
    /// For the hits of a search, which has its own audit entry.
    pub fn cases(&self, actor: &Actor, stays: &[Uuid]) -> Result<Vec<Case>> {
        actor.require(Privilege::Find)?;
        let dictionaries = self.dictionaries()?;
        self.store.read(|tx| Case::load(tx, &dictionaries.calendar, stays))
    }

    /// For each category its own name or that of its unspecified code; failing both, those of the codes under it.
    pub fn category_names(&self, categories: &[&str]) -> Result<Vec<Vec<Named>>> {
        let coder = self.store.write(|tx| self.shelf.edition(tx))?.coder;
        let under = |category: &str| (0..10).filter_map(|n| Named::of(&coder, &format!("{category}.{n}"))).collect();
        let own = |category: &str| Named::of(&coder, category).or_else(|| Named::of(&coder, &format!("{category}.9")));
        Ok(categories.iter().map(|code| own(code).map_or_else(|| under(code), |own| vec![own])).collect())
    }
}
