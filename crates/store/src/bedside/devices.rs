//! The devices and gateways that may stream beds.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use uuid::Uuid;

use super::schema::bed_devices;
use crate::{Result, Tx};

#[derive(Clone, Debug, PartialEq, Queryable, Selectable, Insertable)]
#[diesel(table_name = bed_devices)]
pub struct BedDevice {
    pub id: Uuid,
    pub name: String,
    /// `None` if it may stream any ward's beds.
    pub ward: Option<String>,
    pub token_digest: Vec<u8>,
    pub added_at: DateTime<Utc>,
}

impl Tx<'_> {
    /// Those that are not revoked, by name.
    pub fn bed_devices(&mut self) -> Result<Vec<BedDevice>> {
        let in_force = bed_devices::table.filter(bed_devices::revoked_at.is_null());
        Ok(in_force.order(bed_devices::name).select(BedDevice::as_select()).load(self.db()?)?)
    }

    /// False if a device in force has the name.
    pub fn add_bed_device(&mut self, device: &BedDevice) -> Result<bool> {
        Ok(diesel::insert_into(bed_devices::table).values(device).on_conflict_do_nothing().execute(self.db()?)? > 0)
    }

    /// False if no device in force has the name.
    pub fn revoke_bed_device(&mut self, name: &str) -> Result<bool> {
        let named = bed_devices::table.filter(bed_devices::name.eq(name).and(bed_devices::revoked_at.is_null()));
        Ok(diesel::update(named).set(bed_devices::revoked_at.eq(Utc::now())).execute(self.db()?)? > 0)
    }
}
