use base64::prelude::*;

use super::*;

fn muse() -> String {
    let waveform = |kind: &str, counts: &[i16]| {
        let data = BASE64_STANDARD.encode(format_16(counts));
        let lead = |name| {
            format!(
                "<LeadData><LeadSampleCountTotal>3</LeadSampleCountTotal><LeadAmplitudeUnitsPerBit>5,0</LeadAmplitudeUnitsPerBit>\
                <LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits><LeadID>{name}</LeadID><WaveFormData>\n{data}\n</WaveFormData></LeadData>"
            )
        };
        format!(
            "<Waveform><WaveformType>{kind}</WaveformType><SampleBase>250</SampleBase>{}{}</Waveform>",
            lead("I"),
            lead("II")
        )
    };
    format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE RestingECG SYSTEM 'restecg.dtd'><RestingECG>\
        <PatientDemographics><PatientID>007</PatientID><PatientLastName>Muñoz</PatientLastName>\
        <DateofBirth>03-04-1960</DateofBirth></PatientDemographics>\
        <RestingECGMeasurements><PRInterval>0</PRInterval><RAxis>-2</RAxis></RestingECGMeasurements><Diagnosis>\
        <DiagnosisStatement><StmtText>Sinus rhythm</StmtText></DiagnosisStatement>\
        <DiagnosisStatement><StmtFlag>ENDSLINE</StmtFlag><StmtText>rate &lt; 60</StmtText></DiagnosisStatement>\
        </Diagnosis>{}{}</RestingECG>",
        waveform("Median", &[9, 9, 9]),
        waveform("Rhythm", &[2, -4, 600])
    )
}

fn aecg(sets: &[(&str, &str, &str)]) -> String {
    let set = |(head_ms, lead, digits): &(&str, &str, &str)| {
        format!(
            "<component><sequenceSet><component><sequence><code code='TIME_RELATIVE'/><value><head value='{head_ms}' unit='ms'/>\
            <increment value='2' unit='ms'/></value></sequence></component><component><sequence><code code='MDC_ECG_LEAD_{lead}'/>\
            <value><origin value='0.1' unit='mV'/><scale value='2' unit='uV'/><digits>{digits}</digits></value>\
            </sequence></component></sequenceSet></component>"
        )
    };
    let sets: String = sets.iter().map(set).collect();
    format!("<AnnotatedECG><component><series><code code='RHYTHM'/>{sets}</series></component></AnnotatedECG>")
}

fn philips(attributes: &str, data: &str) -> String {
    format!(
        "<restingecgdata><interpretations><interpretation><globalmeasurements><heartrate>41</heartrate><print>Failed</print>\
        </globalmeasurements></interpretation></interpretations><waveforms><parsedwaveforms leadlabels='V1 V2' resolution='5' \
        samplespersecond='500' {attributes}>{data}</parsedwaveforms></waveforms></restingecgdata>"
    )
}

#[test]
fn muse_gives_its_rhythm_strip_and_findings_in_any_encoding() {
    let content = read(encoding_rs::WINDOWS_1252.encode(&muse()).0);
    assert_eq!(["II", "aVL"].map(|name| content.microvolts(name)), ["10 -20 3000", "5 -10 1500"]);
    let header = &content.header;
    assert_eq!((header.patient.as_deref(), header.patient_id.as_deref()), (Some("Muñoz"), Some("007")));
    assert_eq!((header.rate_hz, header.birth_date), (250.0, "1960-03-04".parse().ok()));
    assert_eq!(
        (&header.measurements, &header.statements),
        (&vec![("qrs_axis", -2.0)], &vec!["Sinus rhythm rate < 60".to_owned()])
    );
    assert_eq!((&read(muse()), &read(utf16(&muse()))), (&content, &content));
    assert_eq!(read(muse().replace("250</SampleBase>", "25</SampleBase><SampleExponent>1</SampleExponent>")), content);
    assert_eq!(refusal(muse().replace(">Rhythm<", ">Median<")), "ecg-no-rhythm");
    assert!(
        read(muse().replace("<LeadID>", "<LeadDataCRC32>1</LeadDataCRC32><LeadID>"))
            .notices
            .contains(&"ecg-lead-checksum".to_owned())
    );
}

#[test]
fn entities_are_neither_fetched_nor_expanded() {
    let folder = Record::new("Secret", "");
    let outside = format!("SYSTEM 'file://{}'", folder.path("r.hea").display());
    for definition in [outside.as_str(), "'Secret'"] {
        let file =
            muse().replace("SYSTEM 'restecg.dtd'", &format!("[<!ENTITY e {definition}>]")).replace("Muñoz", "&e;");
        let content = read(file);
        assert_eq!((content.header.patient, content.notices), (None, vec!["ecg-xml-entity".to_owned()]));
    }
}

#[test]
fn aecg_sets_lie_where_their_clocks_say() {
    let content = read(aecg(&[("0", "AVR", "1 2"), ("4", "V1", "-60 4"), ("4", "AVR", "3")]));
    assert_eq!(["aVR", "V1"].map(|name| content.microvolts(name)), ["102 104 106 -", "- - -20 108"]);
    assert_eq!((content.header.rate_hz, content.notices), (500.0, vec![]));
    assert_eq!(refusal(aecg(&[("0", "I", "1 x 3")])), "ecg-field-bad");
}

#[test]
fn philips_is_read_plain_and_in_base64() {
    let binary = BASE64_STANDARD.encode(format_16(&[1, 2, -3, 4]));
    for (encoding, data) in [("Plain", "1 2\n-3 4"), ("Base64", &binary)] {
        let content = read(utf16(&philips(&format!("durationperchannel='4' dataencoding='{encoding}'"), data)));
        assert_eq!(["V1", "V2"].map(|name| content.microvolts(name)), ["5 10", "-15 20"]);
        assert_eq!(content.header.measurements, [("hr", 41.0)]);
    }
    let other = philips("durationperchannel='4' dataencoding='Base64' compression='Huffman'", &binary);
    assert_eq!(refusal(other), "ecg-field-unsupported");
}

#[test]
fn the_second_with_philips_calibration_pulse_is_left_out() {
    let lead = "1 ".repeat(5000) + &"200 ".repeat(500);
    let content = read(philips("durationperchannel='11000' dataencoding='Plain'", &lead.repeat(2)));
    assert_eq!(content.microvolts("V2"), "5 ".repeat(5000).trim_end());
}

#[test]
fn a_cut_document_gives_what_it_holds() {
    assert_cuts_are_honest(muse().as_bytes());
    assert_cuts_are_honest(aecg(&[("0", "I", "123 456 789")]).as_bytes());
    assert_cuts_are_honest(philips("durationperchannel='4' dataencoding='Plain'", "11 22 33 44").as_bytes());
    assert_eq!(refusal(format!("<RestingECG>{}", "<a>".repeat(100_000))), "ecg-cut-before-samples");
    assert_eq!(refusal("<html><p>1</p></html>"), "ecg-format-unknown");
}

#[test]
fn a_nonsense_date_costs_only_the_start() {
    let dates = [
        (muse(), "<Diagnosis>", "<TestDemographics><AcquisitionDate>13-32-2026</AcquisitionDate></TestDemographics>"),
        (
            aecg(&[("0", "I", "1 2")]),
            "<code code='RHYTHM'/>",
            "<effectiveTime><low value='202613320815'/></effectiveTime>",
        ),
        (
            philips("durationperchannel='4' dataencoding='Plain'", "1 2 3 4"),
            "<waveforms>",
            "<dataacquisition date='2026-13-32' time='08:15:00'/>",
        ),
    ];
    for (sound, next, date) in dates {
        assert_only_the_start_is_lost(sound.replace(next, &format!("{date}{next}")), sound);
    }
}
