//! The word dictionary's page: what it lacks, where it contradicts itself, its corrections, and its files.

use askama::Template;
use sinka_clinic::Genre;
use sinka_hospital::{Coding, Dictionary, Error, Privilege, Result, WordDesk, doubt_digest};
use sinka_intake::Fault;
use sinka_text::{Message, message};

use crate::present::{ACTIONS, Voice, correction, stems_by_number};
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

const MOST_UNKNOWN: u16 = 120;
const MOST_WORDS: usize = 20;

#[derive(Template)]
#[template(path = "coding/words.html")]
struct Words<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    desk: &'a WordDesk,
    /// Each word that was looked up, with its number and that number's stems.
    looked_up: Vec<(&'a str, Option<(u32, String)>)>,
    codings: Vec<Coding>,
    correcting: Form<'a>,
    loading: Option<Form<'a>>,
}

fn files() -> impl Iterator<Item = Dictionary> {
    Dictionary::ALL.into_iter().filter(|dictionary| dictionary.is_for_coding())
}

fn named(code: &str) -> Result<Dictionary> {
    files()
        .find(|known| known.code() == code)
        .ok_or_else(|| Fault::in_field("dictionary", message!("field-missing")).into())
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let desk = hospital.word_desk(actor, MOST_UNKNOWN)?;
    let done = |()| Answer::redirect("/words?changed");
    if let Some(line) = visit.sent.fields.given("withdraw") {
        return hospital.withdraw_correction(actor, line).map(done);
    }
    let inputs = [
        Input::new(v, "word", Control::Line).required().value(visit.query.get("word")),
        Input::codes(v, "correction", ACTIONS).value(visit.query.given("correction").unwrap_or("add")),
        Input::new(v, "like", Control::Line).hint(v.t("words-like-hint")),
    ];
    let mut correcting = Form::new(visit, "save").named("correct").section("", inputs);
    let correct = || {
        let correction = correction(&desk.coder, visit.typed("correction"), visit.typed("word"), visit.typed("like"))?;
        hospital.correct_word(actor, &correction).map(done)
    };
    let inputs = [Input::codes(v, "dictionary", files().map(Dictionary::code)), Input::new(v, "files", Control::Files)];
    let mut loading = Form::new(visit, "load").named("load").lead(v.t("words-load-lead")).section("", inputs);
    if let Some(answer) = correcting.submit(correct)?.or(loading.submit(|| load(visit).map(done))?) {
        return Ok(answer);
    }
    let (text, stems) = (visit.query.get("q"), stems_by_number(&desk.coder));
    let with_stems = |number| (number, stems.get(&number).map(|stems| stems.join(", ")).unwrap_or_default());
    let words = sinka_text::words(text).take(MOST_WORDS).filter_map(|(place, _)| text.get(place));
    visit.page("title-words").show_again(&Words {
        visit,
        v,
        looked_up: words.map(|word| (word, desk.coder.number_of(word).map(with_stems))).collect(),
        codings: hospital.try_text(actor, text, "", Genre::Diagnoses)?.0,
        desk: &desk,
        correcting,
        loading: visit.may(Privilege::Administer).then_some(loading),
    })
}

fn load(visit: &Visit) -> Result<()> {
    let dictionary = named(visit.typed("dictionary"))?;
    let [file] = &visit.sent.files[..] else { return Err(Fault::in_field("files", message!("words-one-file")).into()) };
    let bytes = std::fs::read(file).map_err(|cause| message!("file-unreadable", cause = cause))?;
    let load = |(text, guess): (String, Option<Message>)| {
        let doubt = guess
            .map(|guess| Fault::in_field("files", guess))
            .filter(|doubt| !visit.confirmed().contains(&doubt_digest(doubt)));
        doubt.map_or_else(
            || visit.hospital().load_dictionary(visit.actor()?, dictionary, &text),
            |doubt| Err(Error::Doubted(vec![doubt])),
        )
    };
    dictionary.text_of(&bytes).and_then(load).map_err(|error| match error {
        Error::Refused(faults) => {
            let at_line =
                |fault: &Fault| message!("words-file-fault", line = fault.place.line, cause = visit.v.fault(fault));
            Error::Refused(faults.iter().map(|fault| Fault::in_field("files", at_line(fault))).collect())
        }
        failure => failure,
    })
}

pub(crate) fn export(visit: &Visit) -> Result<Answer> {
    visit.actor()?.require(Privilege::EditWords)?;
    let dictionary = named(visit.query.given("dictionary").unwrap_or("words"))?;
    Ok(Answer::text(visit.hospital().dictionary_text(dictionary)?).saved_as(&format!("{}.txt", dictionary.code())))
}
