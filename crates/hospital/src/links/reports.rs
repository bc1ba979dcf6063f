//! Another system's notes and reports, and their later versions.

use serde_json::json;
use sinka_exchange::{Event, Report, Status};
use sinka_intake::{Kind, Particulars};
use sinka_text::{message, tidy};

use super::acting::{Acting, Reason, Step};
use super::short;
use crate::Filed;

impl Acting<'_, '_, '_> {
    pub(super) fn report(&mut self, event: &Event, report: &Report) -> Step {
        self.reception.handle = short(&report.number);
        let stay = self.clinical_stay(event)?;
        let title = Some(short(&report.title))
            .filter(|title| !title.is_empty())
            .unwrap_or_else(|| Particulars::UNKNOWN.to_owned());
        let [titles, texts] = if report.kind == Kind::Note { ["text"; 2] } else { ["study", "findings"] };
        let mut earlier = self.filed_under(&stay, &short(&report.number), report.kind)?;
        // One order may have several reports, and a new one corrects none of the others.
        let has_title = |filed: &Filed| filed.texts(titles).next().as_ref() == Some(&title);
        if earlier.iter().any(has_title) || !matches!(report.status, Status::Corrected | Status::Deleted) {
            earlier.retain(has_title);
        }
        earlier.extend(self.filed_under(&stay, &short(&report.replaces), report.kind)?);
        earlier.sort_by_key(|filed| filed.row.id);
        earlier.dedup_by_key(|filed| filed.row.id);
        if report.status == Status::Deleted {
            if earlier.is_empty() {
                self.notice(message!("link-nothing-to-cancel"));
            }
            return self.void_filed(&stay, event, &earlier, Reason::Cancelled);
        }
        let mut text = tidy(&report.text).trim().to_owned();
        if report.status == Status::Preliminary {
            for filed in &earlier {
                if self.tx.origin_of(filed.row.id)?.is_some_and(|origin| !origin.is_preliminary) {
                    self.notice(message!("link-preliminary-late", test = title));
                    return Ok(());
                }
            }
            text = format!("{}\n{text}", self.in_own_language("Preliminary report.", "Opis wstępny."));
        }
        if matches!(&earlier[..], [only] if only.texts(texts).last().as_ref() == Some(&text)) {
            return Ok(());
        }
        self.void_filed(&stay, event, &earlier, Reason::Replaced)?;
        let mut fields = if report.kind == Kind::Note {
            json!({ "text": [title, text] })
        } else {
            json!({ "study": title, "findings": text })
        };
        if !report.author.is_empty() {
            fields["author"] = short(&report.author).into();
        }
        self.is_preliminary = report.status == Status::Preliminary;
        self.send(report.kind, &stay, event.at, fields).map(drop)
    }
}
