//! Westgard's multirule procedure. Every enabled rule is tried on every run; 1-2s is not a gate to the others.

use std::cmp::Ordering;
use std::collections::VecDeque;

use super::{ControlRule, ControlScore};

/// A rule that a run broke.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    pub rule: ControlRule,
    /// Whether it took several materials to show it.
    pub is_across: bool,
    /// The positions in the run of the scores that take part.
    pub scores: Vec<usize>,
}

impl Violation {
    /// 1-2s only warns.
    pub fn rejects(&self) -> bool {
        self.rule != ControlRule::One2s
    }
}

/// The latest accepted runs of one test, by which the next is judged.
#[derive(Clone, Debug, Default)]
pub struct ControlHistory {
    /// The newest first.
    runs: VecDeque<Vec<ControlScore>>,
}

impl ControlHistory {
    /// How many accepted runs are looked back on: enough for 10x on a material that is in every fourth run.
    pub const RUNS: u8 = 40;

    /// Takes in a run that is known to have been accepted.
    pub fn accept(&mut self, run: Vec<ControlScore>) {
        if !run.is_empty() {
            self.runs.push_front(run);
            self.runs.truncate(Self::RUNS.into());
        }
    }

    /// Judges the next run. A rejected one is not remembered, because its fault is put right before work goes on.
    pub fn judge(&mut self, rules: &[ControlRule], run: Vec<ControlScore>) -> Vec<Violation> {
        let found = |rule: &ControlRule| {
            let [within, across] = self.breaking(*rule, &run);
            [(false, within), (true, across)].map(|(is_across, scores)| Violation { rule: *rule, is_across, scores })
        };
        let violations: Vec<_> = rules.iter().flat_map(found).filter(|found| !found.scores.is_empty()).collect();
        if !violations.iter().any(Violation::rejects) {
            self.accept(run);
        }
        violations
    }

    /// The scores that break `rule` within one material, and those that break it across materials.
    fn breaking(&self, rule: ControlRule, run: &[ControlScore]) -> [Vec<usize>; 2] {
        let streak = |length, sds| [self.within(run, length, length, sds), self.across(run, length, sds)];
        match rule {
            ControlRule::One2s => [self.within(run, 1, 1, 2), Vec::new()],
            ControlRule::One3s => [self.within(run, 1, 1, 3), Vec::new()],
            ControlRule::Two2s => [self.within(run, 2, 2, 2), pairs(run, false, true)],
            ControlRule::TwoOfThree2s => [self.within(run, 2, 3, 2), pairs(run, false, true)],
            ControlRule::Range4s => [pairs(run, true, false), pairs(run, true, true)],
            ControlRule::Three1s => streak(3, 1),
            ControlRule::Four1s => streak(4, 1),
            ControlRule::SixX => streak(6, 0),
            ControlRule::TenX => streak(10, 0),
        }
    }

    /// The scores with which `least` of the last `among` of their material lie beyond `sds` on one side.
    fn within(&self, run: &[ControlScore], least: usize, among: usize, sds: i8) -> Vec<usize> {
        let completes = |position: usize, score: &ControlScore| {
            let earlier = self.runs.iter().flat_map(|run| run.iter().rev());
            let newest_first = run.iter().take(position + 1).rev().chain(earlier);
            let own = newest_first.filter(|other| other.material == score.material).take(among);
            score.beyond(sds).is_some_and(|side| own.filter(|other| other.beyond(sds) == Some(side)).count() >= least)
        };
        run.iter().enumerate().filter(|(position, score)| completes(*position, score)).map(|found| found.0).collect()
    }

    /// Counts whole runs, because the materials of one run have no order among themselves.
    fn across(&self, run: &[ControlScore], length: usize, sds: i8) -> Vec<usize> {
        let mut streak: Vec<&ControlScore> = run.iter().collect();
        for earlier in &self.runs {
            if streak.len() < length {
                streak.extend(earlier);
            }
        }
        let is_broken = run.first().is_some_and(|first| {
            streak.len() >= length
                && first.beyond(sds).is_some()
                && streak.iter().all(|score| score.beyond(sds) == first.beyond(sds))
                && streak.iter().any(|score| score.material != first.material)
        });
        (0..run.len()).filter(|_| is_broken).collect()
    }
}

/// The scores beyond 2 SD that have a partner in the run, on the opposite or the same side, of another or the same
/// material.
fn pairs(run: &[ControlScore], is_opposite: bool, is_across: bool) -> Vec<usize> {
    let wanted = |side: Ordering| if is_opposite { side.reverse() } else { side };
    let outside: Vec<(usize, &str, Ordering)> = (run.iter().enumerate())
        .filter_map(|(position, score)| Some((position, score.material.as_str(), score.beyond(2)?)))
        .collect();
    let has_partner = |(_, material, side): &&(usize, &str, Ordering)| {
        outside.iter().any(|other| other.2 == wanted(*side) && (other.1 != *material) == is_across)
    };
    outside.iter().filter(has_partner).map(|found| found.0).collect()
}
