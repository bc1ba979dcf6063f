//! The audit log: who saw a patient, and the chain that shows tampering.

use crate::support::{ANNA, Hospital, TOM};

#[test]
fn the_log_tells_who_opened_listed_searched_or_exported_a_patient_across_merged_records() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘ADM*3*2026-03-01 08:00#Żółta*Anna*F*14.09.1960#OUT#"]);
    let server = hospital.serve(&[]);
    server.user("clerk").get("/desk?q=zolta");
    server.user("nurse").get("/wards/INT");
    server.user("lab").get("/wards/CARD");
    server.user("labhead").open(&hospital.stay("3"));
    server.user("physician").get("/find?q=anna");
    hospital.run(&["find", "anna", "--csv"]);
    hospital.apply(&["⌘MRG*1*2026-03-02 10:00#SINKA-1*Żółta#One person#"]);
    let admin = server.user("admin");
    for patient in ["1", "3", "sinka-1", "60091412340"] {
        let page = admin.get(&format!("/admin/audit?about={patient}"));
        let saw = |name: &&str| page.body.contains(&format!("<th scope=\"row\">{name}</th>"));
        let viewers: Vec<_> =
            ["clerk", "nurse", "lab", "labhead", "physician", "(command line)"].into_iter().filter(saw).collect();
        assert_eq!(viewers, ["clerk", "nurse", "labhead", "physician", "(command line)"], "{patient}");
        assert!(!page.shows("Who saw patient SINKA-2").body.contains("Żółta"));
    }
    admin.get("/admin/audit?about=admin").shows("Read the audit log");
    assert_eq!(
        hospital
            .database()
            .value("SELECT count(*) FROM audit WHERE action = 'find-exported' AND person_id IS NOT NULL")
            .unwrap(),
        "2"
    );
}

#[test]
fn check_finds_a_changed_removed_or_forged_entry_and_a_chain_that_was_cut_short() {
    let tamperings = [
        ("UPDATE audit SET actor = 'nobody' WHERE id = 1", "broken at seal 1"),
        ("UPDATE audit SET at = at - interval '1 ms' WHERE id = 2", "broken at seal 2"),
        ("DELETE FROM audit WHERE id = 2", "broken at seal 2"),
        ("DELETE FROM audit WHERE id = 1; DELETE FROM audit_seals WHERE number = 1", "broken at seal 2"),
        ("INSERT INTO audit (actor, action) VALUES ('nurse', 'login')", "no seal accounts for: 1"),
        ("DELETE FROM audit WHERE id > 1; DELETE FROM audit_seals WHERE number > 1", "does not hold the seal 2:"),
    ];
    for (tampering, found) in tamperings {
        let hospital = Hospital::with(&[ANNA]);
        hospital.apply(&[TOM]);
        let sound = hospital.run(&["check"]);
        let seal = sound.out.split_whitespace().find(|word| word.starts_with("2:")).unwrap();
        assert_eq!(hospital.run(&["check", "--seal", seal]).status, 0);
        assert!(hospital.database().execute("DELETE FROM audit_seals").is_err());
        let unguarded =
            "ALTER TABLE audit DISABLE TRIGGER only_grows; ALTER TABLE audit_seals DISABLE TRIGGER only_grows";
        hospital.database().execute(&format!("{unguarded}; {tampering}")).unwrap();
        let checked = hospital.run(&["check", "--seal", seal]);
        assert!(checked.status == 1 && checked.err.contains(found), "{tampering}: {}", checked.err);
    }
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
