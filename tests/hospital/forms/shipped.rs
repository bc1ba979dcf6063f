//! What the six forms that come with Sinka print.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use serde_json::json;
use sinka_clinic::forms::{Form, Forms, Item, ItemKind, Subject};

fn shipped() -> Forms {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("dictionaries/forms");
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|file| file.unwrap().path()).collect();
    files.sort();
    let texts: Vec<_> = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    for (file, text) in files.iter().zip(&texts) {
        assert_eq!(Forms::read(text).err(), None, "{file:?}");
    }
    Forms::read(&texts.concat()).unwrap()
}

fn printed(form: &Form, fields: &[String], language: &str, subject: Subject) -> String {
    let answers = form.answers(fields.iter().map(String::as_str));
    assert!(answers.objections(subject).is_empty(), "{:?}", answers.objections(subject));
    answers.prose(language, subject).into_iter().map(|paragraph| paragraph.text).collect::<Vec<_>>().join("\n")
}

/// The form, its answers, and the English and Polish prose, where `(a|b)` is for a woman and for a man.
const PINNED: [[&str; 4]; 6] = [
    [
        "HIST",
        "S11*S21*C1113*C1121*C1131=2*C1141*C1143*C1151*P11*P1512*P1522*P1523*P21*M212*H121=22*H122=1*H31",
        "History taken from the patient. Admitted as an emergency.\n\
         (She|He) reports severe pressing chest pain for 2 hours, radiating to the left arm and the jaw, brought on by exertion.\n\
         Known to have hypertension, and type 2 diabetes treated with tablets and insulin. (She|He) has had a myocardial infarction.\n\
         Allergic to sulfonamides.\nFormer smoker (22 pack-years, stopped 1 year ago). Lives alone.",
        "Wywiad zebrano od (pacjentki|pacjenta). (Przyjęta|Przyjęty) w trybie nagłym.\n\
         Zgłasza silny gniotący ból w klatce piersiowej od 2 godzin, promieniujący do lewego ramienia i żuchwy, wywoływany przez wysiłek.\n\
         Choruje na nadciśnienie tętnicze oraz cukrzycę typu 2 leczoną lekami doustnymi i insuliną. (Przebyła|Przebył) zawał serca.\n\
         (Uczulona|Uczulony) na sulfonamidy.\nW przeszłości (paliła|palił) tytoń (22 paczkolata, nie pali od 1 roku). Mieszka (sama|sam).",
    ],
    [
        "PHYS",
        "G12*G2111*V11=38,5*V12=96*L4111*L4123*L4126*C311=3*C3121*C3131*A2113*A2122*A2125",
        "General condition fair. The patient is conscious and oriented.\nTemperature 38.5 °C, pulse 96/min.\n\
         Fine crackles over the right lower zone and the left lower zone.\n\
         Grade 3/6 systolic murmur at the apex, radiating to the axilla.\n\
         Marked tenderness in the right upper quadrant and the right iliac fossa.",
        "Stan ogólny średni. (Pacjentka przytomna, zorientowana|Pacjent przytomny, zorientowany) co do czasu i miejsca.\n\
         Temperatura 38,5 °C, tętno 96/min.\nRzężenia drobnobańkowe nad prawym polem dolnym i lewym polem dolnym.\n\
         Szmer skurczowy 3/6 nad koniuszkiem, promieniujący do pachy.\n\
         Znaczna bolesność uciskowa w prawym podżebrzu i prawym dole biodrowym.",
    ],
    [
        "ECG",
        "R111*R12=72*M21=160*M22=90*S113*S114*S12=2,5*W11",
        "Sinus rhythm, ventricular rate 72/min.\nPR 160 ms, QRS 90 ms.\n\
         ST elevation of up to 2.5 mm in the anterior leads (V3–V4) and the lateral leads (I/aVL/V5–V6).\n\
         Acute ST-elevation myocardial infarction.",
        "Rytm zatokowy, częstość rytmu komór 72/min.\nPQ 160 ms, QRS 90 ms.\n\
         Uniesienie odcinka ST do 2,5 mm w odprowadzeniach znad ściany przedniej (V3–V4) i bocznej (I/aVL/V5–V6).\n\
         Obraz ostrego zawału serca z uniesieniem odcinka ST.",
    ],
    [
        "CXR",
        "L112*L123*P1111*P1121*H0*W111*W22=6",
        "Confluent consolidation in the right lower zone.\nSmall pleural effusion on the right.\n\
         Heart not enlarged, mediastinum and hila normal.\nAppearances suggest pneumonia. Suggested: a repeat film in 6 weeks.",
        "Zlewne zagęszczenia miąższowe w polu dolnym płuca prawego.\nPłyn w jamie opłucnowej po stronie prawej (niewielka ilość).\n\
         Sylwetka serca niepowiększona, śródpiersie i wnęki nieposzerzone.\n\
         Obraz przemawia za zapaleniem płuc. Wskazane: zdjęcie kontrolne za 6 tygodni.",
    ],
    [
        "GASTRO",
        "T41*S321*S322*S323*S415*S42=12*S433*B31*B32=2",
        "(She|He) tolerated it well.\n\
         Erosions in the cardia, the fundus and the body. Ulcer 12 mm across in the antrum (Forrest IIa: visible vessel).\n\
         Treated with adrenaline injection and 2 clips.",
        "Badanie (zniosła|zniósł) dobrze.\nNadżerki we wpuście, dnie i trzonie. \
         Owrzodzenie o średnicy 12 mm w części przedodźwiernikowej (Forrest IIa: widoczne naczynie).\n\
         Ostrzyknięto roztworem adrenaliny i założono 2 klipsy.",
    ],
    [
        "AUTOPSY",
        "E12*C2111*C3113*C3211*L313*U0*W11",
        "The body is that of an obese (female|male).\nRecent infarct of the anterior wall. \
         Severe coronary atherosclerosis. Coronary thrombosis in the anterior descending artery.\n\
         Pneumonia in the right lower lobe.\nKidneys, bladder and (uterus and ovaries|prostate) unremarkable.\n\
         (She|He) died of myocardial infarction.",
        "Zwłoki płci (żeńskiej|męskiej), otyłość.\nŚwieży zawał ściany przedniej. \
         Nasilona miażdżyca tętnic wieńcowych. Zakrzep wieńcowy w świetle gałęzi międzykomorowej przedniej.\n\
         Zapalenie płuc w płacie dolnym prawym.\nNerki, pęcherz moczowy i (macica z przydatkami|gruczoł krokowy) bez zmian.\n\
         (Zmarła|Zmarł) z powodu zawału serca.",
    ],
];

fn for_sex(pinned: &str, sex: &str) -> String {
    let Some((before, after)) = pinned.split_once('|') else { return pinned.to_owned() };
    let ((before, woman), (man, after)) = (before.rsplit_once('(').unwrap(), after.split_once(')').unwrap());
    format!("{before}{}{}", if sex == "F" { woman } else { man }, for_sex(after, sex))
}

#[test]
fn each_form_prints_these_paragraphs_for_a_woman_and_a_man() {
    let forms = shipped();
    assert_eq!(forms.all().len(), PINNED.len());
    for [code, fields, english, polish] in PINNED {
        let fields: Vec<_> = fields.split('*').map(str::to_owned).collect();
        for (language, pinned, sex) in
            [("en", english, "F"), ("en", english, "M"), ("pl", polish, "F"), ("pl", polish, "M")]
        {
            let prose = printed(forms.form(code).unwrap(), &fields, language, Subject::new(sex, Some(60)));
            assert_eq!(prose, for_sex(pinned, sex));
        }
    }
}

fn answer(item: &Item, text: &str) -> String {
    match item.possible("pl") {
        Some(range) => format!("{}={}", item.code(), range.split(['–', ' ']).next().unwrap()),
        None if item.kind() == ItemKind::Text => format!("{}={text}", item.code()),
        None => item.code().to_owned(),
    }
}

#[test]
fn any_consistent_answers_print_cleanly_and_survive_a_document() {
    let forms = shipped();
    let config = Config { cases: 300, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let picks = prop::collection::vec(any::<prop::sample::Index>(), 1..60);
    let cases = (0..6usize, prop::sample::select(&["F", "M", "U"][..]), 0..100u32, picks, "x[ą*#⌘=\\\\]{0,6}x");
    let outcome = runner.run(&cases, |(form, sex, years, picks, text)| {
        let (form, subject) = (&forms.all()[form], Subject::new(sex, Some(years)));
        let mut fields: Vec<String> = Vec::new();
        for pick in picks {
            fields.push(answer(pick.get(form.items()), &text));
            if !form.answers(fields.iter().map(String::as_str)).objections(subject).is_empty() {
                fields.pop();
            }
        }
        let document =
            json!({"kind": "FRM", "stay": "1", "time": "2026-03-02 09:00", "form": form.code(), "items": fields});
        let typed = sinka_intake::read(sinka_intake::compose(&document).unwrap().text());
        let read: Vec<_> = typed.drafts[0].entries().into_iter().skip(1).map(|entry| entry.text).collect();
        for language in ["en", "pl"] {
            let prose = printed(form, &fields, language, subject);
            prop_assert_eq!(&printed(form, &read, language, subject), &prose);
            let flaws =
                ["{", "}", "[", "]", "<", ">", "~", "|", "::", "  ", " ,", " .", ",,", "..", "()", "( ", ":.", ",."];
            prop_assert!(!flaws.iter().any(|flaw| prose.contains(flaw)), "{prose}");
            prop_assert!(
                prose
                    .lines()
                    .all(|line| line.ends_with('.') && !line.starts_with(char::is_lowercase) || line.starts_with('x')),
                "{prose}"
            );
            prop_assert_eq!(prose.is_empty(), fields.is_empty());
            // With --nocapture this is a sample to proofread.
            println!("{} {sex} {language}: {prose}", form.code());
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn every_answer_changes_the_prose_and_every_list_fits_the_digits() {
    let anyone = Subject::new("U", None);
    for form in shipped().all() {
        for language in ["en", "pl"] {
            let answerable = form.items().iter().filter(|item| !item.kind().is_heading());
            let mut seen = std::collections::BTreeSet::new();
            for item in answerable {
                let prose = form.answers([answer(item, item.code()).as_str()]).prose(language, anyone);
                assert!(seen.insert(format!("{prose:?}")), "{} {}: {prose:?}", form.code(), item.code());
            }
        }
        assert!(form.items().iter().all(|item| form.under(item).count() <= 10), "{}", form.code());
    }
}
