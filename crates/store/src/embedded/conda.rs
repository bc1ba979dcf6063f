//! PostgreSQL as conda-forge builds it, for a machine that has none but has a conda client.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use super::fetched::{cache, make_readable, open_to_all};
use crate::Result;
use crate::error::AtPath;

const CLIENTS: [&str; 3] = ["micromamba", "mamba", "conda"];

/// The folder of the programs, fetched on first use. `None` if no client could.
pub(super) fn fetch(version: u32) -> Result<Option<PathBuf>> {
    let cache = cache()?;
    // Its files name their own folder, so it cannot be made elsewhere and renamed.
    let prefix = cache.join(format!("conda-postgresql-{version}"));
    let whole = prefix.join("whole");
    let is_there =
        |client: &&str| Command::new(client).arg("--version").output().is_ok_and(|said| said.status.success());
    if !whole.exists()
        && let Some(client) = CLIENTS.into_iter().find(is_there)
    {
        make_readable(&cache)?;
        let turn = File::create(cache.join("turn")).at(&cache)?;
        turn.lock().at(&cache)?;
        if !whole.exists() {
            tracing::info!("No PostgreSQL is installed; {client} fetches it once into {}", cache.display());
            fs::remove_dir_all(&prefix).ok();
            let mut create = Command::new(client);
            create.args([
                "create",
                "--yes",
                "--quiet",
                "--copy",
                "--override-channels",
                "--channel",
                "conda-forge",
                "--prefix",
            ]);
            let done = create.arg(&prefix).arg(format!("postgresql={version}")).stdin(Stdio::null()).output();
            if done.is_ok_and(|done| done.status.success()) {
                open_to_all(&prefix).and_then(|()| File::create(&whole)).at(&prefix)?;
            } else {
                tracing::warn!("{client} could not fetch PostgreSQL {version}");
            }
        }
    }
    Ok(whole.exists().then(|| prefix.join("bin")))
}
