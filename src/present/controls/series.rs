//! One lot's values for one test, and their figures.

use rust_decimal::Decimal;
use sinka_analytics::{ControlSummary, ControlTarget};
use sinka_hospital::{ControlRun, ControlValue};

use super::{Voice, fixed};

/// A change of target or unit starts another series.
pub(crate) struct ControlSeries<'a> {
    pub(crate) test: &'a str,
    pub(crate) lot: &'a str,
    pub(crate) unit: &'a str,
    pub(crate) target: ControlTarget,
    pub(super) values: Vec<(&'a ControlRun, &'a ControlValue, Decimal)>,
}

impl<'a> ControlSeries<'a> {
    /// The columns that [`figures`](Self::figures) fills, each named by the message `control-column-NAME`.
    pub(crate) const COLUMNS: [&'static str; 9] =
        ["target_mean", "target_sd", "n", "mean", "sd", "cv_percent", "bias_percent", "rejected", "actions"];

    /// In the catalogue's order, then by level.
    pub(crate) fn all(v: &Voice, runs: &'a [ControlRun]) -> Vec<Self> {
        let mut all: Vec<Self> = Vec::new();
        for (run, value) in runs.iter().flat_map(|run| run.values.iter().map(move |value| (run, value))) {
            let Some((number, target)) = value.judged() else { continue };
            let (test, lot, unit) = (run.test.as_str(), value.row.lot.as_str(), value.row.unit.as_str());
            match all.iter_mut().find(|it| (it.test, it.lot, it.unit, it.target) == (test, lot, unit, target)) {
                Some(series) => series.values.push((run, value, number)),
                None => all.push(Self { test, lot, unit, target, values: vec![(run, value, number)] }),
            }
        }
        let (catalogue, lots) = (&v.dictionaries.catalogue, &v.dictionaries.lots);
        all.sort_by_cached_key(|it| (catalogue.position(it.test), it.test, lots.lot(it.lot).map(|lot| lot.level)));
        all
    }

    pub(crate) fn by_test(all: &[Self]) -> impl Iterator<Item = &[Self]> {
        all.chunk_by(|a, b| (a.test, a.unit) == (b.test, b.unit))
    }

    /// The statistics are of accepted runs alone: they tell how well patients were measured.
    pub(crate) fn figures(&self, v: &Voice) -> [Option<Decimal>; 9] {
        let accepted: Vec<_> = self.values.iter().filter(|it| !it.0.is_rejected()).map(|it| it.2).collect();
        let mut runs: Vec<&ControlRun> = self.values.iter().map(|it| it.0).collect();
        runs.dedup_by_key(|run| std::ptr::from_ref(*run));
        let summary = ControlSummary::of(&accepted);
        let decimals = (v.decimals(self.test) + 1).max(self.target.sd().normalize().scale());
        let figure = |of: &dyn Fn(ControlSummary) -> Option<Decimal>, decimals| Some(fixed(of(summary?)?, decimals));
        [
            Some(fixed(self.target.mean(), decimals.max(self.target.mean().normalize().scale()))),
            Some(fixed(self.target.sd(), decimals)),
            Some(accepted.len().into()),
            figure(&|summary| Some(summary.mean), decimals),
            figure(&|summary| summary.sd, decimals + 1),
            figure(&|summary| summary.cv_percent(), 1),
            figure(&|summary| summary.bias_percent(self.target.mean()), 1),
            Some(runs.iter().filter(|run| run.is_rejected()).count().into()),
            Some(runs.iter().map(|run| run.actions.len()).sum::<usize>().into()),
        ]
    }
}
