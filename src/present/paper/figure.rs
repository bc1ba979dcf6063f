//! A recording's heart rate by the minute, as lines that SVG and PDF both draw.

use chrono::TimeDelta;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use sinka_hospital::{MeasureRow, RecordingRow};
use sinka_intake::Measure;

use crate::present::Voice;
use crate::present::trends::elapsed_axis;

pub(super) const WIDTH: f32 = 400.0;
pub(super) const HEIGHT: f32 = 100.0;

/// Coordinates run right and down from the corner of the grid.
#[derive(Serialize, Deserialize)]
pub(in crate::present) struct Figure {
    pub(super) title: String,
    pub(super) caption: String,
    pub(super) x_ticks: Vec<(f32, String)>,
    pub(super) y_ticks: Vec<(f32, String)>,
    /// Minutes without a rate leave a gap between two lines.
    pub(super) lines: Vec<Vec<(f32, f32)>>,
}

impl Figure {
    pub(in crate::present) fn of_recording(v: &Voice, recording: &RecordingRow, all: &[MeasureRow]) -> Option<Self> {
        let is_own =
            |row: &&MeasureRow| row.document_id == recording.document_id && row.measure == Measure::Rate.code();
        let rows: Vec<&MeasureRow> = all.iter().filter(is_own).collect();
        let rates = || rows.iter().filter_map(|row| row.value.to_u16()).map(u32::from);
        let (least, most) = (rates().min()?, rates().max()?);
        let step = 10 * (1 + (most - least) / 40);
        let (low, high) = (least.saturating_sub(2) / step, (most + 2) / step + 1);
        let axis = elapsed_axis(v, recording.seconds());
        let across = |seconds: f64| placed(seconds / axis.to, WIDTH);
        let down = |rate: f64| placed((f64::from(high) - rate / f64::from(step)) / f64::from(high - low), HEIGHT);
        let point = |row: &&MeasureRow| {
            (across((row.starts_at - recording.starts_at).as_seconds_f64()), down(row.value.to_f64().unwrap_or(0.0)))
        };
        let stretches = rows.chunk_by(|a, b| a.starts_at + TimeDelta::seconds(a.seconds.into()) == b.starts_at);
        (rows.len() > 1).then(|| Self {
            title: v.t("rate-by-minute"),
            caption: format!("{} · {}", Measure::Rate.unit(), recording.file_name),
            x_ticks: axis.ticks.iter().map(|(seconds, label)| (across(*seconds), label.clone())).collect(),
            y_ticks: (low..=high).map(|tick| (down((tick * step).into()), (tick * step).to_string())).collect(),
            lines: stretches.map(|stretch| stretch.iter().map(point).collect()).collect(),
        })
    }

    /// `h0` makes a dot of a lone minute.
    pub(super) fn svg_path(&self) -> String {
        let points = self.lines.iter().flat_map(|line| line.iter().enumerate());
        points.map(|(index, (x, y))| format!("{}{x} {y}h0", if index == 0 { 'M' } else { 'L' })).collect()
    }
}

fn placed(share: f64, length: f32) -> f32 {
    (share.to_f32().filter(|share| share.is_finite()).unwrap_or(0.0).clamp(0.0, 1.0) * length * 10.0).round() / 10.0
}
