//! The median height of one lead's beats over the last two minutes in which the heart was followed.

use std::collections::VecDeque;

use super::level::SPAN_TICKS;

const REMEMBERED_SPANS: usize = 60;

#[derive(Debug, Default)]
pub(super) struct Memory {
    ticks: usize,
    past_mv: VecDeque<f32>,
    sorted_mv: Vec<f32>,
}

impl Memory {
    pub(super) fn push(&mut self, qrs_mv: f32) {
        if self.ticks.is_multiple_of(SPAN_TICKS) {
            if self.past_mv.len() == REMEMBERED_SPANS
                && let Some(oldest_mv) = self.past_mv.pop_front()
            {
                self.sorted_mv.remove(self.sorted_mv.partition_point(|&mv| mv < oldest_mv));
            }
            self.past_mv.push_back(qrs_mv);
            self.sorted_mv.insert(self.sorted_mv.partition_point(|&mv| mv < qrs_mv), qrs_mv);
        }
        self.ticks += 1;
    }

    pub(super) fn qrs_mv(&self) -> f32 {
        self.sorted_mv.get(self.sorted_mv.len() / 2).copied().unwrap_or(0.0)
    }
}
