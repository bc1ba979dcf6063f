mod fields;
mod scan;
mod stays;

use serde_json::Value;

use crate::support::{ANNA, Browser, Hospital, Server, TOM, eventually};

const NOTE: &str = "⌘NOTE*2*2026-03-02 09:00#Napadowe migotanie przedsionków.#";

/// Searches through a server, which keeps its index open.
struct Caller {
    browser: Browser,
    bearer: String,
}

impl Caller {
    fn new(hospital: &Hospital, server: &Server) -> Self {
        hospital.add_user("physician", &[]);
        Self {
            browser: server.stranger(),
            bearer: format!("Bearer {}", hospital.run(&["token", "physician"]).out.trim()),
        }
    }

    fn find(&self, query: &str) -> Value {
        let path = format!("/api/v1/find?{}", serde_urlencoded::to_string([("q", query)]).unwrap());
        let page = self.browser.send("GET", &path, &[("authorization", &self.bearer)], b"");
        assert_eq!(page.status, 200, "{query}: {}", page.body);
        serde_json::from_str(&page.body).unwrap()
    }
}

#[test]
fn a_running_server_outlives_the_loss_and_the_damage_of_its_index() {
    let hospital = Hospital::with(&[TOM, NOTE]);
    let server = hospital.serve(&[]);
    let (caller, folder) = (Caller::new(&hospital, &server), hospital.data.join("index"));
    let files = || {
        let all = folder.join("stays").read_dir().into_iter().flatten().flatten().map(|file| file.path());
        all.filter(|path| path.extension().is_some_and(|end| end == "idx" || end == "term")).collect::<Vec<_>>()
    };
    let is_written = || std::fs::read_to_string(folder.join("stays/meta.json")).is_ok_and(|it| it.contains("payload"));
    let damages: [fn(Vec<u8>) -> Vec<u8>; 2] = [|_| Vec::new(), |bytes| [&[0xff; 12], &bytes[12..]].concat()];
    assert_eq!(caller.find("migotanie")["total"], 1);
    for damage in damages {
        let damaged = files();
        for file in &damaged {
            // The server may be clearing the folder already.
            std::fs::read(file).and_then(|bytes| std::fs::write(file, damage(bytes))).ok();
        }
        assert_eq!(caller.find("migotanie")["total"], 1);
        assert!(!damaged.is_empty() && files().iter().any(|file| !damaged.contains(file)));
    }
    std::fs::rename(&folder, hospital.folder().join("lost")).unwrap();
    std::fs::remove_dir_all(hospital.folder().join("lost")).unwrap();
    eventually("the index is back, unasked", is_written);
    hospital.apply(&[ANNA]);
    assert_eq!(caller.find("migotanie OR anna")["total"], 2);
}

#[test]
fn a_search_sees_each_change_that_was_acknowledged_before_it() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    assert_eq!((hospital.find("ZOLTA anna"), hospital.find("przedsionkow")), (vec!["1".to_owned()], vec![]));
    hospital.apply(&[NOTE, "⌘PER*1*2026-03-02 10:00#Zielona*Anna*F*14.09.1960#"]);
    assert_eq!(hospital.find("przedsionkow OR zielona"), ["1", "2"]);
    hospital.apply(&["⌘VOID*2*2026-03-02 10:00#DOC*3*wrong patient#"]);
    assert_eq!(hospital.find("przedsionkow OR 60091412340"), ["1"]);
}

#[test]
fn a_lost_or_damaged_index_is_rebuilt() {
    let hospital = Hospital::with(&[TOM, NOTE]);
    assert_eq!(hospital.find("migotanie"), ["2"]);
    let damages: [fn(Vec<u8>) -> Vec<u8>; 2] = [|_| Vec::new(), |bytes| [&[0xff; 12], &bytes[12..]].concat()];
    for damage in damages {
        for file in hospital.data.join("index/stays").read_dir().unwrap().map(|file| file.unwrap().path()) {
            if file.extension().is_some_and(|end| end == "idx" || end == "term") {
                std::fs::write(&file, damage(std::fs::read(&file).unwrap())).unwrap();
            }
        }
        assert_eq!(hospital.find("migotanie"), ["2"]);
    }
    std::fs::remove_dir_all(hospital.data.join("index")).unwrap();
    assert_eq!(hospital.find("migotanie"), ["2"]);
}

#[test]
fn a_bad_query_fails_with_its_place_and_the_total_counts_beyond_the_limit() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let bad = hospital.run(&["find", "anna (tom"]);
    assert_eq!(
        (bad.status, bad.err.as_str()),
        (1, "sinka: The bracket at column 6 has no partner.\n  anna (tom\n       ^\n")
    );
    let found = hospital.run(&["find", "anna OR tom", "--json", "--limit", "1"]).json();
    assert_eq!((&found["total"], found["hits"].as_array().unwrap().len()), (&2.into(), 1));
}
