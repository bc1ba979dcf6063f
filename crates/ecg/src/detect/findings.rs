//! The detector's output: beats, and the stretches in which beats could have gone unseen.

use std::ops::Range;

use crate::numbers::nearest;

/// Without a beat for longer than this, a standstill cannot be told from a detached electrode.
const LONGEST_PAUSE_S: f64 = 10.0;
/// Bursts of noise this close, with no beat between them, are one stretch.
const NOISE_JOINS_S: f64 = 2.0;
/// Longer than the pause after an early beat, and shorter than two intervals.
const LACKING_A_BEAT: f64 = 1.75;
/// Levels take some seconds to follow a change of size by this factor, and may miss the smaller beats meanwhile.
const SIZE_JUMP: f32 = 4.0;
/// A beat this near to either end may be cut in two. It then resembles no other, but it is not noise.
const CUT_BEAT_S: f64 = 0.1;
/// A wave that is highest this near to the end has not shown its peak, and may as well be a P wave.
const UNSEEN_PEAK_S: f64 = 0.015;
/// The last tick is padded with a gap, which must not be taken for the recording's own.
const PADDED_S: f64 = 0.3;

/// Why a stretch is unreadable. Where leads differ, the first of these is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fault {
    /// One value, too briefly to be flat. Clean recordings do that between beats, so in the end it is flat or nothing.
    Stuck,
    Flat,
    Gap,
    Noise,
    /// A live, quiet signal without beats.
    Silence,
}

#[derive(Debug)]
pub(crate) struct Findings {
    rate_hz: f64,
    /// The samples of the R peaks, rising.
    pub(crate) beats: Vec<usize>,
    /// For each [`Fault`], its stretches of samples in order.
    stretches: [Vec<Range<usize>>; 5],
    last_height: f32,
    /// The samples just before beats that are far higher or lower than the beat before them.
    size_jumps: Vec<usize>,
}

impl Findings {
    pub(super) fn new(rate_hz: f64) -> Self {
        Self { rate_hz, beats: Vec::new(), stretches: Default::default(), last_height: 1.0, size_jumps: Vec::new() }
    }

    pub(crate) fn stretches(&self, fault: Fault) -> &[Range<usize>] {
        &self.stretches[fault as usize]
    }

    /// The stretches with this fault that reach into `samples`.
    pub(crate) fn within(&self, fault: Fault, samples: &Range<usize>) -> impl Iterator<Item = &Range<usize>> {
        let stretches = self.stretches(fault);
        let first = stretches.partition_point(|stretch| stretch.end <= samples.start);
        stretches[first..].iter().take_while(|stretch| stretch.start < samples.end)
    }

    /// Takes back the beats, noise and silence within `spans`, which are in order and have another explanation.
    pub(crate) fn withdraw(&mut self, spans: &[Range<usize>]) {
        let from = |sample: usize| &spans[spans.partition_point(|span| span.end <= sample)..];
        self.beats.retain(|beat| from(*beat).first().is_none_or(|span| !span.contains(beat)));
        for (fault, shortest) in [(Fault::Noise, 1), (Fault::Silence, nearest(LONGEST_PAUSE_S * self.rate_hz))] {
            let mut parts = Vec::new();
            for Range { mut start, end } in self.stretches(fault).iter().cloned() {
                for span in from(start).iter().take_while(|span| span.start < end) {
                    parts.push(start..span.start);
                    start = span.end;
                }
                parts.push(start..end);
            }
            parts.retain(|part| part.len() >= shortest);
            self.stretches[fault as usize] = parts;
        }
    }

    pub(super) fn add_beat(&mut self, sample: usize, height: f32) {
        if height.max(self.last_height) > SIZE_JUMP * height.min(self.last_height) {
            self.size_jumps.extend(sample.checked_sub(1));
        }
        self.last_height = height;
        self.beats.push(sample);
    }

    pub(super) fn add_fault(&mut self, fault: Fault, samples: Range<usize>) {
        let joins = |last: &Range<usize>| match fault {
            Fault::Noise => {
                samples.start <= last.end + nearest(NOISE_JOINS_S * self.rate_hz)
                    && self.beats.last().is_none_or(|&beat| beat < last.end)
            }
            _ => samples.start == last.end,
        };
        match self.stretches[fault as usize].last_mut() {
            Some(last) if joins(last) => last.end = samples.end,
            _ => self.stretches[fault as usize].push(samples),
        }
    }

    /// Cuts everything off at the recording's end, and marks the silences.
    pub(super) fn close(mut self, samples: usize) -> Self {
        let unseen = nearest(UNSEEN_PEAK_S * self.rate_hz);
        self.beats.retain(|&beat| beat + unseen < samples);
        let padded_from = samples.saturating_sub(nearest(PADDED_S * self.rate_hz));
        self.stretches[Fault::Gap as usize].retain(|gap| gap.start < padded_from);
        let edge = nearest(CUT_BEAT_S * self.rate_hz);
        self.stretches[Fault::Noise as usize].retain(|noise| noise.end > edge && noise.start + edge < samples);
        for stretches in &mut self.stretches {
            stretches.retain(|stretch| stretch.start < samples);
            stretches.iter_mut().for_each(|stretch| stretch.end = stretch.end.min(samples));
        }
        let stuck = std::mem::take(&mut self.stretches[Fault::Stuck as usize]);
        self.add_if_lacking_a_beat(Fault::Flat, stuck);
        self.add_if_lacking_a_beat(Fault::Noise, self.size_jumps.iter().map(|&sample| sample..sample + 1).collect());
        self.stretches[Fault::Silence as usize] = self.silences(samples);
        self
    }

    /// What is harmless in an ordinary interval makes a long one doubtful: it may be lost beats and not a pause.
    fn add_if_lacking_a_beat(&mut self, fault: Fault, mut suspects: Vec<Range<usize>>) {
        suspects.retain(|suspect| self.lacks_a_beat_at(suspect.start) && self.within(fault, suspect).next().is_none());
        self.stretches[fault as usize].extend(suspects);
        self.stretches[fault as usize].sort_by_key(|stretch| stretch.start);
    }

    /// Whether the interval around `sample` is far longer than all but one of the four intervals nearest to it.
    fn lacks_a_beat_at(&self, sample: usize) -> bool {
        let interval = |end: usize| Some(self.beats.get(end)? - self.beats.get(end.checked_sub(1)?)?);
        let end = self.beats.partition_point(|&beat| beat <= sample);
        let mut others = [-2, -1, 1, 2].map(|shift| end.checked_add_signed(shift).and_then(interval));
        others.sort_unstable();
        interval(end).zip(others[2]).is_some_and(|(own, other)| own as f64 > LACKING_A_BEAT * other as f64)
    }

    /// The long stretches with neither a beat nor another fault.
    fn silences(&self, samples: usize) -> Vec<Range<usize>> {
        let longest_pause = nearest(LONGEST_PAUSE_S * self.rate_hz);
        let mut silences = Vec::new();
        let mut start = 0;
        for &end in self.beats.iter().chain([&samples]) {
            let between = start..end;
            if between.len() > longest_pause {
                let others = [Fault::Flat, Fault::Gap, Fault::Noise].map(|fault| self.within(fault, &between));
                let mut others: Vec<_> = others.into_iter().flatten().cloned().collect();
                others.sort_by_key(|other| other.start);
                others.push(end..end);
                for other in others {
                    silences.extend(Some(start..other.start).filter(|quiet| quiet.len() > longest_pause));
                    start = start.max(other.end);
                }
            }
            start = end;
        }
        silences
    }
}
