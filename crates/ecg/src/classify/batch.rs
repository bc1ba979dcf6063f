//! The beats that are classed together: about half an hour of them, so that the normal beat may change over days.

use super::families::likeness;
use super::groups::{Group, Groups};
use super::shape::{Shape, contrast, width_ms};
use super::tape::Cut;
use crate::numbers::{highest, single};

#[derive(Debug)]
pub(super) struct Member {
    pub(super) sample: usize,
    /// The interval that ends here, or for the recording's first beat the one that starts here.
    pub(super) rr_s: f32,
    pub(super) group: usize,
}

#[derive(Debug)]
pub(super) struct Batch {
    pub(super) lead_count: usize,
    pub(super) members: Vec<Member>,
    pub(super) groups: Groups,
    /// Beat by beat, one for each lead.
    shapes: Vec<Shape>,
    corners_mv: Vec<Option<f32>>,
}

impl Batch {
    pub(super) fn new(lead_count: usize) -> Self {
        let groups = Groups::new(lead_count);
        Self { lead_count, members: Vec::new(), groups, shapes: Vec::new(), corners_mv: Vec::new() }
    }

    /// Forgets all but the last `kept` beats.
    pub(super) fn keep_last(&mut self, kept: usize) {
        let dropped = self.members.len().saturating_sub(kept);
        self.members.drain(..dropped);
        self.shapes.drain(..dropped * self.lead_count);
        self.corners_mv.drain(..dropped * self.lead_count);
        self.groups.keep_only(self.members.iter_mut().map(|member| &mut member.group));
    }

    pub(super) fn add(&mut self, sample: usize, rr_s: f64, cuts: &[Cut], corners_mv: &[Option<f32>]) {
        let group = self.groups.add(cuts, corners_mv, &mut self.shapes);
        self.corners_mv.extend_from_slice(corners_mv);
        if let [first] = &mut self.members[..] {
            first.rr_s = single(rr_s);
        }
        self.members.push(Member { sample, rr_s: single(rr_s), group });
    }

    pub(super) fn shapes(&self, beat: usize) -> &[Shape] {
        &self.shapes[beat * self.lead_count..][..self.lead_count]
    }

    /// The sharpest corner before the complex in each lead; `None` where the lead is lacking.
    pub(super) fn corners_mv(&self, beat: usize) -> &[Option<f32>] {
        &self.corners_mv[beat * self.lead_count..][..self.lead_count]
    }

    /// Replaces the `normal` beat of the batch before with this batch's, unless that is a wide tachycardia.
    pub(super) fn relearn(&self, normal: &mut Vec<Shape>) {
        let number = self.normal_group(normal);
        let Some(group) = self.groups.all.get(number) else { return };
        let fast = self.members.iter().filter(|member| member.group == number && member.rr_s < 0.6).count();
        let is_ventricular = !normal.is_empty()
            && 2 * fast > group.beats
            && width_ms(&group.template) > width_ms(normal) + 25.0
            && likeness(&group.template, normal) < 0.9;
        if !is_ventricular {
            normal.clone_from(&group.template);
        }
    }

    /// The patient's normal group: common, narrow, not early, and like the normal beat of the batch before.
    fn normal_group(&self, earlier_normal: &[Shape]) -> usize {
        let merits: Vec<f32> = (self.groups.all.iter().zip(self.lateness()))
            .map(|(group, lateness)| {
                let beats = group.beats as f32;
                // A stray beat, or one without samples, is narrow only by accident.
                if 50 * group.beats < self.members.len() || group.beats < 2 {
                    return -100.0 + width_ms(&group.template).min(1.0) + beats.ln();
                }
                let is_known = likeness(&group.template, earlier_normal) > 0.9;
                beats.ln() + 6.0 * lateness.min(0.05) - width_ms(&group.template).max(45.0) / 30.0
                    + if is_known { 1.5 } else { 0.0 }
            })
            .collect();
        highest(&merits, |&merit| merit)
    }

    /// For each group, whether it is the normal one or a variant of it: alike, or on time and no wider.
    pub(super) fn usual_groups(&self, normal: &[Shape], widths_ms: &[f32]) -> Vec<bool> {
        let normal_width_ms = width_ms(normal);
        let is_usual = |(number, (group, lateness)): (usize, (&Group, f32))| {
            let is_narrow = widths_ms[number] < normal_width_ms + 16.0;
            let is_rhythm = group.beats >= 20 && lateness > -0.04 && is_narrow;
            is_rhythm || likeness(&group.template, normal) > if lateness > -0.08 { 0.93 } else { 0.99 }
        };
        self.groups.all.iter().zip(self.lateness()).enumerate().map(is_usual).collect()
    }

    /// For each group, how its intervals compare with those before and after them; below 0 its beats come early.
    fn lateness(&self) -> Vec<f32> {
        let mut sums = vec![0.0; self.groups.all.len()];
        for [before, beat, after] in self.members.array_windows() {
            sums[beat.group] += contrast(beat.rr_s, after.rr_s) + contrast(beat.rr_s, before.rr_s);
        }
        sums.iter().zip(&self.groups.all).map(|(sum, group)| sum / group.beats as f32).collect()
    }
}
