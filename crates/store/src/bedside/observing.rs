//! Storing what the monitors saw.

use chrono::{DateTime, Utc};
use diesel::prelude::*;

use super::schema::{bed_alarms, bed_look_back, bed_minutes, bed_strips};
use crate::{BedAlarm, Observation, Result, Tx};

impl Tx<'_> {
    pub fn add_observation(&mut self, observation: &Observation) -> Result<()> {
        match observation {
            Observation::Alarm(alarm) => return self.add_alarm(alarm),
            Observation::Strip(row) => {
                diesel::insert_into(bed_strips::table).values(row).on_conflict_do_nothing().execute(self.db()?)?
            }
            Observation::Minute(row) => {
                diesel::insert_into(bed_minutes::table).values(row).on_conflict_do_nothing().execute(self.db()?)?
            }
            Observation::LookBack(row) => {
                diesel::insert_into(bed_look_back::table).values(row).on_conflict_do_nothing().execute(self.db()?)?
            }
        };
        Ok(())
    }

    /// The first end and the first acknowledgement stand.
    fn add_alarm(&mut self, alarm: &BedAlarm) -> Result<()> {
        use bed_alarms::{acknowledged_at, acknowledged_by, acknowledged_name, ended_at, table};
        if diesel::insert_into(table).values(alarm).on_conflict_do_nothing().execute(self.db()?)? == 0 {
            let lasting = table.find(alarm.id).filter(ended_at.is_null());
            diesel::update(lasting).set(ended_at.eq(alarm.ended_at)).execute(self.db()?)?;
            let answer = (
                acknowledged_at.eq(alarm.acknowledged_at),
                acknowledged_by.eq(&alarm.acknowledged_by),
                acknowledged_name.eq(&alarm.acknowledged_name),
            );
            diesel::update(table.find(alarm.id).filter(acknowledged_at.is_null())).set(answer).execute(self.db()?)?;
        }
        Ok(())
    }

    pub fn drop_look_back_before(&mut self, time: DateTime<Utc>) -> Result<()> {
        diesel::delete(bed_look_back::table.filter(bed_look_back::ends_at.lt(time))).execute(self.db()?)?;
        Ok(())
    }
}
