//! The folder for a PostgreSQL that had to be fetched.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::{env, io};

use crate::error::AtPath;
use crate::{Error, Result};

/// Root's own home is closed to the user that PostgreSQL runs as.
pub(super) fn cache() -> Result<PathBuf> {
    let set = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    set("SINKA_CACHE")
        .and_then(|folder| std::path::absolute(folder).ok())
        .or_else(|| nix::unistd::geteuid().is_root().then(|| "/var/cache/sinka".into()))
        .or_else(|| {
            set("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache"))).map(|all| all.join("sinka"))
        })
        .ok_or_else(|| Error::Embedded("there is no home folder to fetch it to: set SINKA_CACHE".into()))
}

pub(super) fn make_readable(folder: &Path) -> Result<()> {
    if folder.exists() {
        return Ok(());
    }
    fs::create_dir_all(folder).and_then(|()| open_to_all(folder)).at(folder)
}

/// Whatever the umask, the user that PostgreSQL runs as must be able to read and run these.
pub(super) fn open_to_all(path: &Path) -> io::Result<()> {
    if path.is_symlink() {
        return Ok(());
    }
    fs::set_permissions(path, Permissions::from_mode(0o755))?;
    if path.is_dir() { fs::read_dir(path)?.try_for_each(|entry| open_to_all(&entry?.path())) } else { Ok(()) }
}
