//! The sheet of a plan of registration.

use serde_json::{Map, Value};
use sinka_hospital::{Result, Study};
use sinka_intake::StudyKind;
use sinka_studies::plan::{Advice, Plan, Reduced};
use sinka_text::message;

use crate::language::Language;
use crate::present::paper::{Cell, Drawing, Graph, PAGE_WIDTH_MM, Pen, Printout, Section, Table};
use crate::present::plot::Axis;

pub(super) fn of_study(language: Language, study: &Study) -> Result<Vec<Section>> {
    Ok(sections(language, &serde_json::from_value(study.row.findings.clone())?))
}

pub(crate) fn of_file(language: Language, file: &str, plan: &Plan) -> Printout {
    super::file_printout(language, StudyKind::Plan, file, sections(language, plan))
}

/// For the command line and for devices: the statements in words, and nothing that is only drawn.
pub(crate) fn json(plan: &Plan) -> Value {
    let mut all = serde_json::json!(plan);
    all["statements"] = plan.statements.iter().map(|statement| Language::default().say(statement)).collect();
    let copy: Option<&mut Map<_, _>> = all["copy"].as_object_mut();
    copy.into_iter().for_each(|copy| copy.retain(|name, _| !name.starts_with("shown_")));
    all
}

fn sections(language: Language, plan: &Plan) -> Vec<Section> {
    let paragraphs = plan.statements.iter().map(|statement| (String::new(), language.say(statement))).collect();
    let advised = Section { title: language.t("plan-advice"), paragraphs, ..Section::default() };
    let Some(advice) = &plan.advice else { return vec![advised] };
    let row = |key: &str, unit: &str, value: f64| {
        vec![language.t(key).into(), unit.to_owned().into(), Cell::from(value.to_string())]
    };
    let table = |rows: Vec<Vec<Cell>>| {
        vec![Table {
            head: ["label-measure", "label-unit", "label-value"].map(|key| language.t(key)).into(),
            rows,
            first_number: 2,
        }]
    };
    let options = &plan.options;
    let mut rows = vec![
        row("plan-rate", "Hz", advice.rate_hz),
        row("plan-interval", "ms", advice.interval_ms),
        row("plan-periods", "", advice.periods as f64),
        row("plan-samples", "", advice.samples as f64),
        row("plan-period-error", "%", advice.period_error_percent),
    ];
    rows.extend(advice.delay_us.map(|us| row("plan-delay", "µs", us)));
    let asked = message!(
        "plan-asked",
        percent = options.tolerance_percent,
        mv = advice.tolerance_mv,
        delta = options.delta,
        channels = advice.channels
    );
    let timings = options.start_us.zip(options.convert_us).zip(options.read_us);
    let timings = timings.map_or_else(
        || message!("plan-no-timings"),
        |((start, convert), read)| message!("plan-timed", start = start, convert = convert, read = read),
    );
    let probe = vec![
        row("plan-period", "ms", advice.period_ms),
        row("plan-r-wave", "mV", advice.r_wave_mv),
        row("plan-slope", "mV/s", advice.slope_mv_s),
        row("plan-safe-interval", "ms", advice.safe_interval_ms),
    ];
    let probed = message!(
        "plan-probed",
        seconds = plan.probe_s,
        rate = (plan.original_rate_hz * 100.0).round() / 100.0,
        lead = advice.lead
    );
    let copied = |copy: &Reduced| Section {
        title: language.t("plan-copy"),
        tables: table(vec![
            row("plan-copy-length", "s", copy.seconds),
            row("plan-max-error", "mV", copy.max_error_mv),
            row("plan-max-error-share", "%", copy.max_error_percent),
            row("plan-rms-error", "mV", copy.rms_error_mv),
        ]),
        remark: Some(language.t("plan-copy-method")),
        drawings: vec![overlay(language, plan.original_rate_hz, advice, copy)],
        ..Section::default()
    };
    let sections = [
        Section {
            tables: table(rows),
            remark: Some(format!("{} {}", language.say(&asked), language.say(&timings))),
            ..advised
        },
        Section {
            title: language.t("plan-probe"),
            tables: table(probe),
            remark: Some(language.say(&probed)),
            ..Section::default()
        },
    ];
    sections.into_iter().chain(plan.copy.as_ref().map(copied)).collect()
}

fn overlay(language: Language, rate_hz: f64, advice: &Advice, copy: &Reduced) -> Drawing {
    let at_s = (0..).map(|at| copy.shown_from_s + f64::from(at) / rate_hz);
    let points: Vec<(f64, f64)> = at_s.zip(copy.shown_mv.iter().map(|mv| mv.unwrap_or(f64::NAN))).collect();
    let (from, to) = (copy.shown_from_s, copy.shown_from_s + points.len() as f64 / rate_hz);
    let tenths = (0..10).map(|tenth| ((from * 10.0).ceil() + f64::from(tenth)) / 10.0).filter(|at_s| *at_s <= to);
    let across = Axis { from, to, ticks: tenths.map(|at_s| (at_s, format!("{at_s:.1}"))).collect() };
    let up = Axis::around(copy.shown_mv.iter().flatten().copied().chain([0.0]));
    let title = language.say(&message!("plan-overlay", lead = copy.shown_lead));
    let mut graph = Graph::new(&title, &language.t("plan-from-probe"), (PAGE_WIDTH_MM, 70.0), across, up);
    let kept = || points.iter().copied().step_by(advice.step.max(1));
    graph.line(Pen::EARLIER.wide(0.7), points.iter().copied());
    graph.line(Pen::INK.wide(0.18), kept());
    graph.dots(Pen::INK.wide(0.6), kept());
    graph.drawing
}
