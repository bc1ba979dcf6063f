use crate::support::{ANNA, Hospital, TOM};

const NOTE: &str = "⌘NOTE*2*2026-03-02 09:00#Napadowe migotanie przedsionków.#";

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
    assert_eq!((bad.status, bad.err.as_str()), (1, "sinka: The bracket at column 6 has no partner.\n"));
    let found = hospital.run(&["find", "anna OR tom", "--json", "--limit", "1"]).json();
    assert_eq!((&found["total"], found["hits"].as_array().unwrap().len()), (&2.into(), 1));
}
