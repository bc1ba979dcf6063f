use proptest::prelude::*;

use super::*;

const FEW: &str = "\
S52.8 | fracture of radius
S52.2 | fracture of ulna
J32.9 | sinusitis | zapalenie zatok
J40 | bronchitis | zapalenie oskrzeli
I05.0 | mitral stenosis
I35.0 | aortic stenosis
G35 | multiple sclerosis
I26.9 | pulmonary embolism
I10 | hypertension
H40.0 | raised ocular pressure; hypertension of the eye globe
E87.5 | hyperkalaemia
R50.9 | fever | gorączka
R07.4 | chest pain
M54.9 | back pain
E11.9 | diabetes without complications
E11.8 | diabetes with complications
I21.9 | myocardial infarction
I21.4 | | zawał bez uniesienia ST
I25.2 | old myocardial infarction
Z91.8 | history of falling
";

static SMALL: LazyLock<Coder> = LazyLock::new(|| built(FEW));

#[test]
fn the_diagnoses_of_the_worked_day_get_their_categories() {
    for (text, category) in [
        ("Acute inferior myocardial infarction", "I21"),
        ("Essential hypertension", "I10"),
        ("Migotanie przedsionków", "I48"),
        ("Cukrzyca typu 2", "E11"),
    ] {
        let got = coded(&STARTER, text, Genre::Diagnoses);
        assert!(got.starts_with(category) && !got.contains([' ', ':']), "{text}: {got}");
    }
}

#[test]
fn a_relatives_disease_and_a_denied_one_are_not_the_patients() {
    let history = "Crushing chest pain for two hours. Denies fever or cough. Father had diabetes.";

    assert_eq!(coded(&STARTER, history, Genre::Prose), "R07.4 R50.9:negated R05:negated E11.9:family");
}

#[test]
fn order_inflection_and_diacritics_do_not_matter() {
    let cases = [
        ("pain in the chest", "R07.4"),
        ("z goraczka", "R50.9"),
        ("Oskrzeli zapaleniem", "J40"),
        ("Pain, chest", "R07.4"),
    ];
    assert_coded(&SMALL, Genre::Prose, &cases);
}

#[test]
fn findings_share_a_head() {
    let cases = [
        ("fracture of radius and ulna", "S52.8 S52.2"),
        ("zapalenie zatok i oskrzeli", "J32.9 J40"),
        ("mitral and aortic stenosis", "I05.0 I35.0"),
        ("no fracture of the left radius or ulna", "S52.8:negated S52.2:negated"),
        ("chest pain, back injury", "R07.4"),
        ("Fracture of radius. Ulna intact.", "S52.8"),
    ];
    assert_coded(&SMALL, Genre::Prose, &cases);
}

#[test]
fn spans_are_the_words_behind_a_mention() {
    let text = "Dziś zapalenie zatok i oskrzeli";
    let mentions = SMALL.read(text, Genre::Prose).mentions;

    assert_eq!(mentions[1].spans.iter().map(|span| &text[span.clone()]).collect::<Vec<_>>(), ["zapalenie", "oskrzeli"]);
}

#[test]
fn a_slip_is_mended_but_never_into_another_word() {
    let cases =
        [("hypertenison", "I10"), ("bronchittis", "J40"), ("hypokalaemia", ""), ("hyporkalaemia", ""), ("fewer", "")];
    assert_coded(&SMALL, Genre::Prose, &cases);
    assert_eq!(coded(&SMALL, "hypokalaemia", Genre::Diagnoses).replace('?', ""), "");
}

#[test]
fn short_abbreviations_count_only_in_capitals() {
    let cases = [("PE", "I26.9"), ("pe", ""), ("as before", ""), ("UNCHANGED AS BEFORE", ""), ("acute MI", "I21.9")];
    assert_coded(&SMALL, Genre::Prose, &cases);
}

#[test]
fn an_ambiguous_abbreviation_gives_candidates_and_no_code() {
    let mentions = SMALL.read("MS", Genre::Diagnoses).mentions;

    assert_eq!(mentions[0].code, None);
    assert_eq!(mentions[0].candidates.iter().map(|one| one.code.as_str()).collect::<Vec<_>>(), ["G35", "I05.0"]);
}

#[test]
fn a_cue_within_a_name_does_not_break_it() {
    let cases = [
        ("diabetes without complications", "E11.9"),
        ("diabetes with complications", "E11.8"),
        ("zawał bez uniesienia ST", "I21.4"),
        ("old myocardial infarction", "I25.2"),
        ("history of falling", "Z91.8"),
        ("no history of falling", "Z91.8:negated"),
        ("father had diabetes without complications", "E11.9:family"),
        ("bez gorączki", "R50.9:negated"),
    ];
    assert_coded(&SMALL, Genre::Prose, &cases);
}

#[test]
fn a_site_that_changes_the_disease_withholds_the_code() {
    assert_coded(&SMALL, Genre::Prose, &[("ocular hypertension", "?")]);
}

#[test]
fn a_disease_that_is_only_looked_for_gets_no_code() {
    for genre in [Genre::Prose, Genre::Diagnoses] {
        assert_coded(&SMALL, genre, &[("hypertension screening", "?"), ("exposure to bronchitis", "?")]);
    }
}

#[test]
fn being_after_an_infarction_is_not_having_one() {
    assert_coded(&STARTER, Genre::Prose, &[("Pacjent po zawale serca", "I25.2"), ("po udarze mózgu", "I69.4")]);
}

#[test]
fn ordinary_words_are_no_diseases() {
    assert_eq!(coded(&STARTER, "He would like to come and sit down. Fit and well; fewer strikes.", Genre::Prose), "");
}

#[test]
fn only_among_diagnoses_will_a_close_match_do() {
    let coder = built("K35.2 | acute appendicitis with generalised peritonitis\nI10 | hypertension");

    assert_eq!(coded(&coder, "appendicitis with generalised peritonitis", Genre::Prose), "");
    assert_eq!(coded(&coder, "appendicitis with generalised peritonitis", Genre::Diagnoses), "K35.2");
    assert_eq!(coded(&coder, "peritonitis", Genre::Diagnoses), "?");
}

#[test]
fn a_typed_code_overrules_the_words_beside_it() {
    let cases = [
        ("myocardial infarction (I21.1)", "I21.1"),
        ("I21.1 myocardial infarction", "I21.1"),
        ("fever, Q87.4", "R50.9 Q87.4"),
        ("suspected myocardial infarction (I21.1)", "I21.1:uncertain"),
        ("(B12)", ""),
    ];
    assert_coded(&SMALL, Genre::Diagnoses, &cases);
}

#[test]
fn unknown_words_come_once_and_without_numbers_or_stop_words() {
    assert_eq!(SMALL.read("Zorbing with the fever, 38.5, zorbing 12x", Genre::Prose).unknown, ["zorbing"]);
}

#[test]
fn a_long_text_is_read_to_its_end() {
    for piece in ["fever, ", "fever ", "fracture of radius and ulna and ", "(I21.1) "] {
        let repeats = 200_000 / piece.len();
        assert!(SMALL.read(&piece.repeat(repeats), Genre::Diagnoses).mentions.len() >= repeats / 12, "{piece}");
    }
}

proptest! {
    #[test]
    fn any_text_gives_spans_within_it(
        text in "(fever|no|bez|MS|I21|\\.1|and|radius|fracture|old|MI|left|non|[ ,.(\n'ż]| |\\PC){0,40}",
    ) {
        for genre in [Genre::Prose, Genre::Diagnoses] {
            for mention in STARTER.read(&text, genre).mentions {
                prop_assert!(!mention.candidates.is_empty() && !mention.spans.is_empty());
                prop_assert!(mention.spans.iter().all(|span| text.get(span.clone()).is_some()));
            }
        }
        prop_assert!(STARTER.suggest(&text, 3).len() <= 3);
    }
}
