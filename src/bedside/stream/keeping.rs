//! What is kept of a stream: strips, the look-back, and each minute's tally.

use serde_json::{Map, Value, json};
use sinka_ecg::monitor::Tally;
use sinka_ecg_io::Block;
use sinka_hospital::{BedMinute, BedStrip, Observation};

use super::{DueStrip, Stream};

impl Stream {
    pub(super) fn keep_strips(&mut self, ending_by: u64) {
        let due: Vec<_> = self.due_strips.extract_if(.., |strip| strip.samples.end <= ending_by).collect();
        for DueStrip { id, samples, is_unclassified } in due {
            let samples = self.tape.within(samples);
            let block = Block::from_counts((0..self.hello.leads.len()).map(|n| self.tape.lead(n, samples.clone())));
            let inside = self.tape.marks(0).filter(|(sample, _)| samples.contains(sample));
            let beats = inside.filter_map(|(sample, class)| Some(json!([sample - samples.start, class?.code()])));
            self.spool.add(Observation::Strip(BedStrip {
                id,
                ward: self.place.ward.clone(),
                bed: self.place.bed.clone(),
                is_unclassified,
                starts_at: self.clock.time_of(samples.start),
                ends_at: self.clock.time_of(samples.end),
                rate_hz: self.hello.rate_hz,
                leads: self.hello.leads.clone(),
                mv_per_count: self.hello.uv_per_count / 1000.0,
                packed: block.pack(),
                beats: beats.collect(),
            }));
        }
    }

    pub(super) fn keep_look_back(&mut self) {
        for row in self.look_back.cut(&self.place, &self.hello, &self.clock, self.tape.end) {
            self.spool.add(Observation::LookBack(row));
        }
    }

    pub(super) fn minute(&self, tally: &Tally) -> BedMinute {
        let found = tally.findings.iter().filter(|(_, count)| *count > 0);
        let finite = |value: Option<f64>| value.filter(|value| value.is_finite());
        BedMinute {
            ward: self.place.ward.clone(),
            bed: self.place.bed.clone(),
            starts_at: self.time(tally.start_s),
            readable_s: tally.readable_s,
            rate_per_min: finite(tally.rate_per_min),
            qrs_width_ms: finite(tally.qrs_width_ms),
            qrs_height_mv: finite(tally.qrs_height_mv),
            findings: Value::Object(found.map(|&(name, count)| (name.to_owned(), count.into())).collect::<Map<_, _>>()),
        }
    }
}
