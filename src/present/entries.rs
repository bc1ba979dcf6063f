//! A document's fields in words.

use sinka_hospital::Filed;
use sinka_intake::{Entry, Kind, Measure};

use super::Voice;

impl Voice {
    /// For the timeline, where the banner already says who was admitted.
    pub(crate) fn events(&self, filed: &Filed) -> Vec<(String, String)> {
        let mut filed = filed.clone();
        let is_of_stay = |field: &str| matches!(field, "ward" | "bed" | "physician" | "reason" | "allergies");
        filed.entries.retain(|entry| filed.kind != Some(Kind::Admission) || is_of_stay(entry.field));
        self.entries(&filed)
    }

    /// A document's fields as entered: a label and its text for each, and one line for each repeated group.
    pub(crate) fn entries(&self, filed: &Filed) -> Vec<(String, String)> {
        if let Some(prose) = self.form_entries(filed) {
            return prose;
        }
        let groups = filed.entries.chunk_by(|a, b| a.row == b.row && (a.row.is_some() || a.field == b.field));
        let line = |group: &[Entry]| {
            let (first, rest) = group.split_first()?;
            let joined =
                |entries: &[Entry]| entries.iter().map(|entry| entry.text.as_str()).collect::<Vec<_>>().join(" · ");
            let code = first.text.to_uppercase();
            Some(match first.field {
                "test" if code == "DOC" => (self.t("label-document"), joined(rest)),
                "test" => (self.test(&code), joined(rest)),
                "measure" if let Some(measure) = Measure::from_code(&code) => {
                    let is_bare = rest.iter().all(|entry| entry.text.ends_with(|c: char| c.is_ascii_digit()));
                    (
                        self.name("measure", &code),
                        format!("{} {}", joined(rest), if is_bare { measure.unit() } else { "" }),
                    )
                }
                "priority" if filed.row.stay_id.is_some() => {
                    (self.t("label-priority"), self.name("priority", &code.to_lowercase()))
                }
                "document" if filed.kind == Some(Kind::Coding) => {
                    (self.n("document-number", &first.text), joined(rest))
                }
                "setting" if let Some(worded) = self.typed_setting(&first.text, rest) => worded,
                "verdict" if filed.kind == Some(Kind::MonitorVerdict) && filed.row.stay_id.is_some() => {
                    (self.t("label-verdict"), self.name("monitoring-verdict", &code))
                }
                "observation" => {
                    let field = |name| rest.iter().find(|entry| entry.field == name).map(|entry| entry.text.clone());
                    let range = field("range").map(|range| format!("({range})"));
                    let value: Vec<_> =
                        [field("value"), field("unit"), field("flag"), range].into_iter().flatten().collect();
                    let parts: Vec<_> = Some(value.join(" "))
                        .filter(|value| !value.is_empty())
                        .into_iter()
                        .chain(field("remark"))
                        .collect();
                    (first.text.clone(), parts.join("\n"))
                }
                "ward" => (self.t("label-ward"), self.ward(&code)),
                "class" if filed.row.stay_id.is_some() => (self.t("label-class"), self.finding(&code)),
                "sex" | "card" | "outcome" if filed.row.stay_id.is_some() => {
                    (self.name("label", first.field), self.name(first.field, &code))
                }
                "birth_date" if let Ok(date) = self.dictionaries.calendar.read_date(&first.text) => {
                    (self.t("label-birth_date"), self.date(&date))
                }
                "text" => (String::new(), joined(group)),
                field => (self.name("label", field), joined(group)),
            })
        };
        groups.filter_map(line).collect()
    }
}
