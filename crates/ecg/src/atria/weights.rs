//! Written by `tools/fit-atria/fit_atria.py`; do not edit. Fitted on the labels of 550 records of the Computing in
//! Cardiology Challenge 2017 (Clifford et al.), of the MIT-BIH Arrhythmia Database (Moody and Mark; DS1 and the four
//! paced records) and of 26 records of the MIT-BIH Supraventricular Arrhythmia Database (Greenwald), all from
//! PhysioNet.

use super::{intervals, window};

/// A weight for each measure, then the bias.
#[rustfmt::skip]
pub(super) const RECORDED: [f32; window::MEASURES + 1] =
    [-3.178, 1.557, 30.549, -4.476, 2.469, -1.218, -6.469, 7.399, -1.127, 1.061, -1.042, -7.370];

/// A weight for each measure, then the bias.
#[rustfmt::skip]
pub(super) const BEDSIDE: [f32; intervals::MEASURES + 1] =
    [-2.427, -3.893, 10.371, -4.253, 1.830, -1.403, -4.724];
