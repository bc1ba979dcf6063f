//! What was seen in one bed during one span of time.

use chrono::{DateTime, TimeDelta, Utc};
use diesel::dsl::exists;
use diesel::prelude::*;
use uuid::Uuid;

use super::schema::{bed_alarms, bed_look_back, bed_minutes, bed_strips};
use crate::schema::{placements, stays};
use crate::{BedAlarm, BedMinute, BedStrip, LookBack, Result, Stay, Tx};

/// No piece of a look-back is longer. It lets the key narrow the search.
const LONGEST_PIECE: TimeDelta = TimeDelta::minutes(10);

/// `from` belongs to it, and `to` does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BedSpan {
    pub ward: String,
    pub bed: String,
    pub from: DateTime<Utc>,
    pub to: DateTime<Utc>,
}

/// A strip without its samples.
#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = bed_strips)]
pub struct StripHead {
    pub id: Uuid,
    pub starts_at: DateTime<Utc>,
    pub ends_at: DateTime<Utc>,
}

impl Tx<'_> {
    /// The valid stays that were ever placed in the bed and had not ended before the span.
    pub fn stays_placed_in(&mut self, span: &BedSpan) -> Result<Vec<Stay>> {
        let there = placements::table.filter(placements::ward.eq(&span.ward).and(placements::bed.eq(&span.bed)));
        let placed = stays::table.filter(stays::id.eq_any(there.select(placements::stay_id)));
        let lasting = stays::discharged_at.is_null().or(stays::discharged_at.gt(span.from));
        let found = placed.filter(crate::stays::IsValid).filter(stays::admitted_at.lt(span.to)).filter(lasting);
        Ok(found.select(Stay::as_select()).load(self.db()?)?)
    }

    /// Whether any minute or alarm was filed under the bed in the span.
    pub fn was_watched(&mut self, BedSpan { ward, bed, from, to }: &BedSpan) -> Result<bool> {
        let minutes = bed_minutes::table.filter(bed_minutes::ward.eq(ward).and(bed_minutes::bed.eq(bed)));
        let alarms = bed_alarms::table.filter(bed_alarms::ward.eq(ward).and(bed_alarms::bed.eq(bed)));
        let (minutes, alarms) = (
            minutes.filter(bed_minutes::starts_at.between(from, to)),
            alarms.filter(bed_alarms::raised_at.between(from, to)),
        );
        Ok(diesel::select(exists(minutes).or(exists(alarms))).get_result(self.db()?)?)
    }

    pub fn bed_alarm(&mut self, id: Uuid) -> Result<Option<BedAlarm>> {
        Ok(bed_alarms::table.find(id).select(BedAlarm::as_select()).first(self.db()?).optional()?)
    }

    pub fn bed_strip(&mut self, id: Uuid) -> Result<Option<BedStrip>> {
        Ok(bed_strips::table.find(id).select(BedStrip::as_select()).first(self.db()?).optional()?)
    }

    /// Those raised in it, by time.
    pub fn alarms_in(&mut self, span: &BedSpan) -> Result<Vec<BedAlarm>> {
        use bed_alarms::{bed, id, raised_at, table, ward};
        let own = table.filter(ward.eq(&span.ward).and(bed.eq(&span.bed)));
        let within = own.filter(raised_at.ge(span.from).and(raised_at.lt(span.to)));
        Ok(within.order((raised_at, id)).select(BedAlarm::as_select()).load(self.db()?)?)
    }

    /// Those that start in it, by time.
    pub fn unclassified_in(&mut self, span: &BedSpan) -> Result<Vec<StripHead>> {
        use bed_strips::{bed, is_unclassified, starts_at, table, ward};
        let own = table.filter(ward.eq(&span.ward).and(bed.eq(&span.bed))).filter(is_unclassified);
        let within = own.filter(starts_at.ge(span.from).and(starts_at.lt(span.to)));
        Ok(within.order(starts_at).select(StripHead::as_select()).load(self.db()?)?)
    }

    /// Those that lie wholly in it, by time.
    pub fn minutes_in(&mut self, span: &BedSpan) -> Result<Vec<BedMinute>> {
        use bed_minutes::{bed, starts_at, table, ward};
        let own = table.filter(ward.eq(&span.ward).and(bed.eq(&span.bed)));
        let within = own.filter(starts_at.between(span.from, span.to - TimeDelta::minutes(1)));
        Ok(within.order(starts_at).select(BedMinute::as_select()).load(self.db()?)?)
    }

    /// The pieces that reach into it, by time.
    pub fn look_back_in(&mut self, span: &BedSpan) -> Result<Vec<LookBack>> {
        use bed_look_back::{bed, ends_at, position, starts_at, table, ward};
        let own = table.filter(ward.eq(&span.ward).and(bed.eq(&span.bed)));
        let near = own.filter(starts_at.gt(span.from - LONGEST_PIECE).and(starts_at.lt(span.to)));
        Ok(near
            .filter(ends_at.gt(span.from))
            .order((starts_at, position))
            .select(LookBack::as_select())
            .load(self.db()?)?)
    }
}
