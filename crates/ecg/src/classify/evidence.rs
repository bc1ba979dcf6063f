//! Everything that is known of each beat of a batch: its own timing and shape, its neighbours', and its group's.

use super::batch::Batch;
use super::criteria::Measures;
use super::normal::{
    DEPARTURES, Normal, P_LATE_LIKENESS, P_LIKENESS, P_REPEATS, P_SURPRISE, QRS_UNLIKENESS, SHARPENING, T_SURPRISE,
};
use super::runs;
use super::shape::{Shape, contrast, log, width_ms};
use super::timing::{EARLINESS, TIMING, timing};

const OF_NEIGHBOURS: [usize; 3] = [QRS_UNLIKENESS, P_LIKENESS, P_SURPRISE];
const OF_GROUP: [usize; 5] = [QRS_UNLIKENESS, SHARPENING, T_SURPRISE, P_LIKENESS, P_SURPRISE];
/// Averaged over the beats around, these tell whether the rhythm has P waves at all.
const OF_RHYTHM: [usize; 3] = [P_LIKENESS, P_REPEATS, P_LATE_LIKENESS];
const RHYTHM_REACHES: [usize; 2] = [6, 32];
const GROUP_MEANS: usize = EARLINESS.len() + OF_GROUP.len();
pub(super) const FEATURES: usize =
    TIMING + DEPARTURES + 2 * OF_NEIGHBOURS.len() + GROUP_MEANS + 5 + 2 * OF_RHYTHM.len();
/// Places of two features.
pub(super) const GROUP_SHARE: usize = TIMING + DEPARTURES + 2 * OF_NEIGHBOURS.len() + GROUP_MEANS;
pub(super) const RHYTHM_P_LIKENESS: usize = FEATURES - OF_RHYTHM.len();
/// The normal beat is learnt from so many before the first is judged.
const LEARNING_BEATS: usize = 32;
/// The slow start and end of a complex, which its steep part leaves out: the mean shortfall against LUDB's labels.
const QRS_TAILS_MS: f32 = 35.0;

pub(super) type Features = [f32; FEATURES];

#[derive(Debug)]
pub(super) struct Evidence {
    pub(super) features: Vec<Features>,
    /// `None` for a beat that no lead has whole.
    pub(super) measures: Vec<Option<Measures>>,
    /// Beats that belong to a long supraventricular run.
    pub(super) in_run: Vec<bool>,
    pub(super) sinus_s: Vec<f32>,
    /// Of each group.
    pub(super) widths_ms: Vec<f32>,
}

impl Evidence {
    /// `template` is the patient's normal beat, and `first_sinus_s` the sinus interval at the batch's start, if known.
    pub(super) fn new(batch: &Batch, template: &[Shape], first_sinus_s: Option<f32>) -> Self {
        let (members, groups) = (&batch.members, &batch.groups.all);
        let widths_ms: Vec<f32> = groups.iter().map(|group| width_ms(&group.template)).collect();
        let usual_groups = batch.usual_groups(template, &widths_ms);
        let is_usual: Vec<bool> = members.iter().map(|member| usual_groups[member.group]).collect();
        let (timing, sinus_s) = timing(members, &is_usual, first_sinus_s);
        let normal_width_ms = width_ms(template);
        let teaches = |beat: usize| is_usual[beat] && timing[beat][EARLINESS[0]] > -0.05;

        let mut normal = Normal::new(template);
        for beat in (0..members.len().min(LEARNING_BEATS)).rev().filter(|&beat| teaches(beat)) {
            normal.learn(batch.shapes(beat), batch.corners_mv(beat));
        }
        let (mut departures, mut measures) = (Vec::with_capacity(members.len()), Vec::with_capacity(members.len()));
        let mut group_sums = vec![[0.0; GROUP_MEANS]; groups.len()];
        for (beat, member) in members.iter().enumerate() {
            let (shapes, corners_mv) = (batch.shapes(beat), batch.corners_mv(beat));
            let compared = [shapes, batch.shapes(beat.saturating_sub(1)), &groups[member.group].template];
            let row = normal.departures(compared, corners_mv);
            let own = EARLINESS.map(|place| timing[beat][place]).into_iter().chain(OF_GROUP.map(|place| row[place]));
            group_sums[member.group].iter_mut().zip(own).for_each(|(sum, own)| *sum += own);
            departures.push(row);
            measures.push(normal.measures(shapes, corners_mv, widths_ms[member.group] + QRS_TAILS_MS));
            if teaches(beat) {
                normal.learn(shapes, corners_mv);
            }
        }

        // Running sums over the beats that teach, and their count.
        let mut sums = vec![([0.0; OF_RHYTHM.len()], 0.0); members.len() + 1];
        for (beat, row) in departures.iter().enumerate() {
            let (weight, (sum, count)) = (if teaches(beat) { 1.0 } else { 0.05 }, sums[beat]);
            sums[beat + 1] = (std::array::from_fn(|at| sum[at] + weight * row[OF_RHYTHM[at]]), count + weight);
        }

        let features = members.iter().enumerate().map(|(beat, member)| {
            let (beats, width_ms) = (groups[member.group].beats as f32, widths_ms[member.group]);
            let mut row = [0.0; FEATURES];
            let mut filled = 0;
            let mut add = |values: &[f32]| {
                row[filled..filled + values.len()].copy_from_slice(values);
                filled += values.len();
            };
            add(&timing[beat]);
            add(&departures[beat]);
            add(&OF_NEIGHBOURS.map(|place| departures[beat.saturating_sub(1)][place]));
            add(&OF_NEIGHBOURS.map(|place| departures[(beat + 1).min(members.len() - 1)][place]));
            add(&group_sums[member.group].map(|sum| sum / beats));
            let widening = contrast(width_ms, normal_width_ms);
            add(&[log(beats / members.len() as f32), 1.0 / beats, width_ms / 100.0, widening, is_usual[beat].into()]);
            for reach in RHYTHM_REACHES {
                let (first, end) = (sums[beat.saturating_sub(reach)], sums[members.len().min(beat + reach + 1)]);
                add(&[0, 1, 2].map(|at| (end.0[at] - first.0[at]) / (end.1 - first.1)));
            }
            row
        });
        let (fast, over_slow) =
            (runs::tachycardia(batch, &is_usual, &sinus_s), runs::over_slow_sinus(batch, &is_usual));
        let in_run = fast.into_iter().zip(over_slow).map(|(fast, over_slow)| fast || over_slow).collect();
        Self { features: features.collect(), measures, in_run, sinus_s, widths_ms }
    }
}
