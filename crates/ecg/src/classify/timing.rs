//! What the intervals around a beat say of it, against several ideas of the rhythm that it interrupts.

use super::batch::Member;
use super::shape::{contrast, log};
use crate::numbers::quantile;

pub(super) const TIMING: usize = 23;
/// The features of prematurity, of the pause after, and of the two against each other.
pub(super) const EARLINESS: [usize; 3] = [0, 1, 2];
/// The logarithm of how far successive intervals differ in the calmest quarter of a hundred beats.
pub(super) const DISORDER: usize = 18;
/// Beats that share their medians.
const TILE: usize = 8;

/// The rhythm around one tile.
struct Surroundings {
    /// The median of the means of two successive intervals, which bigeminy does not upset.
    near_s: f32,
    /// How far successive intervals of usual beats differ, at the median and in the calmest quarter.
    unrest: f32,
    least_unrest: f32,
}

/// One row for each member, and the sinus interval as known on reaching it. `is_usual` tells the beats of a normal
/// shape, and `first_sinus_s` is what the batch before knew.
pub(super) fn timing(
    members: &[Member],
    is_usual: &[bool],
    first_sinus_s: Option<f32>,
) -> (Vec<[f32; TIMING]>, Vec<f32>) {
    let rr_s: Vec<f32> = members.iter().map(|member| member.rr_s.clamp(0.15, 3.0)).collect();
    let is_plain = |beat: usize| is_usual[beat] && is_usual[beat.saturating_sub(1)];
    let tiles: Vec<_> = (0..rr_s.len()).step_by(TILE).map(|first| surroundings(&rr_s, first, is_plain)).collect();
    let forward_s = follow(&rr_s, &tiles, is_plain, first_sinus_s, 0..rr_s.len());
    let backward_s = follow(&rr_s, &tiles, is_plain, None, (0..rr_s.len()).rev());
    let middle_s =
        |tiles: &[Surroundings]| quantile(&mut tiles.iter().map(|tile| tile.near_s).collect::<Vec<_>>(), 0.6);
    let whole_s = middle_s(&tiles);
    let mut rows = Vec::with_capacity(rr_s.len());
    for (number, tile) in tiles.iter().enumerate() {
        let around = &tiles[number.saturating_sub(6)..tiles.len().min(number + 7)];
        let wide_s = middle_s(around);
        let wide_unrest = around.iter().map(|tile| tile.least_unrest).sum::<f32>() / around.len() as f32;
        let wide_disorder = around.iter().map(|tile| tile.unrest).sum::<f32>() / around.len() as f32;
        for beat in number * TILE..rr_s.len().min((number + 1) * TILE) {
            let at =
                |shift| beat.checked_add_signed(shift).and_then(|other| rr_s.get(other)).map_or(tile.near_s, |s| *s);
            let (own_s, next_s) = (at(0), at(1));
            let early = contrast(own_s, forward_s[beat]);
            let beyond_unrest = |change: f32| change / (change.abs() + 4.0 * tile.unrest + 0.02);
            rows.push([
                contrast(own_s, tile.near_s),
                contrast(next_s, tile.near_s),
                contrast(own_s, next_s),
                contrast(own_s, at(-1)),
                contrast(at(-1), tile.near_s),
                contrast(at(-2), tile.near_s),
                contrast(at(2), tile.near_s),
                early,
                contrast(own_s, backward_s[beat]),
                contrast(own_s, wide_s),
                contrast(own_s, whole_s),
                contrast(own_s + next_s, 2.0 * forward_s[beat]).abs(),
                beyond_unrest(early),
                beyond_unrest(contrast(own_s, at(-1))),
                beyond_unrest(contrast(own_s, next_s)),
                beyond_unrest(contrast(own_s, tile.near_s)),
                log(tile.unrest + 0.004),
                log(tile.least_unrest + 0.004),
                log(wide_unrest + 0.004),
                log(own_s),
                log(wide_disorder + 0.004),
                contrast(own_s, at(-1).max(at(-2)).max(at(-3))).max(contrast(own_s, next_s.max(at(2)).max(at(3)))),
                log(wide_s),
            ]);
        }
    }
    (rows, forward_s)
}

fn surroundings(rr_s: &[f32], first: usize, is_plain: impl Fn(usize) -> bool) -> Surroundings {
    let (mut pairs_s, mut changes) = ([0.0; 3 * TILE], [0.0; 3 * TILE]);
    let (mut pairs, mut plain) = (0, 0);
    for beat in first.saturating_sub(TILE).max(1)..rr_s.len().min(first + 2 * TILE) {
        pairs_s[pairs] = 0.5 * (rr_s[beat] + rr_s[beat - 1]);
        changes[plain] = contrast(rr_s[beat], rr_s[beat - 1]).abs();
        pairs += 1;
        plain += usize::from(is_plain(beat) && is_plain(beat - 1));
    }
    Surroundings {
        near_s: if pairs == 0 { rr_s[0] } else { quantile(&mut pairs_s[..pairs], 0.5) },
        unrest: quantile(&mut changes[..plain], 0.5),
        least_unrest: quantile(&mut changes[..plain], 0.25),
    }
}

/// The sinus interval as known on reaching each beat. It follows gradual change and resists a leap, so that the
/// later beats of a run still count as early; through a fast and regular run it holds for good.
fn follow(
    rr_s: &[f32],
    tiles: &[Surroundings],
    is_plain: impl Fn(usize) -> bool,
    mut sinus_s: Option<f32>,
    order: impl Iterator<Item = usize>,
) -> Vec<f32> {
    let mut followed_s = vec![0.0; rr_s.len()];
    for beat in order {
        let Surroundings { near_s, unrest, .. } = tiles[beat / TILE];
        let sinus_s = sinus_s.get_or_insert(near_s);
        followed_s[beat] = *sinus_s;
        if is_plain(beat) && (0.87 * *sinus_s..1.15 * *sinus_s).contains(&rr_s[beat]) {
            *sinus_s += 0.3 * (rr_s[beat] - *sinus_s);
        } else if near_s > *sinus_s || near_s > 0.5 || unrest > 0.02 {
            *sinus_s += if near_s > *sinus_s { 0.15 } else { 0.03 } * (near_s - *sinus_s);
        }
    }
    followed_s
}
