//! The files that are built into the binary.

use include_dir::{Dir, include_dir};
use sinka_hospital::Dictionary;

pub(crate) static STATIC: Dir = include_dir!("$CARGO_MANIFEST_DIR/static");
pub(crate) static MESSAGES: Dir = include_dir!("$CARGO_MANIFEST_DIR/dictionaries/messages");
pub(crate) const STYLESHEET: &str = include_str!("../static/sinka.css");

pub(crate) fn dictionary(dictionary: Dictionary) -> &'static str {
    match dictionary {
        Dictionary::Hospital => include_str!("../dictionaries/hospital.toml"),
        Dictionary::Names => concat!(
            include_str!("../dictionaries/names/diagnoses.txt"),
            include_str!("../dictionaries/names/findings.txt")
        ),
        Dictionary::Words => {
            concat!(include_str!("../dictionaries/words/en.txt"), include_str!("../dictionaries/words/pl.txt"))
        }
        Dictionary::Corrections | Dictionary::Classification => "",
        Dictionary::Tests => include_str!("../dictionaries/tests.toml"),
        Dictionary::Controls => include_str!("../dictionaries/controls.toml"),
        Dictionary::Forms => concat!(
            include_str!("../dictionaries/forms/history.txt"),
            include_str!("../dictionaries/forms/examination.txt"),
            include_str!("../dictionaries/forms/ecg.txt"),
            include_str!("../dictionaries/forms/chest-x-ray.txt"),
            include_str!("../dictionaries/forms/gastroscopy.txt"),
            include_str!("../dictionaries/forms/autopsy.txt"),
        ),
    }
}
