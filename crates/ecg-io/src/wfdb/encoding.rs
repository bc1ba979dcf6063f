use crate::block::NO_SAMPLE;

/// How a signal file lays out its counts. WFDB calls these formats and gives them numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Differences8,
    Offset8,
    Packed10InWords,
    Packed10InLong,
    Packed12,
    Little16,
    Big16,
    Offset16,
    Little24,
    Little32,
}

impl Encoding {
    pub(super) fn numbered(format: u32) -> Option<Self> {
        Some(match format {
            8 => Self::Differences8,
            16 => Self::Little16,
            24 => Self::Little24,
            32 => Self::Little32,
            61 => Self::Big16,
            80 => Self::Offset8,
            160 => Self::Offset16,
            212 => Self::Packed12,
            310 => Self::Packed10InWords,
            311 => Self::Packed10InLong,
            _ => return None,
        })
    }

    /// The bytes of the smallest unit that decodes by itself.
    pub(super) fn unit_bytes(self) -> usize {
        match self {
            Self::Differences8 | Self::Offset8 => 1,
            Self::Little16 | Self::Big16 | Self::Offset16 => 2,
            Self::Packed12 | Self::Little24 => 3,
            Self::Packed10InWords | Self::Packed10InLong | Self::Little32 => 4,
        }
    }

    /// The whole counts in so many bytes. A file may end within a unit.
    pub(super) fn counts_in(self, bytes: u64) -> u64 {
        let unit = self.unit_bytes() as u64;
        let (units, rest) = (bytes / unit, bytes % unit);
        match self {
            Self::Packed12 => units * 2 + rest / 2,
            Self::Packed10InWords => units * 3 + rest / 2,
            Self::Packed10InLong => units * 3 + rest.saturating_sub(1),
            _ => units,
        }
    }

    /// The lowest count, which stands for no sample.
    pub(super) fn no_sample(self) -> i32 {
        match self {
            Self::Offset8 => -(1 << 7),
            Self::Packed10InWords | Self::Packed10InLong => -(1 << 9),
            Self::Packed12 => -(1 << 11),
            Self::Little16 | Self::Big16 | Self::Offset16 => -(1 << 15),
            Self::Little24 => -(1 << 23),
            Self::Differences8 | Self::Little32 => NO_SAMPLE,
        }
    }

    /// Appends the counts of the whole units in `bytes`.
    pub(super) fn decode(self, bytes: &[u8], counts: &mut Vec<i32>) {
        match self {
            Self::Differences8 => each(bytes, counts, |[a]| [signed(a, 8)]),
            Self::Offset8 => each(bytes, counts, |[a]| [a - 0x80]),
            Self::Little16 => each(bytes, counts, |[a, b]| [signed(a | b << 8, 16)]),
            Self::Big16 => each(bytes, counts, |[a, b]| [signed(a << 8 | b, 16)]),
            Self::Offset16 => each(bytes, counts, |[a, b]| [(a | b << 8) - 0x8000]),
            Self::Little24 => each(bytes, counts, |[a, b, c]| [signed(a | b << 8 | c << 16, 24)]),
            Self::Little32 => each(bytes, counts, |[a, b, c, d]| [a | b << 8 | c << 16 | d << 24]),
            Self::Packed12 => each(bytes, counts, |[a, b, c]| [signed(a | b << 8, 12), signed(c | (b >> 4) << 8, 12)]),
            Self::Packed10InWords => each(bytes, counts, |[a, b, c, d]| {
                [(a | b << 8) >> 1, (c | d << 8) >> 1, b >> 3 | (d >> 3) << 5].map(|bits| signed(bits, 10))
            }),
            Self::Packed10InLong => each(bytes, counts, |[a, b, c, d]| {
                [0, 10, 20].map(|shift| signed((a | b << 8 | c << 16 | d << 24) >> shift, 10))
            }),
        }
    }
}

fn each<const BYTES: usize, const COUNTS: usize>(
    bytes: &[u8],
    counts: &mut Vec<i32>,
    decode: impl Fn([i32; BYTES]) -> [i32; COUNTS],
) {
    let (units, start) = (bytes.as_chunks::<BYTES>().0, counts.len());
    counts.resize(start + units.len() * COUNTS, 0);
    for (decoded, unit) in counts[start..].as_chunks_mut().0.iter_mut().zip(units) {
        *decoded = decode(unit.map(i32::from));
    }
}

/// The low `width` bits as two's complement.
fn signed(bits: i32, width: u32) -> i32 {
    bits << (32 - width) >> (32 - width)
}
