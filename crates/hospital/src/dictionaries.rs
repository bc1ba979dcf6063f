//! The dictionaries live in the database, version by version, so that every server on it works by the same ones.

use std::sync::Arc;

use sinka_analytics::{Catalogue, ControlLots, Test};
use sinka_clinic::forms::Forms;
use sinka_intake::{Fault, Place};
use sinka_store::{DictionaryRow, Tx};
use sinka_text::{Message, message};

use crate::coding::build_coder;
use crate::controls::lot_lost;
use crate::{Actor, Dictionaries, Error, Hospital, Privilege, Profile, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dictionary {
    Hospital,
    Tests,
    Controls,
    Forms,
    Names,
    Words,
    Corrections,
    Classification,
}

impl Dictionary {
    pub const ALL: [Self; 8] = [
        Self::Hospital,
        Self::Tests,
        Self::Controls,
        Self::Forms,
        Self::Names,
        Self::Words,
        Self::Corrections,
        Self::Classification,
    ];

    pub fn code(self) -> &'static str {
        match self {
            Self::Hospital => "hospital",
            Self::Tests => "tests",
            Self::Controls => "controls",
            Self::Names => "names",
            Self::Words => "words",
            Self::Corrections => "corrections",
            Self::Classification => "classification",
            Self::Forms => "forms",
        }
    }

    /// The administrator may load any; the lab head, the tests and the controls; a physician, the corrections of words.
    pub fn require_editor(self, actor: &Actor) -> Result<()> {
        let is_lab_heads = matches!(self, Self::Tests | Self::Controls) && actor.may(Privilege::ManageLaboratory);
        let is_physicians = self == Self::Corrections && actor.may(Privilege::EditWords);
        if is_lab_heads || is_physicians { Ok(()) } else { actor.require(Privilege::Administer) }
    }
}

impl Hospital {
    pub fn dictionaries(&self) -> Result<Arc<Dictionaries>> {
        self.store.write(|tx| self.shelf.current(tx))
    }

    pub fn dictionary_text(&self, dictionary: Dictionary) -> Result<String> {
        self.store.read(|tx| Ok(in_use(tx, dictionary)?.body))
    }

    /// A text with a fault is refused, and the one in use stays.
    pub fn load_dictionary(&self, actor: &Actor, dictionary: Dictionary, text: &str) -> Result<()> {
        self.replace_dictionary(actor, dictionary, text, None)
    }

    /// Refuses what loading would refuse, but keeps nothing. Gives the text in use, to compare with.
    pub fn check_dictionary(
        &self,
        actor: &Actor,
        dictionary: Dictionary,
        text: &str,
        based_on: Option<i32>,
    ) -> Result<String> {
        dictionary.require_editor(actor)?;
        self.store.read(|tx| self.may_replace(tx, dictionary, text, based_on))
    }

    pub(crate) fn replace_dictionary(
        &self,
        actor: &Actor,
        dictionary: Dictionary,
        text: &str,
        based_on: Option<i32>,
    ) -> Result<()> {
        dictionary.require_editor(actor)?;
        self.store.write(|tx| {
            tx.lock_record()?;
            let in_use = self.may_replace(tx, dictionary, text, based_on)?;
            let merged = (dictionary == Dictionary::Forms).then(|| Forms::merge(&in_use, text));
            tx.add_dictionary(dictionary.code(), merged.as_deref().unwrap_or(text), Some(actor.name()))?;
            actor.audit(tx, "dictionary-loaded", dictionary.code())?;
            if dictionary == Dictionary::Controls { self.judge_waiting_controls(tx, actor) } else { Ok(()) }
        })
    }

    /// The text in use, if `text` may take its place.
    fn may_replace(&self, tx: &mut Tx, dictionary: Dictionary, text: &str, based_on: Option<i32>) -> Result<String> {
        let old = in_use(tx, dictionary)?;
        if based_on.is_some_and(|version| version != old.version) {
            let who = old.loaded_by.as_deref().unwrap_or("Sinka");
            return Err(message!("catalogue-overtaken", version = old.version, who = who).into());
        }
        if let Some((line, damaged)) =
            (1..).zip(text.lines()).find(|(_, line)| line.contains(char::REPLACEMENT_CHARACTER))
        {
            return Err(at_line((line, message!("field-damaged", text = damaged))));
        }
        let lost = match dictionary {
            Dictionary::Hospital => {
                let profile = Profile::read(text).map_err(at_line)?;
                if profile.name.trim().is_empty() {
                    return Err(message!("hospital-unnamed").into());
                }
                let mut occupied = tx.count_current_stays()?.into_iter().map(|(ward, _)| ward);
                let known = Profile::read(&old.body).map_err(at_line)?;
                occupied
                    .find(|ward| known.ward(ward).is_some() && profile.ward(ward).is_none())
                    .map(|ward| message!("ward-occupied", ward = ward))
            }
            Dictionary::Tests => {
                let catalogue = Catalogue::read(text).map_err(at_line)?;
                let current = self.shelf.catalogue(tx, old.version)?;
                let dropped = current.tests().iter().map(Test::code).filter(|code| catalogue.test(code).is_none());
                tx.test_with_results(&dropped.collect::<Vec<_>>())?.map(|test| message!("catalogue-drops", test = test))
            }
            Dictionary::Names | Dictionary::Words | Dictionary::Corrections | Dictionary::Classification => {
                build_coder(tx, Some((dictionary, text))).map(|_| None)?
            }
            Dictionary::Controls => {
                let current = self.shelf.current(tx)?;
                lot_lost(tx, &current, &ControlLots::read(text, Some(&current.catalogue)).map_err(at_line)?)?
            }
            Dictionary::Forms => Forms::read(text).map(|_| None).map_err(at_line)?,
        };
        lost.map_or(Ok(old.body), |message| Err(message.into()))
    }
}

/// A hospital that has loaded none of its own follows the program's.
pub(crate) fn install_built_in(tx: &mut Tx, built_in: impl Fn(Dictionary) -> &'static str) -> Result<()> {
    for dictionary in Dictionary::ALL {
        let text = built_in(dictionary);
        if tx.dictionary_in_use(dictionary.code())?.is_none_or(|row| row.loaded_by.is_none() && row.body != text) {
            tx.add_dictionary(dictionary.code(), text, None)?;
        }
    }
    Ok(())
}

pub(crate) fn in_use(tx: &mut Tx, dictionary: Dictionary) -> Result<DictionaryRow> {
    tx.dictionary_in_use(dictionary.code())?.ok_or_else(|| Error::internal("the database lacks a dictionary"))
}

pub(crate) fn at_line((line, message): (usize, Message)) -> Error {
    Fault::at(Place { line, column: 1 }, message).into()
}
