//! Saying what a sender's code stands for, and bringing what came earlier into line.

use serde_json::json;
use sinka_exchange::{Dispatch, Protocol};
use sinka_intake::Kind;
use sinka_store::{Ending, LinkCode, MessageDocument, ResultRow, State};
use sinka_text::{Message, message};

use super::MESSAGES_PER_COMMIT;
use super::acting::{Acting, Incoming, Progress, Step};
use super::codes::{name_as_sent, takes_values};
use super::desk::{stored, try_again};
use super::readings::reading;
use crate::apply::Stop;
use crate::{Actor, Dictionaries, Error, Hospital, Privilege, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeKind {
    Test,
    /// A test or a panel in an order.
    Order,
    Ward,
    Lot,
}

impl CodeKind {
    pub const ALL: [Self; 4] = [Self::Test, Self::Order, Self::Ward, Self::Lot];

    pub fn code(self) -> &'static str {
        match self {
            Self::Test => "test",
            Self::Order => "order",
            Self::Ward => "ward",
            Self::Lot => "lot",
        }
    }

    pub fn of(row: &LinkCode) -> Self {
        Self::ALL.into_iter().find(|kind| kind.code() == row.kind).unwrap_or(Self::Test)
    }

    /// What a code of this kind may stand for, each with its name in `language`.
    pub fn targets<'d>(self, dictionaries: &'d Dictionaries, language: &str) -> Vec<(&'d str, &'d str)> {
        let catalogue = &dictionaries.catalogue;
        let tests = catalogue
            .tests()
            .iter()
            .filter(|test| if self == Self::Test { takes_values(test) } else { !test.is_retired() });
        let tests = tests.map(|test| (test.code(), test.name(language)));
        match self {
            Self::Test => tests.collect(),
            Self::Order => {
                catalogue.panels().iter().map(|panel| (panel.code(), panel.name(language))).chain(tests).collect()
            }
            Self::Ward => {
                dictionaries.profile.wards.iter().map(|ward| (ward.code.as_str(), ward.name(language))).collect()
            }
            Self::Lot => dictionaries.lots.lots().iter().map(|lot| (lot.code.as_str(), "")).collect(),
        }
    }
}

pub fn may_map(actor: &Actor, kind: CodeKind) -> bool {
    let is_theirs = match kind {
        CodeKind::Ward => actor.may(Privilege::LoadFiles) && actor.may_send(Kind::Admission),
        _ => actor.may(Privilege::ManageLaboratory),
    };
    is_theirs || actor.may(Privilege::Administer)
}

impl Hospital {
    /// Those that `actor` may map, by sender.
    pub fn link_codes(&self, actor: &Actor) -> Result<Vec<LinkCode>> {
        if !CodeKind::ALL.iter().any(|kind| may_map(actor, *kind)) {
            return Err(Error::Forbidden);
        }
        let mut rows = self.store.read(|tx| tx.link_codes())?;
        rows.retain(|row| may_map(actor, CodeKind::of(row)));
        Ok(rows)
    }

    /// An empty `target` takes a mapping back. `unit` says what the sender's unit is, where we do not know its spelling.
    ///
    /// Gives how many results that stood as they were sent have gone over to the catalogue.
    pub fn map_code(&self, actor: &Actor, id: i64, target: &str, unit: &str) -> Result<usize> {
        let code = self.store.write(|tx| {
            tx.lock_record()?;
            let row = tx.link_code(id)?.ok_or_else(|| Error::NotFound(message!("link-code-unknown")))?;
            if !may_map(actor, CodeKind::of(&row)) {
                return Err(Error::Forbidden);
            }
            let code = checked(row, &*self.shelf.current(tx)?, &target.trim().to_uppercase(), unit.trim())?;
            tx.map_link_code(&code)?;
            let meant = [&code.target, &code.target_unit].into_iter().flatten().cloned().collect::<Vec<_>>().join(" ");
            actor.audit(tx, "code-mapped", &format!("{}: {} {} → {meant}", code.sender, code.code, code.unit))?;
            Ok(code)
        })?;
        let (operator, source) = (Actor::operator("mapping"), "mapping");
        for number in self.store.read(|tx| tx.messages_waiting_from(&code.sender))? {
            self.store.write(|tx| -> Result<()> {
                let (mut reception, row) = (self.reception(tx, &operator, source)?, stored(tx, number)?);
                if row.state == State::Waiting && row.remarks.to_string().contains("link-control-unmapped") {
                    try_again(&mut reception, tx, &row, None)?;
                }
                Ok(())
            })?;
        }
        if CodeKind::of(&code) == CodeKind::Test && code.target.is_some() {
            self.convert_results(&operator, &code)
        } else {
            Ok(0)
        }
    }

    fn convert_results(&self, operator: &Actor, code: &LinkCode) -> Result<usize> {
        let name = name_as_sent(&code.sender, &code.code, &code.name);
        let mut results = self.store.read(|tx| tx.results_sent_as(&code.sender, &name))?;
        results.retain(|(result, _)| result.facts.unit == code.unit);
        let dispatch = Dispatch {
            sender: code.sender.clone(),
            kind: String::new(),
            control: String::new(),
            essence: String::new(),
            events: Ok(Vec::new()),
            notices: Vec::new(),
        };
        let mut converted = 0;
        for some in results.chunks(MESSAGES_PER_COMMIT) {
            self.store.write(|tx| -> Result<()> {
                let mut reception = self.reception(tx, operator, "mapping")?;
                for (result, origin) in some {
                    let incoming = Incoming {
                        number: origin.message_id,
                        protocol: Protocol::Hl7,
                        dispatch: &dispatch,
                        assigned: None,
                    };
                    match tx.attempt(|tx| {
                        Acting::new(tx, &mut reception, &incoming, &mut Progress::default())
                            .convert(code, result, origin)
                    }) {
                        Ok(is_converted) => converted += usize::from(is_converted),
                        // Such as one that contradicts a result of the catalogue. It stays as it was sent.
                        Err(Stop::Not(..)) => {}
                        Err(Stop::Failed(error)) => return Err(error),
                    }
                }
                Ok(())
            })?;
        }
        Ok(converted)
    }
}

impl Acting<'_, '_, '_> {
    fn convert(&mut self, code: &LinkCode, result: &ResultRow, origin: &MessageDocument) -> Step<bool> {
        let (facts, [test, unit]) =
            (&result.facts, [&code.target, &code.target_unit].map(|text| text.as_deref().unwrap_or_default()));
        let is_live = self
            .tx
            .results_at(facts.stay_id, &facts.test, (facts.taken_at, facts.taken_at))?
            .iter()
            .any(|row| row.id == result.id && row.ending.is_none());
        let typed = facts
            .readings
            .first()
            .filter(|_| is_live)
            .and_then(|value| reading(&self.dictionaries.catalogue, (test, unit), value));
        let Some(typed) = typed else { return Ok(false) };
        (self.reception.handle, self.is_preliminary) = (origin.handle.clone(), origin.is_preliminary);
        let (stay, _) = self.stay(facts.stay_id)?;
        let posted = self.send(
            Kind::Readings,
            &stay,
            facts.taken_at,
            json!({ "tests": [{ "test": test, "readings": [typed] }] }),
        )?;
        posted.map(|document| self.tx.end_result(result.id, Ending::Recomputed, document, None)).transpose()?;
        Ok(posted.is_some())
    }
}

fn checked(row: LinkCode, dictionaries: &Dictionaries, target: &str, unit: &str) -> Result<LinkCode> {
    let kind = CodeKind::of(&row);
    if target.is_empty() {
        return Ok(LinkCode { target: None, target_unit: None, ..row });
    }
    if kind.targets(dictionaries, "en").iter().all(|(code, _)| *code != target) {
        return Err(Error::in_field("target", message!("link-target-unknown", text = target)));
    }
    let test = dictionaries.catalogue.test(target).filter(|_| kind == CodeKind::Test);
    let target_unit =
        test.map(|test| unit_of(test, &row.unit, unit)).transpose().map_err(|why| Error::in_field("unit", why))?;
    Ok(LinkCode { target: Some(target.to_owned()), target_unit, ..row })
}

/// A unit that the test knows means what it says, whatever is `stated`. Any other is never guessed.
fn unit_of(test: &sinka_analytics::Test, sent: &str, stated: &str) -> Result<String, Message> {
    let usual = sinka_exchange::ucum::usual(sent);
    let known = [sent, usual.as_str(), stated].into_iter().find(|unit| test.factor_from(unit).is_some());
    let units = || test.unit_factors().map(|(unit, _)| unit).collect::<Vec<_>>().join(", ");
    known.map(str::to_owned).ok_or_else(|| message!("link-unit-needed", text = sent, units = units()))
}
