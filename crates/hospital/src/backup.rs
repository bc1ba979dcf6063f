//! Backing the hospital up, and restoring it.

use std::fs::File;
use std::path::Path;

use sinka_store::{Manifest, Store};
use sinka_text::message;

use crate::access::random_secret;
use crate::{Actor, Error, Hospital, IDENTITY, Privilege, Result};

pub(crate) const BACKED_UP_AT: &str = "backed up at";

impl Hospital {
    /// The file gets its name only once it is whole and on the disk. It takes the place of no file but another backup.
    pub fn back_up(&self, actor: &Actor, path: &Path) -> Result<Manifest> {
        actor.require(Privilege::Administer)?;
        if path.exists() && Manifest::of(path).is_err() {
            return Err(message!("backup-would-overwrite", file = path.display()).into());
        }
        let failed = |error: std::io::Error| Error::Internal(format!("{}: {error}", path.display()));
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let file = tempfile::Builder::new().prefix(".sinka-backup-").tempfile_in(folder).map_err(failed)?;
        self.store.write(|tx| actor.audit(tx, "backup-begun", &sinka_text::tidy(&path.to_string_lossy())))?;
        self.seal_audit()?;
        let manifest = self.store.back_up(file.as_file(), path)?;
        file.as_file().sync_all().map_err(failed)?;
        file.persist(path).map_err(|error| failed(error.error))?;
        File::open(folder).and_then(|folder| folder.sync_all()).map_err(failed)?;
        self.store.write(|tx| tx.set(BACKED_UP_AT, &manifest.made_at.to_rfc3339()))?;
        Ok(manifest)
    }

    /// Gives the store too, so that an embedded server runs on until the hospital has been opened.
    pub fn restore(actor: &Actor, data: &Path, database_url: Option<&str>, path: &Path) -> Result<(Store, Manifest)> {
        actor.require(Privilege::Administer)?;
        Store::restore(data, database_url, path, |tx, manifest| {
            // An index that followed the hospital past this backup must not pass for its own.
            tx.set(IDENTITY, &random_secret())?;
            tx.set(BACKED_UP_AT, &manifest.made_at.to_rfc3339())?;
            let made_at = manifest.made_at.to_rfc3339_opts(chrono::SecondsFormat::Secs, true);
            tx.audit(&sinka_store::NewAuditEntry { detail: Some(&made_at), ..actor.entry("backup-restored") })
        })
        .map_err(Error::from)
    }
}
