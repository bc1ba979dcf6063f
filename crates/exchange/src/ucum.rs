//! Units as UCUM writes them, and as the catalogue does.

/// Whole units first, then parts of one.
const SPELLINGS: [(&str, &str); 13] = [
    ("mL/min/1.73 m²", "mL/min/{1.73_m2}"),
    (" FEU", "{FEU}"),
    ("mmHg", "mm[Hg]"),
    ("mOsm", "mosm"),
    ("mEq", "meq"),
    ("IU", "[IU]"),
    ("10¹²", "10*12"),
    ("10⁹", "10*9"),
    ("10⁶", "10*6"),
    ("10³", "10*3"),
    ("µ", "u"),
    ("²", "2"),
    ("°", "deg"),
];

/// For a unit of the catalogue or of an ECG measure.
pub fn code(unit: &str) -> String {
    SPELLINGS.iter().fold(unit.to_owned(), |unit, (usual, ucum)| unit.replace(usual, ucum))
}

/// Undoes those of UCUM's spellings that the catalogue does not read by itself.
pub fn usual(code: &str) -> String {
    SPELLINGS[..6].iter().fold(code.replace("[iU]", "[IU]"), |code, (usual, ucum)| code.replace(ucum, usual))
}
