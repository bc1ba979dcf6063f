//! What the servers tell each other of the beds that they watch.

use chrono::{DateTime, Utc};
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{Bool, Timestamptz};
use uuid::Uuid;

use super::schema::{bed_alarms, bed_streams};
use crate::{BedAlarm, BedStream, Result, Tx};

impl Tx<'_> {
    pub fn note_streams(&mut self, streams: &[BedStream]) -> Result<()> {
        use bed_streams::{bed, seen_at, table, ward};
        let insert = diesel::insert_into(table).values(streams).on_conflict((ward, bed));
        let later = sql::<Timestamptz>("greatest(bed_streams.seen_at, excluded.seen_at)");
        insert.do_update().set(seen_at.eq(later)).execute(self.db()?)?;
        Ok(())
    }

    pub fn streams(&mut self) -> Result<Vec<BedStream>> {
        Ok(bed_streams::table.select(BedStream::as_select()).load(self.db()?)?)
    }

    /// Each goes to one server only.
    pub fn take_streams_unseen_since(&mut self, time: DateTime<Utc>) -> Result<Vec<BedStream>> {
        let unseen = bed_streams::table.filter(bed_streams::seen_at.lt(time));
        Ok(diesel::delete(unseen).returning(BedStream::as_returning()).get_results(self.db()?)?)
    }

    /// The critical alarms that nobody has acknowledged, and those of `also`, whatever their state.
    pub fn unanswered_alarms(&mut self, also: &[Uuid]) -> Result<Vec<BedAlarm>> {
        // A literal, because the partial index does not serve a bound parameter.
        let is_unanswered = sql::<Bool>("(is_critical AND acknowledged_at IS NULL)");
        let found = bed_alarms::table.filter(is_unanswered.or(bed_alarms::id.eq_any(also)));
        Ok(found.order(bed_alarms::raised_at).select(BedAlarm::as_select()).load(self.db()?)?)
    }

    pub fn has_alarm_since(&mut self, ward: &str, bed: &str, kind: &str, since: DateTime<Utc>) -> Result<bool> {
        let own = bed_alarms::table.filter(bed_alarms::ward.eq(ward).and(bed_alarms::bed.eq(bed)));
        let found = own.filter(bed_alarms::kind.eq(kind).and(bed_alarms::raised_at.ge(since)));
        Ok(diesel::select(diesel::dsl::exists(found)).get_result(self.db()?)?)
    }

    /// Those of a bed's alarms that have no end.
    pub fn lasting_alarms(&mut self, ward: &str, bed: &str) -> Result<Vec<BedAlarm>> {
        let own = bed_alarms::table.filter(bed_alarms::ward.eq(ward).and(bed_alarms::bed.eq(bed)));
        Ok(own.filter(bed_alarms::ended_at.is_null()).select(BedAlarm::as_select()).load(self.db()?)?)
    }
}
