//! Free text codes itself, physicians decide, and the dictionary is corrected.

use crate::support::{ANNA, Hospital, PASSWORD, TOM, eventually, list, text};

/// Document 2.
fn diagnosed(diagnoses: &str) -> Hospital {
    Hospital::with(&[ANNA, &format!("⌘DIA*1*2026-03-02 09:00#{diagnoses}#")])
}

/// For each diagnosis on the card, the categories that count.
fn categories(hospital: &Hospital) -> Vec<String> {
    let of = |diagnosis: &serde_json::Value| {
        list(&diagnosis["codes"]).iter().map(|code| text(code)[..3].to_owned()).collect::<Vec<_>>().join(" ")
    };
    list(&hospital.card("1")["diagnoses"]).iter().map(of).collect()
}

fn decide(part: u8, decision: &str) -> String {
    format!("⌘COD*1*2026-03-03 10:0{}#2*{part}*{decision}#", decision.len() % 10)
}

#[test]
fn only_present_findings_count_in_either_language() {
    let hospital = diagnosed(
        "Migotanie przedsionkow i cukrzyca typu 2#No pneumonia#Suspected pulmonary embolism#U ojca rak płuca#Zawał serca w wywiadzie",
    );
    let counted = categories(&hospital);
    assert_eq!(counted[..4], ["I48 E11", "", "", ""]);
    assert!(!counted[4].contains("I21"), "{counted:?}");
    let statuses: Vec<_> =
        list(&hospital.card("1")["coding"]).iter().map(|it| text(&it["findings"][0]["status"])).collect();
    assert_eq!(statuses[..4], ["present", "negated", "uncertain", "family"]);
    assert!(hospital.run(&["card", "1"]).out.contains("no physician has confirmed it"));
}

#[test]
fn a_physician_rejects_adds_and_takes_a_decision_back() {
    let hospital = diagnosed("Essential hypertension#Something nameless");
    assert_eq!(hospital.fate(&decide(3, "I10*present*confirm")), "refused text-not-of-stay");
    assert_eq!(hospital.fate(&decide(2, "I99.99*present*confirm")), "refused code-not-in-dictionary");
    assert_eq!(hospital.fate(&decide(2, "I10*perhaps*confirm")), "refused code-unknown");
    hospital.apply(&[TOM]);
    assert_eq!(hospital.fate(&decide(1, "I10*present*reject").replace("COD*1", "COD*2")), "refused text-not-of-stay");

    let rejection = hospital.apply(&[&decide(1, "i10*present*reject")])["documents"][0]["document"].clone();
    hospital.apply(&[&decide(2, "I10*present*confirm")]);
    assert_eq!(categories(&hospital), ["", "I10"]);
    hospital.apply(&[&format!("⌘VOID*1*2026-03-03 11:00#DOC*{rejection}*slip#")]);
    assert_eq!(categories(&hospital), ["I10", "I10"]);
}

#[test]
fn a_changed_dictionary_recodes_stored_texts_in_the_background_and_leaves_confirmed_codes_alone() {
    let hospital = diagnosed("Essential hypertension#Essential hypertension again#Gruzzle");
    hospital.apply(&[&decide(1, "I10*present*confirm"), "⌘NOTE*1*2026-03-02 10:00#Has gruzzle, says anna żółta.#"]);
    let unknown = hospital.run(&["words", "unknown"]).out;
    assert!(unknown.starts_with("2\tgruzzle\n") && !unknown.contains("anna"), "{unknown}");

    let server = hospital.serve(&[]);
    let present =
        || hospital.database().value("SELECT string_agg(present::text, '' ORDER BY text_id) FROM text_codes").unwrap();
    let names = "I15.9 | Essential hypertension | Nadciśnienie\nJ45.9 | Asthma | Astma\n";
    assert_eq!(hospital.load_dictionary("names", names).status, 0);
    eventually("the texts are recoded", || present() == "{I10}{I15.9}{}{}");
    let editor = server.user("physician");
    editor
        .post("/words", &[("form", "correct"), ("word", "gruzzle"), ("correction", "add"), ("like", "asthma")])
        .location();
    eventually("the word is used", || present() == "{I10}{I15.9}{J45.9}{J45.9}");
    assert_eq!(hospital.card("1")["coding"][0]["findings"][0]["standing"], "confirmed");

    editor.post("/words", &[("withdraw", &editor.get("/words").after("name=\"withdraw\" value=\""))]).location();
    eventually("the word is forgotten", || present() == "{I10}{I15.9}{}{}");
}

#[test]
fn words_are_added_renumbered_and_removed_by_command_and_a_conflict_keeps_a_word_out_until_decided() {
    let hospital = diagnosed("Gruzzle");
    let number = |word: &str| hospital.run(&["words", "list", word]).out.split('\t').next().unwrap().to_owned();
    assert_eq!(hospital.run(&["words", "add", "gruzzle", &number("asthma")]).status, 0);
    assert_eq!(categories(&hospital), ["J45"]);
    hospital.run(&["words", "set", "gruzzle", "gout"]);
    assert_eq!((categories(&hospital), number("gruzzle")), (vec!["M10".to_owned()], number("gout")));
    hospital.run(&["words", "remove", "gruzzle"]);
    assert_eq!(categories(&hospital), [""]);
    assert_eq!(hospital.run(&["words", "set", "gruzzle", "nosuchword"]).status, 1);

    let words = hospital.run(&["dictionary", "show", "words"]).out + "asthma, snurfle\ngout, snurfle\n";
    assert_eq!(hospital.load_dictionary("words", &words).status, 0);
    assert!(hospital.run(&["words", "conflicts"]).out.contains("snurfl") && number("snurfle").is_empty());
    hospital.run(&["words", "set", "snurfle", "gout"]);
    assert_eq!(
        (hospital.run(&["words", "conflicts"]).out.contains("snurfl"), number("snurfle")),
        (false, number("gout"))
    );
}

#[test]
fn a_broken_file_is_refused_with_its_line_and_a_loaded_classification_gives_its_codes() {
    let hospital = diagnosed("Essential hypertension#Quokka fanciers lung");
    for (name, broken) in
        [("names", "I10 | Hypertension | NT\nno code here\n"), ("classification", "<ClaML>\n<Class code=")]
    {
        let refused = hospital.load_dictionary(name, broken);
        assert!(refused.status == 1 && refused.err.starts_with(&format!("{name}.toml:2:")), "{}", refused.err);
    }
    assert!(hospital.load_dictionary("names", "# nothing\n").err.contains("no entries"));
    assert_eq!(
        hospital.load_dictionary("words", "ignore:\u{a0}of,\u{a0}the\nheart\u{a0}attack = infarction\n").status,
        0
    );
    assert_eq!(categories(&hospital)[0], "I10");
    let own = "code;title\nI10;Essential hypertension\nU99;Local diseases\nU99.1;Quokka fancier's lung\n";
    let server = hospital.serve(&[]);
    let fields = [("form", "load"), ("dictionary", "classification")];
    assert_eq!(server.user("physician").upload("/words", &fields, &[("own.csv", own.as_bytes())]).status, 403);
    assert_eq!(server.user("admin").upload("/words", &fields, &[("own.csv", own.as_bytes())]).status, 303);
    assert_eq!(categories(&hospital), ["I10", "U99"]);
}

#[test]
fn a_draft_is_its_authors_alone_and_ends_when_the_note_is_sent() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let (server, note) = (hospital.serve(&[]), format!("{}/note", hospital.stay("1")));
    let physician = server.user("physician");
    let id = physician.get(&note).after("name=\"draft\" value=\"");
    let fields = [
        ("draft", id.as_str()),
        ("draft_of", &note),
        ("kind", "HIS"),
        ("time", "2026-03-02 10:00"),
        ("text", "Half <a> thought"),
    ];
    assert_eq!(physician.post("/drafts", &fields).status, 204);

    let later = server.stranger();
    later.log_in("physician", PASSWORD);
    later.get(&hospital.stay("1")).shows("unsent draft");
    later
        .get(&note)
        .shows("Half &#60;a&#62; thought</textarea>")
        .shows("value=\"HIS\" selected")
        .shows("2026-03-02 10:00");
    let elsewhere = [server.user("nurse").get(&note), later.get(&format!("{}/note", hospital.stay("2")))];
    assert!(elsewhere.iter().all(|page| !page.body.contains("thought")));

    assert_eq!(later.post(&note, &fields).status, 303);
    assert_eq!(physician.post("/drafts", &fields).status, 410);
    assert!(!later.get(&note).body.contains("thought"));
}

#[test]
fn no_name_is_offered_in_place_of_words_that_deny_or_doubt() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let offers =
        |words| physician.post("/coding/suggest", &[("text", ""), ("unfinished", words)]).body.contains("Alt+1");
    assert_eq!(["pneumo", "no pneumo", "podejrzenie zapalenia pł"].map(offers), [true, false, false]);
}

#[test]
fn a_study_assigns_no_mental_disorder_and_advice_assigns_nothing() {
    let advice = "⌘DIS*1*2026-03-06 11:00#FULL*HOME#Gout#Well.#Aspirin against stroke.#";
    let others =
        ["⌘ECG*1*2026-03-02 09:00#ECG#Marked depression.#", advice, "⌘HIS*2*2026-03-02 09:00#Marked depression.#"];
    let hospital = Hospital::with(&[&[ANNA, TOM], &others[..]].concat());
    assert_eq!((hospital.find("code:F32"), hospital.find("code:I*")), (vec!["2".to_owned()], vec![]));
}
