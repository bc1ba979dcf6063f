//! `ORU` and `OUL`: results, and reports in words.

use sinka_intake::Kind;
use sinka_text::Message;

use super::syntax::Segment;
use super::values::{code, kind_of, lines, plain_number, value};
use super::{Reader, Timed, lacking};
use crate::{Finding, Report, Specimen, Status, What, first_given, joined};

/// A longer value is a report, and no result.
const LONGEST_VALUE: usize = 150;

/// An `OBR` with what belongs to it.
struct Request<'a> {
    obr: Segment<'a>,
    spm: Segment<'a>,
    container: String,
    remarks: Vec<String>,
    /// Each `OBX` with its notes.
    observations: Vec<(Segment<'a>, Vec<String>)>,
}

impl<'a> Request<'a> {
    fn new(obr: Segment<'a>, spm: Segment<'a>, container: String) -> Self {
        Self { obr, spm, container, remarks: Vec::new(), observations: Vec::new() }
    }
}

impl Reader<'_> {
    pub(super) fn observations(&mut self, own: &[Segment]) -> Result<Vec<Timed>, Message> {
        let requests = self.requests(own);
        if requests.is_empty() {
            return Err(lacking("OBR"));
        }
        let mut happenings = Vec::new();
        for request in requests {
            happenings.extend(self.request(&request)?);
        }
        Ok(happenings)
    }

    fn requests<'a>(&self, own: &[Segment<'a>]) -> Vec<Request<'a>> {
        // In these the specimen stands before its requests; in the others, after.
        let specimen_leads = matches!(self.trigger.as_str(), "R22" | "R23");
        let (mut requests, mut spm, mut container) = (Vec::<Request>::new(), Segment::absent(), String::new());
        let mut is_of_specimen = false;
        for segment in own {
            match (segment.name(), requests.last_mut()) {
                ("SPM", Some(request)) if !specimen_leads => request.spm = segment.clone(),
                ("SPM", _) => (spm, container, is_of_specimen) = (segment.clone(), String::new(), true),
                ("SAC", Some(request)) if !specimen_leads && self.trigger != "R21" => {
                    request.container = segment.text(3)
                }
                ("SAC", _) => container = segment.text(3),
                ("OBR", _) => {
                    requests.push(Request::new(segment.clone(), spm.clone(), container.clone()));
                    is_of_specimen = false;
                }
                ("OBX", Some(request)) if !is_of_specimen => request.observations.push((segment.clone(), Vec::new())),
                ("OBX", _) => {
                    let bare = Request::new(Segment::absent(), spm.clone(), container.clone());
                    requests.push(Request { observations: vec![(segment.clone(), Vec::new())], ..bare });
                    is_of_specimen = false;
                }
                ("NTE", Some(request)) => {
                    let notes = request.observations.last_mut().map_or(&mut request.remarks, |(_, notes)| notes);
                    notes.extend(Some(lines(segment.field(3))).filter(|note| !note.is_empty()));
                }
                _ => {}
            }
        }
        requests
    }

    fn request(&mut self, request: &Request) -> Result<Vec<Timed>, Message> {
        let Request { obr, spm, .. } = request;
        let taken_at = self.clock.first([spm.text(17), obr.text(7)])?;
        let overall = status(&obr.text(25)).unwrap_or_default();
        let order = first_given([obr.text(3), obr.text(2)]);
        let (mut findings, mut text, mut text_status) = (Vec::new(), Vec::new(), Status::Deleted);
        for (obx, notes) in &request.observations {
            let own = status(&obx.text(11));
            // A whole report that is sent again as corrected often leaves its lines final.
            let Some(status) =
                own.map(|own| if (own, overall) == (Status::Final, Status::Corrected) { overall } else { own })
            else {
                continue;
            };
            let (code, value) = (code(obx.field(3)), value(obx));
            let is_text = matches!(obx.text(2).as_str(), "TX" | "FT");
            let is_repeated =
                || request.observations.iter().filter(|(other, _)| self::code(other.field(3)) == code).count() > 1;
            if code.code.is_empty()
                || obx.text(2) == "ED"
                || value.contains('\n')
                || value.len() > LONGEST_VALUE
                || is_text && (kind_of(obr) != Kind::Note || is_repeated())
            {
                if status != Status::Deleted {
                    text.extend([value].into_iter().chain(notes.iter().cloned()));
                    text_status =
                        if text_status == Status::Deleted || status != Status::Final { status } else { text_status };
                }
                continue;
            }
            if value.is_empty() && status != Status::Deleted && notes.is_empty() {
                continue;
            }
            let observed_at = self.clock.read(&obx.text(14))?;
            findings.push(Finding {
                part: Some(obx.field(4).whole()).filter(|part| part != "1").unwrap_or_default(),
                unit: first_given([1, 2].map(|at| obx.field(6).component(at).whole())),
                range: obx.field(7).whole(),
                flag: obx.text(8),
                // A series has one code and many times. Otherwise this is often the time of measuring.
                taken_at: if is_repeated() { observed_at.or(taken_at) } else { taken_at.or(observed_at) },
                measured_at: self.clock.read(&obx.text(19)).ok().flatten().or(observed_at),
                remarks: notes.clone(),
                code,
                value: if obx.text(2) == "NM" { plain_number(value) } else { value },
                status,
            });
        }
        let has_text = request.observations.len() > findings.len() && (!text.is_empty() || findings.is_empty());
        let stated = taken_at.or(findings.iter().find_map(|finding| finding.taken_at));
        let at = if stated.is_some() { stated } else { self.clock.first([obr.text(8), obr.text(14), obr.text(22)])? };
        let at = self.or_sent(at);
        let labels = [spm.field(2).text(1), spm.field(2).text(2), request.container.clone(), obr.text(2), obr.text(3)];
        let specimen = Specimen {
            order: order.clone(),
            labels: labels.into_iter().filter(|label| !label.is_empty()).collect(),
            is_control: spm.text(11) == "Q" || obr.field(15).text(7) == "Q",
            is_withdrawn: obr.text(25) == "X",
            findings,
            remarks: request.remarks.clone(),
        };
        let study = code(obr.field(4));
        let is_deleted = |(obx, _): &(Segment, _)| status(&obx.text(11)) == Some(Status::Deleted);
        let text = text.join("\n").trim().to_owned();
        let report = Report {
            number: if order.is_empty() { String::new() } else { joined([&order, &study.code], " ") },
            replaces: String::new(),
            kind: kind_of(obr),
            title: first_given([study.name, study.code]),
            author: joined([3, 2].map(|part| obr.field(32).component(1).part(part)), " "),
            status: if text.is_empty() {
                Status::Deleted
            } else if overall == Status::Preliminary {
                overall
            } else {
                text_status
            },
            text,
        };
        let is_told =
            !report.text.is_empty() || specimen.is_withdrawn || has_text && request.observations.iter().any(is_deleted);
        let has_results = !specimen.findings.is_empty() || !specimen.remarks.is_empty() || specimen.is_withdrawn;
        let happenings = [has_results.then_some(What::Results(specimen)), is_told.then_some(What::Report(report))];
        Ok(happenings.into_iter().flatten().map(|what| (at, what)).collect())
    }
}

/// `None` where there is no result yet, or none at all.
fn status(code: &str) -> Option<Status> {
    match code.to_uppercase().as_str() {
        "I" | "X" | "N" | "O" => None,
        "P" | "R" | "S" => Some(Status::Preliminary),
        "C" | "A" | "B" | "M" => Some(Status::Corrected),
        "D" | "W" => Some(Status::Deleted),
        _ => Some(Status::Final),
    }
}
