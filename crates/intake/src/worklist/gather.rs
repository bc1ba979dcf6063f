//! Joins the rows of one stay and time into one document.

use std::collections::{BTreeMap, HashMap};

use serde_json::{Value, json};
use sinka_text::{fold, message};

use super::posting::{Head, Posted, Posting};
use super::{Sources, Worklist};
use crate::{Draft, Fault, Kind, Place, compose};

/// A document has one author and one time of measurement, so rows that differ in those stay apart.
pub(super) fn write(postings: Vec<Posting>, list: &mut Worklist) {
    let mut families: HashMap<(String, String), String> = HashMap::new();
    let mut first_lines: HashMap<Head, usize> = HashMap::new();
    let mut groups: BTreeMap<usize, Vec<Posting>> = BTreeMap::new();
    for Head { stay, taken, family, .. } in postings.iter().map(|row| &row.head).filter(|h| !h.family.is_empty()) {
        families.entry((stay.clone(), taken.clone())).or_insert_with(|| family.clone());
    }
    for mut posting in postings {
        let head = &mut posting.head;
        // A name that stands in one row checks the others too.
        if let Some(family) = families.get(&(head.stay.clone(), head.taken.clone()))
            && (head.family.is_empty() || fold(&head.family) == fold(family))
        {
            head.family.clone_from(family);
        }
        let first =
            if head.stay.is_empty() { posting.line } else { *first_lines.entry(head.clone()).or_insert(posting.line) };
        groups.entry(first).or_default().push(posting);
    }
    for (line, rows) in groups {
        match document(Place { line, column: 1 }, &rows) {
            Ok((draft, sources)) => {
                list.batch.drafts.push(draft);
                list.sources.insert(line, sources);
            }
            Err(faults) => list.refused.push(faults),
        }
    }
}

fn document(place: Place, rows: &[Posting]) -> Result<(Draft, Sources), Vec<Fault>> {
    let mut faults: Vec<Fault> = rows.iter().flat_map(|row| row.faults.clone()).collect();
    let Some(first) = rows.first().filter(|_| faults.is_empty()) else {
        let sound: Vec<_> = rows.iter().filter(|row| row.faults.is_empty()).map(|row| row.line.to_string()).collect();
        faults.dedup();
        faults.extend(
            (!sound.is_empty()).then(|| Fault::at(place, message!("table-rows-withheld", rows = sound.join(", ")))),
        );
        return Err(faults);
    };
    // Sorted, the same rows in another order are the same document.
    let mut tests: Vec<&Posted> = rows.iter().flat_map(|row| &row.tests).collect();
    tests.sort_by_key(|posted| &posted.test);
    let Head { stay, taken, family, author, measured } = &first.head;
    // With no number before it, the name would be taken for one.
    let is_named = stay.is_empty() || fold(stay).ends_with(&fold(&format!(" {family}")));
    let fields = json!({
        "kind": Kind::Readings.code(), "stay": if is_named { stay.clone() } else { format!("{stay} {family}") },
        "time": taken, "author": author, "measured": measured,
        "tests": tests.iter().map(|posted| json!({"test": posted.test, "readings": posted.readings})).collect::<Value>(),
    });
    let composed = compose(&fields).map_err(|fault| vec![Fault { place, ..fault }])?;
    let draft = Draft::stored(composed.text(), place).unwrap_or(composed);
    Ok((draft, Sources { head: first.head_cells.clone(), tests: tests.iter().map(|posted| posted.cells).collect() }))
}
