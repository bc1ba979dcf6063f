//! Resting ECGs that are in nobody's record, as sheets and as JSON.

use chrono::NaiveDateTime;
use serde_json::{Map, Value, json};
use sinka_hospital::Stated;
use sinka_intake::StudyKind;
use sinka_studies::resting::{Lead, Resting, Statement};
use sinka_studies::screening::{Priority, Screened, looks_swapped};
use sinka_text::{Message, message};

use super::{Leads, comparison, details, figures, grounds, sheet, summary};
use crate::language::Language;
use crate::present::paper::{Paper, Printout, Section};
use crate::present::studies::file_printout;

pub(crate) struct RestingFile {
    pub(crate) name: String,
    pub(crate) stated: Stated,
    pub(crate) start: Option<NaiveDateTime>,
    pub(crate) notices: Vec<Message>,
    pub(crate) found: Resting,
}

pub(crate) struct ScreenedFile<'a> {
    pub(crate) file: &'a RestingFile,
    /// Or why it has none.
    pub(crate) earlier: Result<&'a RestingFile, Message>,
    pub(crate) screened: Screened,
}

/// All but the median beats.
pub(crate) fn resting_json(language: Language, found: &Resting) -> Value {
    let lead = |lead: &Lead| json!({"name": lead.name, "j_uv": lead.j_uv, "st_uv": lead.st_uv, "qrs_uv": lead.qrs_uv});
    let statement = |Statement { kind, message, .. }: &Statement| json!({"kind": kind, "code": message.key(), "text": language.say(message)});
    let mut all = json!({
        "qtc_bazett_ms": found.qtc_bazett_ms, "gradient_axis": found.gradient.and_then(|axis| axis.mean_deg),
        "qrs_t_angle": found.qrs_t_angle_deg, "qrs_gradient_angle": found.qrs_gradient_angle_deg,
        "vectors": {"p": found.p, "qrs": found.qrs, "t": found.t, "gradient": found.gradient},
        "leads_swapped": looks_swapped(found), "bounds": found.bounds, "median_of_beats": found.median_of_beats,
        "st_after_j_ms": found.st_after_j_ms, "leads": found.leads.iter().map(lead).collect::<Vec<_>>(),
        "statements": found.statements.iter().map(statement).collect::<Vec<_>>(),
    });
    figures::listed(found).into_iter().for_each(|(_, name, _, value)| all[name] = value.into());
    all
}

impl RestingFile {
    pub(crate) fn json(&self, language: Language) -> Value {
        let Self { stated, .. } = self;
        let measurements = stated.measurements.iter().map(|(name, value)| (name.clone(), json!(value)));
        json!({
            "file": self.name, "start": self.start, "resting": resting_json(language, &self.found),
            "notices": self.notices.iter().map(|notice| language.say(notice)).collect::<Vec<_>>(),
            "patient": {"name": stated.name, "id": stated.identifier, "birth_date": stated.birth_date, "sex": stated.sex},
            "device": {"name": stated.device, "statements": stated.statements, "measurements": measurements.collect::<Map<_, _>>()},
        })
    }

    pub(crate) fn printout(&self, language: Language, rate_hz: f64, leads: &Leads) -> Printout {
        let mut sections = vec![self.about(language, language.t("sheet-recording"))];
        sections.extend(summary(language, &self.found, &self.stated).into_iter().chain(details(language, &self.found)));
        sections.push(sheet::section(language, rate_hz, leads));
        file_printout(language, StudyKind::Resting, &self.name, sections)
    }

    fn when(&self, language: Language) -> String {
        self.start.map_or_else(|| language.t("start-unknown"), |start| start.format("%Y-%m-%d %H:%M").to_string())
    }

    fn about(&self, language: Language, title: String) -> Section {
        let patient = Some(self.stated.patient()).filter(|named| !named.is_empty());
        let patient = patient.unwrap_or_else(|| language.t("sheet-nobody"));
        Section {
            title,
            facts: vec![(language.t("label-patient"), patient), (language.t("study-recorded"), self.when(language))],
            paragraphs: self.notices.iter().map(|notice| (String::new(), language.say(notice))).collect(),
            ..Section::default()
        }
    }
}

impl ScreenedFile<'_> {
    pub(crate) fn json(&self, language: Language) -> Value {
        let Self { file, earlier, screened } = self;
        let mut all = file.json(language);
        all["priority"] = json!(screened.priority.map(Priority::code));
        all["earlier"] = json!(earlier.as_ref().ok().map(|earlier| &earlier.name));
        all["why_no_earlier"] = json!(earlier.as_ref().err().map(|why| language.say(why)));
        all["grounds"] = json!(grounds(language, screened, &file.found.statements));
        all["changes"] = json!(comparison::changes(language, screened));
        all["uncompared"] = screened.uncompared.iter().map(|what| language.say(what)).collect();
        all
    }

    /// Its entry, and its median beats over the earlier ones.
    fn sections(&self, language: Language, priority: Priority) -> impl Iterator<Item = Section> {
        let Self { file, earlier, screened } = self;
        let mut entry = file.about(language, format!("{}: {}", language.name("priority", priority.code()), file.name));
        let told_below = comparison::changes(language, screened);
        let lines = grounds(language, screened, &file.found.statements).into_iter();
        entry.paragraphs.extend(lines.filter(|line| !told_below.contains(line)).map(|line| (String::new(), line)));
        entry.remark = earlier.as_ref().err().map(|why| language.say(why));
        let against = earlier.as_ref().ok().map(|earlier| {
            let when = format!("{}, {}", earlier.name, earlier.when(language));
            let section = comparison::section(language, &file.found, &earlier.found, screened, &when);
            Section { title: format!("{} · {}", file.name, section.title), ..section }
        });
        [entry].into_iter().chain(against)
    }
}

/// `unread` are the files that could not be opened, each with the cause.
pub(crate) fn screening_printout(language: Language, files: &[ScreenedFile], unread: &[(String, Message)]) -> Printout {
    let listed: Vec<_> = files.iter().filter_map(|one| Some((one, one.screened.priority?))).collect();
    let list = |title: &str, paragraphs| Section { title: language.t(title), paragraphs, ..Section::default() };
    let line = |(one, priority): &(&ScreenedFile, Priority)| {
        let parts = [one.file.name.clone(), one.file.stated.patient(), one.file.when(language)];
        let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        (language.name("priority", priority.code()), parts.join(" · "))
    };
    let calm = files.iter().filter(|one| one.screened.priority.is_none()).map(|one| {
        let standing = one.earlier.as_ref().map_or_else(|why| language.say(why), |_| language.t("screening-unchanged"));
        (one.file.name.clone(), standing)
    });
    let lists = [
        list("screening-worklist", listed.iter().map(line).collect()),
        list("screening-unread", unread.iter().map(|(name, why)| (name.clone(), language.say(why))).collect()),
        list("screening-calm", calm.collect()),
    ];
    let entries = listed.iter().flat_map(|(one, priority)| one.sections(language, *priority));
    let count = language.say(&message!("screening-file-count", listed = listed.len(), read = files.len()));
    let paper = Paper {
        title: language.t("screening-title"),
        running_head: language.t("screening-title"),
        facts: vec![(language.t("label-files"), count)],
        sections: lists.into_iter().filter(Section::says_something).chain(entries).collect(),
        ..Paper::default()
    };
    Printout::in_language(language, paper, Vec::new(), language.t("ecg-unconfirmed"))
}
