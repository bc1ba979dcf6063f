//! The dictionaries as they have been parsed, kept until the database has newer ones.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use sinka_analytics::{Catalogue, ControlLots};
use sinka_clinic::forms::Forms;
use sinka_store::Tx;
use sinka_text::{Calendar, Message};

use crate::coding::{Edition, build_coder, edition_number};
use crate::dictionaries::{at_line, in_use};
use crate::{Dictionary, Profile, Result};

/// Those in use at one moment.
#[derive(Debug)]
pub struct Dictionaries {
    pub profile: Profile,
    pub calendar: Calendar,
    pub catalogue: Arc<Catalogue>,
    pub catalogue_version: i32,
    pub lots: ControlLots,
    pub forms: Arc<Forms>,
    pub(crate) forms_version: i32,
    newest_version: Option<i32>,
}

type Versions<T> = Mutex<HashMap<i32, Arc<T>>>;

#[derive(Default)]
pub(crate) struct Shelf {
    current: Mutex<Option<Arc<Dictionaries>>>,
    catalogues: Versions<Catalogue>,
    edition: Mutex<Option<Edition>>,
    forms: Versions<Forms>,
}

impl Shelf {
    pub(crate) fn current(&self, tx: &mut Tx) -> Result<Arc<Dictionaries>> {
        let newest_version = tx.newest_dictionary_version()?;
        let mut current = self.current.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(current) = current.as_ref().filter(|current| current.newest_version == newest_version) {
            return Ok(current.clone());
        }
        let profile = Profile::read(&in_use(tx, Dictionary::Hospital)?.body).map_err(at_line)?;
        let catalogue_version = in_use(tx, Dictionary::Tests)?.version;
        let catalogue = self.catalogue(tx, catalogue_version)?;
        let lots = ControlLots::read(&in_use(tx, Dictionary::Controls)?.body, None).map_err(at_line)?;
        let forms_version = in_use(tx, Dictionary::Forms)?.version;
        let forms = self.forms(tx, forms_version)?;
        let fresh = Dictionaries {
            calendar: profile.calendar(),
            profile,
            catalogue,
            catalogue_version,
            lots,
            forms,
            forms_version,
            newest_version,
        };
        Ok(current.insert(Arc::new(fresh)).clone())
    }

    /// The coder is built only when a text needs it.
    pub(crate) fn edition(&self, tx: &mut Tx) -> Result<Edition> {
        let number = edition_number(tx)?;
        let mut edition = self.edition.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(edition) = edition.as_ref().filter(|edition| edition.number == number) {
            return Ok(edition.clone());
        }
        Ok(edition.insert(Edition { number, coder: Arc::new(build_coder(tx, None)?) }).clone())
    }

    pub(crate) fn catalogue(&self, tx: &mut Tx, version: i32) -> Result<Arc<Catalogue>> {
        parsed(&self.catalogues, tx, version, Catalogue::read)
    }

    pub(crate) fn forms(&self, tx: &mut Tx, version: i32) -> Result<Arc<Forms>> {
        parsed(&self.forms, tx, version, Forms::read)
    }
}

/// `read` is called only the first time that a version is asked for.
fn parsed<T>(
    versions: &Versions<T>,
    tx: &mut Tx,
    version: i32,
    read: fn(&str) -> Result<T, (usize, Message)>,
) -> Result<Arc<T>> {
    let mut versions = versions.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = versions.get(&version) {
        return Ok(known.clone());
    }
    let fresh = read(&tx.dictionary(version)?.body).map_err(at_line)?;
    Ok(versions.entry(version).or_insert(Arc::new(fresh)).clone())
}
