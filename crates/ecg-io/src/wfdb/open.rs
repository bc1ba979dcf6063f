//! Holds a header against the files that really exist, and chooses the signals to read.

use std::path::{Path, PathBuf};

use sinka_text::{Message, message};

use super::description::Description;
use super::locate::locate;
use super::samples::{Channel, Samples};
use super::segments;
use super::signal::Signal;
use super::signal_file::SignalFile;
use crate::fault::file_name;
use crate::{Header, Lead, Recording};

/// `None` where `path` is no part of a WFDB record.
pub(crate) fn open(path: &Path) -> Result<Option<Recording>, Message> {
    let Some((header_path, description)) = locate(path)? else { return Ok(None) };
    let open = if description.segments.is_empty() { open_signals } else { segments::open };
    open(header_path, description).map(Some)
}

/// A record of one segment.
pub(super) fn open_signals(header_path: PathBuf, mut description: Description) -> Result<Recording, Message> {
    let mut notices = std::mem::take(&mut description.notices);
    let signals = &description.signals;
    let per_frame = signals.iter().filter(|signal| signal.lead().is_ok()).map(|signal| signal.per_frame).max();
    let per_frame = per_frame.ok_or_else(|| message!("ecg-no-leads", file = file_name(&header_path)))?;
    let in_seconds = |frames: u64| format!("{:.2}", frames as f64 / description.frame_rate_hz);

    let mut files = vec![header_path.clone()];
    let mut leads = Vec::new();
    let mut sources = Vec::new();
    let mut frames = 0;
    for group in signals.chunk_by(|a, b| a.file == b.file) {
        let (first, path) = (&group[0], header_path.with_file_name(&group[0].file));
        if files.contains(&path) || group.iter().any(|signal| signal.encoding != first.encoding) {
            return Err(message!("ecg-header-file-shared", line = first.line, file = first.file));
        }
        let mut channels = Vec::new();
        let mut frame_len = 0;
        for signal in group {
            if let Some(lead) = choose(signal, per_frame, &mut notices) {
                leads.push(lead);
                channels.push(Channel::new(signal, frame_len));
            }
            frame_len += signal.per_frame;
        }
        if path.is_file() {
            files.push(path.clone());
        } else if !channels.is_empty() {
            return Err(message!("ecg-signal-file-missing", line = first.line, file = first.file));
        }
        if channels.is_empty() {
            continue;
        }

        let file = SignalFile::open(path, first, frame_len)?;
        let (held, stated) = (file.frames(), description.frames.unwrap_or(file.frames()));
        let (found, claimed) = (in_seconds(held), in_seconds(stated));
        if held < stated {
            notices.push(message!("ecg-file-short", file = first.file, found = found, stated = claimed));
        } else if (held - stated) as f64 >= description.frame_rate_hz.max(3.0) {
            // Less than a second is the padding of a last block.
            notices.push(message!("ecg-file-long", file = first.file, found = found, stated = claimed));
        }
        frames = held.min(stated).max(frames);
        sources.push((file, channels));
    }
    if frames == 0 {
        return Err(message!("ecg-no-samples", file = file_name(&header_path)));
    }

    let rate_hz = description.frame_rate_hz * per_frame as f64;
    let header = Header {
        start: description.start,
        patient: description.patient(),
        comments: description.comments,
        ..Header::new("WFDB", rate_hz, leads, frames.saturating_mul(per_frame as u64))
    };
    Ok(Recording::new(header, files, notices, Box::new(Samples::new(sources, description.frames))))
}

/// A recording has one rate, so of leads at several rates the fastest are read.
fn choose(signal: &Signal, per_frame: usize, notices: &mut Vec<Message>) -> Option<Lead> {
    let lead = signal.lead().map_err(|notice| notices.push(notice)).ok()?;
    if signal.per_frame != per_frame {
        notices.push(message!("ecg-signal-slower", signal = signal.label));
        return None;
    }
    if signal.counts_per_unit.is_none() {
        notices.push(message!("ecg-gain-assumed", line = signal.line, signal = signal.label));
    }
    Some(lead)
}
