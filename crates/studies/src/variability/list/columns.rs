//! Which column holds the intervals, and which the time.

use sinka_text::{Message, fold, message};

use super::Unit;
use super::rows::Rows;
use super::values::moment_s;

const INTERVAL: &[&str] = &[
    "rr",
    "rri",
    "rrs",
    "rrms",
    "nn",
    "nni",
    "ibi",
    "rrinterval",
    "rrintervals",
    "interval",
    "intervals",
    "odstep",
    "odstepy",
];
const TIME: &[&str] = &["t", "time", "times", "timestamp", "datetime", "elapsed", "czas"];
/// What else comes as a column of numbers.
const OTHER: &[&str] =
    &["ecg", "ekg", "mv", "uv", "µv", "μv", "i", "ii", "iii", "mlii", "v1", "v2", "v5", "bpm", "hr", "hz", "samples"];

pub(super) struct Columns {
    pub(super) interval: usize,
    /// As the heading states it.
    pub(super) unit: Option<Unit>,
    pub(super) time: Option<usize>,
    /// In a list that Sinka exported.
    pub(super) kind: Option<usize>,
}

/// Whether the line names one column of intervals and another of times, as no title does.
pub(super) fn is_table_heading(line: &str) -> bool {
    let names: Vec<String> = line.split([',', ';', '\t', '|']).map(plain).collect();
    let is_named = |any: &[&str]| {
        names.iter().any(|name| {
            let mut words = words(name).filter(|word| !word.is_empty() && word.parse::<Unit>().is_err()).peekable();
            words.peek().is_some() && words.all(|word| any.contains(&word))
        })
    };
    is_named(INTERVAL) && is_named(TIME)
}

fn plain(name: &str) -> String {
    fold(name).to_lowercase().replace("r-r", "rr")
}

fn words(name: &str) -> impl Iterator<Item = &str> {
    name.split(|c: char| !c.is_alphanumeric())
}

impl Columns {
    pub(super) fn of(rows: &Rows) -> Result<Self, Message> {
        let width = rows.all.first().map_or(0, |row| row.cells.len());
        let names: Vec<String> = match rows.heading.len() {
            _ if width == 1 => vec![rows.heading.join(" ")],
            count if count >= width => rows.heading[..width].iter().map(ToString::to_string).collect(),
            _ => vec![String::new(); width],
        };
        let names: Vec<String> = names.iter().map(|name| plain(name)).collect();
        let words = |column: usize| words(&names[column]);
        let says = |column: usize, any: &[&str]| words(column).any(|word| any.contains(&word));
        let those = |holds: &dyn Fn(usize) -> bool| (0..width).filter(|column| holds(*column)).collect::<Vec<_>>();
        let cells = |column: usize| rows.all.iter().take(200).map(move |row| row.cells[column]);
        let is_time = |column: usize| {
            let rises = || {
                let moments: Option<Vec<f64>> = cells(column).map(moment_s).collect();
                moments.is_some_and(|all| all.len() > 2 && all.array_windows().all(|[one, next]| one < next))
            };
            width > 1
                && (cells(column).all(|cell| cell.contains(':'))
                    || says(column, TIME) && !says(column, INTERVAL)
                    || rises())
        };
        let times = those(&is_time);
        let mut intervals = those(&|column| says(column, INTERVAL) && !times.contains(&column));
        if intervals.is_empty() {
            let is_number = |column: usize| cells(column).any(|cell| moment_s(cell).is_some());
            intervals = those(&|column| is_number(column) && !times.contains(&column) && !says(column, OTHER));
        }
        let interval = match intervals[..] {
            [only] => only,
            [] => return Err(message!("rr-none")),
            _ => return Err(message!("rr-columns", count = intervals.len())),
        };
        // A count of the rows rises too, but it does not come last or go by the name of time.
        let time = times.iter().find(|column| says(**column, TIME)).or(times.last()).copied();
        Ok(Self {
            unit: words(interval)
                .filter(|word| word.len() > 1 || says(interval, INTERVAL))
                .find_map(|word| word.parse().ok()),
            kind: names.iter().position(|name| name == "kind"),
            interval,
            time,
        })
    }
}
