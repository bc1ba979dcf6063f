//! Pairs as they are stored: a version byte, then for each its microvolts and its duration, as 16-bit little-endian.

use super::Pair;

const VERSION: u8 = 1;
const GAP: i16 = i16::MIN;

/// The stored form of `pairs`. Values are kept to a microvolt, within ±32 mV.
pub fn pack(pairs: &[Pair]) -> Vec<u8> {
    #[expect(clippy::cast_possible_truncation, reason = "rounding and saturating are the purpose")]
    let microvolts = |mv: f32| if mv.is_nan() { GAP } else { ((mv * 1000.0).round() as i16).max(GAP + 1) };
    let numbers = pairs.iter().flat_map(|pair| [microvolts(pair.value_mv), pair.duration]);
    [VERSION].into_iter().chain(numbers.flat_map(i16::to_le_bytes)).collect()
}

/// The pairs that [`pack`] stored, or `None` where the bytes are not such.
pub fn unpack(bytes: &[u8]) -> Option<Vec<Pair>> {
    let (pairs, []) = bytes.strip_prefix(&[VERSION])?.as_chunks() else { return None };
    let pair = |&[a, b, c, d]: &[u8; 4]| match i16::from_le_bytes([a, b]) {
        GAP => Pair::new(f32::NAN, i16::from_le_bytes([c, d])),
        microvolts => Pair::new(f32::from(microvolts) / 1000.0, i16::from_le_bytes([c, d])),
    };
    Some(pairs.iter().map(pair).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_slopes_and_gaps_come_back() {
        let pairs = [Pair::new(-0.125, 40), Pair::new(1.5, -6), Pair::new(f32::NAN, 300)];
        assert_eq!(unpack(&pack(&pairs)).unwrap(), pairs);
        assert_eq!(unpack(&pack(&[Pair::new(-90.0, 1)])).unwrap(), [Pair::new(-32.767, 1)]);
        assert_eq!(unpack(&pack(&pairs)[..6]), None);
    }
}
