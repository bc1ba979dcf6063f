//! `ORU`, `OUL` and `MDM`: results, and reports in words.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use sinka_intake::Kind;
use sinka_text::{Message, decode, message};

use super::people::person_named;
use super::syntax::{Field, Segment};
use super::{Reader, Timed, lacking, named, parse};
use crate::{Attachment, Code, Finding, Report, Specimen, Status, What, first_given, joined};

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

/// By the diagnostic service of table 0074.
fn kind_of(obr: &Segment) -> Kind {
    match obr.text(24).as_str() {
        "RAD" | "RX" | "CT" | "NMR" | "RUS" | "CUS" | "OUS" | "VUS" | "XRC" => Kind::Radiology,
        "EC" | "EN" => Kind::Electrography,
        "NMS" => Kind::Isotopes,
        "SP" | "CP" => Kind::Histopathology,
        _ => Kind::Note,
    }
}

/// Analyzers often fill only the second triplet.
pub(super) fn code(field: Field) -> Code {
    let text = |at: usize| field.component(at).whole();
    let loinc = [1, 4].into_iter().find(|first| text(first + 2) == "LN").map(text).unwrap_or_default();
    Code { code: first_given([1, 4, 2, 5].map(text)), name: first_given([2, 5, 9].map(text)), loinc }
}

fn lines(field: Field) -> String {
    field.repeats().map(Field::whole).collect::<Vec<_>>().join("\n").trim().to_owned()
}

fn value(obx: &Segment) -> String {
    let field = obx.field(5);
    let each = |read: fn(Field) -> String| joined(field.repeats().map(read), "; ");
    match obx.text(2).as_str() {
        "SN" => each(|one| one.components().map(Field::whole).collect::<String>().trim_start_matches('=').to_owned()),
        "CE" | "CWE" | "CNE" | "CF" => each(|one| first_given([2, 9, 5, 1, 4].map(|at| one.component(at).whole()))),
        "RP" => each(|one| one.component(1).whole()),
        "ED" => match attachment(field) {
            Some(file) if file.format.to_lowercase().contains("plain") => decode(&file.bytes, None).text,
            Some(file) => format!("[{}, {} kB]", file.format, file.bytes.len().div_ceil(1000)),
            None => field.component(5).whole(),
        },
        "TX" | "FT" => lines(field),
        _ => each(|one| one.whole()),
    }
}

/// `NM` allows a plus sign, leading zeros and a bare point.
fn plain_number(value: String) -> String {
    let (sign, digits) = value.strip_prefix('-').map_or(("", value.trim_start_matches('+')), |digits| ("-", digits));
    if digits.parse::<f64>().is_err() || !digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return value;
    }
    let digits = digits.trim_start_matches('0').trim_end_matches('.');
    format!("{sign}{}{digits}", if digits.is_empty() || digits.starts_with('.') { "0" } else { "" })
}

fn attachment(field: Field) -> Option<Attachment> {
    let data: String = field.component(5).whole().chars().filter(|c| !c.is_whitespace() && *c != '=').collect();
    let is_packed = field.text(4).eq_ignore_ascii_case("Base64") && !data.is_empty();
    let bytes = STANDARD_NO_PAD.decode(data).ok().filter(|_| is_packed)?;
    Some(Attachment { format: first_given([field.text(3), field.text(2)]), bytes })
}

/// The files that a message carries.
pub fn attachments(text: &str) -> Vec<Attachment> {
    let all = parse(text).unwrap_or_default();
    let packed = all.iter().filter(|segment| segment.name() == "OBX" && segment.text(2) == "ED");
    packed.filter_map(|obx| attachment(obx.field(5))).collect()
}
