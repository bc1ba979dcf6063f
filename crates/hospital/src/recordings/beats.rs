//! A recording's beats as they are stored, and as they stand after a physician's labels.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

use sinka_ecg::{Beat, Class, Reason};
use sinka_store::{LabelRow, RecordingRow, Tx};

use crate::{Error, Result};

/// The label for what the engine took for a beat and is none.
pub const NOT_A_BEAT: &str = "X";
/// A stored format, little-endian: the samples from the chunk's start (4), the family (2), the class's letter (1), the
/// reason (8).
const PACKED_BYTES: usize = 15;

#[derive(Clone, Debug)]
pub struct Marked {
    /// As the engine classed it.
    pub beat: Beat,
    /// As it stands; `None` if it is not a beat.
    pub class: Option<Class>,
    /// The document that relabelled it.
    pub label: Option<i64>,
}

impl Marked {
    pub fn unlabelled(beat: Beat) -> Self {
        Self { class: Some(beat.class), beat, label: None }
    }

    /// With the class that it now has; `None` if it is not a beat.
    pub(crate) fn as_labelled(&self) -> Option<Beat> {
        Some(Beat::new(self.beat.sample, self.class?, self.beat.family, self.beat.reason))
    }

    pub fn code(&self) -> &'static str {
        self.class.map_or(NOT_A_BEAT, Class::code)
    }
}

pub(super) fn store_beats(tx: &mut Tx, recording: &RecordingRow, beats: &[Beat]) -> Result<()> {
    let chunk_samples = u64::try_from(recording.chunk_samples)?;
    let mut chunks = BTreeMap::<i32, Vec<u8>>::new();
    for beat in beats {
        let packed = chunks.entry((beat.sample / chunk_samples).try_into()?).or_default();
        packed.extend(u32::try_from(beat.sample % chunk_samples)?.to_le_bytes());
        packed.extend(beat.family.to_le_bytes());
        packed.extend(beat.class.code().bytes());
        packed.extend(beat.reason.to_bytes());
    }
    Ok(tx.add_beats(recording.id, &chunks.into_iter().collect::<Vec<_>>())?)
}

pub(crate) fn load_all_beats(tx: &mut Tx, recording: &RecordingRow) -> Result<Vec<Marked>> {
    load_beats(tx, recording, &(0..=i32::MAX))
}

/// Those in the chunks at `positions`, in order.
pub(super) fn load_beats(
    tx: &mut Tx,
    recording: &RecordingRow,
    positions: &RangeInclusive<i32>,
) -> Result<Vec<Marked>> {
    let labels = tx.labels_of(recording.id)?;
    let by_sample: HashMap<_, _> = labels.iter().filter_map(|label| Some((label.sample?, label))).collect();
    let by_family: HashMap<_, _> = labels.iter().filter_map(|label| Some((label.family?, label))).collect();
    let mut beats = Vec::new();
    for (position, packed) in tx.beats(recording.id, positions)? {
        let first = u64::try_from(position)? * u64::try_from(recording.chunk_samples)?;
        for bytes in packed.as_chunks().0 {
            let beat = unpack(first, *bytes).ok_or_else(|| Error::internal("a stored beat is damaged"))?;
            let own = [by_sample.get(&beat.sample.try_into()?), by_family.get(&beat.family.into())];
            let latest: Option<&&LabelRow> = own.into_iter().flatten().max_by_key(|label| label.document_id);
            beats.push(match latest {
                Some(label) => Marked {
                    beat,
                    class: label.class.as_deref().and_then(Class::from_code),
                    label: Some(label.document_id),
                },
                None => Marked::unlabelled(beat),
            });
        }
    }
    Ok(beats)
}

fn unpack(first: u64, [a, b, c, d, e, f, class, reason @ ..]: [u8; PACKED_BYTES]) -> Option<Beat> {
    let class = Class::from_code(str::from_utf8(&[class]).ok()?)?;
    Some(Beat::new(
        first + u64::from(u32::from_le_bytes([a, b, c, d])),
        class,
        u16::from_le_bytes([e, f]),
        Reason::from_bytes(reason),
    ))
}
