//! GE MUSE's `RestingECG`.

use chrono::NaiveDate;
use crc::{CRC_32_ISO_HDLC, Crc};
use sinka_text::{Message, message};

use super::element::{Element, number};
use crate::counts::{Trace, sixteen_bit};
use crate::lead::{millivolts_in, usual_name};
use crate::reading::{MOST_LEADS, Reading};
use crate::{Lead, dates, placeholder};

const CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
const DATE_FORM: &str = "%m-%d-%Y";
const MEASUREMENTS: [(&str, &str); 8] = [
    ("hr", "VentricularRate"),
    ("pr_ms", "PRInterval"),
    ("qrs_ms", "QRSDuration"),
    ("qt_ms", "QTInterval"),
    ("qtc_ms", "QTCorrected"),
    ("p_axis", "PAxis"),
    ("qrs_axis", "RAxis"),
    ("t_axis", "TAxis"),
];

pub(super) fn read(root: &Element, reading: &mut Reading) -> Result<Vec<Trace>, Message> {
    let mut strips =
        root.all("Waveform").filter(|waveform| waveform.text("WaveformType").eq_ignore_ascii_case("Rhythm"));
    let strip = strips.next().ok_or_else(|| message!("ecg-no-rhythm", file = reading.file()))?;
    reading.notices.extend(strips.next().map(|_| message!("ecg-strips-left-out")));
    let exponent = Some(strip.text("SampleExponent")).filter(|text| !text.is_empty()).map_or(Some(0.0), number);
    let rate_hz = number(strip.text("SampleBase")).zip(exponent).map(|(base, exponent)| base * 10_f64.powf(exponent));
    reading.rate(rate_hz, "SampleBase")?;
    describe(root, reading);
    let leads = strip.all("LeadData").filter(|data| data.is_closed || !data.at("WaveFormData").content.is_empty());
    leads.take(MOST_LEADS + 1).map(|data| trace(data, reading)).collect()
}

fn trace(data: &Element, reading: &mut Reading) -> Result<Trace, Message> {
    if !["", "2"].contains(&data.text("LeadSampleSize")) {
        return Err(reading.unsupported("LeadSampleSize", data.text("LeadSampleSize")));
    }
    let name = usual_name(data.text("LeadID")).to_owned();
    let bytes = data.at("WaveFormData").base64();
    let counts: Vec<i32> = sixteen_bit(&bytes).collect();
    if data.text("LeadSampleCountTotal").parse().is_ok_and(|stated: usize| counts.len() < stated) {
        reading.cut_short();
    } else if data
        .text("LeadDataCRC32")
        .parse()
        .is_ok_and(|stated: u32| stated != 0 && stated != CRC_32.checksum(&bytes))
    {
        reading.notices.push(message!("ecg-lead-checksum", signal = name));
    }
    if data.text("LeadOff").eq_ignore_ascii_case("TRUE") {
        reading.notices.push(message!("ecg-lead-off", signal = name));
    }
    let delay = match data.text("LeadOffsetFirstSample") {
        "" => 0,
        samples => samples.parse().map_err(|_| reading.bad_field("LeadOffsetFirstSample"))?,
    };
    let step = number(data.text("LeadAmplitudeUnitsPerBit")).zip(millivolts_in(data.text("LeadAmplitudeUnits")));
    let mv_per_count = step.map_or(f64::NAN, |(step, mv_per_unit)| step * mv_per_unit);
    Ok(Trace { lead: Lead::new(name, mv_per_count, 0.0), delay, counts })
}

fn describe(root: &Element, reading: &mut Reading) {
    let (patient, test) = (root.at("PatientDemographics"), root.at("TestDemographics"));
    reading.person(&[patient.text("PatientFirstName"), patient.text("PatientLastName")], patient.text("PatientID"));
    reading.header.sex = placeholder::sex(patient.text("Gender"));
    let born = patient.text("DateofBirth");
    reading.birth_date(born, NaiveDate::parse_from_str(born, DATE_FORM).ok());
    let (date, time) = (test.text("AcquisitionDate"), test.text("AcquisitionTime"));
    reading.start(&format!("{date} {time}"), dates::moment(date, DATE_FORM, time));
    reading.device("", test.text("AcquisitionDevice"));
    for (key, field) in MEASUREMENTS {
        reading.measurement(key, number(root.at("RestingECGMeasurements").text(field)));
    }
    let mut lines = String::new();
    for fragment in root.all_at("Diagnosis/DiagnosisStatement") {
        lines += fragment.text("StmtText");
        lines.push(if fragment.all("StmtFlag").any(|flag| flag.content.trim() == "ENDSLINE") { '\n' } else { ' ' });
    }
    reading.statement(&lines);
}
