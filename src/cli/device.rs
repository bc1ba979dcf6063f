//! `device add`, `device list` and `device revoke`.

use clap::Subcommand;
use sinka_text::message;

use super::{Done, Session, notify, print};

#[derive(Subcommand)]
pub(super) enum Device {
    /// Add a device or gateway, and print its token, which cannot be shown again
    Add {
        name: String,
        /// The only ward whose beds it may stream [default: any]
        #[arg(long)]
        ward: Option<String>,
    },
    /// List the devices: name, ward and when each was added, parted by tabs
    List,
    /// End a device's token, and cut off its beds
    Revoke { name: String },
}

pub(super) fn device(Session { hospital, actor, voice, .. }: &Session, command: &Device) -> Done {
    match command {
        Device::Add { name, ward } => print(&(hospital.add_bed_device(actor, name, ward.as_deref())? + "\n")),
        Device::List => {
            let devices = hospital.bed_devices(actor)?;
            if devices.is_empty() {
                notify(&(voice.t("devices-none-command") + "\n"));
            }
            let lines = devices.iter().map(|device| {
                let ward = device.ward.clone().unwrap_or_else(|| voice.t("device-any-ward"));
                format!("{}\t{ward}\t{}\n", device.name, voice.time(&device.added_at))
            });
            print(&lines.collect::<String>())
        }
        Device::Revoke { name } => {
            hospital.revoke_bed_device(actor, name)?;
            print(&(voice.say(&message!("device-revoked", name = name)) + "\n"))
        }
    }
}
