//! Readings that come by the hundred are worked out in memory. Nothing may tell them from ones that came singly.

use std::fmt::Write;

use crate::support::{ANNA, Hospital, TOM};

/// Each table in the order of its rows' making, without what differs between any two hospitals.
const RECORD: [&str; 6] = [
    "SELECT id, fingerprint, kind, reference, marked_text, line, col, sent_by, state, remarks, happened_at, author, \
     (SELECT number FROM stays WHERE id = stay_id) FROM documents ORDER BY 1",
    "SELECT id, to_jsonb(results) - 'stay_id', (SELECT number FROM stays WHERE id = stay_id) FROM results ORDER BY 1",
    "SELECT result_id, message, about_at, (SELECT number FROM stays WHERE id = stay_id) FROM notices ORDER BY id",
    "SELECT to_jsonb(order_lines) - 'stay_id' FROM order_lines ORDER BY document_id, test",
    "SELECT action, document_id, detail, (SELECT number FROM people WHERE id = person_id) FROM audit ORDER BY id",
    "SELECT document_id, kind, body FROM outbox ORDER BY id",
];

fn record(hospital: &Hospital) -> Vec<String> {
    let lines =
        |rows| hospital.database().value(&format!("SELECT string_agg(t::text, E'\\n') FROM ({rows}) t")).unwrap();
    RECORD.map(lines).join("\n").lines().map(str::to_owned).collect()
}

/// Twenty stays, two of them one woman's, with orders, a rejected control run, a voided series and a discharge.
fn prepared() -> Hospital {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘ADM*3*2026-03-02 08:00#Żółta*Anna*F*14.09.1960*60091412340#OUT#"]);
    hospital.database().execute("INSERT INTO receivers VALUES ('127.0.0.1:9')").unwrap();
    hospital
        .database()
        .execute("INSERT INTO control_runs VALUES ('GLU', '1', '2026-03-03', true), ('GLU', '2', '2026-03-04', false)")
        .unwrap();
    hospital.apply(&[
        "⌘ADM*4*2026-03-02 08:00#Other*Ian*M*1980-01-01#SURG#",
        "⌘DIS*4*2026-03-04 08:00#FULL*HOME#Hernia#Mended.#",
        "⌘ORD*2*2026-03-02 09:00#K*NA*CREA#",
        "⌘ORD*1*2026-03-03 09:00#HB*GLU#",
        "⌘VOIDRUN*CL*2026-03-02 09:00#2026-03-06 20:00*2026-03-06 23:00*A bad lot#",
    ]);
    let others: Vec<_> =
        (5..=20).map(|stay| format!("⌘ADM*{stay}*2026-03-02 08:00#Other*Ian*M*19{}-01-01#OUT#", 40 + stay)).collect();
    hospital.apply(&others.iter().map(String::as_str).collect::<Vec<_>>());
    hospital
}

/// Mostly ordinary; now and then critical, a leap, unreadable, repeated, misnamed, or for a stay that does not exist.
fn readings(chance: &mut fastrand::Rng, count: usize) -> Vec<String> {
    let tests = [
        ("K", 4.2),
        ("NA", 139.0),
        ("CL", 102.0),
        ("HCO3", 24.0),
        ("CREA", 90.0),
        ("GLU", 6.0),
        ("HB", 130.0),
        ("CA", 2.3),
        ("ALB", 40.0),
    ];
    let mut documents: Vec<String> = Vec::new();
    for _ in 0..count {
        let stay = match chance.u8(..150) {
            0 => "99".to_owned(),
            1 => "5 Stranger".to_owned(),
            2..40 => chance.u8(1..=4).to_string(),
            _ => chance.u8(1..=20).to_string(),
        };
        let mut document =
            format!("⌘LAB*{stay}*2026-03-{:02} {:02}:{:02}#", chance.u8(2..7), chance.u8(9..24), chance.u8(..12) * 5);
        for (test, usual) in chance.choose_multiple(tests, 3) {
            match chance.u16(..400) {
                0..8 => write!(document, "{test}*{:.2}#", usual * 1.7),
                8 => write!(document, "{test}*<{usual}#"),
                9..40 if stay == "6" => write!(document, "{test}*1.2.3#"),
                _ => write!(document, "{test}*{:.2}#", usual * (0.98 + chance.f64() / 25.0)),
            }
            .unwrap();
        }
        documents.push(chance.choice(&documents).filter(|_| chance.u8(..30) == 0).cloned().unwrap_or(document));
    }
    documents
}

#[test]
fn a_run_of_readings_leaves_the_same_record_and_report_as_one_by_one() {
    let (together, singly, mut chance) = (prepared(), prepared(), fastrand::Rng::with_seed(7));
    // Without that sequence's name the hand cannot work, and every document goes the ordinary way.
    singly.database().execute("ALTER SEQUENCE documents_id_seq RENAME TO out_of_reach").unwrap();
    // The later files fall between the first one's results.
    for count in [300, 60, 60] {
        let file = readings(&mut chance, count).join("\n");
        let [quick, slow] =
            [&together, &singly].map(|hospital| hospital.run_with(&["intake", "-", "--json"], file.as_bytes()));
        assert!(!quick.err.contains("one by one"), "{}", quick.err);
        assert_eq!(quick.json(), slow.json());
    }
    let (quick, slow) = (record(&together), record(&singly));
    assert_eq!(quick.iter().zip(&slow).find(|(quick, slow)| quick != slow), None);
    assert_eq!(quick.len(), slow.len());
    for sign in
        ["notice-critical", "notice-late", "held-delta", "held-control", "series-voided", "EGFR", "recomputed", "done"]
    {
        assert!(quick.iter().any(|line| line.contains(sign)), "nothing led to {sign}");
    }
    // Rows that share a command came by one COPY.
    let copied = "SELECT coalesce(sum(count), 0) FROM (SELECT count(*) FROM documents GROUP BY xmin::text, cmin::text) runs WHERE count > 1";
    let [quick, slow] =
        [together, singly].map(|hospital| hospital.database().value(copied).unwrap().parse::<u32>().unwrap());
    assert!(quick > 200 && slow == 0, "{quick} {slow}");
}

#[test]
fn a_long_file_is_sorted_and_reported_like_a_short_one() {
    let padding = " ".repeat(60_000);
    let mut lines: Vec<String> =
        (10..60).rev().map(|minute| format!("⌘LAB*1*2026-03-02 09:{minute}#{padding}\r\nK*4.{minute}#")).collect();
    lines.splice(
        20..20,
        ["⌘LAB*1*2026-03-02 10:00#K*x#", "⌘LAB*1*2026-03-02 11:00#K*9⌘⌘LAB*1*2026-03-02 11:00#K*4#", &lines[0].clone()]
            .map(str::to_owned),
    );
    let file = format!("\u{feff}A title\r\n{}\r\n{ANNA}\r\n⌘LAB*1*2026-03-02 12:00#K*4", lines.join("\r\n"));
    let [(long, said), (whole, expected)] = [&[][..], &["--encoding", "utf-8"]].map(|options| {
        let hospital = Hospital::new();
        std::fs::write(hospital.folder().join("day.txt"), &file).unwrap();
        let ran = hospital.run(&[&["intake", "day.txt"], options].concat());
        (hospital.results("1"), (ran.status, ran.out, ran.err))
    });
    assert_eq!((long.len(), &long, &said), (51, &whole, &expected));
    assert!(said.1.to_lowercase().contains("duplicate: 1, waiting: 0, held: 0, refused: 2, dropped: 1"), "{}", said.1);
}

#[test]
fn a_long_file_in_utf16_is_not_taken_for_utf8() {
    let (hospital, text) = (Hospital::new(), format!("{TOM}{}", format!("\n{}", " ".repeat(60_000)).repeat(20)));
    std::fs::write(
        hospital.folder().join("day.txt"),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    )
    .unwrap();
    assert!(hospital.run(&["intake", "day.txt"]).out.to_lowercase().contains("applied: 1,"));
}
