//! A resting ECG against the person's earlier one.

use sinka_hospital::{Study, StudyRow};
use sinka_studies::resting::{Kind, Resting, Statement};
use sinka_studies::screening::Screened;
use sinka_text::{Message, message};

use super::figures::{listed, shown};
use super::medians;
use crate::language::Language;
use crate::present::Voice;
use crate::present::paper::{Section, Table};

impl Voice {
    pub(crate) fn earlier_time(&self, study: &Study, earlier: &StudyRow) -> String {
        if study.is_earlier_dated { self.time(&earlier.starts_at) } else { self.t("start-unknown") }
    }
}

/// Why an ECG is on the worklist, a sentence each.
pub(crate) fn grounds(language: Language, screened: &Screened, statements: &[Statement]) -> Vec<String> {
    let is_told = |statement: &&Statement| statement.kind != Kind::Plain && !screened.new.contains(&statement.message);
    let stated = statements.iter().filter(is_told).map(|statement| &statement.message);
    let say = |message: &Message| language.say(message);
    screened.urgent.iter().map(say).chain(changes(language, screened)).chain(stated.map(say)).collect()
}

pub(super) fn changes(language: Language, screened: &Screened) -> Vec<String> {
    let led = |lead: &'static str| move |message: &Message| format!("{}: {}", language.t(lead), language.say(message));
    let (new, gone) = (screened.new.iter().map(led("screening-new")), screened.gone.iter().map(led("screening-gone")));
    screened.changes.iter().map(|change| language.say(change)).chain(new).chain(gone).collect()
}

/// `when` tells which the earlier one is.
pub(super) fn section(
    language: Language,
    now: &Resting,
    earlier: &Resting,
    screened: &Screened,
    when: &str,
) -> Section {
    let mut lines = changes(language, screened);
    if lines.is_empty() {
        lines.push(language.t("screening-unchanged"));
    }
    let left_out = screened.uncompared.iter().map(|what| language.say(what)).reduce(|all, next| all + "; " + &next);
    let mut paragraphs: Vec<_> = lines.into_iter().map(|line| (String::new(), line)).collect();
    paragraphs.extend(left_out.map(|text| (language.t("screening-uncompared"), text)));
    let rows = (listed(earlier).into_iter().zip(listed(now)))
        .map(|((key, _, unit, was), (.., is))| vec![language.t(key).into(), shown(was, unit), shown(is, unit)]);
    let head = ["label-measure", "screening-earlier", "screening-this"].map(|key| language.t(key)).into();
    let drawings = medians::draw(language, now, Some(earlier));
    Section {
        title: language.say(&message!("screening-against", when = when)),
        tables: vec![Table { head, rows: rows.collect(), first_number: 1 }],
        paragraphs,
        remark: (!drawings.is_empty()).then(|| language.t("screening-overlay")),
        drawings,
        ..Section::default()
    }
}
