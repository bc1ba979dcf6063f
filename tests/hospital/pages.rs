use crate::support::{ANNA, Browser, Hospital, PASSWORD, Page, TOM, list};

fn admit(clerk: &Browser, fields: &[(&str, &str)]) -> Page {
    let usual = [
        ("family", "Example"),
        ("given", "Ida"),
        ("sex", "F"),
        ("birth_date", "03/04/1980"),
        ("ward", "INT"),
        ("time", "2026-03-02 08:00"),
    ];
    clerk.post("/admit", &[fields, &usual].concat())
}

#[test]
fn a_refused_form_keeps_its_text_links_its_faults_and_stores_nothing() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let clerk = server.user("clerk");
    let refused = admit(&clerk, &[("given", ""), ("national_id", "44051401358"), ("reason", "A long story")]);
    assert_eq!(
        refused.shows("href=\"#given\"").shows("href=\"#national_id\"").shows("A long story</textarea>").status,
        422
    );
    assert_eq!(hospital.database().value("SELECT count(*) FROM documents").unwrap(), "0");
    clerk.open(admit(&clerk, &[]).location()).shows("3 Apr 1980").shows("/0001");
}

#[test]
fn a_likely_double_must_be_confirmed_and_a_known_person_gets_another_stay() {
    let hospital = Hospital::with(&["⌘ADM*1*2026-03-01 08:00#Exemple*Ida*F*1980-04-03#OUT###latex#"]);
    let server = hospital.serve(&[]);
    let clerk = server.user("clerk");
    for query in ["ida+exem", "EXEMPLE+Ida", "3+Apr+1980", "ida+3.04.1980", "sinka-1", "1"] {
        clerk.get(&format!("/desk?q={query}")).shows("Exemple, Ida");
    }
    let readmit = format!("/admit?person={}", clerk.get("/desk?q=ida").after("/admit?person="));
    assert_eq!(clerk.post(&readmit, &[("stay", "2"), ("ward", "CARD"), ("time", "2026-03-02 08:00")]).status, 303);
    assert_eq!(hospital.card("2")["patient"], hospital.card("1")["patient"]);

    let confirmed = admit(&clerk, &[]).shows("may be the same person").after("name=\"confirmed\" value=\"");
    admit(&clerk, &[("confirmed", &confirmed), ("bed", "99")]).shows("not among the beds");
    clerk.open(admit(&clerk, &[("confirmed", &confirmed)]).location()).shows("may be registered twice");
}

#[test]
fn of_two_admissions_to_one_bed_at_once_one_wins_and_the_other_keeps_its_text() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let clerks = [("clerk", "First"), ("physician", "Second")].map(|(role, family)| (server.user(role), family));
    let mut pages = std::thread::scope(|scope| {
        clerks
            .map(|(clerk, family)| {
                scope.spawn(move || admit(&clerk, &[("family", family), ("bed", "4"), ("reason", "Typed")]))
            })
            .map(|page| page.join().unwrap())
    });
    pages.sort_by_key(|page| page.status);
    assert_eq!((pages[0].status, pages[1].shows("Bed 4 is taken").shows("Typed</textarea>").status), (303, 422));
}

#[test]
fn a_new_stay_does_not_get_a_number_that_a_document_waits_for() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let clerk = server.user("clerk");
    admit(&clerk, &[]);
    let first = hospital.database().value("SELECT number FROM stays").unwrap();
    hospital.load(&[&format!("⌘LAB*{}*2026-03-02 09:00#K*4#", first.replace("/0001", "/0002"))]);
    clerk.open(admit(&clerk, &[("family", "Stranger")]).location()).shows("/0003");
}

#[test]
fn a_clerk_mends_confirms_and_dismisses_what_was_not_applied() {
    let hospital = Hospital::with(&[ANNA, "⌘DIS*1*2026-03-06 11:00#FULL*HOME#Flu#Well.#"]);
    let file = "⌘LAB*1*31.02.2026 09:00#K*4#\n⌘LAB*1 Zulta*2026-03-02 10:00#K*5#\n⌘LAB*9*2026-03-02 11:00#K*6#";
    let server = hospital.serve(&[]);
    let clerk = server.user("clerk");
    clerk.upload("/intake", &[("form", "load")], &[("day.txt", file.as_bytes())]).shows("Line 1, column 8");
    let mend = |text| clerk.post("/documents/3", &[("form", "mend"), ("marked", text)]);
    mend("⌘LAB*1*2.03.2026 09:00#K*4.O#").shows("Line 1, column 26").shows("K*4.O#</textarea>");
    clerk.open(mend("⌘LAB*1*2.03.2026 09:00#K*4#").location()).shows("Mends document 3");
    mend("⌘LAB*1*2.03.2026 09:05#K*4#").shows("dealt with already").shows("09:05#K*4#</textarea>");

    clerk.open(clerk.post("/documents/4", &[("form", "release")]).location()).shows("still held");
    let confirmed = clerk.get("/documents/4").after("name=\"confirmed\" value=\"");
    clerk.post("/documents/4", &[("form", "release"), ("confirmed", &confirmed)]);
    clerk.post("/documents/5", &[("form", "dismiss"), ("reason", "no such stay")]);
    clerk.get("/intake").shows("Every document has been dealt with");
    assert_eq!(
        (hospital.results("1"), hospital.told()),
        (vec!["K 09:00 4.0".into(), "K 10:00 5.0".into()], "notice-late notice-late".into())
    );
    assert_eq!(hospital.load(&[file])["duplicate"], 3);
}

#[test]
fn the_laboratory_posts_voids_and_posts_again_and_the_physician_is_told() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let (lab, physician, stay) = (server.user("lab"), server.user("physician"), hospital.stay("1"));
    let post = |fields: &[(&str, &str)]| {
        // Left empty, the time of measuring is the present minute, which may turn between two posts.
        let usual = [("time", "2026-03-02 09:00"), ("measured", "2026-03-02 09:30"), ("K", "6,8")];
        lab.post(&format!("{stay}/readings"), &[fields, &usual].concat())
    };
    post(&[("GLU", "1.5.2"), ("GLUP.sample", "0.4")])
        .shows("href=\"#GLU\"")
        .shows("href=\"#GLUP.sample\"")
        .shows("value=\"6,8\"");
    lab.open(post(&[]).location()).shows("6.8 mmol/L");
    post(&[]).shows("entered before");
    let void = format!("{stay}/void?result={}", lab.get(&format!("{stay}/results")).after("/void?result="));
    assert_eq!(lab.post(&void, &[("reason", "haemolysed")]).status, 303);
    let inbox = physician.get("/inbox");
    inbox.shows("<s>Critical result: K 6.8 mmol/L.</s>").shows("was voided: haemolysed");
    physician.post("/inbox", &[("notice", &inbox.after("name=\"notice\" value=\""))]);
    assert_eq!(physician.get("/inbox").body.matches("name=\"notice\"").count(), 1);
    let confirmed = post(&[]).shows("was voided for this time").after("name=\"confirmed\" value=\"");
    post(&[("confirmed", &confirmed)]);
    assert_eq!(hospital.results("1"), ["K 09:00 6.8 HH"]);
}

#[test]
fn a_note_that_outlasts_its_login_is_not_lost() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let (physician, form) = (server.user("physician"), hospital.stay("1") + "/note");
    hospital.database().execute("UPDATE logins SET expires_at = now()").unwrap();
    let asked = physician.post(&form, &[("kind", "NOTE"), ("text", "A long note")]);
    let carried = ["next", "unsent"].map(|name| asked.after(&format!("name=\"{name}\" value=\"")));
    let offered = physician.post(
        "/login",
        &[("name", "physician"), ("password", PASSWORD), ("next", &carried[0]), ("unsent", &carried[1])],
    );
    offered.shows(&format!("action=\"{form}\"")).shows("name=\"text\" value=\"A long note\"");
}

#[test]
fn typed_text_stays_text_on_every_page_in_both_languages() {
    let hospital = Hospital::with(&[&TOM.replace("Example", "<i>Example"), "⌘LAB*2*2026-03-02 09:00#K*7#"]);
    let server = hospital.serve(&[]);
    let (physician, stay) = (server.user("physician"), hospital.stay("2"));
    let typed = "<i>Old # rib</i> ⌘⌘ 2*3 \\ { $name }";
    physician.post(&format!("{stay}/note"), &[("kind", "HIS"), ("text", typed)]);
    assert_eq!(list(&hospital.card("2")["notes"])[0]["fields"][0]["text"], typed);
    for (language, word) in [("pl", "Pacjenci"), ("en", "Patients")] {
        physician.get(&format!("/language/{language}"));
        for path in [
            &stay,
            &format!("{stay}/card"),
            "/documents/3",
            "/find?q=%3Ci+rib",
            "/find?q=rib",
            "/desk?q=%3Ci%3E",
            "/wards/CARD",
            "/inbox",
        ] {
            assert!(!physician.get(path).shows(word).shows("&#60;i").body.contains("<i>"), "{path}");
        }
    }
}

#[test]
fn a_clerks_own_spellings_are_read_and_a_taken_bed_names_the_free_ones() {
    let hospital = Hospital::with(&["⌘ADM*1*2.03.2026 8.15#Żółta*Anna*k*14.09.1960#ICU*2###Brak.#", TOM]);
    let card = hospital.card("1");
    let read = [&card["admitted"], &card["patient"]["sex"], &card["patient"]["allergies"]];
    assert_eq!(serde_json::json!(read), serde_json::json!(["2026-03-02T08:15:00+01:00", "F", []]));
    let (server, form) = (hospital.serve(&[]), hospital.stay("2") + "/transfer");
    let clerk = server.user("clerk");
    clerk.post(&form, &[("ward", "ICU"), ("bed", "2"), ("time", "0:00")]).shows("Free beds: 1, 3, 4, 5, 6.");
    clerk.open(clerk.post(&form, &[("ward", "ICU"), ("bed", "3"), ("time", "0:00")]).location());
    assert_eq!(hospital.card("2")["bed"], "3");
}

#[test]
fn a_point_that_may_mark_thousands_is_questioned_and_so_is_an_admission_after_death() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let form = hospital.stay("1") + "/readings";
    server.user("lab").post(&form, &[("time", "2026-03-02 09:00"), ("CK", "2.500")]).shows("If you mean 2500");
    assert_eq!(hospital.results("1"), [""; 0]);
    let notices = |documents: &[&str]| hospital.load(documents)["notices"].to_string();
    assert!(notices(&["⌘LAB*1*2026-03-02 10:00#CK*2.500#"]).contains("reading-may-be-thousands"));
    assert!(!notices(&["⌘LAB*1*2026-03-02 11:00#CK*2500#UGRAV*1.020#"]).contains("thousands"));
    let again = ANNA.replace("*1*2026-03-02", "*3*2026-03-09");
    assert!(notices(&["⌘DIS*1*2026-03-03 09:00#FULL*DIED#Sepsis#She died.#", &again]).contains("admitted-after-death"));
}

#[test]
fn a_stale_correction_does_not_remove_an_allergy_that_was_added_meanwhile() {
    let hospital = Hospital::with(&[ANNA]);
    let (server, form) = (hospital.serve(&[]), hospital.stay("1") + "/correct");
    let clerk = server.user("clerk");
    let person = [("family", "Żółta"), ("given", "Anna"), ("sex", "F"), ("birth_date", "14.09.1960")];
    let correct = |shown: &Page, allergies| {
        let based_on = shown.after("name=\"based_on\" value=\"");
        clerk.post(&form, &[&person[..], &[("based_on", based_on.as_str()), ("allergies", allergies)]].concat())
    };
    let opened = clerk.get(&form);
    clerk.open(correct(&opened, "latex").location());
    let refusal = correct(&opened, "iodine");
    refusal.shows("Allergies: latex.");
    assert_eq!(hospital.card("1")["patient"]["allergies"], serde_json::json!(["latex"]));
    clerk.open(correct(&refusal, "latex\niodine").location());
    assert_eq!(hospital.card("1")["patient"]["allergies"].as_array().unwrap().len(), 2);
}

#[test]
fn a_correction_at_the_form_that_makes_a_double_must_be_confirmed() {
    let hospital = Hospital::with(&[ANNA, "⌘ADM*2*2026-03-02 08:00#Żółtek*Anna*F*1971-02-01#CARD*3#"]);
    let (server, form) = (hospital.serve(&[]), hospital.stay("2") + "/correct");
    let clerk = server.user("clerk");
    let correct = |confirmed: &str| {
        clerk.post(
            &form,
            &[
                ("family", "Żółta"),
                ("given", "Anna"),
                ("sex", "F"),
                ("birth_date", "14.09.1960"),
                ("confirmed", confirmed),
            ],
        )
    };
    let confirmed = correct("").shows("may be the same person").after("name=\"confirmed\" value=\"");
    assert_eq!(hospital.card("2")["patient"]["family"], "Żółtek");
    clerk.open(correct(&confirmed).location()).shows("may be registered twice");
}

#[test]
fn a_long_history_is_listed_from_the_latest_and_leads_to_each_card() {
    let stay = |number| format!("⌘ADM*{number}*2026-03-{number:02} 08:00#Żółta*Anna*F*14.09.1960*60091412340#OUT#");
    let hospital =
        Hospital::with(&(1..=22).map(stay).collect::<Vec<_>>().iter().map(String::as_str).collect::<Vec<_>>());
    let server = hospital.serve(&[]);
    let (physician, card) = (server.user("physician"), |number| format!("href=\"{}/card\"", hospital.stay(number)));
    let person = format!("/people/{}", physician.get("/desk?q=anna").shows(&card("22")).after("href=\"/people/"));
    assert!(!physician.get(&person).shows(&card("3")).shows("earlier stays too (2)").body.contains(&card("2")));
    physician.get("/desk?q=7").shows(&card("7"));
    physician.get(&format!("{person}?all")).shows(&card("1"));
}

#[test]
fn of_two_people_who_mend_one_note_at_once_one_wins_and_the_other_keeps_their_text() {
    let hospital = Hospital::with(&[ANNA]);
    assert!(hospital.fate("⌘NOTE*1*2026-13-02 09:00#Seen.#").starts_with("refused"));
    let server = hospital.serve(&[]);
    hospital.run_with(&["user", "add", "other", "--role", "clerk"], crate::support::PASSWORD.as_bytes());
    let clerks = [(server.user("clerk"), "First"), (server.stranger(), "Second")];
    clerks[1].0.log_in("other", crate::support::PASSWORD);
    let mend = |(clerk, text): (Browser, &str)| {
        (
            clerk.post("/documents/2", &[("form", "mend"), ("marked", &format!("⌘NOTE*1*2026-03-02 09:00#{text}#"))]),
            text.to_owned(),
        )
    };
    let mut pages = std::thread::scope(|scope| {
        clerks.map(|clerk| scope.spawn(move || mend(clerk))).map(|page| page.join().unwrap())
    });
    pages.sort_by_key(|(page, _)| page.status);
    let [(won, kept), (lost, typed)] = pages;
    assert_eq!((won.status, lost.shows(&format!("#{typed}#</textarea>")).shows("role=\"alert\"").status), (303, 422));
    assert_eq!(hospital.database().value("SELECT string_agg(body, ' ') FROM texts").unwrap(), kept);
}
