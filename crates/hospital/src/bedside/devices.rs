//! Device tokens. One lets its holder stream beds, and read nothing.

use chrono::Utc;
use sha2::{Digest, Sha256};
use sinka_store::BedDevice;
use sinka_text::{message, tidy};
use uuid::Uuid;

use crate::access::random_secret;
use crate::{Actor, Error, Hospital, Privilege, Result};

const LONGEST_NAME: usize = 60;

/// All that is kept of a token. It is random and long, so a slow hash would add nothing.
pub fn device_digest(token: &str) -> Vec<u8> {
    Sha256::digest(token).to_vec()
}

impl Hospital {
    /// For the server that checks their tokens.
    pub fn bed_devices_in_force(&self) -> Result<Vec<BedDevice>> {
        Ok(self.store.read(|tx| tx.bed_devices())?)
    }

    pub fn bed_devices(&self, actor: &Actor) -> Result<Vec<BedDevice>> {
        actor.require(Privilege::Administer)?;
        self.bed_devices_in_force()
    }

    /// Gives its token, which cannot be had again. Without a ward it may stream any bed.
    pub fn add_bed_device(&self, actor: &Actor, name: &str, ward: Option<&str>) -> Result<String> {
        actor.require(Privilege::Administer)?;
        let name = tidy(name.trim());
        if name.is_empty() || name.chars().count() > LONGEST_NAME || name.contains(char::is_control) {
            return Err(Error::in_field("name", message!("device-name-unfit", most = LONGEST_NAME)));
        }
        let ward = ward.map(|ward| tidy(ward.trim()).to_uppercase());
        let token = random_secret();
        let device =
            BedDevice { id: Uuid::now_v7(), name, ward, token_digest: device_digest(&token), added_at: Utc::now() };
        self.store.write(|tx| {
            if let Some(ward) = &device.ward {
                self.shelf.current(tx)?.profile.known_ward(ward).map_err(|message| Error::in_field("ward", message))?;
            }
            let is_alike =
                tx.bed_devices()?.iter().any(|other| other.name.to_lowercase() == device.name.to_lowercase());
            if is_alike || !tx.add_bed_device(&device)? {
                return Err(Error::in_field("name", message!("device-exists", name = device.name)));
            }
            let ward = device.ward.as_deref().map(|ward| format!(" ({ward})")).unwrap_or_default();
            actor.audit(tx, "device-added", &format!("{}{ward}", device.name))
        })?;
        Ok(token)
    }

    pub fn revoke_bed_device(&self, actor: &Actor, name: &str) -> Result<()> {
        actor.require(Privilege::Administer)?;
        let name = tidy(name.trim());
        self.store.write(|tx| match tx.revoke_bed_device(&name)? {
            true => actor.audit(tx, "device-revoked", &name),
            false => Err(Error::NotFound(message!("device-unknown", name = name))),
        })
    }
}
