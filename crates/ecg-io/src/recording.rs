use std::path::{Path, PathBuf};

use sinka_text::{Message, message};

use crate::fault::changed;
use crate::{Block, Header, Hints, recognise};

/// What each format's reader does once its header is understood.
pub(crate) trait Source: Send {
    /// Exactly `samples` more counts of every lead. Never asked for more than [`Header::samples`] in all.
    fn read(&mut self, samples: usize) -> Result<Block, Message>;

    /// What only shows once every sample is read, such as a wrong checksum.
    fn closing_notices(&self) -> Vec<Message>;
}

/// An ECG file that is open for reading from its start to its end.
pub struct Recording {
    header: Header,
    files: Vec<PathBuf>,
    notices: Vec<Message>,
    source: Box<dyn Source>,
    unread_samples: u64,
    hints: Hints,
}

impl Recording {
    /// Opens a file in any format that is read, whatever its name. A WFDB record may be given by its header, by a
    /// signal file, or by its name without an extension.
    ///
    /// # Errors
    /// A message that names the cause, where no ECG can be read. Lesser faults become [notices](Self::notices).
    pub fn open(path: &Path) -> Result<Self, Message> {
        Self::open_with(path, &Hints::default())
    }

    /// As [`open`](Self::open), with what the user knows of a file that does not state its rate or unit.
    ///
    /// # Errors
    /// As for [`open`](Self::open).
    pub fn open_with(path: &Path, hints: &Hints) -> Result<Self, Message> {
        let mut recording = recognise::open(path, hints)?;
        let rate_hz = recording.header.rate_hz;
        if let Some(given) = hints.rate_hz.filter(|given| (given / rate_hz - 1.0).abs() > 1e-4) {
            recording.notices.push(message!("ecg-hint-rate-unused", given = given, rate = format!("{rate_hz:.2}")));
        }
        recording.hints = hints.clone();
        Ok(recording)
    }

    pub(crate) fn new(header: Header, files: Vec<PathBuf>, notices: Vec<Message>, source: Box<dyn Source>) -> Self {
        Self { unread_samples: header.samples, header, files, notices, source, hints: Hints::default() }
    }

    /// Goes back to the first sample.
    pub(crate) fn rewind(&mut self) -> Result<(), Message> {
        if let Some(path) = self.files.first().filter(|_| self.unread_samples < self.header.samples) {
            let again = Self::open_with(path, &self.hints)?;
            if again.header != self.header {
                return Err(changed(path));
            }
            *self = again;
        }
        Ok(())
    }

    pub(crate) fn notify(&mut self, notice: Message) {
        self.notices.push(notice);
    }

    /// The rate, the leads and whatever else the file says about itself.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The files that make up the recording: the header first, then the signal files.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// The next `samples` samples of every lead (at least one), fewer only at the end, and `None` after it.
    ///
    /// # Errors
    /// A file could not be read, or shrank after it was opened. Nothing more can be read after that.
    pub fn read(&mut self, samples: usize) -> Result<Option<Block>, Message> {
        // Taken, so that a failure cannot be followed by leads that are out of step.
        let unread = std::mem::take(&mut self.unread_samples);
        if unread == 0 {
            return Ok(None);
        }
        let samples = samples.clamp(1, usize::try_from(unread).unwrap_or(usize::MAX));
        let block = self.source.read(samples)?;
        self.unread_samples = unread - samples as u64;
        if self.unread_samples == 0 {
            self.notices.extend(self.source.closing_notices());
        }
        Ok(Some(block))
    }

    /// What was wrong or left out without stopping the reading. Complete once every sample is read.
    pub fn notices(&self) -> &[Message] {
        &self.notices
    }
}

impl std::fmt::Debug for Recording {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Recording").field("files", &self.files).finish_non_exhaustive()
    }
}
