//! The beats that are classed together: about half an hour of them, so that the normal beat may change over days.

use super::families::likeness;
use super::groups::Groups;
use super::shape::{Shape, contrast, width_ms};
use super::tape::Cut;
use crate::numbers::{highest, single};

#[derive(Debug)]
pub(super) struct Member {
    pub(super) sample: usize,
    /// The interval that ends here, or of the recording's first beat a second.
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

    pub(super) fn clear(&mut self) {
        self.groups = Groups::new(self.lead_count);
        self.members.clear();
        self.shapes.clear();
        self.corners_mv.clear();
    }

    pub(super) fn add(&mut self, sample: usize, rr_s: f64, cuts: &[Cut], corners_mv: &[Option<f32>]) {
        let group = self.groups.add(cuts, corners_mv, &mut self.shapes);
        self.corners_mv.extend_from_slice(corners_mv);
        self.members.push(Member { sample, rr_s: single(rr_s), group });
    }

    pub(super) fn shapes(&self, beat: usize) -> &[Shape] {
        &self.shapes[beat * self.lead_count..][..self.lead_count]
    }

    /// The sharpest corner before the complex in each lead; `None` where the lead is lacking.
    pub(super) fn corners_mv(&self, beat: usize) -> &[Option<f32>] {
        &self.corners_mv[beat * self.lead_count..][..self.lead_count]
    }

    /// The patient's normal group: common, narrow, not early, and like the normal beat of the batch before.
    pub(super) fn normal_group(&self, earlier_normal: &[Shape]) -> usize {
        let mut lateness = vec![0.0; self.groups.all.len()];
        for [before, beat, after] in self.members.array_windows() {
            lateness[beat.group] += contrast(beat.rr_s, after.rr_s) + contrast(beat.rr_s, before.rr_s);
        }
        let merits: Vec<f32> = (self.groups.all.iter().zip(lateness))
            .map(|(group, lateness)| {
                let beats = group.beats as f32;
                if 50 * group.beats < self.members.len() {
                    return beats - 1e6;
                }
                let is_known = likeness(&group.template, earlier_normal) > 0.9;
                beats.ln() + 6.0 * (lateness / beats).min(0.05) - width_ms(&group.template) / 30.0
                    + if is_known { 1.5 } else { 0.0 }
            })
            .collect();
        highest(&merits, |&merit| merit)
    }
}
