//! Orders in words.

use chrono::Utc;
use rust_decimal::Decimal;
use sinka_hospital::{Line, LineState, Request, ResultRow};

use super::Voice;

impl Voice {
    /// `Serum, gold cap`.
    pub(crate) fn tube(&self, request: &Request) -> String {
        let Some(tube) = &request.tube else { return self.t("tube-none") };
        let language = self.language.code();
        let Some(specimen) = self.dictionaries.catalogue.specimen(&tube.kind) else { return tube.kind.clone() };
        let parts = [specimen.name(language), specimen.tube(language)];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }

    pub(crate) fn volume(&self, request: &Request) -> String {
        millilitres(request.tube.iter().map(|tube| tube.volume_ml).sum())
    }

    pub(crate) fn blood_volume(&self, requests: &[Request]) -> String {
        let tubes = requests.iter().filter_map(|request| request.tube.as_ref());
        millilitres(tubes.filter(|tube| tube.is_blood).map(|tube| tube.volume_ml).sum())
    }

    pub(crate) fn codes(&self, request: &Request) -> String {
        request.lines.iter().map(|line| line.test.as_str()).collect::<Vec<_>>().join(" ")
    }

    /// What a line without a result waits for.
    pub(crate) fn awaited(&self, request: &Request, line: &Line) -> String {
        let test = self.dictionaries.catalogue.test(&line.test).filter(|test| !test.is_retired());
        match line.state {
            LineState::Cancelled => self.t("line-cancelled"),
            _ if test.is_none() => self.say(&sinka_text::message!("order-unknown", test = line.test)),
            _ if test.is_some_and(|test| test.follows().is_some()) => self.t("line-awaits-inputs"),
            _ if request.is_to_be_drawn() => self.t("line-awaits-drawing"),
            _ => self.t("line-awaits-reading"),
        }
    }

    pub(crate) fn is_overdue(&self, line: &Line) -> bool {
        matches!(line.state, LineState::Open | LineState::Posted) && line.due_at < Utc::now()
    }

    /// The wording that the catalogue prints with these results, each under its test's name.
    pub(crate) fn notes(&self, results: &[ResultRow]) -> Vec<(String, String)> {
        let is_shown = |code: &str| results.iter().any(|row| row.ending.is_none() && row.facts.test == code);
        let tests = self.dictionaries.catalogue.tests().iter();
        let noted = tests.filter_map(|test| Some((test.code(), test.note(self.language.code())?)));
        noted.filter(|(code, _)| is_shown(code)).map(|(code, note)| (self.test(code), note.to_owned())).collect()
    }
}

fn millilitres(volume: Decimal) -> String {
    if volume.is_zero() { String::new() } else { format!("{} mL", volume.normalize()) }
}
