use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::PathBuf;

use sinka_text::Message;

use super::encoding::Encoding;
use super::signal::Signal;
use crate::fault::unreadable;

/// A whole number of units in every encoding.
const BATCH_BYTES: u64 = 12 * 4096;

/// A file of frames, each holding the counts of all the file's signals for one instant.
pub(super) struct SignalFile {
    path: PathBuf,
    file: File,
    encoding: Encoding,
    frame_len: usize,
    frames: u64,
    unread_bytes: u64,
    bytes: Vec<u8>,
    /// Between batches, the start of a frame whose end is still in the file.
    counts: Vec<i32>,
}

impl SignalFile {
    /// `first` is the first of the file's signals, and `frame_len` the counts in a frame.
    pub(super) fn open(path: PathBuf, first: &Signal, frame_len: usize) -> Result<Self, Message> {
        let opened = File::open(&path).and_then(|mut file| {
            let length = file.metadata()?.len();
            let start = file.seek(SeekFrom::Start(first.offset_bytes.min(length)))?;
            Ok((file, length - start))
        });
        let (file, unread_bytes) = opened.map_err(|error| unreadable(&path, &error))?;
        let encoding = first.encoding;
        let frames = encoding.counts_in(unread_bytes) / frame_len as u64;
        Ok(Self { path, file, encoding, frame_len, frames, unread_bytes, bytes: Vec::new(), counts: Vec::new() })
    }

    /// The whole frames in the file.
    pub(super) fn frames(&self) -> u64 {
        self.frames
    }

    pub(super) fn is_spent(&self) -> bool {
        self.unread_bytes == 0
    }

    /// Hands the next batch of whole frames to `take`, with the length of a frame.
    pub(super) fn read_batch(&mut self, take: impl FnOnce(&[i32], usize)) -> Result<(), Message> {
        self.decode_batch().map_err(|error| unreadable(&self.path, &error))?;
        let whole = self.counts.len() - self.counts.len() % self.frame_len;
        take(&self.counts[..whole], self.frame_len);
        self.counts.drain(..whole);
        Ok(())
    }

    fn decode_batch(&mut self) -> io::Result<()> {
        let length = self.unread_bytes.min(BATCH_BYTES);
        let in_memory = |number: u64| usize::try_from(number).map_err(io::Error::other);
        self.bytes.resize(in_memory(length)?, 0);
        self.file.read_exact(&mut self.bytes)?;
        self.unread_bytes -= length;

        // A last unit that is cut short is padded to decode it; the counts that the padding made are dropped.
        let real = self.counts.len() + in_memory(self.encoding.counts_in(length))?;
        self.bytes.resize(self.bytes.len().next_multiple_of(self.encoding.unit_bytes()), 0);
        self.encoding.decode(&self.bytes, &mut self.counts);
        self.counts.truncate(real);
        Ok(())
    }
}
