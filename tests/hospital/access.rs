use crate::support::{ANNA, Browser, Hospital, Page};

const ROLES: [&str; 6] = ["clerk", "lab", "labhead", "nurse", "physician", "admin"];
const PUBLIC: [&str; 9] = [
    "/forgot",
    "/reset/{secret}",
    "/api/v1/openapi.json",
    "/fhir/metadata",
    "/health",
    "/static/{file}",
    "/language/{language}",
    "/login",
    "/setup/{secret}",
];

/// Typed wherever text is taken. No page or drawing may have it unescaped.
const MARKUP: &str = "\"><zz>";
/// Routes that a browser only posts to, with the roles that are not forbidden.
const POSTED: &[(&str, &str)] = &[
    ("/logout", "111111"),
    ("/monitor/ticket", "000110"),
    ("/lab/preview", "011000"),
    ("/coding/suggest", "100111"),
    ("/drafts", "111111"),
];
/// Likewise for tokens, with a query or a body that gets as far as the record.
const FOR_PROGRAMS: &[(&str, &str, &str)] = &[
    ("POST /api/v1/documents", "⌘LAB*1*2026-03-02 10:00#K*4#", "111110"),
    ("GET /api/v1/documents", "?stay=1", "000110"),
    ("GET /api/v1/documents/open", "", "111000"),
    ("GET /api/v1/documents/{number}", "", "000110"),
    ("GET /api/v1/patients", "?q=anna", "111110"),
    ("GET /api/v1/patients/{id}", "", "111110"),
    ("GET /api/v1/results", "?stay=1", "011110"),
    ("POST /api/v1/recordings", "?stay=1", "000110"),
    ("GET /api/v1/recordings", "?stay=1", "000110"),
    ("GET /api/v1/recordings/{recording}", "", "000110"),
    ("GET /api/v1/recordings/{recording}/strip", "", "000110"),
    ("GET /api/v1/recordings/{recording}/export", "?format=csv", "000110"),
    ("GET /api/v1/card", "?stay=1", "000110"),
    ("GET /api/v1/card.pdf", "?stay=1", "000110"),
    ("GET /api/v1/find", "?q=anna", "000010"),
    ("POST /fhir", BUNDLE, "111110"),
    ("POST /fhir/", BUNDLE, "111110"),
    ("POST /fhir/{type}", r#"{"resourceType":"Observation"}"#, "111110"),
    ("GET /fhir/{type}", "", "011110"),
    ("POST /fhir/{type}/_search", "", "011110"),
    ("GET /fhir/Binary/{id}", "", "000110"),
    ("GET /fhir/{type}/{id}", "", "011110"),
    ("GET /fhir/Patient/{id}/$everything", "", "111110"),
];
const BUNDLE: &str = r#"{"resourceType":"Bundle","type":"transaction"}"#;

/// Each page, with the roles that may open it: 1 or 0 in the order of `ROLES`.
const PAGES: &[(&str, &str)] = &[
    ("/", "111111"),
    ("/password", "111111"),
    ("/second-factor", "111111"),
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
    let hospital = Hospital::with(&[
        &format!("{ANNA}{MARKUP}*{MARKUP}#{MARKUP}#{MARKUP}#").replace("Anna", &format!("Anna {MARKUP}")),
        &format!("⌘NOTE*1*2026-03-02 09:00*{MARKUP}#Confidential. {MARKUP}#"),
        &format!("⌘LAB*1*2026-03-02 09:00*{MARKUP}#K*4#"),
    ]);
    hospital.attach_drawn("1");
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
    assert_eq!(routes().len(), PUBLIC.len() + PAGES.len() + FOR_PROGRAMS.len() + POSTED.len());
    let bearers = ROLES.map(|role| format!("Bearer {}", hospital.run(&["token", role]).out.trim()));
    let allowed =
        |pages: [Page; 6]| pages.map(|page| if page.status == 403 { '0' } else { '1' }).iter().collect::<String>();
    let mut wrong = Vec::new();
    // The two sockets stand beside the table.
    assert_eq!(include_str!("../../src/web/mod.rs").matches(".route(").count(), 3);
    assert!([&stranger, &users[4]].iter().all(|browser| browser.get("/api/v1/beds/stream").status == 401));
    assert!(stranger.get("/monitor/live").status == 400 && stranger.get("/metrics").status == 404);
    for (kind, pattern) in routes().into_iter().filter(|(_, path)| !PUBLIC.contains(path)) {
        let (path, method) = (filled(pattern), if kind.ends_with("post") { "POST" } else { "GET" });
        if is_for_programs(pattern) {
            assert_eq!(
                [&stranger, &users[4]].map(|browser| browser.send(method, &path, &[], b"").status),
                [401; 2],
                "{pattern}"
            );
            let (_, sent, roles) = FOR_PROGRAMS.iter().find(|known| known.0 == format!("{method} {pattern}")).unwrap();
            let (query, body) = if sent.starts_with('?') { (*sent, "") } else { ("", *sent) };
            let own = if pattern.contains("Binary") {
                id("recordings")
            } else if pattern.contains("{type}") {
                let listed = stranger.send("GET", "/fhir/Observation", &[("authorization", &bearers[1])], b"");
                crate::support::text(
                    &serde_json::from_str::<serde_json::Value>(&listed.body).unwrap()["entry"][0]["resource"]["id"],
                )
            } else {
                id("people")
            };
            let path = filled(&pattern.replace("{type}", "Observation").replace("{id}", &own))
                .replace("?format=svg", "")
                + query;
            let kind = if body.starts_with('{') { "application/fhir+json" } else { "text/plain" };
            let send = |bearer: &String| {
                stranger.send(method, &path, &[("authorization", bearer), ("content-type", kind)], body.as_bytes())
            };
            let pages = bearers.each_ref().map(send);
            assert!(
                [0, 1, 2, 5].iter().all(|role| !pages[*role].body.contains("Confidential"))
                    && !pages[5].body.contains("Anna"),
                "{pattern}"
            );
            wrong.extend(Some(allowed(pages)).filter(|found| found != roles).map(|found| (pattern, found)));
            continue;
        }
        if kind != "get" {
            assert!(stranger.post(&path, &[]).location().starts_with("/login"), "{pattern}");
            assert!(
                users.iter().all(|user| user.send("POST", &path, &form, b"csrf=guessed").status == 403),
                "{pattern}"
            );
        }
        if kind == "post" && pattern != "/logout" {
            let found = allowed(users.each_ref().map(|user| user.post(&path, &[("ward", "INT")])));
            wrong.extend((!POSTED.contains(&(pattern, &found))).then_some((pattern, found)));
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
            let is_markup = |page: &&Page| {
                ["html", "svg"].iter().any(|kind| page.headers["content-type"].to_str().unwrap().contains(kind))
            };
            assert!(pages.iter().filter(is_markup).all(|page| !page.body.contains("<zz>")), "{pattern}");
            let barred = users.iter().zip(&pages).filter(|(_, page)| kind == "form" && page.status == 403);
            let followed =
                |user: &Browser, page: Page| if page.status == 303 { user.open(page.location()) } else { page };
            let statuses = barred.map(|(user, _)| followed(user, user.post(&path, &[])).status);
            wrong.extend(statuses.filter(|status| *status != 403).map(|status| (pattern, status.to_string())));
        }
    }
    assert_eq!(wrong, []);
    users[4].get(&hospital.stay("1")).shows("&#60;zz&#62;");
    assert_eq!(
        bearers.each_ref().map(|bearer| stranger.send("GET", "/desk", &[("authorization", bearer)], b"").status),
        [303; 6]
    );
    let from_elsewhere = [form[0], ("sec-fetch-site", "same-site")];
    assert_eq!(
        users[0].send("POST", "/logout", &from_elsewhere, format!("csrf={}", users[0].csrf()).as_bytes()).status,
        403
    );
}
