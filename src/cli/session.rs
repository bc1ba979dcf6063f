//! Where a command's hospital is, and opening it.

use std::env;
use std::fs::DirBuilder;
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;
use std::sync::Arc;

use sinka_hospital::{Actor, Hospital};

use super::arguments::Common;
use super::{Done, Failure};
use crate::assets;
use crate::background::for_a_while;
use crate::present::Voice;

pub(super) const COMMAND_LINE: &str = "command line";

/// A hospital, opened for one command.
pub(super) struct Session {
    pub(super) hospital: Arc<Hospital>,
    pub(super) data: PathBuf,
    pub(super) actor: Actor,
    pub(super) voice: Voice,
}

impl Session {
    pub(super) fn open(common: &Common, is_demo: bool) -> Done<Self> {
        let (data, url) = common.place(is_demo)?;
        let hospital = Arc::new(Hospital::open(&data, url.as_deref(), assets::dictionary)?);
        Ok(Self {
            voice: Voice::of_hospital(hospital.dictionaries()?),
            hospital,
            data,
            actor: Actor::operator(COMMAND_LINE),
        })
    }
}

impl Drop for Session {
    /// What is left unsealed, the next command or a server seals.
    fn drop(&mut self) {
        for_a_while(|| self.hospital.seal_audit()).ok();
    }
}

impl Common {
    /// The data folder, made if need be, and the address of an outside database.
    pub(super) fn place(&self, is_demo: bool) -> Done<(PathBuf, Option<String>)> {
        let data = self.data.clone().map_or_else(|| default_data(is_demo), Ok)?;
        DirBuilder::new().recursive(true).mode(0o700).create(&data).map_err(|error| Failure::file(&data, &error))?;
        Ok((data, env::var("DATABASE_URL").ok().filter(|url| !url.trim().is_empty()).or(self.database_url.clone())))
    }
}

/// The same wherever the command is run, so that a change of folder never starts a second hospital.
fn default_data(is_demo: bool) -> Done<PathBuf> {
    let named = env::var_os("XDG_DATA_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    let all = named.or_else(|| Some(env::home_dir()?.join(".local/share")));
    let all = all.ok_or_else(|| Failure::Plain("there is no home folder: give --data".to_owned()))?;
    Ok(all.join("sinka").join(if is_demo { "demo" } else { "hospital" }))
}
