//! Another system's orders, their changes and their cancellation.

use serde_json::json;
use sinka_exchange::{Event, Order, Status};
use sinka_intake::Kind;
use sinka_store::Stay;
use sinka_text::message;

use super::acting::{Acting, Reason, Step};
use super::short;
use crate::Filed;

impl Acting<'_, '_, '_> {
    pub(super) fn order(&mut self, event: &Event, order: &Order) -> Step {
        self.reception.handle = short(&order.number);
        let stay = self.clinical_stay(event)?;
        let mut tests = order.tests.iter().map(|test| self.ordered(test)).collect::<Step<Vec<_>>>()?;
        let mut earlier = self.filed_under(&stay, &short(&order.number), Kind::Order)?;
        let asks_for = |filed: &Filed, test: &String| filed.texts("tests").any(|own| own.to_uppercase() == *test);
        match order.status {
            Status::Deleted => {
                earlier.retain(|filed| tests.is_empty() || tests.iter().any(|test| asks_for(filed, test)));
                if earlier.is_empty() {
                    self.notice(message!("link-nothing-to-cancel"));
                }
                return self.void_filed(&stay, event, &earlier, Reason::Cancelled);
            }
            Status::Corrected => self.void_filed(&stay, event, &earlier, Reason::Replaced)?,
            // Systems repeat an order each time its state changes.
            Status::Final | Status::Preliminary => {
                tests.retain(|test| !earlier.iter().any(|filed| asks_for(filed, test)))
            }
        }
        if !tests.is_empty() {
            self.send(
                Kind::Order,
                &stay,
                event.at,
                json!({ "tests": tests, "priority": order.is_urgent.then_some("URGENT") }),
            )?;
        }
        Ok(())
    }

    /// The stay's documents that earlier messages brought under the sender's number.
    pub(super) fn filed_under(&mut self, stay: &Stay, number: &str, kind: Kind) -> Step<Vec<Filed>> {
        let mut rows = if number.is_empty() { Vec::new() } else { self.tx.documents_with_handle(number)? };
        rows.retain(|row| {
            row.stay_id == Some(stay.id)
                && row.kind.as_deref() == Some(kind.code())
                && !self.progress.documents.contains(&row.id)
        });
        Ok(rows.into_iter().map(Filed::new).collect())
    }

    pub(super) fn void_filed(&mut self, stay: &Stay, event: &Event, earlier: &[Filed], reason: Reason) -> Step {
        self.void_documents(stay, event.at, &earlier.iter().map(|filed| filed.row.id).collect::<Vec<_>>(), reason)
    }
}
