//! The default Huffman table, and the differences that it codes.

/// The values in `bytes`, up to the last whole code. The padding of the last byte reads as further values.
pub(super) fn values(bytes: &[u8]) -> impl Iterator<Item = i16> {
    let mut bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |place| u16::from(byte >> place & 1)));
    std::iter::from_fn(move || {
        let mut number = |width: u32| (0..width).try_fold(0, |number: u16, _| Some(number << 1 | bits.next()?));
        let mut ones = 0;
        while ones < 10 && number(1)? == 1 {
            ones += 1;
        }
        Some(match ones {
            0 => 0,
            9 => (number(8)? << 8).cast_signed() >> 8,
            10 => number(16)?.cast_signed(),
            _ if number(1)? == 0 => ones,
            _ => -ones,
        })
    })
}

/// Turns first or second differences into samples. Both have 16 bits, so a difference may have wrapped around.
pub(super) fn undo_differences(values: &mut [i16], order: usize) {
    for at in (order..values.len()).take_while(|_| order > 0) {
        let last = values[at - 1];
        let predicted = if order == 1 { last } else { last.wrapping_mul(2).wrapping_sub(values[at - 2]) };
        values[at] = values[at].wrapping_add(predicted);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_code_is_read_and_a_cut_one_is_not() {
        let bits = "0 100 101 1111111101 1111111110 11110110 1111111111 0000001111101000 11111".replace(' ', "");
        let byte = |bits: &[u8]| bits.iter().fold(0, |byte, bit| byte << 1 | (bit - b'0'));
        let bytes: Vec<u8> = format!("{bits:1<72}").as_bytes().chunks(8).map(byte).collect();
        assert_eq!(values(&bytes).collect::<Vec<_>>(), [0, 1, -1, -8, -10, 1000]);
    }

    #[test]
    fn differences_of_each_order_give_the_samples() {
        for (order, mut values) in [[5, 7, 12, 11], [5, 2, 5, -1], [5, 7, 3, -6]].into_iter().enumerate() {
            undo_differences(&mut values, order);
            assert_eq!(values, [5, 7, 12, 11]);
        }
    }
}
