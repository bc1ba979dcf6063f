//! Changes to the dictionary of control lots.

use sinka_analytics::{ControlLot, ControlLots};
use sinka_store::Tx;
use sinka_text::{Message, message};

use crate::apply::judge_waiting_controls;
use crate::dictionaries::in_use;
use crate::{Actor, Dictionaries, Dictionary, Error, Hospital, Privilege, Result};

impl Hospital {
    /// Adds a lot, or replaces the one of its code. Values that were judged keep the targets they had.
    pub fn save_lot(&self, actor: &Actor, lot: ControlLot, is_new: bool) -> Result<()> {
        actor.require(Privilege::ManageLaboratory)?;
        self.store.write(|tx| {
            tx.lock_record()?;
            let mut lots = self.shelf.current(tx)?.lots.clone();
            if is_new && lots.lot(&lot.code).is_some() {
                return Err(Error::in_field("code", message!("control-lot-exists", lot = lot.code.to_uppercase())));
            }
            lots.put(lot).map_err(|(field, why)| Error::in_field(field, why))?;
            let old = in_use(tx, Dictionary::Controls)?.body;
            let heading = old.lines().take_while(|line| line.starts_with('#')).flat_map(|line| [line, "\n"]);
            let text = heading.collect::<String>() + &lots.write();
            // Every later request reads this text, so it must not be stored unless it can be read.
            ControlLots::read(&text, None).map_err(|(_, why)| why)?;
            tx.add_dictionary(Dictionary::Controls.code(), &text, Some(actor.name()))?;
            actor.audit(tx, "dictionary-loaded", Dictionary::Controls.code())?;
            self.judge_waiting_controls(tx, actor)
        })
    }

    /// After a dictionary has changed.
    pub(crate) fn judge_waiting_controls(&self, tx: &mut Tx, actor: &Actor) -> Result<()> {
        let reception = self.reception(tx, actor, "")?;
        judge_waiting_controls(tx, &reception)
    }
}

/// Why `fresh` cannot take the place of the lots in use, if it cannot.
pub(crate) fn lot_lost(tx: &mut Tx, current: &Dictionaries, fresh: &ControlLots) -> Result<Option<Message>> {
    let dropped = current.lots.lots().iter().map(|lot| lot.code.as_str()).filter(|code| fresh.lot(code).is_none());
    Ok(tx.lot_with_judged_values(&dropped.collect::<Vec<_>>())?.map(|lot| message!("control-lot-dropped", lot = lot)))
}
