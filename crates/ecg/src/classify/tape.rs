//! Keeps the last half minute of samples, and cuts each beat out of them on one grid, whatever the sampling rate.

use crate::numbers::{nearest, single};

pub(super) const POINT_MS: f32 = 8.0;
pub(super) const POINTS: usize = 96;
/// The point of the detector's mark.
pub(super) const MARK: usize = 48;
/// Twice what a detector may lag behind the samples.
const KEPT_S: f64 = 30.0;
/// Half the base of the triangle that each point is averaged under. It also damps mains hum.
const SMOOTHING_S: f64 = 0.011;
/// A pacing spike lies between these times before the mark.
const SPIKE_FROM_S: f64 = 0.14;
/// No heart gives more; beyond it squares could overflow.
const MOST_MV: f32 = 1e4;

/// One lead around one beat.
pub(super) type Cut = [f32; POINTS];

#[derive(Debug)]
pub(super) struct Tape {
    /// Samples before the mark that a cut needs, and in all.
    before: usize,
    length: usize,
    spike_samples: usize,
    /// For each point, its first sample and then `groups` groups of weights.
    starts: [usize; POINTS],
    weights: Vec<[f32; 4]>,
    groups: usize,
    rings_mv: Vec<Vec<f32>>,
    /// Samples kept so far.
    samples: usize,
    joined_mv: Vec<f32>,
}

impl Tape {
    pub(super) fn new(rate_hz: f64, lead_count: usize) -> Self {
        let (reach, step) = (SMOOTHING_S * rate_hz, f64::from(POINT_MS) / 1000.0 * rate_hz);
        let groups = nearest((2.0 * reach / 4.0).ceil());
        let before = nearest((MARK as f64 * step + reach).ceil());
        let middle = |point: usize| before as f64 + (point as f64 - MARK as f64) * step;
        let starts: [usize; POINTS] = std::array::from_fn(|point| nearest((middle(point) - reach).ceil()));
        let mut weights = Vec::new();
        for (point, start) in starts.into_iter().enumerate() {
            let weight = |tap: usize| (reach - ((start + tap) as f64 - middle(point)).abs()).max(0.0);
            let sum: f64 = (0..4 * groups).map(weight).sum();
            weights.extend((0..groups).map(|group| [0, 1, 2, 3].map(|tap| single(weight(4 * group + tap) / sum))));
        }
        let length = starts[POINTS - 1] + 4 * groups;
        let rings_mv = vec![vec![f32::NAN; nearest(KEPT_S * rate_hz)]; lead_count];
        let spike_samples = nearest(SPIKE_FROM_S * rate_hz);
        Self { before, length, spike_samples, starts, weights, groups, rings_mv, samples: 0, joined_mv: Vec::new() }
    }

    /// Whether all samples of the beat at `mark` are there once `more` have followed those kept.
    pub(super) fn reaches(&self, mark: usize, more: usize) -> bool {
        mark + self.length - self.before <= self.samples + more
    }

    /// Keeps the end of a piece of `length` samples.
    pub(super) fn keep(&mut self, leads_mv: &[Vec<f32>], length: usize) {
        for (lead, ring_mv) in self.rings_mv.iter_mut().enumerate() {
            let size = ring_mv.len();
            let mut taken = length.saturating_sub(size);
            while taken < length {
                let place = (self.samples + taken) % size;
                let room = &mut ring_mv[place..size.min(place + length - taken)];
                let rest = leads_mv.get(lead).and_then(|mv| mv.get(taken..)).unwrap_or_default();
                let (given, lacking) = room.split_at_mut(rest.len().min(room.len()));
                given.copy_from_slice(&rest[..given.len()]);
                lacking.fill(f32::NAN);
                taken += room.len();
            }
        }
        self.samples += length;
    }

    /// Cuts out the beat at `mark` in one lead, from the samples kept and the `piece_mv` that follows them. Returns
    /// its sharpest corner in mV, or `None`, with a flat cut, where samples are lacking near the mark.
    pub(super) fn cut(&mut self, lead: usize, piece_mv: &[f32], mark: usize, cut: &mut Cut) -> Option<f32> {
        let in_piece = mark.checked_sub(self.before + self.samples).and_then(|at| piece_mv.get(at..at + self.length));
        let size = self.rings_mv[lead].len();
        let is_kept = |&first: &usize| first + size >= self.samples && first + self.length <= self.samples;
        let place = mark.checked_sub(self.before).filter(is_kept).map(|first| first % size);
        let samples_mv = match (in_piece, place.filter(|place| place + self.length <= size)) {
            (Some(samples_mv), _) => samples_mv,
            (None, Some(place)) => &self.rings_mv[lead][place..place + self.length],
            (None, None) => {
                self.join(lead, piece_mv, mark);
                &self.joined_mv
            }
        };
        // The usual rates get loops of a known length.
        match self.groups {
            1 => self.resample(samples_mv, 1, cut),
            2 => self.resample(samples_mv, 2, cut),
            3 => self.resample(samples_mv, 3, cut),
            groups => self.resample(samples_mv, groups, cut),
        }
        let around_mv = &samples_mv[self.before - self.spike_samples..];
        let corner_mv = sharpest_corner(&around_mv[..self.spike_samples * 5 / 4]);
        // Muscle noise has corners on the T wave too.
        let is_spike = corner_mv > 0.1
            && corner_mv > 2.5 * sharpest_corner(&around_mv[2 * self.spike_samples..][..self.spike_samples]);
        let corner_mv = if is_spike { corner_mv } else { 0.0 };
        mend(cut).then_some(corner_mv)
    }

    #[inline(always)]
    fn resample(&self, samples_mv: &[f32], groups: usize, cut: &mut Cut) {
        let fours = cut.as_chunks_mut::<4>().0.iter_mut().zip(self.starts.as_chunks::<4>().0);
        for ((points, starts), weights) in fours.zip(self.weights.chunks_exact(4 * groups)) {
            let mut lanes = [[0.0; 4]; 4];
            for ((sums, &start), weights) in lanes.iter_mut().zip(starts).zip(weights.chunks_exact(groups)) {
                for (mv, weight) in samples_mv[start..][..4 * groups].as_chunks::<4>().0.iter().zip(weights) {
                    *sums = std::array::from_fn(|lane| sums[lane] + mv[lane] * weight[lane]);
                }
            }
            // The barrier keeps the sums in vectors.
            *points = std::hint::black_box(&lanes).map(|sums| (sums[0] + sums[1]) + (sums[2] + sums[3]));
        }
    }

    fn join(&mut self, lead: usize, piece_mv: &[f32], mark: usize) {
        let ring_mv = &self.rings_mv[lead];
        let end = mark + self.length - self.before;
        let oldest = self.samples.saturating_sub(ring_mv.len());
        let mut next = mark.saturating_sub(self.before).max(oldest).min(end);
        self.joined_mv.clear();
        self.joined_mv.resize(self.length - (end - next), f32::NAN);
        while next < end.min(self.samples) {
            let place = next % ring_mv.len();
            let more = (end.min(self.samples) - next).min(ring_mv.len() - place);
            self.joined_mv.extend_from_slice(&ring_mv[place..place + more]);
            next += more;
        }
        let rest = piece_mv.get(next.saturating_sub(self.samples)..).unwrap_or_default();
        self.joined_mv.extend_from_slice(&rest[..rest.len().min(end - next)]);
        self.joined_mv.resize(self.length, f32::NAN);
    }
}

/// The largest second difference.
fn sharpest_corner(samples_mv: &[f32]) -> f32 {
    let mut most = [0.0; 4];
    let groups = |skipped: usize| samples_mv[skipped..].as_chunks::<4>().0;
    for ((before, at), after) in groups(0).iter().zip(groups(1)).zip(groups(2)) {
        for lane in 0..4 {
            let corner = (before[lane] + after[lane] - 2.0 * at[lane]).abs();
            most[lane] = if corner > most[lane] { corner } else { most[lane] };
        }
    }
    most.into_iter().fold(0.0, f32::max).min(MOST_MV)
}

/// Holds the last value through points that are lacking, unless they are part of the QRS complex.
fn mend(cut: &mut Cut) -> bool {
    let is_sound = |mv: &f32| mv.abs() < MOST_MV;
    if cut.iter().fold(true, |all, mv| all & is_sound(mv)) {
        return true;
    }
    if !cut[MARK - 8..=MARK + 8].iter().all(is_sound) {
        cut.fill(0.0);
        return false;
    }
    let outward =
        (0..MARK).rev().map(|point| (point, point + 1)).chain((MARK + 1..POINTS).map(|point| (point, point - 1)));
    for (point, inner) in outward {
        if !is_sound(&cut[point]) {
            cut[point] = cut[inner];
        }
    }
    true
}
