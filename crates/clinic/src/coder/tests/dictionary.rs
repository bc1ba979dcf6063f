use super::*;
use crate::Correction;

const CLASHING: &str = "kidney, renal\n# a comment\nliver, hepatic, renal\nkidney, nerka\n";
const FAILURES: &str = "N19 | kidney failure\nK72.9 | liver failure\n";

fn corrected(corrections: &str) -> Coder {
    Coder::new(&Sources::new(FAILURES, CLASHING).corrections(corrections)).unwrap()
}

#[test]
fn the_starter_has_no_conflicts() {
    assert_eq!(STARTER.conflicts(), []);
}

#[test]
fn forms_and_spellings_of_a_word_share_its_number() {
    let coder = built("Z00 | nerka wątroba przedsionek noga palec jelito wrzód oesophagus goitre tumour ischaemia");
    for forms in [
        "nerka nerek nerce nerkami NEREK nerkowego",
        "wątroba wątrobie watroby",
        "przedsionek przedsionków przedsionka",
        "noga nodze nóg",
        "palec palca palcach",
        "jelito jelicie jelit",
        "wrzód wrzodzie wrzodem",
        "oesophagus esophagus",
        "goitre goiter goitres",
        "tumour tumors",
    ] {
        let numbers: Vec<_> = forms.split(' ').map(|form| coder.number_of(form)).collect();
        assert!(numbers[0].is_some() && numbers.iter().all(|number| *number == numbers[0]), "{forms}: {numbers:?}");
    }
}

#[test]
fn words_that_differ_in_a_latin_ending_stay_apart() {
    for (a, b) in [("ileum", "ileus"), ("stomach", "stoma"), ("lip", "lipoma"), ("mania", "man"), ("ureter", "urethra")]
    {
        assert_ne!(STARTER.number_of(a), STARTER.number_of(b), "{a}");
    }
}

#[test]
fn a_word_with_two_numbers_is_reported_and_stays_out() {
    let coder = corrected("");

    let [conflict] = coder.conflicts() else { panic!("{:?}", coder.conflicts()) };
    assert_eq!((conflict.word.as_str(), &conflict.lines[..]), ("renal", &[1, 3][..]));
    assert_eq!(conflict.like, ["kidney", "liver"]);
    assert_eq!(coder.number_of("renal"), None);
    assert_coded(&coder, Genre::Prose, &[("renal failure", ""), ("failure nerek", "N19")]);
}

#[test]
fn a_correction_decides_a_conflict() {
    let coder = corrected("renumber renal like kidney");

    assert_eq!(coder.conflicts(), []);
    assert_eq!(coded(&coder, "renal failure", Genre::Prose), "N19");
}

#[test]
fn words_are_added_and_removed() {
    let coder = corrected("add shutdown like failure\nadd ward\nremove hepatic");

    assert_coded(&coder, Genre::Prose, &[("kidney shutdown", "N19"), ("hepatic failure", "")]);
    assert_eq!(coder.read("hepatic ward", Genre::Prose).unknown, ["hepatic"]);
}

#[test]
fn removing_a_word_does_not_shorten_the_names_that_hold_it() {
    assert_eq!(coded(&corrected("remove kidney"), "failure", Genre::Prose), "");
}

#[test]
fn a_correction_is_read_as_it_is_written() {
    for line in ["add nerka", "add nerka like kidney", "remove żółć", "renumber renal like kidney"] {
        assert_eq!(line.parse::<Correction>().unwrap().to_string(), line);
    }
}

#[test]
fn a_typed_number_gives_a_word_that_has_it() {
    let coder = corrected("");
    let number = coder.number_of("nerce").unwrap();

    assert_eq!(coder.word_numbered(number), Some("kidney"));
    assert_eq!(coder.word_numbered(u32::MAX), None);
    assert!(coder.words().any(|word| word == ("nerk", number)));
}

#[test]
fn a_broken_source_is_refused_with_its_line() {
    for (names, words, corrections, key) in [
        ("\nI10 hypertension", "", "", "coder-names-columns"),
        ("\nI10 | |", "", "", "coder-names-columns"),
        ("\n110 | hypertension", "", "", "coder-code-unreadable"),
        ("", "\nkidney, renal organ", "", "coder-not-one-word"),
        ("", "\nskip: the", "", "coder-role-unknown"),
        ("", "\nMS = sclerosis |", "", "coder-side-empty"),
        ("", "", "\nforget renal", "coder-correction-unreadable"),
    ] {
        let (line, message) = Coder::new(&Sources::new(names, words).corrections(corrections)).err().unwrap();
        assert_eq!((line, message.key()), (2, key));
    }
}
