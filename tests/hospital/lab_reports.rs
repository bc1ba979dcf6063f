use crate::support::{ANNA, Browser, Hospital, TOM};

/// A small catalogue, so that these figures do not follow the built-in one.
const CATALOGUE: &str = r#"
[[test]]
code = "K"
name.en = "Potassium"
unit = "mmol/L"
decimals = 1
possible = [0.5, 15]
ranges = [{ low = 3.5, high = 5.1 }]
delta = { hours = 24, by = 2 }
note.en = "Haemolysis raises it."

[[test]]
code = "BE"
name.en = "=Base excess"
unit = "mmol/L"
possible = [-500, 500]
"#;

fn load_catalogue(hospital: &Hospital, text: &str) {
    std::fs::write(hospital.folder().join("tests.toml"), text).unwrap();
    let ran = hospital.run(&["dictionary", "load", "tests", "tests.toml"]);
    assert_eq!(ran.status, 0, "{}", ran.err);
}

fn hospital(documents: &[&str]) -> Hospital {
    let hospital = Hospital::new();
    load_catalogue(&hospital, CATALOGUE);
    hospital.apply(documents);
    hospital
}

/// Without the header.
fn csv(browser: &Browser, address: &str) -> Vec<String> {
    let page = browser.get(&format!("/lab/reports{address}&format=csv"));
    assert!(page.body.starts_with('\u{feff}'), "{page:?}");
    page.body.lines().skip(1).map(str::to_owned).collect()
}

fn audited(hospital: &Hospital, action: &str) -> String {
    let first = format!("SELECT actor || ' ' || detail FROM audit WHERE action = '{action}' ORDER BY id LIMIT 1");
    hospital.database().value(&first).unwrap()
}

#[test]
fn a_wards_sheet_has_the_days_results_of_its_patients_and_no_held_value() {
    let hospital = hospital(&[
        ANNA,
        TOM,
        "⌘LAB*1*2026-03-02 09:00#K*3.1#BE*-3#",
        "⌘LAB*1*2026-03-02 23:59#K*5.97#",
        "⌘LAB*1*2026-03-03 00:00#BE*1#",
        "⌘TRF*1*2026-03-03 00:00#SURG#",
        "⌘LAB*2*2026-03-02 09:00#K*4.4#BE*2#",
        "⌘VOID*2*2026-03-02 10:00#BE*2026-03-02 09:00*clotted#",
        "⌘TRF*2*2026-03-02 12:00#ICU#",
    ]);
    let server = hospital.serve(&[]);
    let (nurse, day) = (server.user("nurse"), "?from=2.03.2026&to=2026-03-02");
    let expected = [
        "INT,1,Żółta,Anna,1960-09-14,2026-03-02 09:00,K,Potassium,3.1,mmol/L,L,3.5,5.1,released,,Haemolysis raises it.",
        "INT,1,Żółta,Anna,1960-09-14,2026-03-02 09:00,BE,'=Base excess,-3,mmol/L,,,,released,,",
        "INT,1,Żółta,Anna,1960-09-14,2026-03-02 23:59,K,Potassium,,mmol/L,,3.5,5.1,held,Held by the laboratory.,Haemolysis raises it.",
        "ICU,2,Example,Tom,1971-02-01,2026-03-02 09:00,K,Potassium,4.4,mmol/L,,3.5,5.1,released,,Haemolysis raises it.",
    ];
    assert_eq!(csv(&nurse, day), expected);
    let page = nurse.get(&format!("/lab/reports{day}&ward=INT"));
    page.shows("Haemolysis raises it.").shows("Held by the laboratory.").shows("3.5–5.1");
    assert!(!page.body.contains("5.97") && !page.body.contains("Example"));
    assert_eq!(audited(&hospital, "ward-report-read"), "nurse 2026-03-02..2026-03-02");
    for bad in ["from=31.02.2026", "from=2026-03-03&to=2026-03-02", "ward=NOWHERE", "ward=%00"] {
        assert_eq!(nurse.get(&format!("/lab/reports?{bad}")).shows("aria-invalid").status, 422);
    }
}

#[test]
fn work_counts_once_in_the_ward_and_local_month_where_it_was_taken() {
    let hospital = hospital(&[
        ANNA,
        "⌘ORD*1*2026-03-31 08:30#K#",
        "⌘LAB*1*2026-03-31 09:00**2026-03-31 09:20#K*3.1#",
        "⌘LAB*1*2026-03-31 12:00**2026-03-31 12:10#K*5.9#",
        "⌘TRF*1*2026-03-31 20:00#ICU#",
        "⌘LAB*1*2026-04-01 00:30**2026-04-01 00:40#BE*1#",
    ]);
    let server = hospital.serve(&[]);
    let head = server.user("labhead");
    assert_eq!(csv(&head, "/workload?from=&to=&test=K"), [",,K,2,1,0,1,20,20,1,50,50"]);
    hospital.apply(&["⌘REL*1*2026-03-31 14:00*Head#K*2026-03-31 12:00*repeated#"]);
    hospital.apply(&["⌘VOID*1*2026-04-01 01:00#BE*2026-04-01 00:30*slip#"]);
    hospital.apply(&["⌘LAB*1*2026-04-01 00:30**2026-04-01 01:30#BE*2#"]);
    let expected = ["2026-03,INT,K,2,1,0,2,70,110,1,50,50", "2026-04,ICU,BE,2,0,1,1,60,60,0,,"];
    assert_eq!(csv(&head, "/workload?from=&to=&by=all"), expected);
    assert_eq!(csv(&head, "/workload?from=&to=&by=month&ward=ICU"), ["2026-04,,,2,0,1,1,60,60,0,,"]);
    head.get("/lab/reports/workload?from=2026-03-01&to=2026-04-30&by=ward").shows("1:50").shows("1:48");
    assert_eq!(audited(&hospital, "workload-read"), "labhead K ..");
}

#[test]
fn a_result_with_no_time_of_measurement_is_ready_when_it_is_posted() {
    let hospital = hospital(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*4#"]);
    hospital.database().execute("UPDATE documents SET decided_at = '2026-03-02 09:45+01'").unwrap();
    let server = hospital.serve(&[]);
    assert_eq!(csv(&server.user("labhead"), "/workload?from=&to="), [",,K,1,0,0,1,45,45,0,,"]);
}

#[test]
fn an_interval_takes_each_persons_first_result_in_one_unit_and_needs_120() {
    let woman = |n: u32| {
        let value = if n <= 2 { "<3".to_owned() } else { n.to_string() };
        format!(
            "⌘ADM*W{n}*2026-03-02 08:00#Family{n}*Eve*F*{}-01-01#OUT#⌘LAB*W{n}*2026-03-02 09:00#BE*{value}#",
            1965 + n % 40
        )
    };
    let hospital = hospital(&[ANNA, TOM, "⌘LAB*1*2026-03-02 09:00#BE*400#", "⌘LAB*2*2026-03-02 09:00#BE*7#"]);
    let women: String = (1..=120).map(woman).collect();
    assert_eq!(hospital.load(&[&women, "⌘LAB*W50*2026-03-02 10:00#BE*-400#"])["applied"], 241);
    let server = hospital.serve(&[]);
    let (head, address) = (server.user("labhead"), "/intervals?test=BE&ages=18,65");
    let rows = csv(&head, address);
    assert_eq!(rows[0], "BE,mmol/L,F,18,65,120,2,0,3.025,≤3,7,60.5,117.975,114,120,,");
    assert!(rows[1].starts_with("BE,mmol/L,M,18,65,1,") && rows[2].starts_with("BE,mmol/L,F,65,,1,"), "{rows:?}");
    head.get(&format!("/lab/reports{address}")).shows("n = 1,").shows("not healthy volunteers").shows("<svg");
    assert!(csv(&head, "/intervals?test=BE&ages=0&sexes=together")[0].starts_with("BE,mmol/L,,0,,122,"));
    assert!(csv(&head, "/intervals?test=BE&ages=0&sexes=together&ward=OUT")[0].starts_with("BE,mmol/L,,0,,120,"));
    assert_eq!(audited(&hospital, "intervals-read"), "labhead BE ..");

    hospital.apply(&["⌘VOID*W60*2026-03-02 11:00#BE*2026-03-02 09:00*clotted#"]);
    assert!(csv(&head, address)[0].contains("n = 119, and at least 120"));
    load_catalogue(&hospital, &CATALOGUE.replace("mmol/L\"\npossible", "mEq/L\"\npossible"));
    assert!(csv(&head, address)[0].starts_with("BE,mEq/L,F,18,65,0,0,119,"));
    for bad in ["test=BE&ages=65,18", "test=BE&ages=", "test=BE&ages=x", "test=NONE"] {
        assert_eq!(head.get(&format!("/lab/reports/intervals?{bad}")).status, 422, "{bad}");
    }
}
