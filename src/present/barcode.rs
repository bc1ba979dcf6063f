//! Code 128 for tube labels, and QR codes for authenticator apps.

use barcoders::sym::code128::Code128;
use qrcodegen::{QrCode, QrCodeEcc};

/// The empty modules that a scanner needs on either side.
const QUIET_ZONE: usize = 10;

/// In modules, the width of the narrowest bar. One module high, unless it is square.
pub(crate) struct Barcode {
    pub(crate) width: usize,
    /// An SVG path.
    pub(crate) bars: String,
}

impl Barcode {
    pub(crate) fn square(text: &str) -> Option<Self> {
        const MARGIN: i32 = 4;
        let code = QrCode::encode_text(text, QrCodeEcc::Medium).ok()?;
        let modules = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
        let dark = modules
            .filter(|(x, y)| code.get_module(*x, *y))
            .map(|(x, y)| format!("M{} {}h1v1h-1z", x + MARGIN, y + MARGIN));
        Some(Self { width: (code.size() + 2 * MARGIN).try_into().ok()?, bars: dark.collect() })
    }

    pub(crate) fn of_digits(digits: &str) -> Option<Self> {
        // The library's signs for set C, which takes digits in pairs, and for set B.
        let set = if digits.len().is_multiple_of(2) { 'Ć' } else { 'Ɓ' };
        let modules = Code128::new(format!("{set}{digits}")).ok()?.encode();
        let (mut left, mut bars) = (QUIET_ZONE, String::new());
        for run in modules.chunk_by(|a, b| a == b) {
            if run.contains(&1) {
                bars += &format!("M{left} 0h{0}v1h-{0}z", run.len());
            }
            left += run.len();
        }
        Some(Self { width: left + QUIET_ZONE, bars })
    }
}
