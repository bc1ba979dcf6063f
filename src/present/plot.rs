//! One quantity over time, as SVG.

use askama::Template;

const WIDTH: f64 = 440.0;
const LEFT: f64 = 44.0;
const RIGHT: f64 = WIDTH - 20.0;
pub(super) const AXIS_LENGTH: f64 = RIGHT - LEFT;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 136.0;
/// Beyond these many points their values, and then their dots, would only blot the line.
const MOST_LABELS: usize = 14;
const MOST_DOTS: usize = 150;
const LABEL_WIDTH: f64 = 44.0;

#[derive(Clone, Default)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    /// The value as it is written, with its flag.
    pub(crate) label: String,
    /// For the tooltip.
    pub(crate) when: String,
    pub(crate) is_flagged: bool,
    /// Whether a line leads here from the point before.
    pub(crate) is_joined: bool,
    pub(crate) link: Option<String>,
}

pub(crate) struct Axis {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) ticks: Vec<(f64, String)>,
}

#[derive(Template)]
#[template(path = "plot.html")]
pub(crate) struct Plot {
    title: String,
    caption: String,
    /// The top and the height of the reference range.
    band: Option<(f64, f64)>,
    x_ticks: Vec<(f64, String)>,
    y_ticks: Vec<(f64, String)>,
    line: String,
    /// In the picture's coordinates, each with whether its value is written beside it.
    dots: Vec<(Point, bool)>,
}

impl Plot {
    pub(crate) fn new(
        title: String,
        caption: String,
        x: &Axis,
        mut points: Vec<Point>,
        range: (Option<f64>, Option<f64>),
    ) -> Self {
        let y = Axis::around(points.iter().map(|point| point.y).chain(range.0).chain(range.1));
        let across = |value: f64| tenths(LEFT + (RIGHT - LEFT) * x.share(value));
        let down = |value: f64| tenths(BOTTOM - (BOTTOM - TOP) * y.share(value));
        points.iter_mut().for_each(|point| (point.x, point.y) = (across(point.x), down(point.y)));
        let step = |(index, point): (usize, &Point)| {
            format!("{}{} {}h0", if index > 0 && point.is_joined { 'L' } else { 'M' }, point.x, point.y)
        };
        let (top, bottom) = (range.1.map_or(TOP, down), range.0.map_or(BOTTOM, down));
        Self {
            title,
            caption,
            band: range.0.or(range.1).map(|_| (top, tenths(bottom - top))),
            x_ticks: x.ticks.iter().map(|(value, label)| (across(*value), label.clone())).collect(),
            y_ticks: y.ticks.iter().map(|(value, label)| (down(*value), label.clone())).collect(),
            line: points.iter().enumerate().map(step).collect(),
            dots: dots(points),
        }
    }
}

/// The latest value is always written, and each earlier one that has room.
fn dots(points: Vec<Point>) -> Vec<(Point, bool)> {
    let count = points.len();
    let stride = if points.iter().any(|point| point.link.is_some()) { count.div_ceil(MOST_DOTS).max(1) } else { 1 };
    let shown = points
        .into_iter()
        .step_by(stride)
        .filter(|point| count <= MOST_DOTS || point.is_flagged || point.link.is_some());
    let mut written: Vec<(f64, f64)> = Vec::new();
    let with_room = |point: Point| {
        let has_room = count <= MOST_LABELS
            && written.iter().all(|(x, y)| (x - point.x).abs() > LABEL_WIDTH || (y - point.y).abs() > 13.0);
        written.extend(has_room.then_some((point.x, point.y)));
        (point, has_room)
    };
    let mut dots: Vec<_> = shown.collect::<Vec<_>>().into_iter().rev().map(with_room).collect();
    dots.reverse();
    dots
}

impl Axis {
    /// Round ticks that enclose the values.
    pub(super) fn around(values: impl Iterator<Item = f64>) -> Self {
        let (least, most) =
            values.fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)));
        // Without a least span, the noise of a steady value would fill the picture.
        let span = (most - least).max(most.abs() / 5.0).max(if most == 0.0 { 1.0 } else { 0.0 });
        let middle = f64::midpoint(least, most);
        let power = 10_f64.powf((span / 4.0).log10().floor());
        let step = [1.0, 2.0, 5.0]
            .into_iter()
            .map(|size| size * power)
            .find(|step| *step >= span / 4.0)
            .unwrap_or(10.0 * power);
        let floor = if least < 0.0 { f64::MIN } else { 0.0 };
        let (from, to) =
            (((middle - span * 0.55).max(floor) / step).floor() * step, ((middle + span * 0.55) / step).ceil() * step);
        let values = (0..12).map(|index| from + f64::from(index) * step).take_while(|value| *value < to + step / 2.0);
        Self { from, to, ticks: values.map(|value| (value, ((value * 1e6).round() / 1e6 + 0.0).to_string())).collect() }
    }

    pub(super) fn share(&self, value: f64) -> f64 {
        (value - self.from) / (self.to - self.from).max(f64::EPSILON)
    }
}

pub(super) fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_axis_encloses_its_values_with_round_ticks() {
        let labels = |values: &[f64]| {
            Axis::around(values.iter().copied()).ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels(&[3.5, 5.1, 6.8]), "3 4 5 6 7");
        assert_eq!(labels(&[0.1, 0.32]), "0 0.1 0.2 0.3 0.4");
        assert_eq!(labels(&[0.0]), "0 0.5 1");
        assert_eq!(labels(&[-61.0, 40.0]), "-100 -50 0 50");
    }
}
