//! A multi-segment record: a header that lists other records, to be read one after another.

use std::collections::{BTreeSet, VecDeque};
use std::path::{Path, PathBuf};

use sinka_text::{Message, message};

use super::description::Description;
use super::locate::describe;
use super::open::open_signals;
use super::signal::whole;
use crate::block::NO_SAMPLE;
use crate::counts::{counts_of, longest_gaps, nearest_count, nearest_whole};
use crate::fault::file_name;
use crate::reading::MOST_LEADS;
use crate::recording::Source;
use crate::{Block, Header, Lead, Recording};

/// The name of a segment that is a gap.
const GAP: &str = "~";

#[derive(Debug)]
pub(super) struct Segment {
    line: usize,
    name: String,
    frames: u64,
}

impl Segment {
    pub(super) fn parse(line: usize, text: &str) -> Result<Self, Message> {
        let mut words = text.split_whitespace();
        let name = words.next().unwrap_or_default();
        if name.contains(['/', '\\', ':']) {
            return Err(message!("ecg-header-path", line = line, file = name));
        }
        let frames = whole(line, words.next().or(Some("")))?.unwrap_or(0);
        Ok(Self { line, name: name.to_owned(), frames })
    }

    /// `None` where the segment is a gap or has no ECG.
    fn open(&self, master: &Path) -> Result<Option<Recording>, Message> {
        let path = master.with_file_name(format!("{}.hea", self.name));
        if self.name == GAP {
            return Ok(None);
        } else if !path.is_file() {
            return Err(message!("ecg-signal-file-missing", line = self.line, file = file_name(&path)));
        }
        let description = describe(&path)?;
        if !description.segments.is_empty() || description.frames.is_some_and(|frames| frames != self.frames) {
            return Err(self.misfit());
        }
        match open_signals(path, description) {
            Err(fault) if fault.key() == "ecg-no-leads" => Ok(None),
            opened => opened.map(Some),
        }
    }

    fn misfit(&self) -> Message {
        message!("ecg-segment-misfit", line = self.line, segment = self.name)
    }
}

pub(super) fn open(master: PathBuf, mut description: Description) -> Result<Recording, Message> {
    let mut header = Header::new("WFDB", 0.0, Vec::new(), 0);
    let mut notices = std::mem::take(&mut description.notices);
    let mut files = BTreeSet::new();
    let mut held = Vec::new();
    // A segment without frames only lists the signals that the others may have.
    description.segments.retain(|segment| segment.frames > 0);
    for segment in &description.segments {
        let part = segment.open(&master)?;
        held.push(part.as_ref().map_or(0, |part| part.header().samples));
        let Some(part) = part else { continue };
        let (leads, rate_hz) = (&part.header().leads, part.header().rate_hz);
        let names: BTreeSet<_> = leads.iter().map(|lead| &lead.name).collect();
        let rate_differs = !header.leads.is_empty() && rate_hz != header.rate_hz;
        if rate_differs || names.len() < leads.len() || header.leads.len() > MOST_LEADS {
            return Err(segment.misfit());
        }
        header.rate_hz = rate_hz;
        leads.iter().for_each(|lead| include(&mut header.leads, lead));
        files.extend(part.files().iter().cloned());
        let new: Vec<_> = part.notices().iter().filter(|notice| !notices.contains(notice)).cloned().collect();
        notices.extend(new);
    }
    if header.leads.is_empty() {
        return Err(message!("ecg-no-leads", file = file_name(&master)));
    }
    header.start = description.start;
    header.patient = description.patient();
    header.comments = description.comments;

    let per_frame = header.rate_hz / description.frame_rate_hz;
    let (mut waiting, mut gap_samples) = (VecDeque::new(), 0);
    for (segment, held) in description.segments.into_iter().zip(held) {
        let samples = nearest_whole(segment.frames as f64 * per_frame).ok_or_else(|| segment.misfit())?;
        gap_samples += samples.saturating_sub(held);
        if gap_samples > longest_gaps(header.rate_hz) || per_frame < 1.0 || (per_frame - per_frame.round()).abs() > 1e-9
        {
            return Err(segment.misfit());
        }
        header.samples += samples;
        waiting.push_back((segment, samples));
    }
    let files = [master.clone()].into_iter().chain(files).collect();
    let joined = Joined { master, leads: header.leads.clone(), waiting, part: None, unread: 0, checksums: Vec::new() };
    Ok(Recording::new(header, files, notices, Box::new(joined)))
}

/// A lead whose gain changes between segments is counted in sixteenths of its finest step.
fn include(leads: &mut Vec<Lead>, lead: &Lead) {
    match leads.iter_mut().find(|known| known.name == lead.name) {
        Some(known) if known == lead => {}
        Some(known) => known.mv_per_count = known.mv_per_count.abs().min(lead.mv_per_count.abs() / 16.0),
        None => leads.push(lead.clone()),
    }
}

struct Joined {
    master: PathBuf,
    leads: Vec<Lead>,
    /// With the samples that each lasts. Only one is open at a time, as there may be thousands.
    waiting: VecDeque<(Segment, u64)>,
    part: Option<Recording>,
    unread: u64,
    checksums: Vec<Message>,
}

impl Joined {
    /// Adds up to `samples` of the open segment to the leads that it has.
    fn read_part(&mut self, samples: usize, joined: &mut [Vec<i32>]) -> Result<(), Message> {
        let Some(part) = &mut self.part else { return Ok(()) };
        let known_notices = part.notices().len();
        let Some(block) = part.read(samples)? else { return Ok(()) };
        self.checksums.extend_from_slice(&part.notices()[known_notices..]);
        let stored = &part.header().leads;
        for (from, counts) in stored.iter().zip(counts_of(&block, stored.len())) {
            if let Some((to, all)) = self.leads.iter().zip(&mut *joined).find(|(to, _)| to.name == from.name) {
                let ratio = from.mv_per_count / to.mv_per_count;
                all.extend(
                    counts.iter().map(|&count| nearest_count((f64::from(count) - from.baseline) * ratio + to.baseline)),
                );
            }
        }
        Ok(())
    }
}

impl Source for Joined {
    fn read(&mut self, samples: usize) -> Result<Block, Message> {
        let (mut joined, mut done) = (vec![Vec::new(); self.leads.len()], 0);
        while done < samples {
            if self.unread == 0 {
                let Some((segment, length)) = self.waiting.pop_front() else { break };
                (self.part, self.unread) = (segment.open(&self.master)?, length);
            }
            let taken = usize::try_from(self.unread).unwrap_or(usize::MAX).min(samples - done);
            self.read_part(taken, &mut joined)?;
            self.unread -= taken as u64;
            done += taken;
            joined.iter_mut().for_each(|counts| counts.resize(done, NO_SAMPLE));
        }
        Ok(Block::new(joined))
    }

    fn closing_notices(&self) -> Vec<Message> {
        self.checksums.clone()
    }
}
