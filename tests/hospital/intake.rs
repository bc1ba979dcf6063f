use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{ANNA, Hospital, TOM, counts, eventually, list};

const POTASSIUM: &str = "⌘LAB*1*2026-03-02 09:00#K*4,1#";

#[test]
fn a_bad_document_is_refused_whole_with_its_place_and_stops_no_other() {
    let hospital = Hospital::new();
    let file = [
        "Monday",
        POTASSIUM,
        ANNA,
        "⌘LAB*1*2026-03-02 10:00#NA*140#",
        "CREA*8x5#",
        "⌘LAB*9*2026-03-02 10:00#K*4#⌘NOTE*1⌘⌘",
    ];
    let ran = hospital.run_with(&["intake", "-", "--json"], file.join("\n").as_bytes());
    let report = ran.json();
    assert_eq!((counts(&report), ran.status), ([2, 0, 1, 1, 1], 1));
    let problem = &report["problems"][0];
    assert_eq!((&problem["line"], &problem["column"], &problem["field"]), (&5.into(), &6.into(), &"readings".into()));
    assert!(ran.err.contains("title"), "{}", ran.err);
    assert_eq!(hospital.results("1"), ["K 09:00 4.1"]);
}

#[test]
fn loading_again_changes_nothing_whatever_the_encoding_or_spacing() {
    let file = [ANNA, POTASSIUM, "⌘LAB*9*2026-03-02 10:00#K*4#", "⌘LAB*1*31.02.2026 09:00#K*4#"].join("\n");
    let hospital = Hospital::new();
    assert_eq!(counts(&hospital.load(&[&file])), [2, 0, 1, 1, 0]);
    let respaced = file.replace('⌘', "\r\n¤ ").replace('*', " * ").replace('#', " #\r\n");
    let utf16: Vec<u8> = file.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&*encoding_rs::WINDOWS_1250.encode(&respaced).0, &encoding_rs::ISO_8859_2.encode(&respaced).0, &utf16]
    {
        assert_eq!(counts(&hospital.run_with(&["intake", "-", "--json"], bytes).json()), [0, 2, 1, 1, 0]);
    }
    assert_eq!(hospital.database().value("SELECT count(*) FROM documents").unwrap(), "4");
}

#[test]
fn a_dry_run_reports_the_same_and_keeps_nothing() {
    let hospital = Hospital::new();
    let file = [POTASSIUM, ANNA, POTASSIUM].join("\n");
    assert_eq!(
        counts(&hospital.run_with(&["intake", "-", "--json", "--dry-run"], file.as_bytes()).json()),
        [2, 1, 0, 0, 0]
    );
    assert_eq!(
        hospital.database().value("(SELECT count(*) FROM documents) + (SELECT count(*) FROM audit)").unwrap(),
        "0"
    );
    assert_eq!(counts(&hospital.load(&[&file])), [2, 1, 0, 0, 0]);
}

#[test]
fn a_missing_or_empty_file_is_named_and_the_others_are_loaded() {
    let hospital = Hospital::new();
    std::fs::write(hospital.folder().join("empty.txt"), "Nothing today").unwrap();
    let ran = hospital.run_with(&["intake", "absent.txt", "empty.txt", "-"], ANNA.as_bytes());
    assert_eq!(ran.status, 1);
    for said in [
        "absent.txt:1:1: Refused: The file cannot be read",
        "empty.txt:1:1: Refused: There is no document",
        "Applied: 1",
    ] {
        assert!(ran.out.contains(said), "{}", ran.out);
    }
    assert_eq!(hospital.run(&["intake", "-", "--encoding", "klingon"]).status, 2);
}

#[test]
fn a_waiting_document_is_applied_when_a_later_file_brings_its_admission() {
    let hospital = Hospital::new();
    assert_eq!(hospital.fate("⌘VOID*1*2026-03-02 11:00#NA*2026-03-02 09:30*clotted#"), "waiting stay-awaited");
    assert_eq!(hospital.fate(POTASSIUM), "waiting stay-awaited");
    assert_eq!(hospital.apply(&[ANNA])["released"], 1);
    hospital.apply(&["⌘LAB*1*2026-03-02 09:30#NA*120#"]);
    assert_eq!(hospital.results("1"), ["K 09:00 4.1"]);
}

#[test]
fn a_mistyped_stay_number_reaches_no_other_patient() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘DIS*2*2026-03-06 11:00#FULL*HOME#Flu#Well.#"]);
    let fates = [
        ("1 Example*2026-03-02 09:00", "held family-differs"),
        ("1*2026-03-01 07:59", "held timed-before-stay"),
        ("2*2026-04-06 09:00", "held timed-after-stay"),
        ("1*2162-03-02 09:00", "held timed-ahead"),
        ("1 2*2026-03-02 09:00", "refused stay-number-unreadable"),
        ("1 ZOLTA*2026-03-01 08:00", "applied"),
    ];
    for (head, fate) in fates {
        assert_eq!(hospital.fate(&format!("⌘LAB*{head}#K*4.4#")), fate, "{head}");
    }
    assert_eq!((hospital.results("1"), hospital.results("2")), (vec!["K 08:00 4.4".to_owned()], vec![]));
}

#[test]
fn a_document_that_waited_over_two_days_is_held_and_not_applied() {
    let hospital = Hospital::new();
    hospital.load(&[POTASSIUM, "⌘LAB*9*2026-03-02 10:00#K*4#"]);
    hospital.database().execute("UPDATE documents SET received_at = now() - interval '49 hours'").unwrap();
    hospital.apply(&[ANNA]);
    assert_eq!((hospital.fate(POTASSIUM).as_str(), hospital.results("1").len()), ("held waited-too-long", 0));
    let _server = hospital.serve(&[]);
    eventually("the other is held too", || {
        hospital.database().value("SELECT state FROM documents WHERE id = 2").unwrap() == "held"
    });
}

#[test]
fn kinds_without_a_subsystem_are_kept_as_entered_and_a_recording_cannot_be_typed() {
    let kinds = [
        "⌘ORD*1*2026-03-02 09:00#K*LIPIDS#urgent#",
        "⌘FRM*1*2026-03-02 09:01#EXAM#1.2*3=x#",
        "⌘SUM*1*2026-03-02 09:02#",
    ];
    let hospital = Hospital::with(&[&[ANNA, "⌘QC*run 7*2026-03-02 07:00#LOT1*K*4.0#"], &kinds[..]].concat());
    let entered = list(&hospital.card("1")["as_entered"]);
    assert_eq!((entered.len(), &entered[1]["fields"][2]["text"]), (3, &"3=x".into()));
    assert_eq!(hospital.fate("⌘REC*1*2026-03-02 09:00#a.hea*00#"), "refused recording-typed");
}

#[test]
fn a_time_that_the_clock_change_doubles_is_stored_with_a_notice() {
    let hospital = Hospital::with(&[ANNA]);
    assert_eq!(hospital.fate("⌘LAB*1*2026-10-25 02:30#K*4#"), "applied time-double");
    hospital.apply(&["⌘LAB*1*2026-10-25 02:30+01:00#K*5#"]);
    let taken: Vec<_> = list(&hospital.card("1")["results"]).iter().map(|result| result["taken"].clone()).collect();
    assert_eq!(taken, ["2026-10-25T02:30:00+02:00", "2026-10-25T02:30:00+01:00"]);
}

#[test]
fn two_commands_loading_one_file_at_once_apply_each_document_once() {
    let hospital = Hospital::new();
    let readings = (0..120).map(|minute| format!("⌘LAB*1*2026-03-02 {}:{:02}#K*4#", 10 + minute / 60, minute % 60));
    let file: String = readings.chain([ANNA.to_owned()]).collect();
    std::thread::scope(|scope| {
        [(); 2].map(|()| scope.spawn(|| hospital.load(&[&file]))).map(|load| load.join().unwrap())
    });
    assert_eq!(
        (hospital.results("1").len(), hospital.database().value("SELECT count(*) FROM documents").unwrap()),
        (120, "121".into())
    );
}

#[test]
fn the_watched_folder_takes_files_in_and_files_them_with_a_report() {
    let hospital = Hospital::new();
    let _server = hospital.serve(&[]);
    let incoming = hospital.data.join("incoming");
    for (name, text) in [("good.txt", ANNA), ("bad.txt", "⌘LAB*1*soon#K*4#"), ("copying.part", TOM)] {
        std::fs::write(incoming.join(name), text).unwrap();
    }
    let filed = |shelf: &str| -> String {
        let files = incoming.join(shelf).read_dir().into_iter().flatten();
        files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect()
    };
    eventually("both are filed", || filed("done").contains("Applied: 1") && filed("problems").contains("bad.txt:1:8"));
    assert!(filed("done").contains(ANNA) && incoming.join("copying.part").exists());
    assert_eq!(hospital.find("anna OR tom"), ["1"]);
}

const A_STAY: [&str; 11] = [
    ANNA,
    "⌘PER*1*2026-03-02 12:00#Zielona*Anna*F*14.09.1950##latex#",
    "⌘TRF*1*2026-03-03 10:00#ICU*2#",
    "⌘TRF*1 Zielona*2026-03-04 10:00#CARD*7#",
    "⌘LAB*1*2026-03-02 09:00#CREA*85#RBF*650*1*1.2#CHOL*5.2#",
    "⌘LAB*1*2026-03-02 09:10#HCT*60#HDL*1.3#",
    "⌘LAB*1*2026-03-02 13:00#HCT*45#TG*1.7#",
    "⌘VOID*1*2026-03-02 14:00#HCT*2026-03-02 09:10*clotted#",
    "⌘LAB*1*2026-03-03 09:00#CREA*300#",
    "⌘VOID*1*2026-03-03 10:00#CREA*2026-03-03 09:00*wrong tube#",
    "⌘DIS*1*2026-03-06 11:00#FULL*HOME#Flu#Well.#",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, max_shrink_iters: 0, rng_seed: RngSeed::Fixed(3), ..ProptestConfig::default() })]

    #[test]
    fn any_order_of_documents_ends_in_the_same_record(documents in Just(A_STAY.to_vec()).prop_shuffle()) {
        let hospital = Hospital::new();
        for document in documents {
            hospital.load(&[document]);
        }
        let expected = ["CHOL 09:00 5.2 H", "CREA 09:00 85", "EGFR 09:00 61.6", "HCT 13:00 45", "HDL 09:10 1.3", "LDL 09:00 3.1 H", "RBF 09:00 985", "TG 13:00 1.7"];
        prop_assert_eq!(hospital.results("1"), expected);
        let card = hospital.card("1");
        let facts = serde_json::json!([card["ward"], card["bed"], card["patient"]["family"], card["outcome"]]);
        prop_assert_eq!(facts, serde_json::json!(["CARD", "7", "Zielona", "HOME"]));
    }
}
