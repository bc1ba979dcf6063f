//! The tachogram, the histogram, the Poincaré plot, the spectrum and the course.

use sinka_studies::variability::{BAND_EDGES_HZ, Charts, Figures, HISTOGRAM_BIN_MS, SPECTRUM_STEP_HZ, Variability};

use super::Clock;
use crate::language::Language;
use crate::present::paper::{Anchor, Drawing, Graph, PAGE_WIDTH_MM, Pen};
use crate::present::plot::Axis;

const TICKS_S: [f64; 12] =
    [10.0, 30.0, 60.0, 120.0, 300.0, 600.0, 1800.0, 3600.0, 7200.0, 14_400.0, 28_800.0, 86_400.0];

pub(super) fn of_whole(language: Language, found: &Variability, clock: &Clock) -> Vec<Drawing> {
    let charts = &found.charts;
    let rates = Axis::around(charts.tachogram.iter().flatten().flat_map(|[_, lowest, highest]| [*lowest, *highest]));
    let mut tachogram = Graph::new(
        &language.t("hrv-tachogram"),
        &clock.name,
        (PAGE_WIDTH_MM, 52.0),
        time_axis(found.duration_s, 8.0, clock),
        rates,
    );
    for line in &charts.tachogram {
        tachogram.line(
            Pen::INK.wide(0.2),
            line.iter().flat_map(|[at_s, lowest, highest]| [(*at_s, *lowest), (*at_s, *highest)]),
        );
    }
    let spectrum = (!charts.spectrum_ms2_hz.is_empty()).then(|| spectrum(language, &charts.spectrum_ms2_hz));
    [tachogram.drawing, histogram(language, charts), poincare(language, charts)].into_iter().chain(spectrum).collect()
}

pub(super) fn of_course(language: Language, found: &Variability, clock: &Clock) -> Vec<Drawing> {
    let Charts { course, period_s, .. } = &found.charts;
    let graph = |title: &str, values: fn(&Figures) -> [Option<f64>; 2]| {
        let all: Vec<f64> = course.iter().flat_map(|period| values(&period.figures)).flatten().collect();
        let up = Axis::around(all.iter().copied().chain([0.0]));
        let mut graph =
            Graph::new(&language.t(title), &clock.name, Graph::HALF, time_axis(found.duration_s, 4.0, clock), up);
        for (which, pen) in [(1, Pen::EARLIER), (0, Pen::INK)] {
            let point = |start_s: f64, figures: &Figures| (start_s, values(figures)[which].unwrap_or(f64::NAN));
            let points: Vec<_> = course.iter().map(|period| point(period.start_s, &period.figures)).collect();
            for line in points.chunk_by(|one, next| next.0 - one.0 < 1.5 * period_s) {
                graph.line(pen, line.iter().copied());
            }
            graph.dots(pen.wide(1.0), points);
        }
        (!all.is_empty()).then_some(graph.drawing)
    };
    let in_time = graph("hrv-course-time", |figures| [figures.sdnn_ms, figures.rmssd_ms]);
    in_time.into_iter().chain(graph("hrv-course-power", |figures| [figures.lf_ms2, figures.hf_ms2])).collect()
}

fn time_axis(length_s: f64, most_ticks: f64, clock: &Clock) -> Axis {
    let least_s = length_s / if length_s > 1e5 { most_ticks * 0.6 } else { most_ticks + 0.5 };
    let step_s =
        TICKS_S.into_iter().find(|step_s| *step_s >= least_s).unwrap_or((least_s / 86_400.0).ceil() * 86_400.0);
    let ticks = (0..).map(|index| f64::from(index) * step_s).take_while(|at_s| *at_s <= length_s);
    Axis { from: 0.0, to: length_s, ticks: ticks.map(|at_s| (at_s, (clock.write)(at_s))).collect() }
}

fn interval_axis(charts: &Charts) -> Axis {
    Axis::around(charts.histogram.iter().map(|(ms, _)| *ms))
}

fn histogram(language: Language, charts: &Charts) -> Drawing {
    let bars = || charts.histogram.iter().map(|(ms, count)| (*ms, f64::from(*count)));
    let counts = Axis::around(bars().map(|(_, count)| count).chain([0.0]));
    let mut graph = Graph::new(&language.t("hrv-histogram"), "RR, ms", Graph::HALF, interval_axis(charts), counts);
    for (ms, count) in bars() {
        let (left, right) = (ms - HISTOGRAM_BIN_MS / 2.0, ms + HISTOGRAM_BIN_MS / 2.0);
        graph.line(Pen::INK.wide(0.18), [(left, 0.0), (left, count), (right, count), (right, 0.0)]);
    }
    graph.drawing
}

fn poincare(language: Language, charts: &Charts) -> Drawing {
    let Axis { from, to, .. } = interval_axis(charts);
    let mut graph =
        Graph::new(&language.t("hrv-poincare"), "RR, ms", Graph::HALF, interval_axis(charts), interval_axis(charts));
    graph.line(Pen::MARK.wide(0.15), [(from, from), (to, to)]);
    graph.dots(Pen::INK.wide(0.5), charts.poincare.iter().map(|(one, next)| (*one as f64, *next as f64)));
    graph.drawing
}

/// The slowest waves are often a hundred times the others, so the scale is logarithmic.
fn spectrum(language: Language, density: &[f64]) -> Drawing {
    let powers = || density.iter().map(|density| density.max(1.0).log10());
    let (from, to) = (powers().fold(f64::MAX, f64::min).floor(), powers().fold(0.0, f64::max).floor() + 1.0);
    let ticks = (0..12).map(f64::from).filter(|power| (from..=to).contains(power));
    let up = Axis { from, to, ticks: ticks.map(|power| (power, format!("{:.0}", 10_f64.powf(power)))).collect() };
    let across = Axis {
        from: 0.0,
        to: 0.5,
        ticks: (0..=5).map(|tenth| f64::from(tenth) / 10.0).map(|hz| (hz, hz.to_string())).collect(),
    };
    let mut graph = Graph::new(&language.t("hrv-spectrum"), "Hz", (PAGE_WIDTH_MM, 52.0), across, up);
    for ([low, high], band) in BAND_EDGES_HZ.array_windows().zip(["VLF", "LF", "HF"]) {
        graph.line(Pen::MARK, [(*high, from), (*high, to)]);
        let (x, top) = graph.place((f64::midpoint(*low, *high), to));
        graph.drawing.label((x, top + 3.0), Anchor::Middle, 2.4, band);
    }
    graph.line(Pen::INK.wide(0.35), (0..).map(|bin| f64::from(bin) * SPECTRUM_STEP_HZ).zip(powers()).skip(1));
    graph.drawing
}
