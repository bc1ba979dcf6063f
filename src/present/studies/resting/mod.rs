//! The report of a resting ECG.

mod comparison;
mod figures;
mod file;
mod hexaxial;
mod medians;
mod sheet;

use sinka_hospital::{Result, Stated, Study};
use sinka_studies::resting::{Kind, Resting};
use sinka_studies::screening::screen;

use crate::language::Language;
use crate::present::Voice;
use crate::present::paper::Section;
pub(crate) use comparison::grounds;
pub(crate) use file::{RestingFile, ScreenedFile, resting_json, screening_printout};

/// The usual order of the twelve.
const LEADS: [&str; 12] = ["I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6"];
const MM_PER_MV: f64 = 10.0;

/// Each lead's name and millivolts.
type Leads = [(String, Vec<f32>)];

pub(super) fn of_study(v: &Voice, study: &Study) -> Result<Vec<Section>> {
    let found: Resting = serde_json::from_value(study.row.findings.clone())?;
    let stated = study.recording.as_ref().map(|recording| serde_json::from_value(recording.stated.clone()));
    let mut sections = summary(v.language, &found, &stated.transpose()?.unwrap_or_default());
    if let Some(row) = &study.earlier {
        let earlier: Resting = serde_json::from_value(row.findings.clone())?;
        let (screened, when) = (screen(&found, Some(&earlier)), v.earlier_time(study, row));
        let mut section = comparison::section(v.language, &found, &earlier, &screened, &when);
        if !(study.summary.is_dated && study.is_earlier_dated) {
            section.paragraphs.insert(0, (String::new(), v.t("screening-order-unknown")));
        }
        sections.push(section);
    }
    sections.extend(details(v.language, &found));
    sections.extend(study.strip.iter().map(|strip| sheet::section(v.language, strip.rate_hz, &strip.leads)));
    Ok(sections)
}

/// Warnings come first, since they put all the rest in doubt.
fn summary(language: Language, found: &Resting, stated: &Stated) -> Vec<Section> {
    let saying = |title: &str, kinds: &[Kind]| {
        let own =
            kinds.iter().flat_map(|kind| found.statements.iter().filter(move |statement| statement.kind == *kind));
        let paragraphs = own.map(|statement| (String::new(), language.say(&statement.message))).collect();
        Section { title: language.t(title), paragraphs, ..Section::default() }
    };
    let device = Section {
        title: language.t("sheet-device-says"),
        paragraphs: stated.statements.iter().map(|text| (String::new(), text.clone())).collect(),
        remark: stated.device.clone(),
        ..Section::default()
    };
    let sections = [
        saying("sheet-warnings", &[Kind::Warning]),
        saying("sheet-statements", &[Kind::Abnormal, Kind::Plain, Kind::Unmeasured]),
        device,
        figures::measures(language, found, stated),
    ];
    sections.into_iter().filter(Section::says_something).collect()
}

fn details(language: Language, found: &Resting) -> impl Iterator<Item = Section> {
    [figures::axes(language, found), medians::section(language, found), figures::st_levels(language, found)]
        .into_iter()
        .flatten()
}

fn place_of(lead: &str) -> usize {
    LEADS.iter().position(|name| *name == lead).unwrap_or(LEADS.len())
}

/// A step of 1 mV, 7 mm long with its feet.
fn calibration(left: f64, baseline: f64) -> [(f64, f64); 6] {
    [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (6.0, 1.0), (6.0, 0.0), (7.0, 0.0)]
        .map(|(x, mv)| (left + x, baseline - mv * MM_PER_MV))
}
