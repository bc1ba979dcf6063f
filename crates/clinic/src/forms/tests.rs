use super::{Forms, Subject};

const SMALL: &str = "form T examination | Test | Próba
ending y f=a
list DEGREE
  1 | mild | łagodn~y
  2 | severe | siln~y
A part | All | Całość
  0 normal | all is well | wszystko dobrze
  1 | {1} dyspnoea | {1:f} duszność
    1 one use=DEGREE | degree | stopień
  2 number 0..2000 cm | size | wielkość
  3 number 0..200 | years :: {} {year/years} | lata :: {} {rok/lata/lat/roku}
  4 text | remark :: {} | uwaga :: {}
  5 sex=F age=10..60 | pregnant | w ciąży
  6 | <he/she/the patient> smoked | <palił/paliła>, <senny/senna>
  7 count 0..9 | stools | stolce
never A6 with A5 A2>100
never A2 below A7
";

fn prose(fields: &str, language: &str, sex: &str) -> String {
    let forms = Forms::read(SMALL).unwrap();
    let paragraphs = forms.all()[0].answers(fields.split('*')).prose(language, Subject::new(sex, None));
    paragraphs.into_iter().map(|paragraph| paragraph.text).collect()
}

fn objections(fields: &str, sex: &str, years: u32) -> String {
    let forms = Forms::read(SMALL).unwrap();
    let found = forms.all()[0].answers(fields.split('*')).objections(Subject::new(sex, Some(years)));
    found.iter().map(|one| format!("{} {}", one.message.key(), one.codes.join(" "))).collect::<Vec<_>>().join("; ")
}

#[test]
fn only_what_was_answered_is_printed_and_a_detail_implies_its_finding() {
    assert_eq!(prose("A1", "en", "F"), "Dyspnoea.");
    assert_eq!(prose("a2 = 1,5 cm*A112", "en", "F"), "Severe dyspnoea. Size 1.5 cm.");
    assert_eq!(prose("A2=1.5*A112", "pl", "M"), "Silna duszność. Wielkość 1,5 cm.");
    assert_eq!(prose("", "en", "F"), "");
}

#[test]
fn words_follow_the_sex_and_the_number() {
    let by_sex = ["M", "F", "U"].map(|sex| prose("A6", "pl", sex));
    assert_eq!(by_sex, ["Palił, senny.", "Paliła, senna.", "Palił(a), senny/senna."]);
    let by_number = ["1", "2", "5", "12", "22", "1,5"].map(|years| prose(&format!("A3={years}"), "pl", "F"));
    assert_eq!(by_number, ["1 rok.", "2 lata.", "5 lat.", "12 lat.", "22 lata.", "1,5 roku."]);
}

#[test]
fn free_text_is_never_read_as_wording() {
    assert_eq!(prose("A4=pH {1} <a/b> [x] ~y = 7", "en", "F"), "pH {1} <a/b> [x] ~y = 7.");
}

#[test]
fn each_contradiction_names_both_items() {
    for (fields, sex, years, expected) in [
        ("A111*A5*A2=1,5*A2=1.5", "F", 30, ""),
        ("A5", "U", 30, ""),
        ("A111*A112", "F", 30, "forms-alternatives A111 A112"),
        ("A112*A0", "F", 30, "forms-closed A0 A112"),
        ("A5*A6", "F", 30, "forms-never-together A6 A5"),
        ("A6*A2=100", "F", 30, ""),
        ("A6*A2=101", "F", 30, "forms-never-together A6 A2"),
        ("A2=1*A7=2", "F", 30, "forms-below A2 A7"),
        ("A5", "M", 30, "forms-sex A5"),
        ("A5", "F", 61, "forms-age A5"),
        ("A11*A2*A1=x", "F", 30, "forms-item-heading A11; forms-value-missing A2; forms-value-surplus A1"),
        ("A2=1,500*A3=201", "F", 30, "forms-number-impossible A2; forms-number-impossible A3"),
        ("A7=1,5*A2=1*A2=2*Z", "F", 30, "forms-count-impossible A7; forms-value-twice A2; forms-item-unknown "),
    ] {
        assert_eq!(objections(fields, sex, years), expected, "{fields}");
    }
}

#[test]
fn a_broken_file_is_refused_with_its_line() {
    for (sound, broken, line, key) in [
        ("examination", "exam", 1, "forms-head"),
        ("f=a", "n=e", 4, "forms-ending-lacks"),
        (" | wszystko dobrze", "", 7, "forms-columns"),
        ("{1} dyspnoea", "{1 dyspnoea", 8, "forms-wording-broken"),
        ("{1} dyspnoea", "{2} dyspnoea", 8, "forms-name-unknown"),
        ("use=DEGREE", "use=SIDE", 9, "forms-name-unknown"),
        (" use=DEGREE", "", 9, "forms-heading-empty"),
        ("0..2000", "9..2", 10, "forms-range-missing"),
        ("  3 number", "  2 number", 11, "forms-code-twice"),
        ("  3 number", "    3 number", 11, "forms-misplaced"),
        ("sex=F", "sex=K", 13, "forms-unreadable"),
        ("with A5", "with A9", 16, "forms-name-unknown"),
    ] {
        let (at, message) = Forms::read(&SMALL.replacen(sound, broken, 1)).unwrap_err();
        assert_eq!((at, message.key()), (line, key), "{broken}");
    }
}

#[test]
fn a_file_damaged_anywhere_is_read_or_refused_at_one_of_its_lines() {
    for (at, _) in SMALL.char_indices() {
        for mark in ["", "{", "}", "[", "]", "<", ">", "~", "|", "::", "\n", " ", "ż", "\nlist L\n"] {
            let (before, after) = SMALL.split_at(at);
            let text = format!("{before}{mark}{}", after.chars().skip(1).collect::<String>());
            let line = Forms::read(&text).err().map_or(1, |(line, _)| line);
            assert!((1..=text.lines().count()).contains(&line), "{text}");
        }
    }
}

#[test]
fn a_loaded_file_replaces_adds_and_retires_only_its_own_forms() {
    let other = SMALL.replace("form T", "form U");
    let both = Forms::merge(SMALL, &other);
    let renamed = Forms::read(&Forms::merge(&both, &SMALL.replace("| Test", "| New"))).unwrap();
    assert_eq!(renamed.all().iter().map(|form| form.name("en")).collect::<Vec<_>>(), ["New", "Test"]);
    let retired = Forms::read(&Forms::merge(&both, "form t retired")).unwrap();
    assert!(retired.form("T").is_none() && retired.form("u").is_some());
}
