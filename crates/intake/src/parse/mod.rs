//! From named text to typed values. A reader that gives `None` has recorded why, so a document shows all its faults
//! at once.

mod controls;
mod laboratory;
mod monitoring;
mod patient;
mod review;

use chrono::{DateTime, NaiveTime, Utc};
use sinka_text::{Calendar, Message, message};

use crate::codes::Code;
use crate::sheet::Sheet;
use crate::{Body, Document, Draft, Fault, Kind, Located};

const LONGEST_REFERENCE: usize = 40;

struct Reader<'a> {
    sheet: Sheet,
    calendar: &'a Calendar,
    notices: Vec<Fault>,
}

pub(crate) fn document(draft: &Draft, calendar: &Calendar) -> Result<Document, Vec<Fault>> {
    let refused = |place, message| vec![Fault::at(place, message)];
    if draft.unmarked {
        return Err(refused(draft.place, message!("mark-missing")));
    }
    // Applied as it stands, another patient's document would become this one's text.
    if let Some(place) = draft
        .heads()
        .find(|place| draft.fields.first().and_then(|head| head.first()).is_some_and(|own| own.place != *place))
    {
        return Err(refused(place, message!("mark-forgotten")));
    }
    if let Some(place) = draft.cut_off {
        return Err(refused(place, message!("document-cut-off")));
    }
    let kind = Kind::read(draft.head(0)).map_err(|kinds| {
        refused(draft.place.after('⌘'), message!("kind-unknown", text = draft.head(0), kinds = kinds))
    })?;
    let mut reader = Reader { sheet: Sheet::arrange(draft, kind), calendar, notices: Vec::new() };
    let reference = reader.reference(kind);
    let at = reader.sheet.one("time").and_then(|cell| reader.moment(&cell));
    let measured = at.as_ref().and_then(|taken| reader.measured(**taken));
    let body = reader.body(kind, at.as_deref().copied());
    let Reader { mut sheet, notices, .. } = reader;
    match (reference, at, body) {
        (Some((reference, family)), Some(at), Some(body)) if sheet.faults.is_empty() => {
            Ok(Document { kind, reference, family, at, author: sheet.text("author"), measured, body, notices })
        }
        _ => {
            sheet.faults.sort_by_key(|fault| fault.place);
            Err(sheet.faults)
        }
    }
}

impl Reader<'_> {
    fn body(&mut self, kind: Kind, at: Option<DateTime<Utc>>) -> Option<Body> {
        Some(match kind {
            Kind::Admission => Body::Admission(Box::new(self.admission(at)?)),
            Kind::PersonalData => Body::PersonalData(Box::new(self.particulars(at)?)),
            Kind::Merge => {
                let patient = self.sheet.one("patient")?;
                Body::Merge(crate::Merge {
                    patient: patient.holding(patient.to_uppercase()),
                    family: self.sheet.one("family")?,
                })
            }
            Kind::Transfer => Body::Transfer(self.placement()?),
            Kind::Discharge => Body::Discharge(self.discharge()?),
            Kind::CardSignature => Body::CardSignature(self.card_signing()?),
            Kind::Readings => Body::Readings(self.readings()),
            Kind::Void => Body::Void(self.voidings()),
            Kind::VoidSeries => Body::VoidSeries(self.series()?),
            Kind::Analysis => Body::Analysis(self.analysis()?),
            Kind::Identifiers => Body::Identifiers(self.identifiers()),
            Kind::Observations => Body::Observations(self.observations()),
            Kind::Recording => Body::Recording,
            Kind::Study => Body::Study,
            Kind::Label => Body::Label(self.label()?),
            Kind::Signature => Body::Signature(self.signature()?),
            Kind::Control => Body::Controls(self.controls()),
            Kind::ControlAction => Body::ControlAction(Box::new(self.control_action()?)),
            Kind::Form => {
                Body::Form(crate::FormAnswers { form: self.sheet.one("form")?, items: self.sheet.all("items") })
            }
            Kind::Order => Body::Order(self.order()),
            Kind::Collection => Body::Collection(self.sheet.all("specimens")),
            Kind::Release => Body::Release(self.releases()),
            Kind::Coding => Body::Coding(self.code_decisions()),
            Kind::MonitorSettings => Body::MonitorSettings(self.monitor_settings()),
            Kind::MonitorVerdict => Body::MonitorVerdict(self.monitor_verdict()?),
            Kind::Summary => {
                let (from, to) = self.ends();
                Body::Summary(crate::SummaryRequest { from, to })
            }
            _ => {
                let cells =
                    ["text", "study", "findings", "conclusion"].into_iter().flat_map(|name| self.sheet.all(name));
                Body::Texts(cells.map(|cell| (cell.field, cell.value)).collect())
            }
        })
    }

    fn reference(&mut self, kind: Kind) -> Option<(Located<String>, Option<String>)> {
        let cell = self.sheet.one(crate::layout::layout(kind).first()?.fields.get(1)?.name)?;
        let (number, family) = match cell.split_once(' ').filter(|_| kind.belongs_to_stay()) {
            Some((number, family)) => (number, Some(family.to_owned())),
            None => (cell.as_str(), None),
        };
        let is_plain = number.chars().all(|c| c.is_alphanumeric() || "/-_.:".contains(c));
        // `2026/ 0001` or `2026 0001` is a slip in the number, not a number and a name.
        let splits = family.as_ref().is_some_and(|family| !family.chars().any(char::is_alphabetic));
        if kind.belongs_to_stay() && (!is_plain || splits || number.chars().count() > LONGEST_REFERENCE) {
            self.sheet.refuse(&cell, message!("stay-number-unreadable", text = *cell));
            return None;
        }
        Some((cell.holding(number.to_uppercase()), family))
    }

    fn checked<T>(&mut self, cell: &Located<String>, read: Result<T, Message>) -> Option<T> {
        read.map_err(|message| self.sheet.refuse(cell, message)).ok()
    }

    fn code<T: Code>(&mut self, cell: &Located<String>) -> Option<T> {
        self.checked(cell, T::read(cell).map_err(|codes| message!("code-unknown", text = **cell, codes = codes)))
    }

    fn coded<T: Code>(&mut self, field: &str) -> Option<T> {
        self.sheet.one(field).and_then(|cell| self.code(&cell))
    }

    fn moment(&mut self, cell: &Located<String>) -> Option<Located<DateTime<Utc>>> {
        let moment = self.checked(cell, self.calendar.read_moment(cell))?;
        self.notices.extend(moment.notice.map(|notice| cell.fault(notice)));
        Some(cell.holding(moment.at))
    }

    fn span(&mut self) -> Option<(DateTime<Utc>, DateTime<Utc>)> {
        let (from, to) = self.ends();
        from.zip(to)
    }

    /// The fields `from` and `to`. A date alone means its whole day.
    fn ends(&mut self) -> (Option<DateTime<Utc>>, Option<DateTime<Utc>>) {
        let mut end = |field: &str, time: Option<NaiveTime>| {
            let cell = self.sheet.one(field)?;
            match self.calendar.read_date(&cell) {
                Ok(day) => Some(cell.holding(self.calendar.moment(day.and_time(time?)).at)),
                Err(_) => self.moment(&cell),
            }
        };
        let (from, to) = (end("from", Some(NaiveTime::MIN)), end("to", NaiveTime::from_hms_opt(23, 59, 59)));
        if let Some((_, to)) = from.as_ref().zip(to.as_ref()).filter(|(from, to)| ***to < ***from) {
            self.sheet.refuse(to, message!("span-backwards"));
        }
        (from.map(|from| *from), to.map(|to| *to))
    }
}
