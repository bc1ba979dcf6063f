//! Philips' XLI compression: a chunk for each lead, of second differences packed by LZW.

use crate::block::NO_SAMPLE;

const CODE_BITS: u32 = 10;
const END_CODE: usize = 1023;
/// A few bytes of LZW can stand for hundreds, so a lead is held to this many: over two minutes at 1000 Hz.
const MOST_BYTES: usize = 1 << 18;

/// The samples of each lead, up to the first chunk that is not whole: a chunk holds all high bytes before all low ones.
pub(super) fn leads(mut bytes: &[u8]) -> impl Iterator<Item = Vec<i32>> {
    std::iter::from_fn(move || {
        let (&[a, b, c, d, _, _, seed_low, seed_high], rest) = bytes.split_first_chunk()?;
        let (packed, rest) = rest.split_at_checked(u32::from_le_bytes([a, b, c, d]).try_into().ok()?)?;
        bytes = rest;
        Some(samples(expand(packed)?, i16::from_le_bytes([seed_low, seed_high])))
    })
}

fn expand(packed: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    // Every string of the dictionary already stands somewhere in the output.
    let mut strings: Vec<std::ops::Range<usize>> = Vec::new();
    let mut previous = None;
    for code in codes(packed).take_while(|&code| code != END_CODE) {
        let start = bytes.len();
        strings.extend(previous.filter(|_| 256 + strings.len() < END_CODE).map(|previous| previous..start + 1));
        match u8::try_from(code) {
            Ok(byte) => bytes.push(byte),
            // A byte at a time, as the newest string ends with its own first byte.
            Err(_) => strings.get(code - 256)?.clone().for_each(|at| bytes.push(bytes[at])),
        }
        previous = Some(start);
        if bytes.len() > MOST_BYTES {
            return None;
        }
    }
    Some(bytes)
}

fn codes(packed: &[u8]) -> impl Iterator<Item = usize> {
    let (mut waiting, mut bits) = (0_usize, 0);
    packed.iter().filter_map(move |&byte| {
        (waiting, bits) = ((waiting << 8 | usize::from(byte)) & 0x3_ffff, bits + 8);
        bits = u32::checked_sub(bits, CODE_BITS)?;
        Some(waiting >> bits & END_CODE)
    })
}

fn samples(mut bytes: Vec<u8>, seed: i16) -> Vec<i32> {
    bytes.resize(bytes.len().next_multiple_of(2), 0);
    let (high, low) = bytes.split_at(bytes.len() / 2);
    let mut samples: Vec<i32> =
        high.iter().zip(low).map(|(&high, &low)| i16::from_be_bytes([high, low]).into()).collect();
    let mut error = i32::from(seed);
    for at in 2..samples.len() {
        let sample = samples[at - 1].wrapping_mul(2).wrapping_sub(samples[at - 2]).wrapping_sub(error);
        error = std::mem::replace(&mut samples[at], sample) - 64;
    }
    samples
}

/// The third to sixth leads are stored as what they differ by from the sums of the leads before them.
pub(super) fn restore_limb_leads(leads: &mut [Vec<i32>]) {
    let [one, two, others @ ..] = leads else { return };
    for (at, (&i, &ii)) in one.iter().zip(two.iter()).enumerate() {
        let (i, ii, mut iii) = (i64::from(i), i64::from(ii), 0);
        for (place, lead) in others.iter_mut().take(4).enumerate() {
            let Some(count) = lead.get_mut(at) else { break };
            let restored = [ii - i, -((i + ii) >> 1), (i - iii) >> 1, (ii + iii) >> 1][place] - i64::from(*count);
            iii = if place == 0 { restored } else { iii };
            *count = restored.try_into().unwrap_or(NO_SAMPLE);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn packed(codes: &[u16]) -> Vec<u8> {
        let bits: Vec<u16> = codes.iter().flat_map(|code| (0..10).rev().map(move |place| code >> place & 1)).collect();
        let byte = |bits: &[u16]| (0..8).fold(0, |byte, at| byte << 1 | u8::from(bits.get(at) == Some(&1)));
        bits.chunks(8).map(byte).collect()
    }

    #[test]
    fn a_code_may_name_the_string_it_defines_but_no_later_one() {
        assert_eq!(expand(&packed(&[7, 8, 256, 258, 1023, 9])), Some(vec![7, 8, 7, 8, 7, 8, 7]));
        assert_eq!(expand(&packed(&[7, 300])), None);
        assert_eq!(expand(&packed(&[256])), None);
    }

    #[test]
    fn a_small_chunk_cannot_expand_without_end() {
        let codes: Vec<u16> = [0].into_iter().chain(256..1023).chain([1022; 2000]).collect();
        assert_eq!(expand(&packed(&codes)), None);
    }

    #[test]
    fn a_chunk_gives_its_samples_and_a_cut_one_none() {
        let payload = packed(&[0, 0, 0, 0, 10, 12, 61, 64]);
        let chunk = [&[10, 0, 0, 0, 1, 0, 1, 0], payload.as_slice()].concat();
        assert_eq!(leads(&[&chunk, &chunk[..17]].concat()).collect::<Vec<_>>(), [[10, 12, 13, 17]]);
    }

    #[test]
    fn limb_leads_round_their_halves_down() {
        let mut leads = [4, -7, 1, 0, 2, 0, 9].map(|count| vec![count]);
        restore_limb_leads(&mut leads);
        assert_eq!(leads.concat(), [4, -7, -12, 2, 6, -10, 9]);
    }
}
