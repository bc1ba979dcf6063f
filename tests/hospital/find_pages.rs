use crate::support::{ANNA, Hospital, PASSWORD, Page, TOM};

/// Anna has an infarction now. Tom had one and died, and Olga, who is over 90, had pneumonia twice.
fn hospital() -> Hospital {
    Hospital::with(&[
        ANNA,
        "⌘DIA*1*2026-03-02 09:00#Acute inferior myocardial infarction#",
        "⌘LAB*1*2026-03-02 09:00#K*5.8#",
        "⌘ADM*3*2025-01-10 08:00#=Earlier*Tom*M*1961-02-01#CARD*3*Dr Who#",
        "⌘LAB*3*2025-01-10 09:00#K*5.9#",
        "⌘LAB*3*2025-01-11 09:00#K*3.6#",
        "⌘LAB*3*2025-01-12 09:00#K*4.4#",
        "⌘LAB*3*2025-01-12 10:00#K*2.9#",
        "⌘VOID*3*2025-01-12 11:00#K*2025-01-12 10:00*wrong tube#",
        "⌘ANA*3*2025-01-11 12:00#60#VEB*240#",
        "⌘DIS*3*2025-01-16 12:00#FULL*DIED#Acute inferior myocardial infarction#No pneumonia.#",
        "⌘ADM*4*2025-05-01 08:00#Stara*Olga*F*1930-01-01*OLGA1#INT*2#",
        "⌘DIS*4*2025-05-04 12:00#FULL*HOME#Pneumonia#Recovered.#",
        "⌘ADM*5*2025-07-01 08:00#Stara*Olga*F*1930-01-01*OLGA1#INT*2#",
        "⌘DIS*5*2025-07-03 12:00#FULL*HOME#Pneumonia#Recovered.#",
    ])
}

fn query_in(address: &str) -> String {
    let fields: Vec<(String, String)> = serde_urlencoded::from_str(address.split_once('?').unwrap().1).unwrap();
    fields[0].1.clone()
}

/// The address of the link whose text starts so.
fn link(page: &Page, text: &str) -> String {
    let (before, _) = page.body.split_once(&format!("\">{text}")).unwrap();
    before.rsplit('"').next().unwrap().replace("&#38;", "&")
}

fn audited(hospital: &Hospital, action: &str) -> String {
    let entries = "audit LEFT JOIN stays ON stays.id = stay_id";
    let all = "string_agg(coalesce(number, detail), ',' ORDER BY number)";
    hospital.database().value(&format!("SELECT {all} FROM {entries} WHERE action = '{action}'")).unwrap()
}

#[test]
fn a_count_narrows_the_whole_query_and_a_bad_query_shows_its_place() {
    let hospital = hospital();
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let page = physician.get("/find?q=infarction+OR+recovered");
    page.shows("Stays found: 4").shows("[I21.1?]").shows("Died, after 6 d").shows("<mark>Recovered</mark>");
    assert_eq!(query_in(&link(&page, "Cardiology")), "(infarction OR recovered) ward:CARD");
    for (count, total) in [("Cardiology", 1), ("2025", 3), ("I21 Myocardial infarction", 2)] {
        physician.get(&link(&page, count)).shows(&format!("Stays found: {total}"));
    }
    physician.get("/find?q=%C5%BC%C3%B3%C5%82ta+(tom+x").shows("<code>żółta <mark>(tom</mark> x</code>");
    let help = physician.get("/find");
    let examples: Vec<_> = help.body.split("<a href=\"/find?").skip(1).collect();
    assert_eq!(examples.len(), 9);
    for example in examples {
        physician.get(&format!("/find?{}", example.split('"').next().unwrap())).shows("Stays found");
    }
}

#[test]
fn paging_keeps_the_query_and_the_export_holds_every_page() {
    let admission = |n| format!("⌘ADM*{n}*2026-03-02 08:00#Many*Person*F*{}-01-01#OUT#", 1920 + 2 * n);
    let hospital = Hospital::with(&[TOM]);
    hospital.apply(&(10..40).map(admission).collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>());
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let first = physician.get("/find?q=sex:F");
    first.shows("1–25 of 30");
    let second = physician.get(&first.after("rel=\"next\" href=\""));
    assert!(!second.shows("26–30 of 30").body.contains("rel=\"next\""));
    physician.get(&format!("/find?q=sex:F&skip={}", u64::MAX)).shows("Stays found: 30");
    assert_eq!(physician.post("/find/download", &[("q", "sex:F")]).body.lines().count(), 31);
}

#[test]
fn the_form_writes_a_query_whose_structure_nothing_typed_can_change() {
    let hospital = hospital();
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let built = |fields: &[(&str, &str)], query: &str, total: usize| {
        let answer = physician.post("/find/build", fields);
        assert_eq!(query_in(answer.location()), query);
        physician.get(answer.location()).shows(&format!("Stays found: {total}"));
    };
    let person = [("diagnosis", "zawał serca"), ("sex", "M"), ("age_from", "60"), ("age_to", "70"), ("ward", "CARD")];
    let stay = [("admitted_from", "10/01/2025"), ("admitted_to", "10.1.2025"), ("outcome", "DIED")];
    let lab = [("lab1", "K"), ("lab1_is", "above"), ("lab1_value", "5,5"), ("lab3", "K"), ("lab3_is", "H")];
    let rest = [("ecg", "VEB"), ("ecg_is", "least"), ("ecg_value", "240"), ("status", "discharged")];
    let whole = "code:I21* sex:M age>=60 age<=70 ward:CARD admitted>=2025-01-10 admitted<=2025-01-10 outcome:DIED \
                 status:discharged lab.K>5.5 lab.K:H ecg.VEB>=240";
    built(&[&person[..], &stay, &lab, &rest].concat(), whole, 1);
    built(&[("words", "anna\") OR (sex:M *")], "anna \"OR\" \"sex M\"", 0);
    built(&[("without", "olga tom")], "NOT olga NOT tom", 1);
    built(&[("diagnosis", "i21.1, J12-J18")], "(code:I21.1* OR code:J12..J18)", 4);
    let faulty =
        [("ward", "INT OR x"), ("age_to", "-1"), ("diagnosis", "no fever"), ("lab2_value", "1,234"), ("words", "()")];
    for (field, typed) in faulty {
        assert_eq!(physician.post("/find/build", &[(field, typed)]).shows(&format!("href=\"#{field}\"")).status, 422);
    }
    physician.post("/find/build", &lab[..2]).shows("href=\"#lab1_value\"").shows("Potassium [mmol/L]");
    physician.post("/find/build", &[("age_from", "9"), ("age_to", "8")]).shows("The end lies before");
    physician.post("/find/build", &[]).shows("Fill in at least one field");
}

#[test]
fn a_saved_query_is_private_unless_shared_and_only_its_owner_deletes_it() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let (owner, other) = (server.user("physician"), server.stranger());
    hospital.run_with(&["user", "add", "other", "--role", "physician"], PASSWORD.as_bytes());
    other.log_in("other", PASSWORD);
    let save = |name, query, shared| owner.post("/find/saved", &[("name", name), ("q", query), ("shared", shared)]);
    assert_eq!([save("Ours", "code:I21*", "on").status, save("Secret", "sex:F", "").status], [303; 2]);
    assert_eq!([save("Ours", "a", ""), save(" ", "a", ""), save("Bad", "(a", "")].map(|page| page.status), [422; 3]);
    let seen = other.get("/find");
    assert_eq!((query_in(&link(&seen, "Ours")).as_str(), seen.body.contains("Secret")), ("code:I21*", false));
    let id = owner.get("/find").shows("Secret").after("name=\"delete\" value=\"");
    assert_eq!([&other, &owner].map(|user| user.post("/find/saved", &[("delete", &id)]).status), [404, 303]);
    assert!(!other.get("/find").body.contains("Ours"));
}

#[test]
fn an_export_has_the_valid_values_that_the_query_names_and_is_audited_or_refused_whole() {
    let hospital = hospital();
    let csv = hospital.run(&["find", "lab.K>5.5 ecg.VEB>100", "--csv"]).out;
    let lines: Vec<_> = csv.lines().collect();
    assert!(lines[0].contains(",codes,lab_K_lowest,lab_K_highest,lab_K_last,lab_K_unit,ecg_VEB_lowest,"), "{csv}");
    let row = ",'=Earlier,Tom,1961-02-01,63,2025-01-10 08:00,2025-01-16 12:00,Dr Who,Acute inferior myocardial infarction,\
               M,CARD,6,DIED,I21.1,I21.1,3.6,5.9,4.4,mmol/L,240,240,240,";
    assert!(lines.len() == 2 && lines[1].ends_with(row), "{csv}");
    let refused = hospital.run(&["find", "sex:F", "--csv", "--limit", "2"]);
    assert!(refused.status == 1 && refused.out.is_empty() && refused.err.contains("finds 3 stays"), "{}", refused.err);
    assert_eq!(audited(&hospital, "find-exported"), "3,lab.K>5.5 ecg.VEB>100");
}

#[test]
fn an_export_gives_a_whole_recording_as_the_card_does() {
    let hospital = Hospital::with(&[ANNA]);
    let drawing = sinka_ecg::Heart::new(1).rate(60.0).drifting_to(100.0).draw(180.0, 250.0);
    sinka_ecg_io::write_wfdb(hospital.folder(), "drawn", 250.0, &[("II", &drawing.leads_mv[0])], None).unwrap();
    hospital.run(&["ecg", "attach", "1", "drawn.hea"]);
    let csv = hospital.run(&["find", "ecg.HR>50", "--csv"]).out;
    let rates: Vec<f64> = csv.rsplit(',').skip(1).take(3).map(|rate| rate.parse().unwrap()).collect();
    let (last, highest, lowest) = (rates[0], rates[1], rates[2]);
    assert!(lowest < 72.0 && highest > 88.0 && (77.0..83.0).contains(&last), "{csv}");
}

#[test]
fn an_export_without_identifiers_joins_a_person_within_the_file_alone() {
    let hospital = hospital();
    let export = || {
        let ran = hospital.run(&["find", "olga", "--csv", "--no-identifiers"]);
        assert!(ran.err.contains("not full anonymisation"));
        assert!(
            ran.out
                .starts_with("\u{feff}person_key,age,admission_year,sex,ward,days,outcome,diagnosis_codes,codes\r\n")
        );
        let rows = ran.out.lines().skip(1).map(|line| line.split_once(',').unwrap());
        let (keys, mut rest): (Vec<String>, Vec<String>) = rows.map(|(key, rest)| (key.into(), rest.into())).unzip();
        rest.sort();
        assert_eq!(rest, ["90+,2025,F,INT,2,HOME,J18.9,J18.9", "90+,2025,F,INT,3,HOME,J18.9,J18.9"]);
        assert_eq!(keys[0], keys[1]);
        keys
    };
    let first = export();
    assert_eq!(audited(&hospital, "find-exported-without-identifiers"), "4,5,olga");
    assert_ne!(first, export());
}

#[test]
fn similar_patients_are_other_people_who_came_earlier_and_each_says_why() {
    let hospital = hospital();
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let page = physician.get(&link(&physician.get(&hospital.stay("1")), "Similar earlier patients"));
    page.shows("I21.1 Inferior myocardial infarction").shows("Potassium high").shows("near in age (63");
    page.shows("Died, after 6 d").shows(&format!("{}/card", hospital.stay("3")));
    assert_eq!([audited(&hospital, "similar-sought"), audited(&hospital, "similar-shown")], ["1", "3"]);
    for alone in ["3", "5"] {
        physician.get(&format!("{}/similar", hospital.stay(alone))).shows("No earlier patient");
    }
}
