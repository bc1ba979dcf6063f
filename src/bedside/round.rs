//! The exchange with the record, twice a second.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;
use std::time::{Duration, Instant};

use chrono::Utc;
use sinka_hospital::{BedStream, Hospital, Occupant, Result, Vouching};
use uuid::Uuid;

use super::{Bedside, Place, lock};

/// After a start or an outage, devices and other servers get so long to be heard again.
const GRACE: Duration = Duration::from_secs(10);

pub(crate) struct Rounds {
    bedside: Arc<Bedside>,
    revision: Option<i64>,
    reached_since: Option<Instant>,
    /// The streams that were live in the last round.
    streams: HashSet<Uuid>,
}

impl Rounds {
    pub(crate) fn new(bedside: &Arc<Bedside>) -> Self {
        Self { bedside: Arc::clone(bedside), revision: None, reached_since: None, streams: HashSet::new() }
    }

    pub(crate) fn make(&mut self, hospital: &Hospital) -> Result<()> {
        // One that cannot be stored must not keep the beds from learning who lies in them.
        let made = self.bedside.spool.store(hospital).and(self.exchange(hospital));
        self.reached_since = made.is_ok().then(|| self.reached_since.unwrap_or_else(Instant::now));
        lock(&self.bedside.known).is_reached = made.is_ok();
        made
    }

    fn exchange(&mut self, hospital: &Hospital) -> Result<()> {
        let (bedside, mut streams) = (&self.bedside, HashSet::new());
        let may_give_up = self.reached_since.is_some_and(|since| since.elapsed() > GRACE);
        let mut vouching = Vouching { revision: self.revision, may_give_up, ..Vouching::default() };
        for (Place { ward, bed: name }, bed) in bedside.beds() {
            let bed = lock(&bed);
            vouching.alarms.extend(bed.alarms.critical_ids());
            if let Some((seen_at, stream)) = bed.live_at().zip(bed.stream.as_ref()) {
                let live = BedStream { ward, bed: name, seen_at };
                if !self.streams.contains(&stream.id) {
                    vouching.begun.push(BedStream { seen_at: stream.began_at, ..live.clone() });
                }
                streams.insert(stream.id);
                vouching.live.push(live);
            }
        }
        let round = hospital.bedside_round(&vouching)?;
        (self.revision, self.streams) = (Some(round.revision), streams);
        round.occupants.into_iter().for_each(|occupants| occupy(bedside, occupants));
        for BedStream { ward, bed, seen_at } in round.streams {
            lock(&bedside.bed(Place { ward, bed })).vouched_at = Some(seen_at);
        }
        for alarm in round.alarms {
            lock(&bedside.bed(Place { ward: alarm.ward.clone(), bed: alarm.bed.clone() })).alarms.learn(alarm);
        }
        let dictionaries = hospital.dictionaries()?;
        lock(&bedside.known).dictionaries = dictionaries;
        bedside.know_devices(hospital.bed_devices_in_force()?);
        bedside.tickets.check(hospital)
    }
}

fn occupy(bedside: &Bedside, occupants: Vec<Occupant>) {
    let mut beds: BTreeMap<_, _> = bedside.beds().into_iter().map(|(place, _)| (place, Vec::new())).collect();
    for occupant in occupants {
        let place = Place { ward: occupant.stay.ward.clone(), bed: occupant.stay.bed.clone().unwrap_or_default() };
        beds.entry(place).or_default().push(occupant);
    }
    beds.into_iter().for_each(|(place, occupants)| lock(&bedside.bed(place)).occupy(occupants, Utc::now()));
}
