//! The names that columns go by, in English and Polish.

use sinka_text::{Row, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Heading {
    Stay,
    Specimen,
    Family,
    Taken,
    Date,
    Clock,
    Test,
    /// With its position among the test's readings, from 0.
    Reading(usize),
    Unit(usize),
    Measured,
    Author,
    /// What the bench's own list carries for the eye.
    Caption,
    /// Known to hold no reading, though it may hold numbers.
    Aside,
}

impl Heading {
    pub(super) fn is_time(self) -> bool {
        matches!(self, Self::Taken | Self::Date | Self::Clock | Self::Measured)
    }
}

const MOST_READINGS: usize = 20;

/// Folded, with single spaces between words.
const NAMES: [(Heading, &str); 13] = [
    (Heading::Stay, "stay|stay number|stay no|stay id|pobyt|nr pobytu|numer pobytu"),
    (
        Heading::Specimen,
        "specimen|specimen number|specimen no|specimen id|sample|sample number|sample no|sample id|tube|barcode|\
         probka|nr probki|numer probki|probowka|nr probowki|numer probowki|kod kreskowy",
    ),
    (Heading::Family, "family|family name|surname|last name|nazwisko"),
    (Heading::Taken, "taken|taken at|collected|date and time|date time|datetime|pobrano|pobranie|data i godzina"),
    (Heading::Date, "date|date taken|collection date|data|data pobrania"),
    (Heading::Clock, "time|time taken|collection time|godzina|godz|czas|godzina pobrania|czas pobrania"),
    (Heading::Test, "test|test code|code|analyte|badanie|kod|kod badania|parametr"),
    (Heading::Reading(0), "reading|readings|result|value|odczyt|odczyty|wynik|wartosc"),
    (Heading::Unit(0), "unit|units|uom|unit of measure|jednostka|jednostka miary|j m|jm|jednostki|jedn"),
    (Heading::Measured, "measured|measured at|zmierzono|oznaczono|wykonano|czas pomiaru"),
    (Heading::Author, "author|technician|operator|autor|wykonal|wykonala"),
    (Heading::Caption, "given|given name|first name|name|test name|imie|nazwa|nazwa badania"),
    (Heading::Aside, "no|nr|lp|l p|bed|lozko|room|sala|age|wiek|pesel|rack|statyw|position|pozycja"),
];

pub(super) fn heading(text: &str) -> Option<Heading> {
    let plain = words(text).map(|(_, word)| word).collect::<Vec<_>>().join(" ");
    let name = plain.trim_end_matches(|c: char| c.is_ascii_digit());
    let (found, _) = NAMES.iter().find(|(_, names)| names.split('|').any(|known| known == name.trim_end()))?;
    if name.len() == plain.len() {
        return Some(*found);
    }
    let position = plain[name.len()..].parse::<usize>().ok()?.checked_sub(1).filter(|at| *at < MOST_READINGS)?;
    match found {
        Heading::Reading(_) => Some(Heading::Reading(position)),
        Heading::Unit(_) => Some(Heading::Unit(position)),
        _ => None,
    }
}

/// Parts `Glucose [mg/dL]` or `Glucose (mg/dL)` into the name and the unit.
pub(super) fn split_unit(text: &str) -> Option<(&str, &str)> {
    let bracketed = |open, close| text.strip_suffix(close)?.rsplit_once(open);
    bracketed('[', ']').or_else(|| bracketed('(', ')')).map(|(name, unit)| (name.trim(), unit.trim()))
}

/// How much a row looks like the header.
pub(super) fn rank(row: &Row) -> Option<(bool, usize, usize)> {
    let found = headings(row);
    let names_patient = found.iter().any(|heading| matches!(heading, Heading::Stay | Heading::Specimen));
    (found.len() > 1 || names_patient && row.cells.len() > 1).then_some((names_patient, found.len(), row.cells.len()))
}

/// No row of readings has the word "stay" or "specimen" and nothing that starts with a digit.
pub(super) fn is_header(row: &Row) -> bool {
    row.cells.len() > 1
        && !row.cells.iter().any(|cell| cell.text.starts_with(|c: char| c.is_ascii_digit()))
        && headings(row).iter().any(|heading| matches!(heading, Heading::Stay | Heading::Specimen))
}

fn headings(row: &Row) -> Vec<Heading> {
    let all = row.cells.iter().filter_map(|cell| heading(&cell.text));
    all.filter(|heading| !matches!(heading, Heading::Caption | Heading::Aside)).collect()
}
