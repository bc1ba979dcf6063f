//! A run of laboratory documents, received with what they need at hand. The outcome is that of one by one.

use chrono::{DateTime, Utc};
use sinka_analytics::Test;
use sinka_intake::{Body, Draft};
use sinka_store::{Hand, Tx, Wanted};

use super::{Receipt, Reception};
use crate::{Dictionaries, Error, Result};

/// Fewer do not repay the fetching.
const SHORTEST_RUN: usize = 4;

/// A receipt, with the open documents that were applied because of its own.
pub(super) type Received = (Receipt, Vec<i64>);

impl Reception<'_> {
    pub(super) fn receive_run(&mut self, tx: &mut Tx, drafts: &[&Draft]) -> Result<Vec<Received>> {
        if drafts.len() >= SHORTEST_RUN {
            match tx.attempt(|tx| self.receive_at_hand(tx, drafts)) {
                Ok(received) => return Ok(received),
                Err(Error::Store(error)) if error.is_of_the_server() => return Err(error.into()),
                // One by one, only the document that the database will not take is refused.
                Err(error) => tracing::warn!("readings are taken one by one, since {error}"),
            }
            self.woken.clear();
        }
        drafts.iter().map(|draft| self.receive_alone(tx, draft)).collect()
    }

    fn receive_alone(&mut self, tx: &mut Tx, draft: &Draft) -> Result<Received> {
        Ok((self.receive(tx, draft)?, std::mem::take(&mut self.woken)))
    }

    fn receive_at_hand(&mut self, tx: &mut Tx, drafts: &[&Draft]) -> Result<Vec<Received>> {
        let dictionaries = self.dictionaries.clone();
        let wanted: Vec<Wanted> = drafts.iter().map(|draft| wanted_by(draft, &dictionaries)).collect();
        let (mut hand, mut received) = (Hand::default(), Vec::new());
        tx.fetch(&mut hand, &wanted.iter().collect::<Vec<_>>())?;
        for (draft, own) in drafts.iter().zip(&wanted) {
            if let Some(done) = tx.with_hand(&mut hand, |tx| self.receive_alone(tx, draft)) {
                received.push(done);
                continue;
            }
            let forgotten = hand.forget(&own.stay);
            tx.put_away(&mut hand)?;
            let (receipt, woken) = self.receive_alone(tx, draft)?;
            // What had waited may be of any kind, and touch anyone.
            let is_all_stale = !woken.is_empty();
            if is_all_stale {
                hand = Hand::default();
            }
            received.push((receipt, woken));
            let stale =
                wanted.iter().skip(received.len()).filter(|next| is_all_stale || forgotten.contains(&next.stay));
            tx.fetch(&mut hand, &stale.collect::<Vec<_>>())?;
        }
        tx.put_away(&mut hand)?;
        Ok(received)
    }
}

/// Its own tests as far as their delta checks look, and those that are calculated from them.
fn wanted_by<'a>(draft: &Draft, Dictionaries { catalogue, calendar, .. }: &'a Dictionaries) -> Wanted<'a> {
    let around = |test: &'a Test, (from, to): (DateTime<Utc>, DateTime<Utc>)| {
        let reach = test.delta_window().unwrap_or_default();
        (test.code(), (from - reach, to + reach))
    };
    let mut tests = Vec::new();
    if let Ok(document) = draft.parse(calendar)
        && let Body::Readings(rows) = &document.body
    {
        let at = *document.at;
        for test in rows.iter().filter_map(|row| catalogue.test(&row.test)) {
            tests.push(around(test, (at, at)));
            for (user, need) in catalogue.users_of(test.code()) {
                let window = need.window(at, calendar);
                tests.push(around(user, window));
                tests.extend(user.follows().map(|first| (first, window)));
            }
        }
    }
    Wanted { fingerprint: draft.fingerprint(calendar), stay: draft.reference(), tests }
}
