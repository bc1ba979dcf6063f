//! Philips' `restingecgdata`, versions 1.03 and 1.04.

use chrono::NaiveDate;
use sinka_text::{Message, message};

use super::element::{Element, number};
use super::xli;
use crate::counts::{Trace, nearest_whole, sixteen_bit};
use crate::lead::usual_name;
use crate::reading::Reading;
use crate::{Lead, dates, placeholder};

const STANDARD_LEADS: [&str; 12] = ["I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"];
const MOST_LEADS: usize = 32;
const DATE_FORM: &str = "%Y-%m-%d";
/// With the names of version 1.04 and of 1.03.
const MEASUREMENTS: [(&str, &[&str]); 8] = [
    ("hr", &["heartrate"]),
    ("pr_ms", &["print", "meanprint"]),
    ("qrs_ms", &["qrsdur", "meanqrsdur"]),
    ("qt_ms", &["qtint", "meanqtint"]),
    ("qtc_ms", &["qtcb", "meanqtc"]),
    ("p_axis", &["pfrontaxis"]),
    ("qrs_axis", &["qrsfrontaxis"]),
    ("t_axis", &["tfrontaxis"]),
];

pub(super) fn read(root: &Element, reading: &mut Reading) -> Result<Vec<Trace>, Message> {
    let (waves, signal) = (root.at("waveforms/parsedwaveforms"), root.at("dataacquisition/signalcharacteristics"));
    if waves.content.trim().is_empty() {
        return Err(message!("ecg-no-rhythm", file = reading.file()));
    }
    let setting = |attribute, field| first(&[waves.attribute(attribute), signal.text(field)]);
    let rate_hz = reading.rate(number(setting("samplespersecond", "samplingrate")), "samplingrate")?;
    let step_uv = number(first(&[setting("resolution", "resolution"), signal.text("signalresolution")]));
    let mv_per_count = step_uv.ok_or_else(|| reading.bad_field("resolution"))? / 1e3;
    for (field, usual) in [("signaloffset", "0"), ("signalsigned", "True"), ("bitspersample", "16")] {
        if !first(&[setting(field, field), usual]).eq_ignore_ascii_case(usual) {
            return Err(reading.unsupported(field, setting(field, field)));
        }
    }
    let duration_s = number(waves.attribute("durationperchannel")).unwrap_or(0.0) / 1e3;
    let samples = nearest_whole(duration_s * rate_hz).and_then(|samples| usize::try_from(samples).ok());
    let samples = samples.filter(|&samples| samples > 0).ok_or_else(|| reading.bad_field("durationperchannel"))?;
    let names = names(waves, signal, reading)?;
    let mut leads = decode(waves, &names, samples, reading)?;
    let kept = before_calibration_pulse(samples, rate_hz);
    if leads.len() < names.len() || leads.iter().any(|lead| lead.len() < kept) {
        reading.cut_short();
    }
    leads.iter_mut().for_each(|lead| lead.truncate(kept));
    describe(root, reading);
    let trace = |(name, counts)| Trace { lead: Lead::new(name, mv_per_count, 0.0), delay: 0, counts };
    Ok(names.into_iter().zip(leads).map(trace).collect())
}

/// A strip of 11 s has a calibration pulse in its last second, which a detector could take for a beat.
pub(super) fn before_calibration_pulse(samples: usize, rate_hz: f64) -> usize {
    if nearest_whole(11.0 * rate_hz) == Some(samples as u64) { samples - samples / 11 } else { samples }
}

fn first<'a>(texts: &[&'a str]) -> &'a str {
    texts.iter().copied().find(|text| !text.is_empty()).unwrap_or_default()
}

fn names(waves: &Element, signal: &Element, reading: &Reading) -> Result<Vec<String>, Message> {
    let labels = waves.attribute("leadlabels").split_whitespace().take(MOST_LEADS);
    let labels: Vec<String> = labels.map(|label| usual_name(label).to_owned()).collect();
    if !labels.is_empty() {
        return Ok(labels);
    }
    // Without labels, only the standard set has a known order.
    let set = first(&[signal.text("leadset"), signal.text("acquisitiontype"), "STD-12"]);
    if !["STD-12", "10-WIRE"].contains(&set) {
        return Err(reading.unsupported("leadset", set));
    }
    let valid = signal.text("numberchannelsvalid").parse().unwrap_or(STANDARD_LEADS.len());
    Ok(STANDARD_LEADS.into_iter().take(valid).map(str::to_owned).collect())
}

fn decode(waves: &Element, names: &[String], samples: usize, reading: &Reading) -> Result<Vec<Vec<i32>>, Message> {
    let is_off = waves.attribute("compressflag").eq_ignore_ascii_case("False");
    let method = if is_off { "" } else { first(&[waves.attribute("compression"), waves.attribute("compressmethod")]) };
    let in_leads = |counts: Vec<i32>| counts.chunks(samples).take(names.len()).map(<[i32]>::to_vec).collect();
    match (waves.attribute("dataencoding"), method) {
        ("Base64", "XLI") => {
            // A shorter chunk is damaged, and then its high and low bytes do not pair up.
            let without_pulse = before_calibration_pulse(samples, reading.header.rate_hz);
            let is_whole = |lead: &Vec<i32>| lead.len() >= samples || lead.len() == without_pulse;
            let mut leads: Vec<_> = xli::leads(&waves.base64()).take(names.len()).take_while(is_whole).collect();
            if names.iter().zip(&STANDARD_LEADS[..6]).all(|(name, standard)| name == standard) {
                xli::restore_limb_leads(&mut leads);
            } else if names.iter().any(|name| STANDARD_LEADS[2..6].contains(&name.as_str())) {
                return Err(reading.unsupported("leadlabels", &names.join(" ")));
            }
            Ok(leads)
        }
        ("Base64", "" | "Uncompressed") => Ok(in_leads(sixteen_bit(&waves.base64()).collect())),
        ("Plain", "" | "Uncompressed") => {
            waves.counts().map(in_leads).ok_or_else(|| reading.bad_field("parsedwaveforms"))
        }
        ("Base64" | "Plain", method) => Err(reading.unsupported("compression", method)),
        (encoding, _) => Err(reading.unsupported("dataencoding", encoding)),
    }
}

fn describe(root: &Element, reading: &mut Reading) {
    let (patient, acquisition) = (root.at("patient/generalpatientdata"), root.at("dataacquisition"));
    let name = ["name/firstname", "name/middlename", "name/lastname"].map(|part| patient.text(part));
    reading.person(&name, patient.text("patientid"));
    reading.header.sex = placeholder::sex(patient.text("sex"));
    let born = patient.text("age/dateofbirth");
    reading.birth_date(born, NaiveDate::parse_from_str(born, DATE_FORM).ok());
    let (date, time) = (acquisition.attribute("date"), acquisition.attribute("time"));
    reading.start(&format!("{date} {time}"), dates::moment(date, DATE_FORM, time));
    reading.device("", acquisition.text("machine"));

    let findings = root.at("interpretations/interpretation");
    for (key, fields) in MEASUREMENTS {
        for group in ["globalmeasurements", "interpretationmeasurements"] {
            fields.iter().for_each(|field| reading.measurement(key, number(findings.at(group).text(field))));
        }
    }
    findings.all("statement").for_each(|statement| reading.statement(statement.text("leftstatement")));
    let remarks = ["severity", "mdsignatureline"].map(|field| findings.text(field));
    reading.header.comments.extend(remarks.into_iter().filter_map(placeholder::real));
}
