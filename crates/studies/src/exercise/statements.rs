//! The findings in words. Their times are on the test's clock, which starts with exercise.

use sinka_text::{Message, message};

use super::particulars::clock;
use super::summary::{FLAT_MV_S, is_judged};
use super::watch::ELEVATION_MV;
use super::{Findings, Verdict, Warning};

const MOST_WARNINGS_TOLD: usize = 6;

impl Findings {
    /// The verdict first, and then what qualifies it.
    pub fn statements(&self) -> Vec<Message> {
        let mut said = vec![match (self.summary.verdict, &self.summary.depression) {
            (_, Some(shift)) => {
                let (mm, lead) = (format!("{:.1}", -10.0 * shift.mv), self.lead_name(shift.lead));
                message!("exercise-positive", mm = mm, lead = lead, time = self.clock(shift.time_s))
            }
            (Verdict::Elevation, _) => message!("exercise-elevation"),
            (Verdict::Negative, _) => message!("exercise-negative"),
            _ if self.minutes.is_empty() => message!("exercise-too-short"),
            _ if self.is_measured() => message!("exercise-submaximal"),
            _ => message!("exercise-unreadable", lead = self.lead_name(self.main_lead)),
        }];
        said.extend(self.warnings.iter().take(MOST_WARNINGS_TOLD).map(|warning| self.warning(warning)));
        if self.warnings.len() > MOST_WARNINGS_TOLD {
            said.push(message!("exercise-more-warnings", count = self.warnings.len() - MOST_WARNINGS_TOLD));
        }
        said.extend(self.resting_deviation());
        let unmeasured: Vec<String> = self.unmeasured_minutes().map(|minute| minute.to_string()).collect();
        if !unmeasured.is_empty() {
            let lead = self.lead_name(self.main_lead);
            said.push(message!("exercise-noisy-minutes", lead = lead, minutes = unmeasured.join(", ")));
        }
        let has_rest = |lead: &usize| self.rest.as_ref().is_some_and(|rest| rest.lead(*lead).is_some());
        let unjudged: Vec<&str> =
            (0..self.leads.len()).filter(|lead| !has_rest(lead)).map(|lead| self.lead_name(lead)).collect();
        if !unjudged.is_empty() && !self.minutes.is_empty() {
            said.push(message!("exercise-no-rest", leads = unjudged.join(", ")));
        }
        said.extend(self.summary.duke.map(|score| match score {
            5.0.. => message!("exercise-duke-low", score = score),
            ..-10.0 => message!("exercise-duke-high", score = score),
            _ => message!("exercise-duke-intermediate", score = score),
        }));
        said
    }

    /// What makes this test positive.
    pub fn criterion(&self) -> Message {
        match self.particulars.is_two_mm {
            true => message!("exercise-criterion-two", lead = self.lead_name(self.main_lead), slope = FLAT_MV_S),
            false => message!("exercise-criterion-one", slope = FLAT_MV_S),
        }
    }

    /// A deviation at rest, which exercise is then judged against.
    pub fn resting_deviation(&self) -> Option<Message> {
        let rest = self.rest.as_ref()?;
        let deviating = self.leads.iter().zip(&rest.leads).filter_map(|(name, lead)| {
            let mv = Some(lead.as_ref()?.st_mv).filter(|mv| mv.abs() >= ELEVATION_MV && is_judged(name))?;
            Some(format!("{name} {mv:+.2} mV"))
        });
        let leads = deviating.collect::<Vec<_>>().join(", ");
        (!leads.is_empty()).then(|| message!("exercise-resting-deviation", leads = leads))
    }

    pub fn warning(&self, warning: &Warning) -> Message {
        match warning {
            Warning::StElevation { time_s, lead } => {
                message!("exercise-warning-elevation", lead = lead, time = self.clock(*time_s))
            }
            Warning::VentricularRun { time_s } if self.particulars.start_s.is_none_or(|start_s| *time_s < start_s) => {
                message!("exercise-warning-run-at-rest")
            }
            Warning::VentricularRun { time_s } => message!("exercise-warning-run", time = self.clock(*time_s)),
        }
    }

    /// As `m:ss` from the start of exercise.
    pub fn clock(&self, time_s: f64) -> String {
        clock(time_s - self.particulars.start_s.unwrap_or(0.0))
    }

    pub fn lead_name(&self, lead: usize) -> &str {
        self.leads.get(lead).map_or("", String::as_str)
    }
}
