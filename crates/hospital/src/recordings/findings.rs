//! What a recording's beats add up to: trends, episodes and the counts of a Holter report.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use rust_decimal::prelude::{FromPrimitive, ToPrimitive};
use sinka_ecg::{Beat, Class, Episode, Minute, Settings};
use sinka_intake::Measure;
use sinka_store::{EpisodeRow, MeasureRow, RecordingRow, Tx};

use super::beats::{Marked, load_all_beats};
use super::storing::{seconds, stored_stretches};
use super::{Family, Finding, OVERVIEW_PARTS, Period, Tally};
use crate::Result;

const HOUR_S: f64 = 3600.0;
/// A few seconds at the end must not set the lowest or highest rate.
const SHORTEST_MINUTE_S: f64 = 30.0;
const SHORTEST_RUN: usize = 3;

/// Works the tally, the episodes and the trends out afresh from the beats as they now stand.
pub(crate) fn refresh_findings(tx: &mut Tx, recording: &RecordingRow) -> Result<()> {
    let marked = load_all_beats(tx, recording)?;
    let beats: Vec<Beat> = marked.iter().filter_map(Marked::as_labelled).collect();
    let unreadable = stored_stretches(recording)?;
    let episodes = sinka_ecg::episodes(&beats, &unreadable, recording.rate_hz, &Settings::default());
    let mut minutes = sinka_ecg::minutes(&beats, &unreadable, recording.rate_hz, recording.seconds());
    minutes.retain(|minute| minute.length_s >= SHORTEST_MINUTE_S || minute.start_s == 0.0);

    let rhythm =
        Rhythm { recording, beats: &beats, minutes: &minutes, episodes: &episodes, runs_s: runs(recording, &beats) };
    let starts = (0..).map(|hour| f64::from(hour) * HOUR_S).take_while(|start| *start < recording.seconds());
    let tally = Tally {
        whole: rhythm.period(0.0, recording.seconds()),
        hours: starts.map(|start| rhythm.period(start, HOUR_S.min(recording.seconds() - start))).collect(),
        families: families(&marked),
        findings: rhythm.findings(),
        af_burden: sinka_ecg::af_burden(&unreadable, recording.seconds()),
    };
    let rows = (0..).zip(&episodes).map(|(position, episode)| EpisodeRow {
        recording_id: recording.id,
        position,
        kind: episode.kind.to_owned(),
        start_s: episode.start_s,
        end_s: episode.end_s,
    });
    tx.replace_findings(recording.id, &serde_json::to_value(&tally)?, &rows.collect::<Vec<_>>())?;
    Ok(tx.replace_measures(recording.document_id, &trends(recording, &minutes, &tally.hours))?)
}

struct Rhythm<'a> {
    recording: &'a RecordingRow,
    beats: &'a [Beat],
    minutes: &'a [Minute],
    episodes: &'a [Episode],
    runs_s: Vec<f64>,
}

impl Rhythm<'_> {
    fn period(&self, start_s: f64, length_s: f64) -> Period {
        let span = (start_s, start_s + length_s);
        let mut beats = BTreeMap::new();
        for beat in within(self.beats, span, |beat| self.recording.second_of(beat.sample)) {
            *beats.entry(beat.class.code()).or_default() += 1;
        }
        let rates = within(self.minutes, span, |minute| minute.start_s)
            .iter()
            .filter_map(|m| Some((m.rate_per_min?, m.start_s)));
        let count = |count: usize| count.to_u32().unwrap_or(u32::MAX);
        let rated = count(rates.clone().count());
        Period {
            start_s,
            length_s,
            beats: beats.into_iter().map(|(code, count)| (code.to_owned(), count)).collect(),
            runs: count(within(&self.runs_s, span, |at| *at).len()),
            pauses: count(
                within(self.episodes, span, |episode| episode.start_s).iter().filter(|e| e.kind == "pause").count(),
            ),
            mean_rate: (rated > 0).then(|| rates.clone().map(|(rate, _)| rate).sum::<f64>() / f64::from(rated)),
            lowest: rates.clone().min_by(|a, b| a.0.total_cmp(&b.0)),
            highest: rates.max_by(|a, b| a.0.total_cmp(&b.0)),
        }
    }

    fn findings(&self) -> Vec<Finding> {
        let classes = Class::ALL.iter().filter(|class| **class != Class::Normal).map(|class| {
            let times =
                self.beats.iter().filter(|beat| beat.class == *class).map(|beat| self.recording.second_of(beat.sample));
            self.finding(class.code(), &times.map(|at| (at, 0.0)).collect::<Vec<_>>())
        });
        let kinds = Episode::ALL_KINDS.iter().map(|kind| {
            let own = self.episodes.iter().filter(|episode| episode.kind == *kind);
            self.finding(
                kind,
                &own.map(|episode| (episode.start_s, episode.end_s - episode.start_s)).collect::<Vec<_>>(),
            )
        });
        classes.chain(kinds).flatten().collect()
    }

    fn finding(&self, kind: &str, spans: &[(f64, f64)]) -> Option<Finding> {
        let part = |at_s: f64| {
            (at_s / self.recording.seconds() * f64::from(OVERVIEW_PARTS)).to_u16().unwrap_or(0).min(OVERVIEW_PARTS - 1)
        };
        let mut parts: Vec<u16> =
            spans.iter().flat_map(|(start, length)| part(*start)..=part(start + length)).collect();
        parts.sort_unstable();
        parts.dedup();
        let longest = *spans.iter().rev().max_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Finding {
            kind: kind.to_owned(),
            count: spans.len(),
            total_s: spans.iter().map(|span| span.1).sum(),
            longest,
            parts,
        })
    }
}

fn within<T>(sorted: &[T], (from_s, to_s): (f64, f64), time: impl Fn(&T) -> f64) -> &[T] {
    let rest = &sorted[sorted.partition_point(|item| time(item) < from_s)..];
    &rest[..rest.partition_point(|item| time(item) < to_s)]
}

fn runs(recording: &RecordingRow, beats: &[Beat]) -> Vec<f64> {
    let alike = beats.chunk_by(|a, b| a.class == b.class).filter(|run| run.len() >= SHORTEST_RUN);
    alike
        .filter_map(<[Beat]>::first)
        .filter(|beat| beat.class == Class::Ventricular)
        .map(|beat| recording.second_of(beat.sample))
        .collect()
}

fn families(marked: &[Marked]) -> Vec<Family> {
    let mut members = BTreeMap::<u16, Vec<&Marked>>::new();
    marked.iter().for_each(|marked| members.entry(marked.beat.family).or_default().push(marked));
    let mut members: Vec<_> = members.into_iter().collect();
    members.sort_by_key(|(_, beats)| std::cmp::Reverse(beats.len()));
    let family = |(number, members): (u16, Vec<&Marked>)| {
        let mut beats = BTreeMap::new();
        members.iter().for_each(|marked| *beats.entry(marked.code()).or_default() += 1);
        let example = members.get(members.len() / 2).map_or(0, |marked| marked.beat.sample);
        Family { number, beats: beats.into_iter().map(|(code, count)| (code.to_owned(), count)).collect(), example }
    };
    members.into_iter().map(family).collect()
}

/// The rate by the minute and the counts by the hour. Where nothing could be read there is a gap, not a zero.
fn trends(recording: &RecordingRow, minutes: &[Minute], hours: &[Period]) -> Vec<MeasureRow> {
    let row = |measure: Measure, start_s: f64, length_s: f64, value: Decimal| MeasureRow {
        document_id: recording.document_id,
        stay_id: recording.stay_id,
        starts_at: recording.starts_at + seconds(start_s),
        seconds: length_s.ceil().to_i32().unwrap_or(1),
        measure: measure.code().to_owned(),
        value,
    };
    let rate = |minute: &Minute| {
        Some(row(Measure::Rate, minute.start_s, minute.length_s, Decimal::from_f64(minute.rate_per_min?)?.round_dp(1)))
    };
    let counts = hours.iter().filter(|hour| hour.all_beats() > 0).flat_map(|hour| {
        let [ventricular, supraventricular] =
            [Class::Ventricular, Class::Supraventricular].map(|class| hour.count(class.code()));
        [
            (Measure::Ventricular, ventricular),
            (Measure::Supraventricular, supraventricular),
            (Measure::Pauses, hour.pauses),
            (Measure::Runs, hour.runs),
        ]
        .map(|(measure, count)| row(measure, hour.start_s, hour.length_s, count.into()))
    });
    minutes.iter().filter_map(rate).chain(counts).collect()
}
