//! Sorts the records of a file into leads.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{BufReader, Read};
use std::ops::Range;
use std::path::PathBuf;

use sinka_text::Message;

use crate::block::NO_SAMPLE;
use crate::counts::Counts;
use crate::fault::{changed, unreadable};

/// Time that was not recorded.
pub(super) struct Gap {
    pub(super) before_record: u64,
    pub(super) samples: u64,
}

pub(super) struct Channel {
    pub(super) bytes: Range<usize>,
    pub(super) no_sample: Option<i32>,
}

pub(super) struct Records {
    pub(super) path: PathBuf,
    pub(super) file: BufReader<File>,
    pub(super) sample_bytes: usize,
    pub(super) record_bytes: u64,
    pub(super) per_record: usize,
    pub(super) channels: Vec<Channel>,
    pub(super) gaps: VecDeque<Gap>,
    pub(super) records_read: u64,
    pub(super) record: Vec<u8>,
    /// Samples of `record` that have not been handed on.
    pub(super) unread: usize,
}

impl Records {
    fn decode(&self, channel: &Channel, samples: Range<usize>, counts: &mut Vec<i32>) {
        let (place, size) = (channel.bytes.start, self.sample_bytes);
        // The last record of a file that is cut short ends early.
        let [from, to] = [samples.start, samples.end].map(|sample| (place + sample * size).min(self.record.len()));
        let (bytes, end) = (&self.record[from..to], counts.len() + samples.len());
        let marked = |count: i32| if Some(count) == channel.no_sample { NO_SAMPLE } else { count };
        if size == 2 {
            counts.extend(bytes.as_chunks().0.iter().map(|&pair| marked(i16::from_le_bytes(pair).into())));
        } else {
            counts.extend(bytes.as_chunks().0.iter().map(|&[a, b, c]| marked(i32::from_le_bytes([0, a, b, c]) >> 8)));
        }
        counts.resize(end, NO_SAMPLE);
    }
}

impl Counts for Records {
    fn next(&mut self, samples: usize) -> Result<Vec<Vec<i32>>, Message> {
        let mut leads: Vec<Vec<i32>> = self.channels.iter().map(|_| Vec::with_capacity(samples)).collect();
        let mut wanted = samples;
        while wanted > 0 {
            if self.unread > 0 {
                let (from, taken) = (self.per_record - self.unread, self.unread.min(wanted));
                for (channel, counts) in self.channels.iter().zip(&mut leads) {
                    self.decode(channel, from..from + taken, counts);
                }
                self.unread -= taken;
                wanted -= taken;
            } else if let Some(gap) = self.gaps.front_mut().filter(|gap| gap.before_record == self.records_read) {
                let taken = usize::try_from(gap.samples).map_or(wanted, |left| left.min(wanted));
                leads.iter_mut().for_each(|counts| counts.resize(counts.len() + taken, NO_SAMPLE));
                gap.samples -= taken as u64;
                wanted -= taken;
                self.gaps.pop_front_if(|gap| gap.samples == 0);
            } else {
                self.record.clear();
                let read = self.file.by_ref().take(self.record_bytes).read_to_end(&mut self.record);
                if read.map_err(|error| unreadable(&self.path, &error))? == 0 {
                    return Err(changed(&self.path));
                }
                self.records_read += 1;
                self.unread = self.per_record;
            }
        }
        Ok(leads)
    }
}
