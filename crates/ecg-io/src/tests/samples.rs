use chrono::NaiveDate;

use super::*;
use crate::write_wfdb;

#[test]
fn every_format_gives_its_counts_and_its_lowest_is_no_sample() {
    let formats: [(&str, &[u8]); 10] = [
        ("16", &[5, 0, 0xfe, 0xff, 0, 0x80]),
        ("16+2", &[9, 9, 5, 0, 0xfe, 0xff, 0, 0x80]),
        ("61", &[0, 5, 0xff, 0xfe, 0x80, 0]),
        ("160", &[5, 0x80, 0xfe, 0x7f, 0, 0]),
        ("80", &[0x85, 0x7e, 0]),
        ("212", &[5, 0xf0, 0xfe, 0, 0x08]),
        ("310", &[0x0a, 0, 0xfc, 0x87]),
        ("311", &[5, 0xf8, 0x0f, 0x20]),
        ("24", &[5, 0, 0, 0xfe, 0xff, 0xff, 0, 0, 0x80]),
        ("32", &[5, 0, 0, 0, 0xfe, 0xff, 0xff, 0xff, 0, 0, 0, 0x80]),
    ];
    for (format, data) in formats {
        let content = Record::new(format!("r 1 360\nr.dat {format} 1"), data).read();
        assert_eq!(content.leads_mv, [[Some(5.0), Some(-2.0), None]], "format {format}");
    }
}

#[test]
fn format_8_adds_its_differences_to_the_first_value() {
    let content = Record::new("r 1 360 3\nr.dat 8 1 12 0 100 302 0 II", [0, 3, 0xfc]).read();
    assert_eq!((content.leads_mv, content.notices), (vec![present(&[100.0, 103.0, 99.0])], vec![]));
}

#[test]
fn gains_baselines_and_units_give_millivolts() {
    let header =
        "r 5 360 1\nr.dat 16 200 11 1024\nr.dat 16 100(24)/mV 11 1024\nr.dat 16 2/uV\nr.dat 16 -1e6/V\nr.dat 16 0";
    let content = Record::new(header, format_16(&[1224; 5])).read();
    assert_eq!(content.leads_mv.concat(), present(&[1.0, 12.0, 0.612, -1.224, 6.12]));
    assert_eq!(content.notices, ["ecg-gain-assumed"]);
}

#[test]
fn only_the_fastest_ecg_signals_are_read_at_their_own_rate() {
    let header = "r 4 125 2\nr.dat 16 1/mmHg 16 0 0 0 0 cuff\nr.dat 16x2 1 16 0 1 10 0 avr\n\
                  r.dat 16 1 16 0 0 0 0 PLETH\nr.dat 16 1 16 0 0 0 0 V1";
    let content = Record::new(header, format_16(&[90, 1, 2, 91, 92, 93, 3, 4, 94, 95])).read();
    assert_eq!((content.header.rate_hz, content.header.leads[0].name.as_str()), (250.0, "aVR"));
    assert_eq!(content.leads_mv, [present(&[1.0, 2.0, 3.0, 4.0])]);
    assert_eq!(content.notices, ["ecg-signal-unit", "ecg-signal-other", "ecg-signal-slower"]);
}

#[test]
fn a_skewed_signal_is_brought_into_line() {
    let header = "r 2 360 3\nr.dat 16 1 16 0 1 6 0 I\nr.dat 16:1 1 16 0 10 60 0 II";
    let content = Record::new(header, format_16(&[1, 10, 2, 20, 3, 30])).read();
    assert_eq!(content.leads_mv, [present(&[1.0, 2.0, 3.0]), vec![Some(20.0), Some(30.0), None]]);
    assert!(content.notices.is_empty());
}

#[test]
fn one_short_file_among_several_costs_only_its_own_lead() {
    let record = Record::new("r 2 360 2\nr.dat 16 1\ns.dat 80 1", format_16(&[1, 2])).with("s.dat", [0x83]);
    assert_eq!(record.open().unwrap().files(), ["r.hea", "r.dat", "s.dat"].map(|name| record.path(name)));
    let content = record.read();
    assert_eq!(content.leads_mv, [[Some(1.0), Some(2.0)], [Some(3.0), None]]);
    assert_eq!(content.notices, ["ecg-file-short"]);
}

#[test]
fn a_written_record_reads_back_in_blocks_of_any_size() {
    // Five leads make frames that straddle the reader's batches.
    let mut small: Vec<f32> = (0..20_000_i16).map(|sample| f32::from(sample % 997 - 500) / 1000.0).collect();
    small[77] = f32::NAN;
    let large: Vec<f32> = small.iter().map(|mv| mv * 200.0).collect();
    let start = NaiveDate::from_ymd_opt(2026, 3, 4).unwrap().and_hms_milli_opt(9, 5, 7, 250);
    let folder = TempDir::new().unwrap();
    let leads = [("I", &small[..]), ("II", &small), ("III", &small), ("V1", &small), ("V5", &large)];
    let path = write_wfdb(folder.path(), "holter-1", 512.5, &leads, start).unwrap();

    let content = Content::of(Recording::open(&path).unwrap(), 3600);
    assert_eq!((content.header.rate_hz, content.header.start, content.notices.len()), (512.5, start, 0));
    for ((name, written), read) in leads.iter().zip(&content.leads_mv) {
        let tolerance_mv = if *name == "V5" { 0.002 } else { 1e-6 };
        let agrees =
            |(mv, read): (&f32, &Option<f32>)| read.map_or(mv.is_nan(), |read| (read - mv).abs() < tolerance_mv);
        assert!(written.len() == read.len() && written.iter().zip(read).all(agrees), "lead {name}");
    }
    for block_samples in [1, 4915, usize::MAX] {
        assert!(Content::of(Recording::open(&path).unwrap(), block_samples) == content);
    }
}

#[test]
fn what_cannot_be_a_record_is_not_written() {
    let folder = TempDir::new().unwrap();
    let write = |name, rate_hz, leads: &[(&str, &[f32])]| write_wfdb(folder.path(), name, rate_hz, leads, None);
    assert!(write("a b", 360.0, &[("II", &[0.0])]).is_err());
    assert!(write("r", f64::NAN, &[("II", &[0.0])]).is_err());
    assert!(write("r", 360.0, &[("II", &[0.0]), ("V5", &[])]).is_err());
    assert!(write("r", 360.0, &[("II\n", &[0.0])]).is_err());
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
