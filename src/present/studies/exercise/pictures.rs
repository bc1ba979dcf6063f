//! The averaged beat over the resting one, and the course of the minutes.

use sinka_studies::exercise::{AveragedBeat, Findings, Moment};
use sinka_text::message;

use super::figure;
use crate::language::Language;
use crate::present::paper::{Drawing, Graph, Pen, Section};
use crate::present::plot::Axis;

/// Four times and twice the usual paper's.
const MM_PER_MS: f64 = 0.1;
const MM_PER_MV: f64 = 20.0;
const WIDTH_MM: f64 = 55.0;
const TOP_MM: f64 = 6.0;
const BEFORE_ONSET_MS: f64 = 150.0;
/// A taller complex is cut off: the ST segment is what matters here.
const MOST_MV: f64 = 2.0;

/// `shown` is a moment and what to call it.
pub(super) fn beats(v: Language, findings: &Findings, shown: Option<(String, &Moment)>) -> Option<Section> {
    let (name, moment) = shown?;
    let pair = |lead: usize| {
        [findings.rest.as_ref(), Some(moment)].map(|moment| moment.and_then(|moment| moment.beats.get(lead)?.as_ref()))
    };
    let mut leads: Vec<usize> =
        (0..findings.leads.len()).filter(|lead| pair(*lead).iter().any(Option::is_some)).collect();
    leads.sort_by_key(|lead| *lead != findings.main_lead);
    let all = || leads.iter().flat_map(|lead| pair(*lead)).flatten().flat_map(|beat| &beat.mv);
    let reach = |sign: f64| (all().fold(0.4, |most, mv| f64::max(most, sign * mv)).min(MOST_MV) * 4.0).ceil() / 4.0;
    let range = (reach(-1.0), reach(1.0));
    let draw = |lead: &usize| {
        let level = figure(moment.lead(*lead).map(|lead| lead.st_mv), 2);
        beat(&format!("{} · ST {level} mV", findings.lead_name(*lead)), pair(*lead), range)
    };
    (!leads.is_empty()).then(|| Section {
        title: v.say(&message!("exercise-beats", when = name)),
        remark: Some(v.t("exercise-beats-key")),
        drawings: leads.iter().map(draw).collect(),
        ..Section::default()
    })
}

fn beat(title: &str, [rest, now]: [Option<&AveragedBeat>; 2], (below_mv, above_mv): (f64, f64)) -> Drawing {
    let height = (below_mv + above_mv) * MM_PER_MV;
    let mut drawing = Drawing::sized(title, WIDTH_MM + 2.0, TOP_MM + height + 2.0);
    drawing.text(0.0, 4.0, 2.9, title);
    drawing.ecg_paper((0.5, TOP_MM), (WIDTH_MM, height));
    let down = |mv: f64| TOP_MM + (above_mv - mv.clamp(-below_mv, above_mv)) * MM_PER_MV;
    // Both have one mark, so one shift keeps their complexes together.
    let onset_ms = now.or(rest).map_or(0.0, |beat| beat.onset_ms);
    let across = |ms: f64| 0.5 + (ms - onset_ms + BEFORE_ONSET_MS) * MM_PER_MS;
    for (pen, beat) in [(Pen::EARLIER, rest), (Pen::INK.wide(0.35), now)] {
        let Some(beat) = beat else { continue };
        let points =
            (0..).zip(&beat.mv).map(|(point, mv)| (across(beat.first_ms + f64::from(point) * beat.step_ms), down(*mv)));
        drawing.stroke(pen, points.filter(|(x, _)| (0.5..=WIDTH_MM + 0.5).contains(x)));
    }
    for ms in now.iter().flat_map(|beat| [beat.onset_ms, beat.j_ms, beat.st_ms]) {
        drawing.stroke(Pen::MARK, [(across(ms), down(0.25)), (across(ms), down(-0.35))]);
    }
    drawing
}

pub(super) fn charts(v: Language, findings: &Findings) -> Option<Section> {
    let (count, main) = (findings.minutes.len(), findings.main_lead);
    let chart = |name: &str, of: &dyn Fn(&Moment) -> Option<f64>, span: [f64; 2], limit: Option<f64>| {
        let moments =
            [findings.rest.as_ref()].into_iter().chain(findings.minutes.iter().map(|entry| Some(&entry.moment)));
        let points: Vec<(f64, f64)> = (0..)
            .zip(moments)
            .map(|(minute, moment)| (f64::from(minute), moment.and_then(of).unwrap_or(f64::NAN)))
            .collect();
        let ticks = (0..=count).step_by(if count < 7 { 1 } else { 3 * count.div_ceil(30) });
        let x = Axis {
            from: 0.0,
            to: count as f64,
            ticks: ticks.map(|minute| (minute as f64, minute.to_string())).collect(),
        };
        let y = Axis::around(points.iter().map(|point| point.1).filter(|y| y.is_finite()).chain(span).chain(limit));
        let mut graph = Graph::new(&v.name("exercise-chart", name), &v.t("exercise-chart-across"), Graph::HALF, x, y);
        limit.into_iter().for_each(|limit| graph.level(Pen::MARK, limit));
        if let Some(minutes) =
            findings.particulars.exercise_s().map(|s| s / 60.0).filter(|minutes| *minutes <= count as f64)
        {
            graph.line(Pen::EARLIER, [(minutes, -1e9), (minutes, 1e9)]);
        }
        graph.line(Pen::INK, points.iter().copied());
        graph.dots(Pen::INK.wide(1.1), points);
        graph.drawing
    };
    let rest_mv = findings.rest.as_ref().and_then(|rest| rest.lead(main)).map(|rest| rest.st_mv.min(0.0));
    let deep_mv = rest_mv.map(|mv| mv - if findings.particulars.is_two_mm { 0.2 } else { 0.1 });
    (count > 0).then(|| Section {
        title: v.say(&message!("exercise-charts", lead = findings.lead_name(main))),
        remark: Some(v.t("exercise-charts-key")),
        drawings: vec![
            chart("rate", &|moment| moment.hr, [70.0, 120.0], findings.summary.target_hr),
            chart("st", &|moment| Some(moment.lead(main)?.st_mv), [-0.1, 0.05], deep_mv),
            chart("slope", &|moment| Some(moment.lead(main)?.st_slope_mv_s), [-0.5, 1.0], None),
            chart("integral", &|moment| Some(moment.lead(main)?.st_integral_uvs), [-8.0, 4.0], Some(-7.5)),
        ],
        ..Section::default()
    })
}
