//! Posts an `OBS` document's results as they were sent: with the sender's unit, range and flag, and none of ours.

use rust_decimal::Decimal;
use sinka_analytics::Comparator;
use sinka_intake::Observation;
use sinka_store::{ResultFacts, Stay};
use sinka_text::message;

use super::{Applying, Step};
use crate::results::{described, plain_number, shortened};

impl Applying<'_, '_> {
    pub(super) fn observe(&mut self, stay: &Stay, rows: &[Observation]) -> Step {
        let at = *self.document.at;
        for row in rows {
            // Formulas would take it for a result in the catalogue's terms.
            if self.dictionaries.catalogue.test(&row.name.to_uppercase()).is_some() {
                return Err(row.name.fault(message!("observation-in-catalogue", test = *row.name)).into());
            }
            let facts = self.as_sent(stay, row)?;
            match self.tx.results_at(stay.id, &row.name, (at, at))?.iter().find(|result| result.ending.is_none()) {
                None => drop(self.replace(None, Some(facts))?),
                Some(live) => {
                    let (result, number) = (described(&live.facts), live.facts.document_id);
                    if (&live.facts.readings, &live.facts.unit) != (&facts.readings, &facts.unit) {
                        return Err(self.clash(row.name.fault(message!(
                            "result-exists",
                            result = result,
                            number = number
                        ))));
                    }
                    self.notices.push(row.name.fault(message!("result-repeated", result = result, number = number)));
                }
            }
        }
        Ok(())
    }

    fn as_sent(&self, stay: &Stay, row: &Observation) -> Step<ResultFacts> {
        // Susceptible, intermediate or resistant is the finding itself.
        let is_susceptibility =
            ["S", "I", "R", "MS", "VS", "SDD", "NS"].contains(&row.flag.as_str()) && row.value != row.flag;
        let number = plain_number(&row.value).filter(|_| !is_susceptibility);
        let text = match is_susceptibility {
            true => format!("{}: {}", row.flag, row.value),
            false => row.value.split_whitespace().collect::<Vec<_>>().join(" "),
        };
        let (low, high) = limits(&row.range);
        Ok(ResultFacts {
            document_id: self.row.id,
            stay_id: stay.id,
            test: row.name.to_string(),
            taken_at: *self.document.at,
            readings: vec![row.value.clone()],
            inputs: Vec::new(),
            catalogue: self.dictionaries.catalogue_version,
            value: number.map(|(_, number)| number),
            comparator: number.and_then(|(sign, _)| sign).map(|sign| sign.code().to_owned()),
            symbol: number.is_none().then(|| shortened(text)),
            why_none: None,
            unit: row.unit.clone(),
            decimals: number.map_or(0, |(_, number)| number.scale()).try_into()?,
            low,
            high,
            flag: flag(&row.flag).map(str::to_owned),
            replaces: None,
            measured_at: None,
            held: None,
            released_by: None,
        })
    }
}

fn flag(sent: &str) -> Option<&str> {
    match sent {
        "L" | "H" | "LL" | "HH" | "A" => Some(sent),
        "<" | "LU" | "LOW" => Some("L"),
        ">" | "HU" | "HIGH" => Some("H"),
        "AA" | "ABNORMAL" => Some("A"),
        _ => None,
    }
}

/// None for a range in words, which stays in the document.
fn limits(range: &str) -> (Option<Decimal>, Option<Decimal>) {
    let exact = |text: &str| plain_number(text).filter(|(sign, _)| sign.is_none()).map(|(_, number)| number);
    match plain_number(range) {
        Some((Some(Comparator::Below | Comparator::AtMost), high)) => (None, Some(high)),
        Some((Some(_), low)) => (Some(low), None),
        _ => {
            let range = range.replace(" to ", "-").replace('–', "-");
            let ends =
                range.match_indices('-').filter_map(|(at, _)| exact(range.get(..at)?).zip(exact(range.get(at + 1..)?)));
            ends.into_iter().find(|(low, high)| low <= high).unzip()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::limits;

    #[test]
    fn a_range_is_read_only_where_it_is_plain() {
        for (range, low, high) in [
            ("3.5-5.1", "3.5", "5.1"),
            ("-2 - 2", "-2", "2"),
            ("-5--1", "-5", "-1"),
            ("4 to 11", "4", "11"),
            ("<5", "", "5"),
            (">= 60", "60", ""),
            ("1,000-2,000", "", ""),
            ("M 13-17", "", ""),
            ("7", "", ""),
        ] {
            assert_eq!(limits(range), (low.parse().ok(), high.parse().ok()), "{range}");
        }
    }
}
