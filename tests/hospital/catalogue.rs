//! The lab head's pages for the catalogue, and `dictionary check`.

mod filling;

use crate::support::{ANNA, Browser, Hospital, Page};
use filling::{fields, fill, send};

const POTASSIUM: &str = "/lab/catalogue/test?code=K";
const LOAD: &str = "/lab/catalogue/load";

fn in_use(hospital: &Hospital) -> String {
    hospital.run(&["dictionary", "show", "tests"]).out
}

/// From a check page.
fn save(browser: &Browser, path: &str, check: &Page) -> Page {
    browser.get(send(browser, path, check, &[("step", "save")]).location())
}

/// All dictionaries draw their versions from one series.
fn version(hospital: &Hospital) -> String {
    hospital.database().value("SELECT max(version) FROM dictionaries WHERE name = 'tests'").unwrap()
}

#[test]
fn a_change_is_shown_first_then_saved_and_touches_only_its_own_lines() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*5.0#"]);
    let (before, server) = (in_use(&hospital), hospital.serve(&[]));
    let head = server.user("labhead");
    head.get("/lab/catalogue/tests/K").shows("has not confirmed").shows("Serum");
    let check = fill(&head, POTASSIUM, &[("ranges.0.high", "4,8"), ("example_ranges", "on")]);
    check
        .shows("Changed: test K (Potassium)")
        .shows("<del>Either sex, from age 18: 3.5–5.1</del>")
        .shows("3.5–4.8</ins>");
    check.shows("<ins>no</ins>");
    assert_eq!(in_use(&hospital), before);
    let saved = save(&head, POTASSIUM, &check);
    assert!(!saved.shows(&format!("Version {} is in use", version(&hospital))).body.contains("has not confirmed"));
    let critical = "}]\ncritical = { low = 2.8, high = 6.2 }\n";
    let expected = before.replace(&format!("5.1 {critical}example_ranges = true\n"), &format!("4.8 {critical}"));
    assert_eq!(in_use(&hospital), expected);
    hospital.apply(&["⌘LAB*1*2026-03-02 10:00#K*5.0#"]);
    assert_eq!(hospital.results("1"), ["K 09:00 5.0", "K 10:00 5.0 H"]);
    head.get("/lab/catalogue/versions").shows("labhead").shows("3.5–4.8</ins>").shows("built into Sinka");
    assert_eq!(head.get("/lab/catalogue/versions/2/export").body, before);
    assert_eq!(head.get("/lab/catalogue/versions/1/export").status, 404);
}

#[test]
fn a_catalogue_in_other_spellings_is_edited_and_keeps_its_comments() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let (head, panel) = (server.user("labhead"), "/lab/catalogue/panel");
    let own = "# Ours\n[[test]]\ncode = 'K'\nname.en = 'K'\n# Of the maker\npossible = [1, 9] # in 2025\n\
               [[test.ranges]]\nlow = 3\n[[test.ranges]]\nsex = 'F'\nlow = 2\n";
    save(&head, LOAD, &fill(&head, LOAD, &[("pasted", own)]));
    let typed = [("name.pl", "Potas"), ("possible.1", "9,5"), ("ranges.0.low", "")];
    save(&head, POTASSIUM, &fill(&head, POTASSIUM, &typed));
    save(&head, panel, &fill(&head, panel, &[("code", "P"), ("name.en", "P"), ("tests", "K")]));
    let expected = "# Ours\n[[test]]\ncode = 'K'\nname = { en = \"K\", pl = \"Potas\" }\n\
                    # Of the maker\npossible = [1, 9.5] # in 2025\nranges = [{ sex = \"F\", low = 2 }]\n\n\
                    [[panel]]\ncode = \"P\"\nname = { en = \"P\" }\ntests = [\"K\"]\n";
    assert_eq!(in_use(&hospital), expected);
}

#[test]
fn a_form_that_is_sent_as_it_came_changes_nothing() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let head = server.user("labhead");
    for entry in
        ["test?code=UREA", "test?code=EGFRS", "test?code=BE", "test?code=CRCL", "test?code=UPROT", "panel?code=GAS"]
    {
        fill(&head, &format!("/lab/catalogue/{entry}"), &[]).shows("the same as the version in use");
    }
}

#[test]
fn a_faulty_field_is_named_in_either_language_and_nothing_typed_is_lost() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let head = server.user("labhead");
    let faults = [
        ("critical.low", "1.5.2", "critical.low"),
        ("critical.low", "1,234", "critical.low"),
        ("ranges.0.low", "9", "ranges.0.high"),
        ("decimals", "300", "decimals"),
        ("other_units", "mg/dL", "other_units"),
        ("readings.0.unit", "mL", "readings.0.name"),
        ("formula", "2 *", "formula"),
        ("delta.by", "0", "delta.hours"),
        ("volume_ml", "50", "volume_ml"),
        ("control_rules", "9-9s", "control_rules"),
    ];
    for language in ["en", "pl"] {
        head.get(&format!("/language/{language}"));
        for (name, typed, at_fault) in faults {
            let refused = fill(&head, POTASSIUM, &[(name, typed), ("note.en", "Kept")]);
            let kept = fields(refused.shows(&format!("href=\"#{at_fault}\"")));
            assert_eq!((refused.status, &*kept[name], &*kept["note.en"]), (422, typed, "Kept"));
        }
        let check = fill(&head, POTASSIUM, &[("critical.low", "1,5")]);
        let back = send(&head, POTASSIUM, check.shows(" 1.5</ins>"), &[("step", "back")]);
        assert_eq!((back.status, &*fields(&back)["critical.low"]), (200, "1,5"));
    }
}

#[test]
fn a_new_test_with_a_reading_and_a_need_gives_results_until_it_is_retired() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let (head, path) = (server.user("labhead"), "/lab/catalogue/test");
    let typed = "code=pv|name.en=Plasma \"volume\"|unit=mL|possible.0=0|possible.1=9 000|ranges.1.low=2500|\
                 readings.2.name=blood|readings.2.unit=mL|readings.2.other_units=L = 1000|readings.2.possible.0=0|\
                 readings.2.possible.1=9000|needs.0.test=HCT|needs.0.within=day|formula=blood\n* (1 - HCT / 100)";
    let typed: Vec<_> = typed.split('|').filter_map(|field| field.split_once('=')).collect();
    let clash = fill(&head, path, &typed);
    let whole = send(&head, path, clash.shows("but that test is in “%”"), &[("needs.0.unit", "%"), ("code", "K")]);
    let check = send(&head, path, whole.shows("K is given twice"), &[("code", "pv")]);
    save(&head, path, check.shows("Added: test PV")).shows("HCT (%), of the same day");
    hospital.apply(&["⌘LAB*1*2026-03-02 09:00#HCT*40#PV*4 L#"]);
    assert_eq!(hospital.results("1"), ["HCT 09:00 40", "PV 09:00 2400 L"]);
    let path = "/lab/catalogue/test?code=PV";
    save(&head, path, &fill(&head, path, &[("retired", "on")]));
    head.get("/lab/catalogue").shows("Retired tests");
    assert!(hospital.fate("⌘LAB*1*2026-03-02 10:00#PV*4 L#").starts_with("refused"));
    let stale = [("time", "2026-03-02 11:00"), ("K", "4.1"), ("PV.blood", "4000")];
    head.post(&format!("{}/readings", hospital.stay("1")), &stale).shows("PV is no longer done");
}

#[test]
fn a_unit_that_changes_alone_and_a_critical_limit_among_normal_values_are_pointed_out() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let head = server.user("labhead");
    fill(&head, "/lab/catalogue/test?code=CK", &[("unit", "µkat/L")]).shows("will be read in the new unit");
    let path = "/lab/catalogue/test?code=K";
    fill(&head, path, &[("critical.high", "4,2")]).shows("A critical limit lies inside a reference range");
    assert!(!fill(&head, path, &[("critical.high", "6,6")]).shows("6.6").body.contains("lies inside"));
}

#[test]
fn of_two_people_who_edit_at_once_the_second_is_told_and_keeps_their_text() {
    let hospital = Hospital::new();
    let server = hospital.serve(&[]);
    let head = server.user("labhead");
    let [first, second] =
        [("critical.low", "2.5"), ("critical.high", "6.5")].map(|typed| fill(&head, POTASSIUM, &[typed]));
    save(&head, POTASSIUM, &first);
    let refused = send(&head, POTASSIUM, &second, &[("step", "save")]);
    assert_eq!(
        fields(refused.shows(&format!("saved version {} meanwhile (labhead)", version(&hospital))))["critical.high"],
        "6.5"
    );
    assert!(in_use(&hospital).contains("critical = { low = 2.5, high = 6.2 }"));
    send(&head, POTASSIUM, &refused, &[]).shows("<del>below 2.5</del>").shows("<ins>above 6.5</ins>");
}

#[test]
fn a_panel_is_added_and_removed() {
    let hospital = Hospital::new();
    let (before, server) = (in_use(&hospital), hospital.serve(&[]));
    let (head, path) = (server.user("labhead"), "/lab/catalogue/panel");
    let refused = fill(&head, path, &[("code", "PRE"), ("name.en", "Before surgery"), ("tests", "hb, ZN")]);
    let check = send(&head, path, refused.shows("lacks ZN"), &[("tests", "hb, inr k")]);
    save(&head, path, &check).shows("HB, INR, K");
    let path = "/lab/catalogue/panel?code=PRE";
    save(&head, path, fill(&head, path, &[("remove", "on")]).shows("Removed: panel PRE"));
    assert_eq!(in_use(&hospital), before);
}

#[test]
fn a_file_is_checked_before_it_is_loaded_by_the_lab_head_or_the_administrator() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#ESR*12#"]);
    let (before, server) = (in_use(&hospital), hospital.serve(&[]));
    let (head, admin, lab) = (server.user("labhead"), server.user("admin"), server.user("lab"));
    let hidden = [("form", "catalogue"), ("version", "2")];
    let upload = |text: &str| head.upload(LOAD, &hidden, &[("tests.toml", text.as_bytes())]);
    upload("\n[[test]]\ncode = \n").shows("Line 3:");
    upload(&before.replace("\"ESR\"", "\"OB\"")).shows("lacks ESR, which has results");
    let changed = before.replace("\"Sód\"", "\"Sód w surowicy\"");
    assert_eq!(lab.post(LOAD, &[hidden[0], hidden[1], ("step", "save"), ("pasted", &changed)]).status, 403);
    let check = upload(&format!("\u{feff}{}", changed.replace('\n', "\r\n")));
    save(&head, LOAD, check.shows("<ins>pl: Sód w surowicy</ins>"));
    assert_eq!(in_use(&hospital), changed);
    save(&admin, LOAD, &fill(&admin, LOAD, &[("pasted", &before)]))
        .shows(&format!("Version {} is in use", version(&hospital)));
    assert_eq!(in_use(&hospital), before);
}

#[test]
fn the_check_command_prints_the_changes_and_keeps_nothing() {
    let hospital = Hospital::new();
    let check = |name: &str, text: &str| {
        std::fs::write(hospital.folder().join("new.toml"), text).unwrap();
        hospital.run(&["dictionary", "check", name, "new.toml"])
    };
    let before = in_use(&hospital);
    let checked = check("tests", &before.replace("hours = 24, by = 3 }", "hours = 48, by = 3, percent = 50 }"));
    let expected = "Changed: test K (Potassium)\n  \
                    Delta check: a change of more than 3 within 24 h → a change of more than 3 and 50 % within 48 h\n\
                    Changes: 1\nThe file has no faults. Nothing was saved.\n";
    assert_eq!((checked.status, checked.out.as_str(), in_use(&hospital)), (0, expected, before));
    let broken = check("tests", "\n[[test]]\ncode = 'A'\nname.en = 'A'\n");
    assert!(broken.status == 1 && broken.err.starts_with("new.toml:2: A needs a possible range."), "{}", broken.err);
    let profile = hospital.run(&["dictionary", "show", "hospital"]).out.replace("Europe/Warsaw", "Europe/Prague");
    assert!(check("hospital", &profile).out.contains("Time zone: Europe/Warsaw → Europe/Prague"));
}
