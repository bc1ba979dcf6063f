//! The stored form of a block: differences between samples, in as few bits as each small group of them needs.
//!
//! Databases hold these bytes, so version 1 never changes. `docs/ecg.md` gives the layout.

const VERSION: u8 = 1;
/// Short enough that a QRS complex widens few differences besides its own.
const GROUP: usize = 16;

pub(crate) fn pack(leads: &[Vec<i32>]) -> Vec<u8> {
    let samples = leads.first().map_or(0, Vec::len);
    let mut bytes = Vec::with_capacity(leads.len() * samples);
    bytes.push(VERSION);
    put_number(&mut bytes, leads.len());
    put_number(&mut bytes, samples);
    for counts in leads {
        let mut previous = 0;
        for group in counts.chunks(GROUP) {
            let mut codes = [0; GROUP];
            for (code, &count) in codes.iter_mut().zip(group) {
                let step = count.wrapping_sub(previous);
                *code = ((step << 1) ^ (step >> 31)).cast_unsigned();
                previous = count;
            }
            put_group(&mut bytes, &codes[..group.len()]);
        }
    }
    bytes
}

pub(crate) fn unpack(mut bytes: &[u8]) -> Option<Vec<Vec<i32>>> {
    if *bytes.split_off_first()? != VERSION {
        return None;
    }
    let (lead_count, samples) = (take_number(&mut bytes)?, take_number(&mut bytes)?);
    // Every group takes at least a byte, which bounds what the two numbers can make us allocate.
    if lead_count == 0 || samples == 0 || lead_count.checked_mul(samples.div_ceil(GROUP))? > bytes.len() {
        return None;
    }
    let leads = (0..lead_count).map(|_| take_lead(&mut bytes, samples)).collect::<Option<_>>()?;
    bytes.is_empty().then_some(leads)
}

fn put_group(bytes: &mut Vec<u8>, codes: &[u32]) {
    let width = u32::BITS - codes.iter().fold(0, |all, code| all | code).leading_zeros();
    bytes.push(width.to_le_bytes()[0]);
    let (mut bits, mut held) = (0_u64, 0);
    for &code in codes {
        bits |= u64::from(code) << held;
        held += width;
        while held >= 8 {
            bytes.push(bits.to_le_bytes()[0]);
            (bits, held) = (bits >> 8, held - 8);
        }
    }
    if held > 0 {
        bytes.push(bits.to_le_bytes()[0]);
    }
}

fn take_lead(bytes: &mut &[u8], samples: usize) -> Option<Vec<i32>> {
    let mut counts = Vec::with_capacity(samples);
    let mut previous = 0_i32;
    while counts.len() < samples {
        let width = bytes.split_off_first().copied().filter(|&width| width <= 32)?;
        let (mut bits, mut held) = (0_u64, 0);
        for _ in 0..GROUP.min(samples - counts.len()) {
            while held < width {
                bits |= u64::from(*bytes.split_off_first()?) << held;
                held += 8;
            }
            let code = u32::try_from(bits & ((1 << width) - 1)).ok()?;
            (bits, held) = (bits >> width, held - width);
            previous = previous.wrapping_add((code >> 1).cast_signed() ^ -(code & 1).cast_signed());
            counts.push(previous);
        }
    }
    Some(counts)
}

/// Unsigned LEB128.
fn put_number(bytes: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        bytes.push(number.to_le_bytes()[0] | 0x80);
        number >>= 7;
    }
    bytes.push(number.to_le_bytes()[0]);
}

fn take_number(bytes: &mut &[u8]) -> Option<usize> {
    let mut number = 0_u64;
    for shift in (0..63).step_by(7) {
        let byte = *bytes.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return usize::try_from(number).ok();
        }
    }
    None
}
