//! The second stage: what a recorder that followed the plan would have kept, and how far that is from the original.

use serde::{Deserialize, Serialize};
use sinka_text::{Message, message};

use super::{Advice, Leads};
use crate::numbers::{mean, nearest, rounded};

/// Drawn on each side of the largest error.
const SHOWN_S: f64 = 0.3;

/// The errors are those of straight lines between the kept samples, at every original sample of every lead.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reduced {
    /// For each lead.
    pub samples: usize,
    pub seconds: f64,
    pub max_error_mv: f64,
    /// Of the R wave.
    pub max_error_percent: f64,
    pub rms_error_mv: f64,
    /// The lead with the largest error.
    pub shown_lead: String,
    pub shown_from_s: f64,
    /// The original about the largest error, beginning at a sample that was kept.
    pub shown_mv: Vec<Option<f64>>,
}

/// At each sample up to the last that is kept. Where the original or a kept neighbour is lacking there is none.
fn errors_at(lead: &[f32], step: usize) -> impl Iterator<Item = (usize, f64)> {
    let error = move |(at, mv): (usize, &f32)| {
        let (first, along) = (at - at % step, (at % step) as f64 / step as f64);
        let (from, to) = (f64::from(lead[first]), f64::from(*lead.get(if at == first { at } else { first + step })?));
        Some((at, (from + (to - from) * along - f64::from(*mv)).abs())).filter(|(_, error)| error.is_finite())
    };
    lead.iter().enumerate().filter_map(error)
}

pub(super) fn errors_mv(lead: &[f32], step: usize) -> impl Iterator<Item = f64> {
    errors_at(lead, step).map(|(_, error)| error)
}

/// Gives the copy as CSV too. The probe has shown that there are leads, and samples in them.
pub(super) fn reduce(leads: &Leads, rate_hz: f64, advice: &Advice, statements: &mut Vec<Message>) -> (Reduced, String) {
    let step = advice.step;
    let samples = leads.iter().map(|(_, lead)| lead.len().div_ceil(step)).fold(advice.samples, usize::min);
    let original = |lead: usize| &leads[lead].1[..=(samples - 1) * step];
    let errors =
        || (0..leads.len()).flat_map(|lead| errors_at(original(lead), step).map(move |(at, mv)| (lead, at, mv)));
    let (lead, at, max_error_mv) =
        errors().fold((0, 0, 0.0), |worst, next| if next.2 > worst.2 { next } else { worst });
    let first = at.saturating_sub(nearest(SHOWN_S * rate_hz)) / step * step;
    let shown = original(lead).iter().skip(first).take(nearest(2.0 * SHOWN_S * rate_hz) / step * step + 1);
    let reduced = Reduced {
        samples,
        seconds: rounded((samples * step) as f64 / rate_hz, 2),
        max_error_mv: rounded(max_error_mv, 4),
        max_error_percent: rounded(100.0 * max_error_mv / advice.r_wave_mv, 1),
        rms_error_mv: rounded(mean(errors().map(|(.., mv)| mv * mv)).unwrap_or(0.0).sqrt(), 4),
        shown_lead: leads[lead].0.clone(),
        shown_from_s: rounded(first as f64 / rate_hz, 4),
        shown_mv: shown.map(|mv| mv.is_finite().then(|| rounded(f64::from(*mv), 3))).collect(),
    };
    if samples < advice.samples {
        statements.push(message!("plan-copy-short", found = samples, wanted = advice.samples));
    }
    if reduced.max_error_mv > advice.tolerance_mv {
        statements.push(message!("plan-copy-beyond", percent = reduced.max_error_percent));
    }
    (reduced, table(leads, rate_hz, step, samples))
}

fn table(leads: &Leads, rate_hz: f64, step: usize, samples: usize) -> String {
    // A name comes from a file, and must neither part its cell nor be a formula to a spreadsheet.
    let cell = |name: &str| {
        name.replace(|c: char| !c.is_alphanumeric() && c != '-', " ").trim_start_matches([' ', '-']).to_owned()
    };
    let mut table: String = leads.iter().fold("time_s".to_owned(), |head, (name, _)| head + "," + &cell(name));
    for at in (0..samples).map(|sample| sample * step) {
        table += &format!("\n{}", rounded(at as f64 / rate_hz, 6));
        table.extend(
            leads
                .iter()
                .map(|(_, lead)| if lead[at].is_finite() { format!(",{}", lead[at] + 0.0) } else { ",".to_owned() }),
        );
    }
    table + "\n"
}
