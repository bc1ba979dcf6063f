//! Which bed was a stay's at which time. Everything that a monitor saw reaches a patient through this alone.

use chrono::{DateTime, Utc};
use sinka_store::{BedSpan, Stay, Tx};

use crate::Result;

/// The first moment belongs to it, and the last does not.
pub type TimeSpan = (DateTime<Utc>, DateTime<Utc>);

/// Both lists are by time. The last span of an open stay has no end that any clock reaches.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tenancy {
    pub(super) own: Vec<BedSpan>,
    /// The record has another patient in the bed too, so this time is nobody's.
    pub(super) contested: Vec<BedSpan>,
}

impl Tenancy {
    pub(crate) fn of(tx: &mut Tx, stay: &Stay) -> Result<Self> {
        let mut tenancy = Self::default();
        for span in placed(tx, stay)? {
            let mut taken = Vec::new();
            for other in tx.stays_placed_in(&span)?.iter().filter(|other| other.id != stay.id) {
                let there = placed(tx, other)?.into_iter().filter(|its| its.ward == span.ward && its.bed == span.bed);
                taken.extend(there.filter_map(|its| clipped(&span, (its.from, its.to))));
            }
            taken.sort_by_key(|taken| taken.from);
            let mut free_from = span.from;
            for taken in taken {
                tenancy.own.extend(clipped(&span, (free_from, taken.from)));
                free_from = free_from.max(taken.to);
                join(&mut tenancy.contested, taken);
            }
            tenancy.own.extend(clipped(&span, (free_from, span.to)));
        }
        Ok(tenancy)
    }

    /// Far quicker than working out whose the bed was.
    pub(super) fn was_any_bed_watched(tx: &mut Tx, stay: &Stay, period: TimeSpan) -> Result<bool> {
        let spans = placed(tx, stay)?;
        spans
            .iter()
            .filter_map(|span| clipped(span, period))
            .try_fold(false, |was, span| Ok(was || tx.was_watched(&span)?))
    }

    pub(super) fn span_at(&self, ward: &str, bed: &str, at: DateTime<Utc>) -> Option<&BedSpan> {
        self.own.iter().find(|span| span.ward == ward && span.bed == bed && (span.from..span.to).contains(&at))
    }

    pub(super) fn within(&self, period: TimeSpan) -> Self {
        let within = |spans: &[BedSpan]| spans.iter().filter_map(|span| clipped(span, period)).collect();
        Self { own: within(&self.own), contested: within(&self.contested) }
    }
}

/// Where the placements and the discharge in force put the stay.
fn placed(tx: &mut Tx, stay: &Stay) -> Result<Vec<BedSpan>> {
    let whole = (stay.admitted_at, stay.discharged_at.unwrap_or(DateTime::<Utc>::MAX_UTC));
    let (mut placements, mut spans) = (tx.placements_of(stay.id)?.into_iter().peekable(), Vec::new());
    while let Some(placement) = placements.next() {
        let (from, to) = (placement.since, placements.peek().map_or(whole.1, |next| next.since));
        if let Some(span) =
            placement.bed.and_then(|bed| clipped(&BedSpan { ward: placement.ward, bed, from, to }, whole))
        {
            join(&mut spans, span);
        }
    }
    Ok(spans)
}

/// A placement that only changes the physician makes no edge.
fn join(spans: &mut Vec<BedSpan>, next: BedSpan) {
    match spans.last_mut() {
        Some(last) if last.ward == next.ward && last.bed == next.bed && next.from <= last.to => {
            last.to = last.to.max(next.to);
        }
        _ => spans.push(next),
    }
}

fn clipped(span: &BedSpan, (from, to): TimeSpan) -> Option<BedSpan> {
    let (from, to) = (from.max(span.from), to.min(span.to));
    (from < to).then(|| BedSpan { from, to, ..span.clone() })
}
