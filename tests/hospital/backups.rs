//! Backup, restore and check.

use std::os::unix::fs::PermissionsExt;

use crate::support::{ANNA, Hospital, PASSWORD, TOM};

/// Restoring writes to these, and the tests that follow read them.
const CHANGED_BY_RESTORING: [&str; 5] =
    ["audit", "audit_seals", "audit_unsealed", "settings", "__diesel_schema_migrations"];

fn with_a_recording() -> Hospital {
    let note = "⌘NOTE*1*2026-03-02 09:00#A \"line\", (x) {y}\\\\b \\\\n\n\ttab\n\\\\.\nNULL. No cough.#";
    let hospital = Hospital::with(&[
        ANNA,
        TOM,
        note,
        "⌘LAB*1*2026-03-02 09:00#K*7.10#CREA*<0,6 mg/dL#",
        "⌘ORD*2*2026-03-02 09:00#K#",
    ]);
    hospital.attach_drawn("1");
    hospital
}

fn tables(hospital: &Hospital) -> Vec<(String, String)> {
    let value = |query: &str| hospital.database().value(query).unwrap();
    let names =
        value("SELECT string_agg(tablename, ' ' ORDER BY tablename) FROM pg_tables WHERE schemaname = 'public'");
    let rows = |table: &str| {
        (table.to_owned(), value(&format!("SELECT md5(string_agg(t::text, ' ' ORDER BY t::text)) FROM {table} t")))
    };
    let indexes =
        value("SELECT string_agg(indexdef, ' ' ORDER BY indexname) FROM pg_indexes WHERE schemaname = 'public'");
    let keys = value("SELECT count(*) FROM pg_constraint WHERE connamespace = 'public'::regnamespace");
    names.split(' ').filter(|name| !CHANGED_BY_RESTORING.contains(name)).map(rows).chain([(keys, indexes)]).collect()
}

fn back_up(hospital: &Hospital) -> String {
    let ran = hospital.run(&["backup", "backup.zip"]);
    assert_eq!(ran.status, 0, "{}", ran.err);
    hospital.folder().join("backup.zip").display().to_string()
}

#[test]
fn a_backup_of_a_running_hospital_restores_every_row_and_work_goes_on() {
    let (hospital, restored) = (with_a_recording(), Hospital::new());
    let server = hospital.serve(&[]);
    server.user("nurse");
    let file = back_up(&hospital);
    drop(server);
    assert_eq!(std::fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o600);
    // It names every table that there is, in the clear, as a zip file does.
    let bytes = String::from_utf8_lossy(&std::fs::read(back_up(&hospital)).unwrap()).into_owned();
    let all = tables(&hospital);
    assert!(
        all.iter().rev().skip(1).all(|(table, _)| table == "name_words" || bytes.contains(&format!("tables/{table}")))
    );

    // A command that was run there before leaves the place empty.
    assert!(restored.find("anna").is_empty());
    let ran = restored.run(&["restore", &file]);
    assert!(ran.status == 0 && ran.out.contains("Recordings read: 1"), "{}{}", ran.out, ran.err);
    assert_eq!(tables(&restored), all);
    assert_eq!((restored.card("1"), restored.find("cough")), (hospital.card("1"), vec!["1".to_owned()]));
    assert_eq!(restored.fate(ANNA), "duplicate");
    restored.apply(&[
        "⌘ADM*3*2026-03-02 08:00#New*Ian*M*1980-01-01#SURG#",
        "⌘LAB*2*2026-03-02 09:30#K*4#",
        "⌘NOTE*3*2026-03-02 09:00#Cough.#",
    ]);
    assert_eq!(restored.load_dictionary("hospital", &restored.run(&["dictionary", "show", "hospital"]).out).status, 0);
    assert_eq!(restored.find("cough"), ["1", "3"]);
    assert_eq!(restored.serve(&[]).stranger().log_in("nurse", PASSWORD).status, 303);
    assert_eq!(restored.run(&["check"]).status, 0);
}

#[test]
fn nothing_is_overwritten_and_a_bad_backup_leaves_the_place_empty() {
    let (hospital, other, empty) = (Hospital::with(&[ANNA]), Hospital::with(&[TOM]), Hospital::new());
    let refusal =
        |hospital: &Hospital, words: &[&str]| Some(hospital.run(words)).filter(|ran| ran.status == 1).unwrap().err;
    let (file, before) = (back_up(&hospital), tables(&other));
    assert!(refusal(&other, &["restore", &file]).contains("there is a hospital here") && tables(&other) == before);
    std::fs::write(hospital.folder().join("day.txt"), ANNA).unwrap();
    assert!(refusal(&hospital, &["backup", "day.txt"]).contains("is no backup"));
    assert!(refusal(&hospital, &["backup", "nowhere/backup.zip"]).contains("nowhere/backup.zip"));

    let whole = std::fs::read(&file).unwrap();
    let flipped = |at: usize| [&whole[..at], &[!whole[at]], &whole[at + 1..]].concat();
    let (cut, text) = (whole[..whole.len() / 2].to_vec(), ANNA.as_bytes().to_vec());
    for (bytes, cause) in
        [(cut, "cut short"), (text, "no backup"), (Vec::new(), "no backup"), (flipped(whole.len() / 3), "damaged")]
    {
        std::fs::write(empty.folder().join("bad.zip"), bytes).unwrap();
        let said = refusal(&empty, &["restore", "bad.zip"]);
        assert!(said.contains(cause), "{said}");
    }
    assert_eq!(empty.database().value("SELECT count(*) FROM pg_tables WHERE schemaname = 'public'").unwrap(), "0");
    let server = empty.serve(&[]);
    assert!(refusal(&empty, &["restore", &file]).contains("Stop it first"));
    drop(server);

    let newer = "UPDATE __diesel_schema_migrations SET version = '9999' WHERE version = '0017'";
    hospital
        .database()
        .execute(&format!(
            "CREATE FUNCTION newer() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN {newer}; RETURN NULL; END$$; \
        CREATE TRIGGER newer AFTER INSERT ON audit EXECUTE FUNCTION newer()"
        ))
        .unwrap();
    assert!(refusal(&empty, &["restore", &back_up(&hospital)]).contains("a newer Sinka made it"));
}

#[test]
fn check_names_a_damaged_recording_and_rebuilds_a_damaged_index() {
    let hospital = with_a_recording();
    hospital.find("anna");
    assert!(hospital.run(&["check"]).out.contains("Stays in the search index: 2"));
    let files = std::fs::read_dir(hospital.data.join("index/stays")).unwrap().map(|file| file.unwrap().path());
    for file in files.filter(|file| file.extension().is_some_and(|end| end == "idx")) {
        let mut bytes = std::fs::read(&file).unwrap();
        bytes[20] ^= 1;
        std::fs::write(file, bytes).unwrap();
    }
    assert!(hospital.run(&["check"]).out.contains("which was built anew: 2"));

    // Each hides those before it.
    let damages = [
        ("recording_beats", "packed = set_byte(packed, 6, 0)", "beats cannot be read"),
        (
            "recording_chunks",
            "packed = set_byte(packed, 99, get_byte(packed, 99) # 1) WHERE position = 1",
            "samples are not those",
        ),
        (
            "recording_files",
            "bytes = set_byte(bytes, 99, get_byte(bytes, 99) # 1) WHERE name LIKE '%.dat'",
            "files are damaged",
        ),
    ];
    for (table, change, found) in damages {
        hospital
            .database()
            .execute(&format!("ALTER TABLE {table} DISABLE TRIGGER only_grows; UPDATE {table} SET {change}"))
            .unwrap();
        let ran = hospital.run(&["check"]);
        assert!(ran.status == 1 && ran.err.contains(found) && ran.err.contains("Stay 1,"), "{}", ran.err);
    }
    hospital
        .serve(&[])
        .user("admin")
        .get("/admin")
        .shows("The last check found damage")
        .shows("No backup has been made");
}
