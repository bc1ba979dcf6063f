//! `MDM`: notes and reports, and their later versions.

use sinka_text::{Message, message};

use super::people::person_named;
use super::syntax::Segment;
use super::values::{code, kind_of, lines, value};
use super::{Reader, Timed, named};
use crate::{Report, Status, What, first_given};

impl Reader<'_> {
    pub(super) fn document(&mut self, own: &[Segment]) -> Result<Vec<Timed>, Message> {
        let (txa, obr) = (named(own, "TXA"), named(own, "OBR"));
        let contents: Vec<_> = own.iter().filter(|segment| segment.name() == "OBX").collect();
        let line = |segment: &Segment| match segment.name() {
            "OBX" => Some(value(segment)),
            "NTE" => Some(lines(segment.field(3))),
            _ => None,
        };
        let text = own.iter().filter_map(line).collect::<Vec<_>>().join("\n").trim().to_owned();
        let status = match self.trigger.as_str() {
            "T11" => Status::Deleted,
            _ if txa.text(19) == "CA" => Status::Deleted,
            _ if text.is_empty() => {
                self.notices.push(message!("hl7-document-empty"));
                return Ok(Vec::new());
            }
            "T04" | "T08" | "T10" => Status::Corrected,
            _ => Status::Final,
        };
        let names = [
            txa.field(25).whole(),
            txa.field(2).text(2),
            contents.first().map(|obx| code(obx.field(3)).name).unwrap_or_default(),
            txa.text(2),
        ];
        let report = Report {
            number: txa.text(12),
            replaces: if self.trigger == "T10" { txa.text(13) } else { String::new() },
            kind: kind_of(&obr),
            title: first_given(names),
            text,
            author: first_given([9, 5].map(|field| person_named(txa.field(field)))),
            status,
        };
        let at = self.clock.first([txa.text(4), txa.text(6), named(own, "EVN").text(2)])?;
        Ok(vec![(self.or_sent(at), What::Report(report))])
    }
}
