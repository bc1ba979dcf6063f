use super::*;
use crate::{Candidate, Classification};

fn codes(candidates: Vec<Candidate>) -> Vec<String> {
    candidates.into_iter().map(|candidate| candidate.code).collect()
}

fn classified(names: &str, table: &str) -> Coder {
    let classification = Classification::read(format!("code,title\n{table}").as_bytes()).unwrap();
    Coder::new(&Sources::new(names, WORDS).classification(&classification)).unwrap()
}

#[test]
fn other_categories_come_before_a_second_code_of_the_best() {
    let coder =
        built("I21.9 | myocardial infarction\nI21.1 | inferior myocardial infarction\nI63.9 | cerebral infarction");

    assert_eq!(codes(coder.candidates("myocardial infarction", 10)), ["I21.9", "I63.9", "I21.1"]);
    assert_eq!(codes(coder.candidates("myocardial infarction", 1)), ["I21.9"]);
    assert_eq!(coder.candidates("myocardial infarction", 0), []);
    assert_eq!(coder.candidates(" , ", 10), []);
}

#[test]
fn compounds_and_regions_lead_to_names_in_other_words() {
    let coder = built(
        "N23 | kidney pain\nN28.8 | enlarged kidney\nR07.4 | chest pain\nL03.2 | cellulitis of face\nL03.1 | cellulitis of limb",
    );

    for (phrase, code) in [("nephrodynia", "N23"), ("renomegaly", "N28.8"), ("cellulitis of the shin", "L03.1")] {
        assert_eq!(codes(coder.candidates(phrase, 1)), [code], "{phrase}");
    }
}

#[test]
fn an_unfinished_word_is_completed() {
    for (typed, category) in [("atrial fib", "I48"), ("migotanie przeds", "I48"), ("Pneumoth", "J93"), ("UTI", "N39")] {
        assert_eq!(&STARTER.suggest(typed, 5)[0].code[..3], category, "{typed}");
    }
}

#[test]
fn a_listed_code_that_the_classification_lacks_goes_to_its_nearest() {
    let names = "A09.9 | gastroenteritis\nI64 | stroke | udar\nR91.8-NODULE | lung nodule";
    let coder =
        classified(names, "A09,Infectious colitis\nI63.9,\"Stroke, unspecified\"\nR91,Findings in the lung\nL84,Corns");

    let cases = [("gastroenteritis", "A09"), ("udar", "I63.9"), ("lung nodule", "R91-NODULE"), ("corns", "L84")];
    assert_coded(&coder, Genre::Prose, &cases);
    assert_eq!(coder.title("A09", "en"), Some("Infectious colitis"));
}

#[test]
fn a_qualifier_after_a_comma_belongs_to_the_diagnosis() {
    let coder = built("B54 | malaria\nB51.9 | Plasmodium vivax malaria\nI10 | hypertension");

    assert!(!coded(&coder, "malaria, vivax", Genre::Diagnoses).contains("B54"));
    assert_eq!(coded(&coder, "malaria, hypertension", Genre::Diagnoses), "B54 I10");
}

#[test]
fn a_title_is_in_the_language_asked_for_where_there_is_one() {
    let coder = built("I10 | Hypertension; HTN | Nadciśnienie\nR05 | Cough");

    assert_eq!(coder.title("I10", "pl"), Some("Nadciśnienie"));
    assert_eq!(coder.title("R05", "pl"), Some("Cough"));
    assert_eq!(coder.title("R06", "en"), None);
}

#[test]
fn a_part_of_the_body_in_a_classification_is_no_diagnosis_by_itself() {
    assert_eq!(coded(&classified("", "C34.1,Upper lung"), "upper lung", Genre::Prose), "");
}
