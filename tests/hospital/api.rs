use serde_json::{Value, json};

use crate::support::{ANNA, Hospital, Page, Server, TOM, counts};

fn call(hospital: &Hospital, server: &Server, user: &str, path: &str, body: Option<(&str, &str)>) -> (u16, Value) {
    let bearer = format!("Bearer {}", hospital.run(&["token", user]).out.trim());
    let (content_type, text) = body.unwrap_or_default();
    let headers = [("authorization", bearer.as_str()), ("content-type", content_type)];
    let Page { status, body, .. } =
        server.stranger().send(if body.is_some() { "POST" } else { "GET" }, path, &headers, text.as_bytes());
    (status, serde_json::from_str(&body).unwrap())
}

#[test]
fn json_makes_the_same_documents_as_typed_text_and_keeps_its_original() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    hospital.add_user("clerk", &[]);
    hospital.add_user("physician", &[]);
    let documents = json!([
        {"kind": "LAB", "stay": "1", "time": "2026-03-02T08:00:00Z", "tests": [{"test": "WBC", "readings": ["7.2 10*9/L"]}, {"test": "K", "readings": 4.1}]},
        {"kind": "NOTE", "stay": "1", "time": "2026-03-02 09:00", "txet": "lost?"},
        {"kind": "ADM", "stay": "1", "time": "2026-03-02 08:00", "family": "Żółta", "given": "Anna", "sex": "F",
         "birth_date": "1960-09-14", "national_id": "60091412340", "ward": "INT", "bed": 1},
    ]);
    let (status, report) =
        call(&hospital, &server, "clerk", "/api/v1/documents", Some(("application/json", &documents.to_string())));
    assert_eq!((status, counts(&report), &report["problems"][0]["source"]), (422, [2, 0, 0, 1, 0], &"api[1]".into()));
    let typed = format!("{ANNA}⌘LAB*1*2026-03-02 09:00#WBC*7.2 10\\*9/L#K*4.1#");
    let (status, report) = call(&hospital, &server, "clerk", "/api/v1/documents", Some(("text/plain", &typed)));
    assert_eq!((status, counts(&report)), (200, [0, 2, 0, 0, 0]));
    assert!(
        hospital
            .database()
            .value("SELECT original FROM documents WHERE kind = 'LAB'")
            .unwrap()
            .contains("2026-03-02T08:00:00Z")
    );
    assert_eq!(call(&hospital, &server, "physician", "/api/v1/card?stay=1", None), (200, hospital.card("1")));
    assert_eq!(call(&hospital, &server, "physician", "/api/v1/find?q=zolta", None).1["hits"][0]["stay"], "1");
}

#[test]
fn a_token_has_only_its_users_rights_and_failures_are_json() {
    let hospital = Hospital::with(&[ANNA, "⌘NOTE*1*2026-03-02 09:00#Seen.#"]);
    let server = hospital.serve(&[]);
    hospital.add_user("lab", &[]);
    let send = |content_type, text| call(&hospital, &server, "lab", "/api/v1/documents", Some((content_type, text)));
    assert_eq!(send("text/plain", "⌘NOTE*1*2026-03-02 10:00#Mine.#").1["problems"][0]["code"], "kind-forbidden");
    assert_eq!(send("text/plain", "⌘VOID*1*2026-03-02 10:00#DOC*2*no#").1["problems"][0]["code"], "void-forbidden");
    assert!(send("application/json", r#"[{"tests": [], "tests": []}]"#).1["error"].as_str().unwrap().contains("twice"));
    let (status, broken) = send("application/json", "{\"kind\":");
    assert!(status == 422 && broken["error"].as_str().unwrap().contains("line 1 column 8"), "{broken}");
    assert_eq!(call(&hospital, &server, "lab", "/api/v1/card?stay=1", None).0, 403);
    assert_eq!(call(&hospital, &server, "lab", "/api/v1/nothing", None).0, 404);
}

#[test]
fn a_fhir_search_that_is_posted_as_either_kind_of_form_finds_only_whom_it_names() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let server = hospital.serve(&[]);
    hospital.add_user("physician", &[]);
    let parts = "--edge\r\nContent-Disposition: form-data; name=\"family\"\r\n\r\nExample\r\n--edge--\r\n";
    for body in [("application/x-www-form-urlencoded", "family=Example"), ("multipart/form-data; boundary=edge", parts)]
    {
        let (_, found) = call(&hospital, &server, "physician", "/fhir/Patient/_search", Some(body));
        let entries = found["entry"].as_array().unwrap();
        assert_eq!((entries.len(), &entries[0]["resource"]["name"][0]["family"]), (1, &json!("Example")), "{found}");
    }
}

#[test]
fn a_fhir_resource_with_a_key_twice_or_of_another_type_is_refused_and_not_stored() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    hospital.add_user("clerk", &[]);
    for (text, why) in [
        (r#"{"resourceType": "Patient", "name": [{"family": "Example", "family": "Other"}]}"#, "stands twice"),
        (r#"{"resourceType": "Observation", "contained": [{"resourceType": "Patient"}]}"#, "OperationOutcome"),
        (r#"[{"resourceType": "Patient"}]"#, "OperationOutcome"),
    ] {
        let (status, told) = call(&hospital, &server, "clerk", "/fhir/Patient", Some(("application/fhir+json", text)));
        assert!(status == 400 && told.to_string().contains(why), "{text}: {status} {told}");
    }
    assert_eq!(hospital.database().value("SELECT count(*) FROM messages").unwrap(), "0");
    let file = r#"{"resourceType": "Patient", "birthDate": "1980-01-01", "birthDate": "1990-01-01"}"#;
    assert!(hospital.load(&[file])["problems"].to_string().contains("stands twice"));
}
