//! The beds that this server watches. Nothing between a sample and its alarm waits for the database.
//!
//! A device's samples pass through a [`stream`] to its [`bed`], whose [`alarms`] the stations [`view`]. What is to be
//! kept goes to the [`spool`], and the [`round`] brings in what the record says.

mod alarms;
mod bed;
mod clock;
mod exercise;
mod hello;
mod look_back;
mod round;
mod spool;
mod stream;
mod tape;
#[cfg(test)]
mod tests;
mod tickets;
mod view;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};

use sinka_hospital::{BedDevice, Dictionaries, device_digest};
use sinka_text::{Message, message};
use tokio::sync::watch;

pub(crate) use crate::locking::lock;
pub(crate) use bed::{Bed, Link};
pub(crate) use exercise::{Halt, LiveTest};
pub(crate) use hello::{Hello, MOST_LEADS, NO_SAMPLE};
pub(crate) use round::Rounds;
pub(crate) use stream::{Latest, Taken};
pub(crate) use tickets::{Ticket, Tickets};
pub(crate) use view::Screen;

use spool::Spool;

pub(crate) struct Bedside {
    wards: Mutex<BTreeMap<String, Ward>>,
    known: Mutex<Known>,
    spool: Arc<Spool>,
    /// By stay. Locked before a bed, as a bed is before its test.
    exercise_tests: Mutex<BTreeMap<uuid::Uuid, Arc<Mutex<LiveTest>>>>,
    pub(crate) tickets: Tickets,
}

#[derive(Default)]
struct Ward {
    beds: BTreeMap<String, Arc<Mutex<Bed>>>,
    /// Wakes the ward's stations.
    bell: watch::Sender<()>,
}

/// What the record said when it was last reached.
struct Known {
    dictionaries: Arc<Dictionaries>,
    devices: Vec<BedDevice>,
    is_reached: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    ward: String,
    bed: String,
}

impl Bedside {
    pub(crate) fn new(data: &Path, dictionaries: Arc<Dictionaries>) -> Self {
        Self {
            wards: Mutex::default(),
            known: Mutex::new(Known { dictionaries, devices: Vec::new(), is_reached: true }),
            spool: Arc::new(Spool::new(data.join("bedside"))),
            exercise_tests: Mutex::default(),
            tickets: Tickets::default(),
        }
    }

    /// The device in force that holds `token`.
    pub(crate) fn device(&self, token: &str) -> Option<BedDevice> {
        let digest = device_digest(token);
        lock(&self.known).devices.iter().find(|device| device.token_digest == digest).cloned()
    }

    pub(crate) fn know_devices(&self, devices: Vec<BedDevice>) {
        lock(&self.known).devices = devices;
    }

    /// A bed that the hospital has, or one that it had and that is still watched.
    pub(crate) fn named_bed(&self, ward: &str, bed: &str) -> Result<Arc<Mutex<Bed>>, Message> {
        let (ward, bed) = (ward.trim().to_uppercase(), bed.trim().to_uppercase());
        let bed = bed.parse::<u32>().map_or(bed, |number| number.to_string());
        let is_listed = self.dictionaries().profile.known_ward(&ward)?.beds().contains(&bed);
        if !is_listed && self.beds_of(&ward).iter().all(|(name, _)| *name != bed) {
            return Err(message!("bed-unknown", bed = bed, ward = ward));
        }
        Ok(self.bed(Place { ward, bed }))
    }

    pub(crate) fn bed_sounding(&self, ward: &str, alarm: uuid::Uuid) -> Option<Arc<Mutex<Bed>>> {
        self.beds_of(ward).into_iter().map(|(_, bed)| bed).find(|bed| lock(bed).alarms.has(alarm))
    }

    pub(crate) fn bell(&self, ward: &str) -> watch::Receiver<()> {
        lock(&self.wards).entry(ward.to_owned()).or_default().bell.subscribe()
    }

    /// Notices the beds that have fallen silent.
    pub(crate) fn listen(&self) {
        self.beds().iter().for_each(|(_, bed)| lock(bed).listen(chrono::Utc::now()));
    }

    /// Puts what was observed on the disk, where it outlives the process.
    pub(crate) fn save(&self) -> sinka_hospital::Result<()> {
        self.spool.save()
    }

    /// Keeps the strips and the look-back that are still being gathered.
    pub(crate) fn stop(&self) {
        self.beds().iter().for_each(|(_, bed)| lock(bed).suspend());
    }

    fn dictionaries(&self) -> Arc<Dictionaries> {
        Arc::clone(&lock(&self.known).dictionaries)
    }

    fn bed(&self, place: Place) -> Arc<Mutex<Bed>> {
        let mut wards = lock(&self.wards);
        let Ward { beds, bell } = wards.entry(place.ward.clone()).or_default();
        let name = place.bed.clone();
        let new = || Arc::new(Mutex::new(Bed::new(place, Arc::clone(&self.spool), bell.clone())));
        Arc::clone(beds.entry(name).or_insert_with(new))
    }

    fn beds_of(&self, ward: &str) -> Vec<(String, Arc<Mutex<Bed>>)> {
        lock(&self.wards).get(ward).map(|ward| ward.beds.clone().into_iter().collect()).unwrap_or_default()
    }

    fn beds(&self) -> Vec<(Place, Arc<Mutex<Bed>>)> {
        let mut all = Vec::new();
        for (code, ward) in lock(&self.wards).iter() {
            let place = |bed: &String| Place { ward: code.clone(), bed: bed.clone() };
            all.extend(ward.beds.iter().map(|(name, bed)| (place(name), Arc::clone(bed))));
        }
        all
    }
}
