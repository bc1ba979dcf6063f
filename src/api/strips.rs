//! A stretch of a recording's signal.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use sinka_hospital::{Error, Result};
use sinka_text::message;

use super::operation::{Call, Json};
use crate::present::microvolts;
use crate::web::Visit;

const LONGEST_S: f64 = 60.0;

pub(crate) const STRIP: Call<Stretch, Json<Strip>> =
    Call { name: "getStrip", summary: "Samples of a recording, with their beats and episodes", work: strip };

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Stretch {
    /// Seconds from the start of the recording.
    #[serde(default)]
    from_s: f64,
    /// 10 unless told, and 60 at most.
    seconds: Option<f64>,
}

/// Times are in seconds from the start of the recording.
#[derive(Serialize, JsonSchema)]
pub(crate) struct Strip {
    /// Of the first sample.
    from_s: f64,
    sampling_rate_hz: f64,
    leads: Vec<Lead>,
    beats: Vec<Beat>,
    episodes: Vec<Episode>,
}

#[derive(Serialize, JsonSchema)]
struct Lead {
    name: String,
    /// Null where there is no sample.
    microvolts: Vec<Option<i64>>,
}

#[derive(Serialize, JsonSchema)]
struct Beat {
    t: f64,
    /// As it stands after any relabelling.
    class: &'static str,
    family: u16,
}

#[derive(Serialize, JsonSchema)]
struct Episode {
    kind: &'static str,
    start: f64,
    end: f64,
}

fn strip(visit: &Visit, Stretch { from_s, seconds }: Stretch) -> Result<Json<Strip>> {
    let seconds = seconds.unwrap_or(10.0);
    // The viewer shows the nearest stretch that exists. A program would take it for the one that it asked for.
    let (review, strips) = visit.hospital().review(visit.actor()?, visit.part("recording")?, |review| {
        let fits = (0.0..review.recording.seconds()).contains(&from_s) && seconds > 0.0 && seconds <= LONGEST_S;
        Vec::from_iter(fits.then_some((from_s, seconds)))
    })?;
    let recording = &review.recording;
    let outside = || Error::from(message!("api-strip-outside", length = recording.seconds(), most = LONGEST_S));
    let strip = strips.into_iter().next().ok_or_else(outside)?;
    let beats = strip.beats.iter().filter(|marked| marked.class.is_some() && marked.beat.sample >= strip.first_sample);
    let beats =
        beats.map(|it| Beat { t: recording.second_of(it.beat.sample), class: it.code(), family: it.beat.family });
    Ok(Json(Strip {
        from_s: recording.second_of(strip.first_sample),
        sampling_rate_hz: strip.rate_hz,
        beats: beats.collect(),
        episodes: strip.episodes.iter().map(|it| Episode { kind: it.kind, start: it.start_s, end: it.end_s }).collect(),
        leads: strip.leads.into_iter().map(|(name, mv)| Lead { name, microvolts: microvolts(&mv).collect() }).collect(),
    }))
}
