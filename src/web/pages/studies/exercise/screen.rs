//! The part of a live test's page that is fetched anew each second.

use std::sync::Mutex;

use askama::Template;
use chrono::Utc;
use sinka_hospital::{Error, Result};
use sinka_intake::Kind;
use sinka_studies::exercise::{Particulars, Segment, Stage};
use sinka_text::message;

use crate::bedside::{Halt, LiveTest, lock};
use crate::present::studies::exercise::{figure, so_far};
use crate::present::{Printout, Voice, elapsed};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "studies/exercise_screen.html")]
pub(super) struct Screen {
    /// Why nothing is measured now.
    trouble: Option<String>,
    /// The page has other forms once it is.
    pub(super) is_halted: bool,
    is_lost: bool,
    /// Each with whether it is still to be acknowledged.
    pub(super) warnings: Vec<(String, bool)>,
    note: Option<String>,
    /// A label, a value and its unit.
    tiles: Vec<(String, String, String)>,
    sheet: Printout,
}

/// The test is in the server's memory. Empty when it is gone.
pub(crate) fn now(visit: &Visit) -> Result<Answer> {
    visit.sender_of(Kind::Study)?;
    let test = visit.site.bedside.exercise_test(visit.part("stay")?);
    let test = test.filter(|test| lock(test).id.to_string() == visit.query.get("test"));
    let html = test.map(|test| Screen::new(visit, &test).render()).transpose();
    Ok(Answer::text(html.map_err(|error| Error::Internal(error.to_string()))?.unwrap_or_default()))
}

impl Screen {
    pub(super) fn new(visit: &Visit, test: &Mutex<LiveTest>) -> Self {
        let (v, now) = (&visit.v, Utc::now());
        let test = lock(test);
        let (findings, is_live) = (test.engine.findings(&test.particulars), test.is_live(now));
        let latest = test.engine.latest().filter(|_| is_live).cloned();
        let (halt, clock_s, acknowledged) = (test.halt, test.clock_s(now), test.acknowledged);
        drop(test);
        let trouble = match halt {
            None if is_live => None,
            None => Some(v.t("exercise-silent")),
            Some(Halt::Finished) => Some(v.t("exercise-halt-finished")),
            Some(Halt::PatientChanged) => Some(v.say(&message!("exercise-halt-patient", length = elapsed(clock_s)))),
            Some(Halt::StreamEnded) => Some(v.t("exercise-halt-stream")),
            Some(Halt::Full) => Some(v.t("exercise-halt-full")),
        };
        let lead = latest.as_ref().and_then(|moment| moment.lead(findings.main_lead));
        let name = findings.lead_name(findings.main_lead);
        let value = |of: fn(&Segment) -> f64, decimals| figure(lead.map(of), decimals);
        let pressure = findings.particulars.pressures.last().map(|pressure| f64::from(pressure.systolic));
        let measures = [
            (v.t("exercise-tile-rate"), figure(latest.as_ref().and_then(|moment| moment.hr), 0), "/min"),
            (format!("ST {name}"), value(|lead| lead.st_mv, 2), "mV"),
            (v.t("exercise-tile-slope"), value(|lead| lead.st_slope_mv_s, 1), "mV/s"),
            (v.t("exercise-tile-integral"), value(|lead| lead.st_integral_uvs, 1), "µV·s"),
            (v.t("exercise-tile-systolic"), figure(pressure, 0), "mmHg"),
        ];
        let measures = measures.map(|(label, value, unit)| (label, value, unit.to_owned()));
        let unmeasured = (is_live && lead.is_none()).then(|| message!("exercise-unmeasured", lead = name));
        let warnings = findings.warnings.iter().enumerate();
        Self {
            is_halted: halt.is_some(),
            is_lost: halt.is_none() && !is_live,
            warnings: warnings.map(|(at, warning)| (v.say(&findings.warning(warning)), at >= acknowledged)).collect(),
            note: unmeasured.or_else(|| findings.resting_deviation()).map(|note| v.say(&note)),
            tiles: phase(v, &findings.particulars, clock_s).into_iter().chain(measures).collect(),
            sheet: so_far(v.language, &findings, latest.as_ref()),
            trouble,
        }
    }

    pub(super) fn is_sounding(&self) -> bool {
        self.warnings.iter().any(|warning| warning.1)
    }
}

fn phase(v: &Voice, marks: &Particulars, clock_s: f64) -> Vec<(String, String, String)> {
    let clock = |label: &str, seconds: f64| (v.t(label), elapsed(seconds.floor()), "min".to_owned());
    match (marks.start_s, marks.end_s) {
        (None, _) => vec![clock("exercise-rest", clock_s)],
        (Some(start_s), Some(end_s)) => {
            vec![clock("exercise-item-duration", end_s - start_s), clock("exercise-recovery", clock_s - end_s)]
        }
        (Some(start_s), None) => {
            let stage = Stage::at(clock_s - start_s);
            let load = format!("{:.1} km/h · {} %", stage.speed_km_h, stage.grade_percent);
            vec![
                (v.t("exercise-tile-stage"), stage.number.to_string(), load),
                clock("exercise-tile-exercise", clock_s - start_s),
            ]
        }
    }
}
