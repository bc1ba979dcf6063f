use crate::support::{ANNA, Hospital, Ran};

pub(crate) const LOTS: &str = "
[[lot]]
code = 'N'
name = 'Normal'
level = 1
expires = 2026-12-31
targets = { K = { mean = 4.0, sd = 0.1 }, HB = { mean = 140, sd = 2 } }
[[lot]]
code = 'P'
name = 'Pathological'
level = 2
expires = 2026-03-31
targets.K = { mean = 6.0, sd = 0.2 }
";

fn load(hospital: &Hospital, dictionary: &str, text: &str) -> Ran {
    std::fs::write(hospital.folder().join("own.toml"), text).unwrap();
    hospital.run(&["dictionary", "load", dictionary, "own.toml"])
}

fn laboratory() -> Hospital {
    let hospital = Hospital::with(&[ANNA]);
    assert_eq!(load(&hospital, "controls", LOTS).status, 0);
    hospital
}

/// Such as `K 1 ok; K 2 rejected 1-2s 1-3s`, by time.
fn verdicts(hospital: &Hospital) -> String {
    let rules = "(SELECT string_agg(fired->>'rule', ' ') FROM jsonb_array_elements(violations) fired)";
    let line = format!("concat_ws(' ', test, run, CASE WHEN rejected THEN 'rejected' ELSE 'ok' END, {rules})");
    let all = format!("SELECT coalesce(string_agg({line}, '; ' ORDER BY at, test, run), '') FROM control_runs");
    hospital.database().value(&all).unwrap()
}

#[test]
fn a_result_measured_under_a_rejected_run_is_held_until_the_mistyped_value_is_struck_out() {
    let hospital = laboratory();
    let results = ["09:00#K*4.1", "11:00#K*4.2#NA*140", "13:00#K*4.3"].map(|it| format!("⌘LAB*1*2026-03-02 {it}#"));
    hospital.apply(&[&results[0], &results[2], "⌘QC*2*2026-03-02 12:00#N*K*4.0#"]);
    assert_eq!(hospital.fate("⌘QC*1*2026-03-02 10:00#N*K*41#P*K*6,1#"), "applied control-rejects");
    hospital.apply(&[&results[1]]);
    assert_eq!(hospital.results("1"), ["K 09:00 4.1", "K 13:00 4.3", "NA 11:00 140"]);
    assert_eq!(hospital.fate("⌘QCA*1*2026-03-03 08:00*Lis#K*2026-03-02#Typed 41 for 4.1#N*41,0#"), "applied");
    assert_eq!((verdicts(&hospital).as_str(), hospital.results("1").len()), ("K 1 ok; K 2 ok", 4));
    assert_eq!(hospital.database().value("SELECT count(*) FROM control_values").unwrap(), "3");
}

#[test]
fn values_wait_for_their_lot_and_keep_the_target_that_judged_them() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*4.1#"]);
    assert_eq!(hospital.fate("⌘QC*1*2026-03-02 07:00#n*k*4.4#"), "applied control-lot-unknown");
    assert_eq!((verdicts(&hospital).as_str(), hospital.results("1").len()), ("", 1));
    load(&hospital, "controls", LOTS);
    assert_eq!((verdicts(&hospital).as_str(), hospital.results("1").len()), ("K 1 rejected 1-2s 1-3s", 0));
    load(&hospital, "controls", &LOTS.replace("mean = 4.0", "mean = 4.4"));
    hospital.apply(&["⌘QC*2*2026-03-02 08:00#N*K*4.4#"]);
    assert_eq!((verdicts(&hospital).as_str(), hospital.results("1").len()), ("K 1 rejected 1-2s 1-3s; K 2 ok", 1));
    assert!(hospital.run(&["dictionary", "show", "controls"]).out.contains("mean = 4.4"));
    assert!(load(&hospital, "controls", "").err.contains("Lot N has control values"));
    assert!(load(&hospital, "controls", &LOTS.replace("HB", "HBB")).err.contains("own.toml:2: HBB"));
}

#[test]
fn a_document_that_an_earlier_release_only_kept_is_judged_with_the_first_lots() {
    let hospital = Hospital::new();
    let kept = "INSERT INTO documents (fingerprint, kind, reference, marked_text, line, col, source,
        delivery, sent_by, state) VALUES ('x', 'QC', '7', '⌘QC*7*2026-03-02 07:00#N*K*4.25#', 1, 1, '',
        gen_random_uuid(), 'lab', 'applied')";
    hospital.apply(&[ANNA]);
    hospital.database().execute(kept).unwrap();
    load(&hospital, "controls", LOTS);
    assert_eq!(verdicts(&hospital), "K 7 ok 1-2s");
}

#[test]
fn odd_documents_are_applied_with_a_notice_and_a_run_is_one_name_on_one_day() {
    let hospital = laboratory();
    let fates = [
        ("QC*1*2026-03-02 07:00#N*HB*14,1 g/dL#N*K*4.25#", "applied"),
        ("QC*1*2026-03-02 07:00*Lis#N*K*4.25#P*NA*140#", "applied control-no-target"),
        ("QC*1*2026-03-02 07:01#P*K*six#", "applied number-unreadable"),
        ("QC*1*2026-03-03 07:00#P*K*5.5#", "applied"),
        ("QC*1*2026-03-03 07:05#N*K*4.21#", "applied control-rejects"),
        ("QC*1*2026-04-01 07:00#P*K*6#", "applied control-lot-expired"),
        ("QCA*9*2026-04-01 08:00*Lis#K#Checked#", "applied control-run-unknown"),
        ("QCA*1*2026-04-01 08:00*Lis#K#Slip#P*7#", "applied control-strike-unknown"),
        ("QCA*1*2026-04-01 08:00*Lis#K#Slip#P#", "refused control-strike-half"),
        ("QCA*1*2026-04-01 08:00#K#By nobody#", "refused field-missing"),
    ];
    for (document, fate) in fates {
        assert_eq!(hospital.fate(&format!("⌘{document}")), fate, "{document}");
    }
    assert_eq!(verdicts(&hospital), "HB 1 ok; K 1 ok 1-2s; K 1 rejected 1-2s 2-2s R-4s; K 1 ok");
}

#[test]
fn verdicts_and_holds_do_not_depend_on_the_order_of_arrival() {
    let mut seed = 1971_usize;
    let mut below = |limit: usize| {
        seed = seed * 48_271 % 2_147_483_647;
        seed % limit
    };
    let mut documents = Vec::new();
    for day in 3..11 {
        for (run, hour) in [(1, 10), (2, 14)] {
            let (low, high) = (390 + below(40), 570 + below(85));
            let low = format!("N*K*{}.{:02}", low / 100, low % 100);
            documents.push(format!("⌘QC*{run}*2026-03-{day:02} {hour}:00#{low}#"));
            documents.push(format!("⌘QC*{run}*2026-03-{day:02} {hour}:05#P*K*{}.{:02}#", high / 100, high % 100));
            let strike = format!("⌘QCA*{run}*2026-03-{day:02} 18:00*Lis#K#Slip#{}#", low.replace("*K", ""));
            documents.extend((below(4) == 0).then_some(strike));
        }
        documents.push(format!("⌘LAB*1*2026-03-{day:02} 12:{day:02}#K*4.1#"));
    }
    let in_order = laboratory();
    in_order.apply(&documents.iter().map(String::as_str).collect::<Vec<_>>());
    let expected = (verdicts(&in_order), in_order.results("1"));
    assert!(expected.0.contains("2-2s") && (1..8).contains(&expected.1.len()), "{expected:?}");
    for _ in 0..2 {
        (1..documents.len()).for_each(|index| documents.swap(index, below(index + 1)));
        let shuffled = laboratory();
        documents.iter().for_each(|document| drop(shuffled.apply(&[document])));
        assert_eq!((verdicts(&shuffled), shuffled.results("1")), expected);
    }
}

#[test]
fn the_lab_head_goes_from_a_new_lot_through_a_rejected_run_to_the_monthly_report() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 08:30#K*4.1#", "⌘LAB*1*2026-03-02 09:30#K*4.2#"]);
    let server = hospital.serve(&[]);
    let head = server.user("labhead");
    head.open("/").shows("No control lot is in use");
    let lot = |sd| {
        let about = [("code", "n"), ("name", "Normal \"A\""), ("level", "1"), ("expires", "31.12.2026")];
        head.post("/lab/controls/lot", &[&about[..], &[("form", "lot"), ("K.mean", "4,5"), ("K.sd", sd)]].concat())
    };
    assert_eq!(lot("1.5.2").shows("value=\"1.5.2\"").shows("value=\"4,5\"").status, 422);
    lot("0").shows("must be above 0");
    head.open(lot("0,1").location()).shows("4.5 ± 0.1");
    lot("0,2").shows("Lot N exists");

    let run = |name, time, value| head.post("/lab/controls/enter", &[("run", name), ("time", time), ("N:K:0", value)]);
    assert_eq!(run("1", "2026-03-01 09:00", "4.4.1").shows("value=\"4.4.1\"").status, 422);
    head.open(run("1", "2026-03-01 09:00", "4,4").location()).shows("Accepted").shows("-1.00 SD");
    head.open(run("1", "2026-03-02 09:00", "4.9").location()).shows("Rejected").shows("1-3s");
    run("1", "2026-03-02 10:00", "4.7").shows("A repeat needs a new name");
    run("2", "2026-03-02 10:00", "4.7");
    let address = head.get("/lab/controls").shows("need a corrective action").after("button plain\" href=\"");
    head.get(&address).shows("Żółta, Anna").shows("test=K&#38;from=2026-03-02+08%3A30&#38;to=2026-03-02+09%3A30");
    let audited = "SELECT count(*) FROM audit WHERE action = 'control-results-read'";
    assert_eq!(hospital.database().value(audited).unwrap(), "1");
    head.open(head.post(&address, &[("form", "action"), ("action_taken", "Recalibrated")]).location())
        .shows("Recalibrated");
    assert!(!head.get("/lab/controls").body.contains("need a corrective action"));

    head.get("/lab/controls/chart?test=K&month=2026-03").shows("mark control-rejected").shows("+3 SD");
    head.get("/lab/controls/report?month=2026-03").shows("Recalibrated");
    head.get("/lab/controls/report.csv?month=2026-03").shows("2026-03,K,N,1,mmol/L,4.50,0.10,2,4.55,0.212,4.7,1.1,1,1");
    for odd in
        ["report?month=2026-13", "report?month=%2B262142-12", "chart?test=NONE", "run?test=K&run=9", "runs?day=x"]
    {
        assert_eq!(head.get(&format!("/lab/controls/{odd}")).status, 404, "{odd}");
    }

    let wild = hospital.database().value("SELECT id FROM control_values WHERE value = 4.9").unwrap();
    let strike = [("form", "action"), ("action_taken", "A slip"), ("struck_value", wild.as_str())];
    head.open(head.post(&address, &strike).location()).shows("<s>4.9 mmol/L</s>");
    assert_eq!((verdicts(&hospital).as_str(), hospital.results("1").len()), ("K 1 ok; K 2 ok", 2));
}

#[test]
fn a_drift_in_patients_results_raises_an_alarm_on_the_board() {
    let hospital = Hospital::with(&[ANNA]);
    let test = |code| format!("[[test]]\ncode = '{code}'\nname.en = '{code}'\npossible = [1, 200]\n");
    assert_eq!(load(&hospital, "tests", &["MCV", "MCH", "NA"].map(test).concat()).status, 0);
    assert_eq!(load(&hospital, "controls", "[bull]\nMCV = 90").status, 0);
    let result = |index: usize| {
        let (sodium, mcv) = (138 + index % 5 + index / 100 * 4, if index < 45 { "MCV*95#" } else { "" });
        format!("⌘LAB*1*2026-03-03 {}:{:02}#NA*{sodium}#{mcv}", 10 + index / 60, index % 60)
    };
    hospital.apply(&(0..120).map(result).collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>());
    let server = hospital.serve(&[]);
    let technician = server.user("lab");
    technician.get("/lab/controls").shows("MCV: the average").shows("NA: the average");
    let page = technician.get("/lab/controls/patients?test=NA");
    page.shows("first 100 of the latest 120").shows("MCH: too few results. There are 0");
    assert_eq!(page.body.matches("mark control-warned").count(), 3);
}

#[test]
fn the_demo_has_one_answered_rejection_that_holds_nothing() {
    let hospital = Hospital::new();
    let _server = hospital.serve(&["--demo"]);
    let counts = "SELECT concat_ws(' ', (SELECT count(*) FROM control_runs WHERE rejected),
        (SELECT count(*) FROM control_actions), (SELECT count(*) FROM results WHERE held::text LIKE '%held-control%'))";
    assert_eq!(hospital.database().value(counts).unwrap(), "1 1 0");
}
