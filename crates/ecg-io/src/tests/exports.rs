use super::*;

fn record(rate_hz: &str, format: &str, data: Vec<u8>) -> Record {
    let header = format!(
        "r 2 {rate_hz} 0 08:15:00 02/03/2026\nr.dat {format} 200(7) 0 0 0 0 0 V5\nr.dat {format} 1000 0 0 0 0 0 =cmd\n# Name: Anna Żak"
    );
    Record::new(header, data)
}

fn as_edf(record: &Record) -> (Content, Recording) {
    let (mut recording, mut bytes) = (record.open().unwrap(), Vec::new());
    recording.write_edf(&mut bytes).unwrap();
    (read(bytes), recording)
}

#[test]
fn csv_has_the_whole_recording_in_millivolts() {
    let record = record("250", "16", format_16(&[7, 1, i16::MIN, -2, 207, 0]));
    let (mut recording, mut bytes) = (record.open().unwrap(), Vec::new());
    recording.read(2).unwrap();
    recording.write_csv(&mut bytes).unwrap();
    assert_eq!(str::from_utf8(&bytes).unwrap(), "time_s,V5,'=cmd\n0,0,0.001\n0.004,,-0.002\n0.008,1,0\n");
    assert_eq!(read(bytes).leads_mv, record.read().leads_mv);
    assert_eq!(recording.write_csv(&mut [0; 4][..]).unwrap_err().key(), "ecg-export-failed");
}

#[test]
fn edf_keeps_samples_gaps_length_and_fractional_rates() {
    let counts: Vec<i16> = [i16::MIN, 32_767, 5, -32_767].into_iter().chain(0..2014).collect();
    for rate_hz in ["360", "513.625", "599.880023995201", "512.508"] {
        let record = record(rate_hz, "16", format_16(&counts));
        let (original, (exported, _)) = (record.read(), as_edf(&record));
        for name in ["V5", "=cmd"] {
            assert_eq!(exported.microvolts(name), original.microvolts(name));
        }
        assert!((exported.header.rate_hz / original.header.rate_hz - 1.0).abs() < 1e-9, "{rate_hz}");
        assert_eq!(
            (exported.header.patient.as_deref(), exported.header.start),
            (Some("Anna Zak"), original.header.start)
        );
        assert_eq!(exported.notices, [""; 0]);
    }
}

#[test]
fn edf_rounds_what_spans_more_than_16_bits_and_says_so() {
    let counts = [100_007, -50_000, 100_008, 50_000, 100_009, 3_i32];
    let (exported, recording) =
        as_edf(&record("250", "32", counts.iter().flat_map(|count| count.to_le_bytes()).collect()));
    assert_eq!(["V5", "=cmd"].map(|name| exported.microvolts(name)), ["500000 500005 500010", "-50000 50000 4"]);
    assert_eq!(recording.notices().iter().filter(|notice| notice.key() == "ecg-edf-rounded").count(), 1);
}
