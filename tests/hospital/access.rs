use crate::support::{ANNA, Hospital, PASSWORD};

const ROLES: [&str; 6] = ["clerk", "lab", "labhead", "nurse", "physician", "admin"];
const PUBLIC: [&str; 7] = [
    "/api/v1/openapi.json",
    "/fhir/metadata",
    "/health",
    "/static/{file}",
    "/language/{language}",
    "/login",
    "/setup/{secret}",
];

/// Each page, with the roles that may open it: 1 or 0 in the order of `ROLES`.
const PAGES: &[(&str, &str)] = &[
    ("/", "111111"),
    ("/password", "111111"),
    ("/messages", "111000"),
    ("/messages/{number}", "000110"),
    ("/messages/{number}/files/{file}", "000110"),
    ("/link-codes", "101001"),
    ("/link-codes/{id}", "001001"),
    ("/admin/links", "000001"),
    ("/desk", "111110"),
    ("/admit", "100010"),
    ("/people/{person}", "111110"),
    ("/people/{person}/merge", "100010"),
    ("/people/{person}/unmerge", "100010"),
    ("/stays/{stay}/cancel-discharge", "100010"),
    ("/people/{person}/trends", "011110"),
    ("/summaries", "011110"),
    ("/summaries/print", "011110"),
    ("/stays/{stay}/summaries", "011110"),
    ("/wards", "111110"),
    ("/wards/{ward}", "111110"),
    ("/monitor", "000110"),
    ("/monitor/{ward}", "000110"),
    ("/monitor/{ward}/{bed}", "000110"),
    ("/monitor/{ward}/{bed}/count-rule", "000110"),
    ("/stays/{stay}", "111110"),
    ("/stays/{stay}/results", "011110"),
    ("/stays/{stay}/trends", "000110"),
    ("/stays/{stay}/monitoring", "000110"),
    ("/stays/{stay}/monitoring/report.pdf", "000110"),
    ("/stays/{stay}/monitoring/look-back", "000110"),
    ("/stays/{stay}/monitoring/strips/{event}", "000110"),
    ("/stays/{stay}/monitoring/settings", "000110"),
    ("/stays/{stay}/exercise", "000110"),
    ("/stays/{stay}/exercise/now", "000110"),
    ("/recordings/{recording}/exercise", "000110"),
    ("/stays/{stay}/card", "000110"),
    ("/stays/{stay}/card.txt", "000110"),
    ("/stays/{stay}/card.json", "000110"),
    ("/stays/{stay}/card.pdf", "000110"),
    ("/stays/{stay}/transcript", "000110"),
    ("/stays/{stay}/transcript.pdf", "000110"),
    ("/stays/{stay}/transfer", "100110"),
    ("/stays/{stay}/correct", "100010"),
    ("/stays/{stay}/note", "100110"),
    ("/stays/{stay}/report", "100010"),
    ("/stays/{stay}/discharge", "100010"),
    ("/stays/{stay}/forms", "100010"),
    ("/stays/{stay}/forms/{form}", "100010"),
    ("/stays/{stay}/forms/{form}/paper", "100010"),
    ("/forms", "111111"),
    ("/forms/{form}", "111111"),
    ("/forms/{form}/paper", "111111"),
    ("/stays/{stay}/void", "011110"),
    ("/stays/{stay}/readings", "011000"),
    ("/stays/{stay}/recording", "000110"),
    ("/recordings/{recording}", "000110"),
    ("/recordings/{recording}/report", "000110"),
    ("/recordings/{recording}/resting", "000110"),
    ("/studies/{study}", "000110"),
    ("/studies/{study}/report.pdf", "000110"),
    ("/screening", "000010"),
    ("/screening/upload", "000110"),
    ("/recordings/{recording}/variability", "000110"),
    ("/recordings/{recording}/plan", "000110"),
    ("/stays/{stay}/intervals", "000110"),
    ("/studies/{study}/file", "000110"),
    ("/recordings/{recording}/export", "000110"),
    ("/stays/{stay}/order", "111110"),
    ("/stays/{stay}/orders", "011110"),
    ("/lab", "011000"),
    ("/lab/worklist.csv", "011000"),
    ("/lab/posted", "011000"),
    ("/lab/held", "011000"),
    ("/lab/collection", "011110"),
    ("/lab/labels", "011110"),
    ("/lab/overdue", "011110"),
    ("/lab/book", "011000"),
    ("/inbox/count", "000010"),
    ("/lab/catalogue", "111110"),
    ("/lab/catalogue/tests/{code}", "111110"),
    ("/lab/catalogue/test", "001000"),
    ("/lab/catalogue/panel", "001000"),
    ("/lab/catalogue/load", "001001"),
    ("/lab/catalogue/versions", "001001"),
    ("/lab/catalogue/versions/{version}/export", "111111"),
    ("/lab/void-series", "111000"),
    ("/lab/controls", "011000"),
    ("/lab/controls/enter", "011000"),
    ("/lab/controls/runs", "011000"),
    ("/lab/controls/run", "011000"),
    ("/lab/controls/chart", "011000"),
    ("/lab/controls/patients", "011000"),
    ("/lab/controls/report", "011000"),
    ("/lab/controls/report.csv", "011000"),
    ("/lab/controls/lots", "011000"),
    ("/lab/controls/lot", "001000"),
    ("/lab/reports", "011110"),
    ("/lab/reports/workload", "001000"),
    ("/lab/reports/intervals", "001000"),
    ("/intake", "111000"),
    ("/documents/{number}", "000110"),
    ("/stays/{stay}/codes", "000110"),
    ("/words", "000011"),
    ("/words/export", "000011"),
    ("/find", "000010"),
    ("/find/build", "000010"),
    ("/find/saved", "000010"),
    ("/find/download", "000010"),
    ("/stays/{stay}/similar", "000010"),
    ("/inbox", "000010"),
    ("/admin", "000001"),
    ("/admin/user", "000001"),
    ("/admin/devices", "000001"),
    ("/admin/tokens", "000001"),
    ("/admin/audit", "000001"),
];

/// Each route's constructor and path, read from the table itself so that none can be forgotten.
fn routes() -> Vec<(&'static str, &'static str)> {
    let route = |line: &'static str| {
        let (kind, rest) = line.trim().split_once("(\"")?;
        Some((kind, rest.split('"').next().filter(|path| path.starts_with('/'))?))
    };
    include_str!("../../src/web/routes.rs").lines().filter_map(route).collect()
}

#[test]
fn every_route_is_closed_to_strangers_and_forgers_and_open_to_its_roles_alone() {
    let hospital = Hospital::with(&[ANNA, "⌘NOTE*1*2026-03-02 09:00#Confidential.#", "⌘LAB*1*2026-03-02 09:00#K*4#"]);
    let drawing = sinka_ecg::Heart::new(1).draw(20.0, 250.0);
    let leads = [("II", drawing.leads_mv[0].as_slice()), ("I", drawing.leads_mv[1].as_slice())];
    sinka_ecg_io::write_wfdb(hospital.folder(), "drawn", 250.0, &leads, None).unwrap();
    hospital.run(&["ecg", "attach", "1", "drawn.hea"]);
    let report = "OBX|1|NM|Z^Zinc||12|ug||||||F\rOBX|2|ED|R^Report||^application^PDF^Base64^JVBERg==||||||F";
    hospital.apply(&[&crate::links::results("1", report)]);
    let id = |table: &str| hospital.database().value(&format!("SELECT id FROM {table}")).unwrap();
    let parts = [
        ("{stay}", id("stays")),
        ("{person}", id("people")),
        ("{recording}", id("recordings")),
        ("{study}", hospital.database().value("SELECT min(document_id) FROM studies").unwrap()),
        ("{event}", crate::monitoring::alarm_of_anna(&hospital)),
        ("{ward}", "INT".into()),
        ("{bed}", "1".into()),
        ("{form}", "ECG".into()),
        ("{code}", "K".into()),
        ("{version}", "2".into()),
        ("{number}", "2".into()),
        ("{file}", "1".into()),
        ("{id}", id("link_codes")),
    ];
    let server = hospital.serve(&[]);
    let (stranger, users) = (server.stranger(), ROLES.map(|role| server.user(role)));
    let plan = users[4].post(&format!("/recordings/{}/plan", id("recordings")), &[]);
    let copy = format!("{}/file", plan.location().split('?').next().unwrap());
    let filled = |path: &str| {
        parts.iter().fold(
            (path.replace("}/void", "}/void?result=1").replace("/export", "/export?format=svg"))
                .replace("/studies/{study}/file", &copy)
                .replace("/messages/{number}", "/messages/1"),
            |path, (name, value)| path.replace(name, value),
        )
    };
    let form = [("content-type", "application/x-www-form-urlencoded")];
    let is_for_programs = |path: &str| path.starts_with("/api/") || path.starts_with("/fhir");
    let for_programs = routes().iter().filter(|(_, path)| is_for_programs(path) && !PUBLIC.contains(path)).count();
    assert_eq!(routes().len(), PUBLIC.len() + PAGES.len() + for_programs + 5);
    for (kind, pattern) in routes().into_iter().filter(|(_, path)| !PUBLIC.contains(path)) {
        let (path, method) = (filled(pattern), if kind.ends_with("post") { "POST" } else { "GET" });
        if is_for_programs(pattern) {
            assert_eq!(
                [&stranger, &users[4]].map(|browser| browser.send(method, &path, &[], b"").status),
                [401; 2],
                "{pattern}"
            );
            continue;
        }
        if kind != "get" {
            assert!(stranger.post(&path, &[]).location().starts_with("/login"), "{pattern}");
            assert!(
                users.iter().all(|user| user.send("POST", &path, &form, b"csrf=guessed").status == 403),
                "{pattern}"
            );
        }
        if kind != "post" {
            assert!(stranger.get(&path).location().starts_with("/login"), "{pattern}");
            let pages = users.each_ref().map(|user| user.open(&path));
            let opened: String = pages
                .iter()
                .map(|page| match page.status {
                    200 => '1',
                    403 => '0',
                    _ => '?',
                })
                .collect();
            assert_eq!(
                Some(opened.as_str()),
                PAGES.iter().find(|page| page.0 == pattern).map(|page| page.1),
                "{pattern}"
            );
            assert!([0, 1, 2, 5].iter().all(|role| !pages[*role].body.contains("Confidential")), "{pattern}");
        }
    }
    let from_elsewhere = [form[0], ("sec-fetch-site", "same-site")];
    assert_eq!(
        users[0].send("POST", "/logout", &from_elsewhere, format!("csrf={}", users[0].csrf()).as_bytes()).status,
        403
    );
}

#[test]
fn a_new_hospital_has_no_user_and_its_link_creates_one_administrator() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let link = server.greeting.lines().find_map(|line| line.split_once(&server.url)).unwrap().1;
    let browser = server.stranger();
    assert_eq!(browser.get("/setup/guessed").status, 404);
    let fields = |again| [("name", "root"), ("password", PASSWORD), ("again", again)];
    browser.post(link, &fields("another password")).shows("The two passwords differ");
    assert_eq!(browser.post(link, &fields(PASSWORD)).status, 303);
    browser.open("/").shows("Administrator");
    assert_eq!(server.stranger().get(link).status, 404);
    assert!(hospital.database().value("SELECT password_hash FROM users").unwrap().starts_with("$argon2id$"));
    assert!(!hospital.serve(&[]).greeting.contains("/setup/"));
}

#[test]
fn a_login_lives_in_a_guarded_cookie_and_ends_with_logout_a_new_password_or_the_account() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let (admin, nurse) = (server.user("admin"), server.user("nurse"));
    assert_eq!(nurse.log_in("nurse", "a wrong password").status, 422);
    let ends: [&dyn Fn(); 3] = [
        &|| drop(nurse.post("/logout", &[])),
        &|| drop(hospital.run_with(&["user", "password", "nurse"], PASSWORD.as_bytes())),
        &|| drop(admin.post("/admin/user?name=nurse", &[("role", "nurse"), ("disabled", "on")])),
    ];
    for end in ends {
        let login = nurse.post("/login", &[("name", "Nurse"), ("password", PASSWORD), ("next", "//elsewhere.example")]);
        let cookie = login.headers["set-cookie"].to_str().unwrap();
        assert!(cookie.contains("HttpOnly") && cookie.contains("SameSite=Lax") && login.location() == "/", "{login:?}");
        let stolen = server.stranger();
        stolen.cookies.replace(nurse.cookies.borrow().clone());
        assert_eq!(stolen.get("/desk").status, 200);
        end();
        assert_eq!(stolen.get("/desk").status, 303);
    }
    assert_eq!(nurse.log_in("nurse", PASSWORD).status, 422);
}

#[test]
fn writes_and_openings_are_audited_and_the_database_refuses_to_forget() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    physician.get(&hospital.stay("1"));
    physician.post(&(hospital.stay("1") + "/note"), &[("kind", "NOTE"), ("text", "Seen.")]);
    let log = "SELECT string_agg(actor || ' ' || action, ', ' ORDER BY id) FROM audit WHERE person_id IS NOT NULL AND action <> 'person-read'";
    assert_eq!(
        hospital.database().value(log).unwrap(),
        "(command line) document-applied, physician chart-read, physician document-applied"
    );
    server.user("admin").get("/admin/audit?about=1").shows("Opened the chart");
    for forgetting in
        ["DELETE FROM audit", "UPDATE audit SET actor = ''", "UPDATE texts SET body = ''", "DELETE FROM documents"]
    {
        assert!(
            hospital.database().execute(forgetting).unwrap_err().to_string().contains("only grows"),
            "{forgetting}"
        );
    }
}
