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

    /// A block of a live device's counts, with `None` for no sample. Longer leads are cut to the shortest.
    pub fn from_counts(leads: impl IntoIterator<Item = impl Iterator<Item = Option<i16>>>) -> Self {
        let widened = |count: Option<i16>| count.map_or(NO_SAMPLE, i32::from);
        let mut counts: Vec<Vec<i32>> = leads.into_iter().map(|lead| lead.map(widened).collect()).collect();
        let shortest = counts.iter().map(Vec::len).min().unwrap_or(0);
        counts.iter_mut().for_each(|lead| lead.truncate(shortest));
        Self::new(counts)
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
        let mut leads_mv = Vec::new();
        self.write_millivolts(leads, &mut leads_mv);
        leads_mv
    }

    /// The same, over the contents of `leads_mv`, whose memory is used again.
    pub(crate) fn write_millivolts(&self, leads: &[Lead], leads_mv: &mut Vec<Vec<f32>>) {
        leads_mv.resize_with(self.counts.len().min(leads.len()), Vec::new);
        for ((lead_mv, counts), lead) in leads_mv.iter_mut().zip(&self.counts).zip(leads) {
            let (baseline, mv_per_count) = (lead.baseline, lead.mv_per_count);
            lead_mv.clear();
            lead_mv.extend(counts.iter().map(|&count| millivolts(count, baseline, mv_per_count)));
        }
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
fn millivolts(count: i32, baseline: f64, mv_per_count: f64) -> f32 {
    if count == NO_SAMPLE { f32::NAN } else { ((f64::from(count) - baseline) * mv_per_count) as f32 }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::tests::seeded;

    #[test]
    fn version_1_keeps_its_bytes() {
        let block = Block::new(vec![(0..17).collect(), [vec![-2; 16], vec![NO_SAMPLE]].concat()]);
        let stored = [
            [1, 2, 17].as_slice(),
            &[2, 0xa8, 0xaa, 0xaa, 0xaa, 2, 0x02],
            &[2, 0x03, 0, 0, 0, 32, 0xfb, 0xff, 0xff, 0xff],
        ]
        .concat();
        assert_eq!(block.pack(), stored);
        assert_eq!(Block::unpack(&stored), Some(block));
    }

    #[test]
    fn unknown_versions_stray_bytes_and_vast_claims_are_refused() {
        assert!(Block::unpack(&[1, 1, 1, 0]).is_some());
        assert_eq!(Block::unpack(&[2, 1, 1, 0]), None);
        assert_eq!(Block::unpack(&[1, 1, 1, 0, 0]), None);
        assert_eq!(Block::unpack(&[1, 1, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f, 0]), None);
        assert_eq!(Block::unpack(&[1, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x7f, 0]), None);
    }

    fn blocks() -> impl Strategy<Value = Block> {
        let count = || prop_oneof![20 => -40..40, 1 => any::<i32>(), 1 => Just(NO_SAMPLE), 1 => Just(i32::MAX)];
        (1..200_usize).prop_flat_map(move |samples| vec(vec(count(), samples), 1..4)).prop_map(Block::new)
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn packing_loses_nothing_and_a_part_of_it_is_no_block(block in blocks(), cut: prop::sample::Index) {
            let stored = block.pack();
            prop_assert_eq!(Block::unpack(&stored), Some(block));
            prop_assert_eq!(Block::unpack(&stored[..cut.index(stored.len())]), None);
        }

        #[test]
        fn damaged_bytes_never_unpack_to_much(block in blocks(), place: prop::sample::Index, byte: u8) {
            let mut stored = block.pack();
            *place.get_mut(&mut stored) = byte;
            let counts = Block::unpack(&stored).map_or(0, |block| block.len() * block.counts.len());
            prop_assert!(counts <= 16 * stored.len());
        }
    }
}
