//! Forms whose text is kept as it is typed.

use sinka_hospital::Result;
use uuid::Uuid;

use super::Form;
use crate::web::Visit;
use crate::web::body::Fields;

#[derive(Default)]
pub(super) struct Draft {
    /// When the text that the form starts with was last typed in.
    pub(super) restored: Option<String>,
}

impl Form<'_> {
    /// Starts with the user's unsent text for this address, if there is one.
    pub(in crate::web) fn drafted(mut self) -> Result<Self> {
        let (visit, mut draft) = (self.visit, Draft::default());
        let mut id = visit.typed("draft").parse().unwrap_or_else(|_| Uuid::new_v4());
        let mut kept = if visit.is_post { Vec::new() } else { visit.hospital().drafts(visit.actor()?)? }.into_iter();
        if let Some(kept) = kept.find(|kept| kept.address == visit.path()) {
            let fields = Fields::decode(kept.fields.as_bytes());
            let inputs = self.sections.iter_mut().flat_map(|section| &mut section.inputs);
            inputs
                .filter(|input| fields.has(&input.name))
                .for_each(|input| fields.get(&input.name).clone_into(&mut input.value));
            (id, draft.restored) = (kept.id, Some(visit.v.time(&kept.saved_at)));
        }
        self.draft = Some(draft);
        let offered = visit.sent.fields.given("time_offered").map_or_else(|| visit.v.now(), str::to_owned);
        Ok(self.hidden("draft", &id.to_string()).hidden("draft_of", visit.path()).hidden("time_offered", &offered))
    }
}

impl Visit {
    /// After its form has been sent.
    pub(in crate::web) fn end_draft(&self) -> Result<()> {
        let Ok(id) = self.typed("draft").parse() else { return Ok(()) };
        self.hospital().keep_draft(self.actor()?, id, self.path(), None).map(drop)
    }
}
