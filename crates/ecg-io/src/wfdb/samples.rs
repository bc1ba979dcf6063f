//! Sorts the frames of the signal files into leads.

use sinka_text::{Message, message};

use super::encoding::Encoding;
use super::signal::Signal;
use super::signal_file::SignalFile;
use crate::Block;
use crate::block::NO_SAMPLE;
use crate::recording::Source;

/// One lead on its way out of a signal file.
pub(super) struct Channel {
    signal: Signal,
    place_in_frame: usize,
    last_count: i32,
    frames_seen: u64,
    sum: i32,
    to_skip: usize,
    /// Counts read from the file; those before `given` have been handed on.
    ready: Vec<i32>,
    given: usize,
}

impl Channel {
    pub(super) fn new(signal: &Signal, place_in_frame: usize) -> Self {
        Self {
            signal: signal.clone(),
            place_in_frame,
            last_count: signal.first_count,
            frames_seen: 0,
            sum: 0,
            to_skip: signal.skew_frames * signal.per_frame,
            ready: Vec::new(),
            given: 0,
        }
    }

    fn accept(&mut self, frames: &[i32], frame_len: usize, stated_frames: Option<u64>) {
        self.ready.drain(..std::mem::take(&mut self.given));
        let (start, per_frame) = (self.ready.len(), self.signal.per_frame);
        let (frame_count, place) = (frames.len() / frame_len, self.place_in_frame);
        let of_any_length = frames.chunks_exact(frame_len);
        // Long recordings have one or two leads. With the stride known, their loops become vector instructions.
        match (per_frame, frame_len, place) {
            (1, 1, _) => self.ready.extend_from_slice(frames),
            (1, 2, 0) => self.ready.extend(frames.as_chunks().0.iter().map(|[first, _]| first)),
            (1, 2, _) => self.ready.extend(frames.as_chunks().0.iter().map(|[_, second]| second)),
            (1, ..) => self.ready.extend(of_any_length.map(|frame| frame[place])),
            _ => self.ready.extend(of_any_length.flat_map(|frame| &frame[place..][..per_frame])),
        }
        let fresh = &mut self.ready[start..];
        if self.signal.encoding == Encoding::Differences8 {
            for count in fresh.iter_mut() {
                self.last_count = self.last_count.wrapping_add(*count);
                *count = self.last_count;
            }
        }

        // The checksum covers the stated frames as they lie in the file, whatever the skew.
        let unsummed = stated_frames.unwrap_or(0).saturating_sub(self.frames_seen);
        let summed = frame_count.min(usize::try_from(unsummed).unwrap_or(usize::MAX)) * per_frame;
        self.sum = fresh[..summed].iter().fold(self.sum, |sum, &count| sum.wrapping_add(count));
        self.frames_seen += frame_count as u64;

        let no_sample = self.signal.encoding.no_sample();
        for count in fresh.iter_mut() {
            *count = if *count == no_sample { NO_SAMPLE } else { *count };
        }
        let skipped = self.to_skip.min(fresh.len());
        self.ready.drain(start..start + skipped);
        self.to_skip -= skipped;
    }

    fn waiting(&self) -> &[i32] {
        &self.ready[self.given..]
    }

    /// A lead that ends before the others, by its skew or because its file is cut short, has no samples there.
    fn give(&mut self, samples: usize) -> Vec<i32> {
        let mut counts = self.waiting()[..samples.min(self.waiting().len())].to_vec();
        self.given += counts.len();
        counts.resize(samples, NO_SAMPLE);
        counts
    }

    fn fails_checksum(&self) -> bool {
        // Sixteen bits, which some programs write with a sign and some without.
        self.signal.checksum.is_some_and(|stated| stated.wrapping_sub(self.sum) & 0xffff != 0)
    }
}

/// The signal files of a record, each with the leads that are read from it.
pub(super) struct Samples {
    files: Vec<(SignalFile, Vec<Channel>)>,
    stated_frames: Option<u64>,
}

impl Samples {
    pub(super) fn new(files: Vec<(SignalFile, Vec<Channel>)>, stated_frames: Option<u64>) -> Self {
        Self { files, stated_frames }
    }
}

impl Source for Samples {
    fn read(&mut self, samples: usize) -> Result<Block, Message> {
        let mut leads = Vec::new();
        for (file, channels) in &mut self.files {
            while !file.is_spent() && channels.iter().any(|channel| channel.waiting().len() < samples) {
                file.read_batch(|frames, frame_len| {
                    channels.iter_mut().for_each(|channel| channel.accept(frames, frame_len, self.stated_frames));
                })?;
            }
            leads.extend(channels.iter_mut().map(|channel| channel.give(samples)));
        }
        Ok(Block::new(leads))
    }

    fn closing_notices(&self) -> Vec<Message> {
        // A file that is cut short has its own notice, and cannot match its checksums.
        let whole =
            self.files.iter().filter(|(file, _)| self.stated_frames.is_some_and(|stated| stated <= file.frames()));
        whole
            .flat_map(|(_, channels)| channels)
            .filter(|channel| channel.fails_checksum())
            .map(|channel| message!("ecg-checksum", line = channel.signal.line, signal = channel.signal.label))
            .collect()
    }
}
