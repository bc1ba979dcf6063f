//! The header's fields for the patient, the recorder and the start.

use std::ops::Range;

use chrono::{Datelike, NaiveDate, NaiveDateTime};
use sinka_text::fold;

use crate::binary::text;
use crate::reading::Reading;
use crate::{Header, dates, placeholder};

const DATE_FORM: &str = "%d-%b-%Y";
/// Those that the short date's two digits can stand for.
pub(super) const YEARS: Range<i32> = 1985..2085;

/// Plain EDF has free text where EDF+ has `id sex birth name` and `Startdate date study technician recorder`.
pub(super) fn describe(header: &[u8; 256], is_plus: bool, reading: &mut Reading) {
    let (patient, recording) = (text(&header[8..88]), text(&header[88..168]));
    match patient.split(' ').collect::<Vec<_>>()[..] {
        [id, sex, birth, name, ..] if is_plus || ["F", "M", "X"].contains(&sex) => {
            reading.person(&[&name.replace(['_', ','], " ")], id);
            reading.header.sex = placeholder::sex(sex);
            reading.birth_date(birth, NaiveDate::parse_from_str(birth, DATE_FORM).ok());
        }
        _ => reading.person(&[&patient.replace('_', " ")], ""),
    }
    let words: Vec<&str> = recording.strip_prefix("Startdate ").map_or(Vec::new(), |rest| rest.split(' ').collect());
    if words.is_empty() {
        reading.header.comments.extend(placeholder::real(&recording));
    }
    reading.device("", &words.get(3).unwrap_or(&"").replace('_', " "));
    if words.first() != Some(&"X") {
        let (date, time) = (text(&header[168..176]), text(&header[176..184]));
        let full_date = words.first().and_then(|date| NaiveDate::parse_from_str(date, DATE_FORM).ok());
        reading.start(&format!("{date} {time}"), start(&date, &time, full_date));
    }
}

fn start(date: &str, time: &str, full_date: Option<NaiveDate>) -> Option<NaiveDateTime> {
    let three = |text: &str| -> Option<[i32; 3]> {
        let parts = text.split(['.', ':', '/', '-']).map(|part| part.trim().parse::<u8>().ok().map(i32::from));
        parts.collect::<Option<Vec<_>>>()?.try_into().ok()
    };
    let [hour, minute, second] = three(time)?;
    // After 2084 the short date has "yy" for its year.
    let date = if date.ends_with("yy") {
        full_date?
    } else {
        let [day, month, year] = three(date)?;
        let century = full_date.map_or(if year < 85 { 20 } else { 19 }, |full| full.year() / 100);
        dates::date(century * 100 + year, month, day).filter(|date| full_date.is_none_or(|full| full == *date))?
    };
    Some(date.and_time(dates::time(hour, minute, second)?))
}

/// The four fields as EDF+ wants them: patient, recording, date and time.
pub(super) fn fields(header: &Header) -> [String; 4] {
    let word = |text: Option<&str>, most: usize| {
        text.map_or_else(|| "X".to_owned(), |text| ascii(text).replace(' ', "_").chars().take(most).collect())
    };
    let date =
        |date: Option<NaiveDate>| date.map_or("X".to_owned(), |date| date.format(DATE_FORM).to_string().to_uppercase());
    let (id, name) = (word(header.patient_id.as_deref(), 40), word(header.patient.as_deref(), 80));
    let start = header.start.filter(|start| YEARS.contains(&start.year()));
    [
        format!("{id} {} {} {name}", header.sex.unwrap_or('X'), date(header.birth_date)),
        format!("Startdate {} X X {}", date(start.map(|start| start.date())), word(header.device.as_deref(), 50)),
        start.map_or("01.01.85".to_owned(), |start| start.format("%d.%m.%y").to_string()),
        header.start.map_or("00.00.00".to_owned(), |start| start.format("%H.%M.%S").to_string()),
    ]
}

/// The header allows only printable ASCII, so letters lose their accents.
pub(super) fn ascii(text: &str) -> String {
    let letter = |c: char| {
        let bare = fold(c.encode_utf8(&mut [0; 4]));
        if c.is_uppercase() { bare.to_uppercase() } else { bare }
    };
    text.chars().map(letter).collect::<String>().replace(|c: char| !(' '..='~').contains(&c), "?")
}
