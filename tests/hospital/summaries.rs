use crate::support::{ANNA, Hospital, TOM, eventually, list};

const PROFILE: &str = include_str!("../../dictionaries/hospital.toml");
/// Anna's stays of 2019 and 2026.
const READMITTED: [&str; 6] = [
    "⌘ADM*OLD*2019-05-06 08:00#Żółta*Anna*F*14.09.1960*60091412340#INT*1#",
    "⌘LAB*OLD*2019-05-06 09:00#K*3.1#CRP*<0.6#",
    "⌘LAB*OLD*2019-05-07 09:00#K*3.9#",
    "⌘DIS*OLD*2019-05-08 12:00#FULL*HOME#Syncope#Well.#",
    ANNA,
    "⌘LAB*1*2026-03-02 09:00#K*4.4#NA*140#",
];

impl Hospital {
    /// Such as `1 request, 2 interval`.
    fn summaries(&self) -> String {
        let query = "SELECT coalesce(string_agg(number || ' ' || cause, ', ' ORDER BY summaries.id), '') \
                     FROM summaries JOIN stays ON stays.id = stay_id";
        self.database().value(query).unwrap()
    }

    fn await_look(&self) {
        let query = "SELECT count(*) FROM settings WHERE name = 'summaries looked' AND value NOT LIKE '%2020-01-01%' \
                     AND (value::jsonb->>'revision')::bigint = (SELECT max(revision) FROM stays)";
        eventually("a look for due summaries", || self.database().value(query).unwrap() == "1");
    }

    fn pass_the_set_hour(&self) {
        let long_ago = r#"(value::jsonb || '{"round": "2020-01-01T05:00:00Z"}')::text"#;
        self.database()
            .execute(&format!("UPDATE settings SET value = {long_ago} WHERE name = 'summaries looked'"))
            .unwrap();
        self.await_look();
    }

    fn trends(&self) -> String {
        format!("/people/{}/trends", self.database().value("SELECT id FROM people ORDER BY number LIMIT 1").unwrap())
    }
}

#[test]
fn a_requested_summary_shows_the_values_in_force_within_its_span_until_it_is_voided() {
    let hospital = Hospital::with(&[
        ANNA,
        "⌘LAB*1*2026-03-02 09:00#NA*131#",
        "⌘LAB*1*2026-03-03 09:00#NA*133#CREA*187#K*41#",
        "⌘ANA*1*2026-03-03 10:00#60#HR*117#",
        "⌘SUM*1*2026-03-03 12:00#2026-03-03#",
    ]);
    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    let sheet = nurse.get("/summaries/print");
    sheet.shows("Żółta, Anna").shows(">133<").shows(">187<").shows(">117<").shows(">held<").shows("flag-L");
    assert!(!sheet.body.contains(">131<") && !sheet.body.contains(">41"));
    assert!(!server.user("lab").get("/summaries/print").shows(">187<").body.contains(">117<"));

    hospital.apply(&["⌘VOID*1*2026-03-03 13:00#CREA*2026-03-03 09:00*wrong tube#"]);
    assert!(!nurse.get("/summaries/print").shows(">133<").body.contains(">187<"));
    assert_eq!(list(&hospital.card("1")["as_entered"]).len(), 1);

    hospital.apply(&["⌘VOID*1*2026-03-03 14:00#DOC*5*not wanted#"]);
    nurse.get("/summaries").shows("No summary waits");
    let earlier = format!("{}/summaries", hospital.stay("1"));
    nurse.get(&earlier).shows("withdrawn");
    assert_eq!(nurse.get(&format!("{earlier}?open=1")).status, 404);
}

#[test]
fn summaries_wait_by_ward_and_bed_until_they_are_marked_and_open_again_afterwards() {
    let hospital = Hospital::with(&[
        ANNA,
        TOM,
        "⌘ADM*3*2026-03-02 08:00#Tenth*Ida*F*1950-01-01#INT*10#",
        "⌘ADM*4*2026-03-02 08:00#Second*Eva*F*1940-01-01#INT*2#",
    ]);
    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    let request =
        |stay: &str, fields: &[(&str, &str)]| nurse.post(&format!("{}/summaries", hospital.stay(stay)), fields);
    let made = ["2", "3", "4", "1"].map(|stay| request(stay, &[]).location().to_owned());
    request("1", &[("from", "2026-03-05"), ("to", "2026-03-04")]).shows("The end lies before the start.");
    let all = nurse.get("/summaries/print").body;
    assert!(["Żółta", "Second", "Tenth", "Example"].map(|name| all.find(name).unwrap()).is_sorted());
    assert!(!nurse.get("/summaries/print?ward=CARD").shows("Example").body.contains("Żółta"));

    assert_eq!(server.user("clerk").post("/summaries", &[("printed.2", "1")]).status, 403);
    nurse.post("/summaries", &[("printed.1", "1"), ("printed.x", "1")]);
    assert!(!nurse.get("/summaries").shows("Tenth").body.contains("Example"));
    nurse.get(&made[0]).shows("Result summary");
    assert_eq!(nurse.get(&format!("{}/summaries?open=1", hospital.stay("1"))).status, 404);
    let marked = "SELECT string_agg(actor, ' ') FROM audit WHERE action = 'summary-printed'";
    assert_eq!(hospital.database().value(marked).unwrap(), "nurse");
}

#[test]
fn two_servers_make_each_due_summary_once_and_only_for_inpatients_with_new_results() {
    let hospital = Hospital::with(&[
        ANNA,
        TOM,
        "⌘ADM*3*2026-03-02 08:00#Visitor*Ida*F*1950-01-01#OUT#",
        "⌘LAB*1*2026-03-02 09:00#NA*140#HB*130#WBC*7#",
        "⌘LAB*2*2026-03-02 09:00#NA*140#HB*140#K*41#",
        "⌘LAB*3*2026-03-02 09:00#NA*140#HB*130#WBC*7#",
    ]);
    assert_ne!(hospital.load_dictionary("hospital", &PROFILE.replace("at_hour = 6", "at_hour = 24")).status, 0);
    assert_eq!(hospital.load_dictionary("hospital", &PROFILE.replace("results = 40", "results = 3")).status, 0);
    let servers = [hospital.serve(&[]), hospital.serve(&[])];
    hospital.await_look();
    assert_eq!(hospital.summaries(), "1 results");
    hospital.pass_the_set_hour();
    assert_eq!(hospital.summaries(), "1 results, 2 interval");

    hospital.apply(&["⌘LAB*1*2026-03-03 09:00#NA*141#"]);
    hospital.pass_the_set_hour();
    assert_eq!(hospital.summaries(), "1 results, 2 interval, 1 interval");
    let sheets = servers[0].user("nurse").get("/summaries/print?ward=INT");
    assert_eq!(sheets.shows(">130<").shows(">141<").body.matches("summary-sheet").count(), 1);
}

#[test]
fn no_summary_comes_by_itself_where_both_settings_are_zero() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#NA*140#"]);
    let never = PROFILE.replace("results = 40", "results = 0").replace("summary_hours = 24", "summary_hours = 0");
    assert_eq!(hospital.load_dictionary("hospital", &never).status, 0);
    let _server = hospital.serve(&[]);
    hospital.await_look();
    assert_eq!(hospital.summaries(), "");
}

#[test]
fn trends_span_stays_but_no_line_joins_two_stays_or_two_units() {
    let hospital = Hospital::with(&READMITTED);
    hospital.apply(&["⌘LAB*1*2026-03-03 09:00#K*4.6#NA*141#", "⌘ANA*1*2026-03-03 10:00#60#HR*117#"]);
    hospital.database().execute("UPDATE results SET unit = 'mEq/L' WHERE value = 141").unwrap();
    hospital.database().execute("UPDATE results SET low = 3.8 WHERE value = 4.6").unwrap();
    let server = hospital.serve(&[]);
    let (physician, trends) = (server.user("physician"), hospital.trends());
    physician.get(&trends).shows("3.1 L").shows("class=\"censored\"").shows(">117<").shows("OLD · 6 May 2019");

    let potassium = physician.get(&format!("{trends}?lab.K=1"));
    let line = potassium.after("class=\"line\" d=\"");
    assert_eq!((line.matches('M').count(), line.matches('L').count()), (2, 2));
    assert_eq!(potassium.after("class=\"band\" d=\"").matches('M').count(), 3);
    assert_eq!(physician.get(&format!("{trends}?lab.NA=1")).body.matches("class=\"lane\"").count(), 2);

    for recent in ["from=2026-01-01".to_owned(), hospital.stay("1").replace("/stays/", "stay=")] {
        assert!(!physician.get(&format!("{trends}?lab.K=1&{recent}")).shows(">4.6<").body.contains("3.1 L"));
    }
    physician.get(&format!("{trends}?from=2026-03-03&to=2026-03-01")).shows("The end lies before the start.");
    physician.get(&format!("{trends}?chosen=1&page=18446744073709551615")).shows("Nothing to show.");
    assert!(!server.user("lab").get(&format!("{trends}?ecg.HR=1")).body.contains(">117<"));
}

/// Anna has 500 earlier stays with 100 results each.
fn with_long_history() -> Hospital {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*4.4#"]);
    let past = "INSERT INTO stays (id, number, person_id, admitted_at, discharged_at, ward, voided) \
            SELECT gen_random_uuid(), 'P' || n, person_id, admitted_at - n * interval '14 days', \
            admitted_at - n * interval '14 days' + interval '5 days', ward, false FROM stays, generate_series(1, 500) n; \
        INSERT INTO results (document_id, stay_id, test, taken_at, readings, inputs, catalogue, value, unit, decimals) \
            SELECT 2, stays.id, (ARRAY['K', 'NA', 'CL', 'CREA', 'HB'])[n % 5 + 1], admitted_at + n / 5 * interval '5 hours', \
            '{}', '{}', catalogue, CASE WHEN number = 'P250' AND n = 50 THEN 9.9 ELSE 4 + n % 7 / 10.0 END, unit, 1 \
            FROM stays, results, generate_series(0, 99) n WHERE number <> '1'; ANALYZE";
    hospital.database().execute(past).unwrap();
    hospital
}

/// How quickly they open is measured by benches/scale.py.
#[test]
fn five_hundred_stays_make_no_daily_page_much_longer() {
    let lengths = |hospital: Hospital| {
        let (server, stay) = (hospital.serve(&[]), hospital.stay("1"));
        let physician = server.user("physician");
        let person = format!("/people/{}", physician.get("/desk?q=anna").after("href=\"/people/"));
        let pages = ["", "/results", "/trends", "/card"].map(|tab| format!("{stay}{tab}"));
        let pages = pages.into_iter().chain([person, "/desk?q=anna".into(), "/wards/INT".into()]);
        pages.map(|path| physician.get(&path).shows("Żółta").body.len()).collect::<Vec<_>>()
    };
    let (short, long) =
        (lengths(Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*4.4#"])), lengths(with_long_history()));
    assert!(short.iter().zip(&long).all(|(short, long)| *long < short + 15_000), "{short:?} {long:?}");
}

#[test]
fn fifty_thousand_results_are_thinned_to_their_extremes_under_labels_that_do_not_overlap() {
    let hospital = with_long_history();
    let server = hospital.serve(&[]);
    let (physician, trends) = (server.user("physician"), hospital.trends());
    let page = physician.get(&format!("{trends}?lab.K=1"));
    assert!(page.shows(">9.9<").shows("Earlier values").body.matches("<title>").count() < 300);
    let tick = |rest: &str| rest.split('"').next().unwrap().parse::<f64>().unwrap();
    let ticks: Vec<_> = page.body.split("class=\"tick\" x=\"").skip(1).map(tick).collect();
    assert!(ticks.len() > 3 && ticks.windows(2).all(|pair| pair[1] - pair[0] > 50.0), "{ticks:?}");
    assert_eq!(physician.get(&trends).body.matches("class=\"lane\"").count(), 5);
}

#[test]
fn a_plot_of_a_stay_that_lasts_for_years_is_labelled_by_the_year() {
    let hospital = Hospital::with(&[
        "⌘ADM*1*2019-03-02 08:00#Visitor*Ida*F*1950-01-01#OUT#",
        "⌘LAB*1*2019-03-02 09:00#K*4.1#",
        "⌘LAB*1*2026-03-02 09:00#K*4.4#",
    ]);
    let server = hospital.serve(&[]);
    let page = server.user("physician").get(&format!("{}/trends", hospital.stay("1")));
    assert!(!page.shows(">2020<").shows(">2026<").body.contains(">2021<"));
}
