//! What a reader gathers from a file, under the rules that hold for every format.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use chrono::{Datelike, NaiveDate, NaiveDateTime};
use sinka_text::{Message, message};

use crate::counts::{Counts, Trace, Traces};
use crate::dates::POSSIBLE_YEARS;
use crate::fault::{file_name, unreadable};
use crate::header::is_possible_rate;
use crate::limb_leads::WithLimbLeads;
use crate::placeholder::{is_real_birth_date, plain, real};
use crate::{Header, Lead, Recording};

pub(crate) const MOST_LEADS: usize = 512;
/// Of the formats that are read into memory whole.
const LARGEST_FILE_MB: u64 = 64;
const LONGEST_DELAY_S: f64 = 3600.0;

/// A file that is being opened.
pub(crate) struct Reading {
    pub(crate) path: PathBuf,
    pub(crate) header: Header,
    pub(crate) notices: Vec<Message>,
}

impl Reading {
    pub(crate) fn new(path: &Path, format: &'static str) -> Self {
        Self { path: path.to_owned(), header: Header::new(format, 0.0, Vec::new(), 0), notices: Vec::new() }
    }

    pub(crate) fn file(&self) -> String {
        file_name(&self.path)
    }

    pub(crate) fn whole_file(&self) -> Result<Vec<u8>, Message> {
        let fault = |error| unreadable(&self.path, &error);
        let file = File::open(&self.path).map_err(fault)?;
        if file.metadata().map_err(fault)?.len() > LARGEST_FILE_MB << 20 {
            return Err(message!("ecg-file-large", file = self.file(), most = LARGEST_FILE_MB));
        }
        let mut bytes = Vec::new();
        file.take(LARGEST_FILE_MB << 20).read_to_end(&mut bytes).map_err(fault)?;
        Ok(bytes)
    }

    /// The refusal for a field without which the samples cannot be trusted. `field` is the format's own name for it.
    pub(crate) fn bad_field(&self, field: &str) -> Message {
        message!("ecg-field-bad", file = self.file(), format = self.header.format, field = field)
    }

    /// The refusal for a way of storing samples that is not read.
    pub(crate) fn unsupported(&self, field: &str, value: &str) -> Message {
        message!("ecg-field-unsupported", file = self.file(), format = self.header.format, field = field, text = value)
    }

    pub(crate) fn cut_short(&mut self) {
        let notice = message!("ecg-file-incomplete", file = self.file());
        if !self.notices.contains(&notice) {
            self.notices.push(notice);
        }
    }

    pub(crate) fn rate(&mut self, rate_hz: Option<f64>, field: &str) -> Result<f64, Message> {
        self.header.rate_hz = rate_hz.filter(is_possible_rate).ok_or_else(|| self.bad_field(field))?;
        Ok(self.header.rate_hz)
    }

    /// The parts of the name, given names first, and the identifier.
    pub(crate) fn person(&mut self, name: &[&str], id: &str) {
        self.header.patient = real(&name.join(" "));
        self.header.patient_id = real(id);
    }

    pub(crate) fn device(&mut self, maker: &str, model: &str) {
        self.header.device = real(&[maker, model].into_iter().filter_map(real).collect::<Vec<_>>().join(" "));
    }

    /// `written` is the field as the file has it, and `start` what it was read as.
    pub(crate) fn start(&mut self, written: &str, start: Option<NaiveDateTime>) {
        self.header.start = start.filter(|start| POSSIBLE_YEARS.contains(&start.year()));
        if self.header.start.is_none() && real(written).is_some() {
            self.notices.push(message!("ecg-start-unreadable", text = written.trim()));
        }
    }

    /// `written` is the field as the file has it, and `date` what it was read as.
    pub(crate) fn birth_date(&mut self, written: &str, date: Option<NaiveDate>) {
        self.header.birth_date = date.filter(|date| date.year() < POSSIBLE_YEARS.end);
        if self.header.birth_date.is_none() && real(written).is_some() {
            self.notices.push(message!("ecg-birth-date-unreadable", text = written.trim()));
        }
    }

    /// Keeps the first possible value under each key: devices write 0, 999, 29999 and the like for "not measured".
    pub(crate) fn measurement(&mut self, key: &'static str, value: Option<f64>) {
        let possible = match key {
            "hr" => 1.0..=500.0,
            "p_axis" | "qrs_axis" | "t_axis" => -360.0..=360.0,
            _ => 1.0..=998.0,
        };
        let is_new = self.header.measurements.iter().all(|(known, _)| *known != key);
        self.header
            .measurements
            .extend(value.filter(|value| is_new && possible.contains(value)).map(|value| (key, value)));
    }

    /// As [`measurement`](Self::measurement), for a format that names the unit in UCUM.
    pub(crate) fn measurement_in(&mut self, key: &'static str, value: Option<f64>, unit: &str) {
        let is_interval = key.ends_with("_ms");
        match unit {
            "s" if is_interval => self.measurement(key, value.map(|seconds| (seconds * 1e6).round() / 1e3)),
            "" | "ms" => self.measurement(key, value),
            "rad" | "Hz" | "/s" => {}
            _ => self.measurement(key, value.filter(|_| !is_interval)),
        }
    }

    pub(crate) fn statement(&mut self, text: &str) {
        self.header.statements.extend(text.lines().map(plain).filter(|line| !line.is_empty()));
    }

    /// Whether the lead has a possible scale; if not, a notice says that it is left out.
    pub(crate) fn accepts(&mut self, lead: &Lead) -> bool {
        if !lead.is_calibrated() {
            self.notices.push(message!("ecg-signal-scale", signal = lead.name));
        }
        lead.is_calibrated()
    }

    /// Ends the opening of a file whose leads are in memory.
    pub(crate) fn with_traces(mut self, mut traces: Vec<Trace>) -> Result<Recording, Message> {
        if !traces.is_empty() && traces.iter().all(|trace| trace.counts.is_empty()) {
            return Err(message!("ecg-no-samples", file = self.file()));
        }
        traces.retain(|trace| {
            let has_samples =
                !trace.counts.is_empty() && trace.delay as f64 <= LONGEST_DELAY_S * self.header.rate_hz.min(2000.0);
            if !has_samples {
                self.notices.push(message!("ecg-signal-empty", signal = trace.lead.name));
            }
            has_samples && self.accepts(&trace.lead)
        });
        let samples = traces.iter().map(|trace| trace.delay + trace.counts.len()).max().unwrap_or(0);
        let leads = traces.iter().map(|trace| trace.lead.clone()).collect();
        self.with_counts(leads, samples as u64, Traces { traces, given: 0 })
    }

    /// Ends the opening of a file whose leads are read as they are asked for.
    pub(crate) fn with_counts(
        self,
        mut leads: Vec<Lead>,
        samples: u64,
        counts: impl Counts + 'static,
    ) -> Result<Recording, Message> {
        if leads.is_empty() {
            return Err(self.no_leads());
        }
        if leads.len() > MOST_LEADS {
            return Err(message!("ecg-too-many-leads", file = self.file(), most = MOST_LEADS));
        }
        if samples == 0 {
            return Err(message!("ecg-no-samples", file = self.file()));
        }
        for (position, lead) in (1..).zip(&mut leads) {
            let name: String = plain(&lead.name).chars().take(80).collect();
            lead.name = if name.is_empty() { format!("#{position}") } else { name };
        }
        let source = WithLimbLeads::new(Box::new(counts), &mut leads);
        let is_named = self.header.patient.is_some() || self.header.patient_id.is_some();
        let birth_date = self.header.birth_date.filter(|date| is_real_birth_date(*date, is_named));
        let header = Header { leads, samples, birth_date, ..self.header };
        Ok(Recording::new(header, vec![self.path], self.notices, Box::new(source)))
    }

    /// The refusal where nothing is left to read. A notice that explains it says more than the bare fact.
    pub(crate) fn no_leads(&self) -> Message {
        let has = |key: &str| self.notices.iter().find(|notice| notice.key() == key);
        if has("ecg-file-incomplete").is_some() {
            return message!("ecg-cut-before-samples", file = self.file());
        }
        has("ecg-signal-scale").cloned().unwrap_or_else(|| message!("ecg-no-leads", file = self.file()))
    }
}
