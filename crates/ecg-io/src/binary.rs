//! What the binary formats share.

use crc::{CRC_16_IBM_3740, Crc};
use sinka_text::decode;

use crate::placeholder::plain;

/// Polynomial 0x1021, starting from 0xFFFF.
pub(crate) const CRC_CCITT: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_3740);

/// A field of text that ends at its first zero byte, if it has one, in a code page that the file does not name.
pub(crate) fn text(field: &[u8]) -> String {
    plain(&decode(field.split(|&byte| byte == 0).next().unwrap_or_default(), None).text)
}
