//! Gathers a stream in AZTEC form, to be stored a minute at a time.

use sinka_ecg::aztec::{self, Encoder, Pair};
use sinka_hospital::LookBack;

use super::clock::Clock;
use super::{Hello, Place};

/// The first leads are those on the station's screen.
pub(super) const SHOWN_LEADS: usize = 2;

#[derive(Debug)]
pub(super) struct Gathering {
    pub(super) start: u64,
    leads: Vec<(Encoder, Vec<Pair>)>,
}

impl Gathering {
    pub(super) fn new(hello: &Hello, start: u64) -> Self {
        let encoders = hello.leads.iter().take(SHOWN_LEADS).filter_map(|_| Encoder::new(hello.rate_hz).ok());
        Self { start, leads: encoders.map(|encoder| (encoder, Vec::new())).collect() }
    }

    pub(super) fn push(&mut self, leads_mv: &[Vec<f32>]) {
        for ((encoder, pairs), lead_mv) in self.leads.iter_mut().zip(leads_mv) {
            pairs.extend(encoder.push(lead_mv));
        }
    }

    /// Gives all up to `end`, and begins anew there.
    pub(super) fn cut(&mut self, place: &Place, hello: &Hello, clock: &Clock, end: u64) -> Vec<LookBack> {
        let Self { start, leads } = std::mem::replace(self, Self::new(hello, end));
        let row = |(position, ((encoder, pairs), lead)): (i16, ((Encoder, Vec<Pair>), &String))| LookBack {
            ward: place.ward.clone(),
            bed: place.bed.clone(),
            starts_at: clock.time_of(start),
            position,
            lead: lead.clone(),
            ends_at: clock.time_of(end),
            rate_hz: hello.rate_hz,
            pairs: aztec::pack(&[pairs, encoder.finish()].concat()),
        };
        (0..).zip(leads.into_iter().zip(&hello.leads)).filter(|_| start < end).map(row).collect()
    }
}
