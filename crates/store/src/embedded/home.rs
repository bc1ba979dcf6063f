//! The cluster's folder, and the user that PostgreSQL runs as.
//!
//! On Linux the folder is reached through an open descriptor, as `/proc/…/fd/N`. That path is always short enough for
//! a socket, and works for an unprivileged user even below a folder that only root may enter.

use std::fs::{DirBuilder, File};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{DirBuilderExt, MetadataExt, chown};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use nix::unistd::{User, geteuid};

use crate::error::AtPath;
use crate::{Error, Result};

const SOCKET: &str = ".s.PGSQL.5432";
const LONGEST_SOCKET_PATH: usize = 103;

pub(super) struct Home {
    pub(super) path: PathBuf,
    folder: File,
    /// How this process, and its children of the same user, name the folder.
    by_descriptor: Option<PathBuf>,
    /// PostgreSQL refuses to run as root.
    stand_in: Option<(u32, u32)>,
}

impl Home {
    pub(super) fn open(data: &Path) -> Result<Self> {
        let path = std::path::absolute(data.join("postgres")).at(data)?;
        DirBuilder::new().recursive(true).mode(0o700).create(&path).at(&path)?;
        let folder = File::open(&path).at(&path)?;
        let own = Path::new("/proc/self").canonicalize().map(|own| own.join(format!("fd/{}", folder.as_raw_fd())));
        let by_descriptor = own.ok().filter(|path| path.is_dir());
        if by_descriptor.is_none() && path.join(SOCKET).as_os_str().len() > LONGEST_SOCKET_PATH {
            return Err(Error::Embedded(format!("{} is too long for a socket: give a shorter --data", data.display())));
        }
        let stand_in = geteuid().is_root().then(|| stand_in(&path)).transpose()?;
        Ok(Self { path, folder, by_descriptor, stand_in })
    }

    /// One process at a time starts or stops the server. The turn ends when the file is dropped.
    pub(super) fn take_turn(&self) -> Result<File> {
        let turn = self.lock_file("turn")?;
        turn.lock().at(&self.path)?;
        Ok(turn)
    }

    pub(super) fn lock_file(&self, name: &str) -> Result<File> {
        let path = self.path.join(name);
        File::options().read(true).append(true).create(true).open(&path).at(&path)
    }

    pub(super) fn pipe(&self) -> PathBuf {
        self.path.join("alive")
    }

    pub(super) fn pid_file(&self) -> PathBuf {
        self.path.join("cluster/postmaster.pid")
    }

    pub(super) fn url(&self, database: &str) -> String {
        let host = self.outside().display().to_string().replace('\\', "\\\\").replace('\'', "\\'");
        format!("host='{host}' port=5432 user=sinka dbname={database} sslmode=disable")
    }

    pub(super) fn is_listening(&self) -> bool {
        UnixStream::connect(self.outside().join(SOCKET)).is_ok()
    }

    fn outside(&self) -> &Path {
        self.by_descriptor.as_ref().unwrap_or(&self.path)
    }

    /// The folder as a program started by [`command`](Self::command) must name it.
    pub(super) fn inside(&self) -> &Path {
        if self.by_descriptor.is_some() { Path::new("/proc/self/fd/9") } else { &self.path }
    }

    pub(super) fn command(&self, program: &Path) -> Result<Command> {
        let mut command = Command::new("/bin/sh");
        command.args(["-c", r#"exec "$@" 9<&0 </dev/null"#, "sh"]).arg(program);
        detach(&mut command).env_clear().env("PATH", "/usr/bin:/bin").stdin(self.folder.try_clone().at(&self.path)?);
        if let Some((user, group)) = self.stand_in {
            command.uid(user).gid(group);
        }
        Ok(command)
    }
}

/// Keeps Ctrl-C from reaching the program: other `sinka` processes may still need it.
pub(super) fn detach(command: &mut Command) -> &mut Command {
    command.process_group(0).current_dir("/")
}

/// The folder's owner; a folder of root's is first handed to an unprivileged user.
fn stand_in(path: &Path) -> Result<(u32, u32)> {
    let folder = path.metadata().at(path)?;
    if folder.uid() != 0 {
        return Ok((folder.uid(), folder.gid()));
    }
    let user = ["sinka", "postgres", "nobody"].into_iter().find_map(|name| User::from_name(name).ok().flatten());
    let user = user.ok_or_else(|| Error::Embedded("PostgreSQL cannot run as root: add a user named sinka".into()))?;
    let (user, group) = (user.uid.as_raw(), user.gid.as_raw());
    chown(path, Some(user), Some(group)).at(path)?;
    Ok((user, group))
}
