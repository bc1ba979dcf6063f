//! Filled forms as prose: in the timeline and on the card.

use sinka_clinic::forms::{Chapter, Forms};
use sinka_hospital::Filed;

use super::Voice;

impl Voice {
    /// A label and its text for each paragraph; `None` for any other document, and for a form that Sinka did not know.
    pub(super) fn form_entries(&self, filed: &Filed) -> Option<Vec<(String, String)>> {
        let (name, paragraphs) = filed.form.as_ref()?.in_language(self.language.code());
        let paragraphs = paragraphs.iter().map(|paragraph| (paragraph.title.clone(), paragraph.text.clone()));
        Some([(self.t("label-form"), name.to_owned())].into_iter().chain(paragraphs).collect())
    }

    /// The lead-in and the text of one form on the card.
    pub(super) fn form_on_card(&self, filed: &Filed, chapter: Chapter) -> Option<(String, String)> {
        let form = filed.form.as_ref().filter(|form| form.chapter == chapter)?;
        let (name, paragraphs) = form.in_language(self.language.code());
        let when = filed.row.happened_at.map(|at| self.time(&at)).unwrap_or_default();
        let lines = paragraphs.iter().map(|paragraph| format!("\n{}: {}", paragraph.title, paragraph.text));
        Some((format!("{name}, {when}"), lines.collect()))
    }

    /// For `dictionary check`, of texts that have passed it.
    pub(crate) fn form_changes(&self, in_use: &str, text: &str) -> String {
        let [before, loaded, after] = [in_use, text, &Forms::merge(in_use, text)].map(|text| {
            let forms = Forms::read(text);
            forms.iter().flat_map(Forms::all).map(|form| form.code().to_owned()).collect::<Vec<_>>()
        });
        let fate = |code| if before.contains(code) { "forms-replaced" } else { "forms-added" };
        let retired = before.iter().filter(|code| !after.contains(code)).map(|code| self.n("forms-retired", code));
        let lines = loaded.iter().map(|code| self.n(fate(code), code)).chain(retired);
        lines.chain([self.t("catalogue-checked")]).collect::<Vec<_>>().join("\n")
    }
}
