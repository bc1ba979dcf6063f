//! What the fields of `OBR`, `OBX` and `NTE` hold: codes, values, texts and files.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use sinka_intake::Kind;
use sinka_text::decode;

use super::parse;
use super::syntax::{Field, Segment};
use crate::{Attachment, Code, first_given, joined};

/// By the diagnostic service of table 0074.
pub(super) fn kind_of(obr: &Segment) -> Kind {
    match obr.text(24).as_str() {
        "RAD" | "RX" | "CT" | "NMR" | "RUS" | "CUS" | "OUS" | "VUS" | "XRC" => Kind::Radiology,
        "EC" | "EN" => Kind::Electrography,
        "NMS" => Kind::Isotopes,
        "SP" | "CP" => Kind::Histopathology,
        _ => Kind::Note,
    }
}

/// Analyzers often fill only the second triplet.
pub(super) fn code(field: Field) -> Code {
    let text = |at: usize| field.component(at).whole();
    let loinc = [1, 4].into_iter().find(|first| text(first + 2) == "LN").map(text).unwrap_or_default();
    Code { code: first_given([1, 4, 2, 5].map(text)), name: first_given([2, 5, 9].map(text)), loinc }
}

pub(super) fn lines(field: Field) -> String {
    field.repeats().map(Field::whole).collect::<Vec<_>>().join("\n").trim().to_owned()
}

pub(super) fn value(obx: &Segment) -> String {
    let field = obx.field(5);
    let each = |read: fn(Field) -> String| joined(field.repeats().map(read), "; ");
    match obx.text(2).as_str() {
        "SN" => each(|one| one.components().map(Field::whole).collect::<String>().trim_start_matches('=').to_owned()),
        "CE" | "CWE" | "CNE" | "CF" => each(|one| first_given([2, 9, 5, 1, 4].map(|at| one.component(at).whole()))),
        "RP" => each(|one| one.component(1).whole()),
        "ED" => match attachment(field) {
            Some(file) if file.format.to_lowercase().contains("plain") => decode(&file.bytes, None).text,
            Some(file) => format!("[{}, {} kB]", file.format, file.bytes.len().div_ceil(1000)),
            None => field.component(5).whole(),
        },
        "TX" | "FT" => lines(field),
        _ => each(|one| one.whole()),
    }
}

/// `NM` allows a plus sign, leading zeros and a bare point.
pub(super) fn plain_number(value: String) -> String {
    let (sign, digits) = value.strip_prefix('-').map_or(("", value.trim_start_matches('+')), |digits| ("-", digits));
    if digits.parse::<f64>().is_err() || !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return value;
    }
    let digits = digits.trim_start_matches('0').trim_end_matches('.');
    format!("{sign}{}{digits}", if digits.is_empty() || digits.starts_with('.') { "0" } else { "" })
}

fn attachment(field: Field) -> Option<Attachment> {
    let data: String = field.component(5).whole().chars().filter(|c| !c.is_whitespace() && *c != '=').collect();
    let is_packed = field.text(4).eq_ignore_ascii_case("Base64") && !data.is_empty();
    let bytes = STANDARD_NO_PAD.decode(data).ok().filter(|_| is_packed)?;
    Some(Attachment { format: first_given([field.text(3), field.text(2)]), bytes })
}

/// The files that a message carries.
pub fn attachments(text: &str) -> Vec<Attachment> {
    let all = parse(text).unwrap_or_default();
    let packed = all.iter().filter(|segment| segment.name() == "OBX" && segment.text(2) == "ED");
    packed.filter_map(|obx| attachment(obx.field(5))).collect()
}
