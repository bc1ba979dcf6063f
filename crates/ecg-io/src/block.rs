use crate::{Lead, packing};

/// Stands where the recorder had no sample, whichever count the file used for that.
pub(crate) const NO_SAMPLE: i32 = i32::MIN;

/// A stretch of a recording: the converter's exact counts, the same number for every lead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    counts: Vec<Vec<i32>>,
}

impl Block {
    pub(crate) fn new(counts: Vec<Vec<i32>>) -> Self {
        debug_assert!(counts.windows(2).all(|pair| pair[0].len() == pair[1].len()));
        Self { counts }
    }

    /// Samples per lead.
    pub fn len(&self) -> usize {
        self.counts.first().map_or(0, Vec::len)
    }

    /// Whether the block holds no samples.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The samples of each lead in millivolts, NaN where there is none. `leads` are those of the recording's header.
    pub fn millivolts(&self, leads: &[Lead]) -> Vec<Vec<f32>> {
        let of_lead =
            |(counts, lead): (&Vec<i32>, &Lead)| counts.iter().map(|&count| millivolts(count, lead)).collect();
        self.counts.iter().zip(leads).map(of_lead).collect()
    }

    /// The compact, lossless form for storage. Its first byte is a version, and every version opens for ever.
    pub fn pack(&self) -> Vec<u8> {
        packing::pack(&self.counts)
    }

    /// The block that [`pack`](Self::pack) stored, or `None` where the bytes are not one.
    pub fn unpack(bytes: &[u8]) -> Option<Self> {
        packing::unpack(bytes).map(Self::new)
    }
}

#[expect(clippy::cast_possible_truncation, reason = "seven digits are more than any ECG amplifier delivers")]
fn millivolts(count: i32, lead: &Lead) -> f32 {
    if count == NO_SAMPLE { f32::NAN } else { ((f64::from(count) - lead.baseline) * lead.mv_per_count) as f32 }
}
