//! The private PostgreSQL cluster in the data folder.
//!
//! Any number of `sinka` processes share it: the first starts it and the last stops it. Each holds a shared lock on
//! `users`, and the writing end of the pipe `alive`. A keeper reads that pipe, so the server stops even when the last
//! process is killed.

mod conda;
mod fetched;
mod home;
mod programs;
mod wheel;

use std::fs::{self, File};
use std::io::{Read, Seek, SeekFrom, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use diesel::connection::SimpleConnection;
use nix::fcntl::OFlag;
use nix::sys::signal::{Signal, kill};
use nix::sys::stat::Mode;
use nix::unistd::{Pid, mkfifo};

use crate::connection::connect;
use crate::error::AtPath;
use crate::{Error, Result};
use home::Home;

pub(crate) const DATABASE: &str = "sinka";
/// Recovery after a crash may take this long.
const PATIENCE: Duration = Duration::from_secs(300);
const LINGERING: Duration = Duration::from_secs(30);
const LEFTOVERS: [&str; 2] = ["is still in use", "already exists"];
const RECOVERING: [&str; 4] = ["recovery mode", "starting up", "not yet accepting", "closed the connection"];
/// After this a server is stopped without its checkpoint, which loses nothing.
const ORDERLY_STOP: Duration = Duration::from_secs(30);
const KEEPER: &str = r#"read _; read pid <"$2" && [ "$pid" = "$1" ] && kill -INT "$1""#;

pub(crate) struct Cluster {
    home: Home,
    users: File,
    alive: File,
}

impl Cluster {
    pub(crate) fn start(data: &Path) -> Result<Self> {
        let home = Home::open(data)?;
        let _turn = home.take_turn()?;
        let users = home.lock_file("users")?;
        users.lock_shared().at(&home.path)?;
        // Without a reader this open fails at once, which tells that the keeper is gone.
        let joined = File::options().write(true).custom_flags(OFlag::O_NONBLOCK.bits()).open(home.pipe());
        let alive = match joined {
            Ok(alive) if answers(&home) => alive,
            _ => launch(&home)?,
        };
        Ok(Self { home, users, alive })
    }

    pub(crate) fn revive(&mut self) -> Result<()> {
        if !self.home.is_listening() {
            let _turn = self.home.take_turn()?;
            // Another process may have had its turn first.
            if !self.home.is_listening() {
                self.alive = launch(&self.home)?;
                tracing::warn!("PostgreSQL had stopped, and was started again");
            }
        }
        Ok(())
    }

    pub(crate) fn url(&self, database: &str) -> String {
        self.home.url(database)
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        let _turn = self.home.take_turn();
        if self.users.unlock().is_ok() && self.users.try_lock().is_ok() {
            stop(&self.home);
        }
        // Before the turn ends, or the next to leave would think that this process is still there.
        self.users.unlock().ok();
    }
}

/// Waits for a server that is recovering from the death of one of its processes: told to stop then, it may hang.
fn answers(home: &Home) -> bool {
    let started = Instant::now();
    loop {
        match connect(&home.url(DATABASE)).map_err(|error| error.to_string()) {
            Err(cause) if started.elapsed() < PATIENCE && RECOVERING.iter().any(|sign| cause.contains(sign)) => {
                std::thread::sleep(Duration::from_millis(20));
            }
            connected => return connected.is_ok(),
        }
    }
}

/// A server that was killed leaves processes that take a moment to notice, and no new one starts beside them.
fn launch(home: &Home) -> Result<File> {
    let started = Instant::now();
    loop {
        match launch_once(home) {
            Err(Error::Embedded(said))
                if LEFTOVERS.iter().any(|sign| said.contains(sign)) && started.elapsed() < LINGERING =>
            {
                std::thread::sleep(Duration::from_millis(100));
            }
            done => return done,
        }
    }
}

fn launch_once(home: &Home) -> Result<File> {
    stop(home);
    let pipe = &home.pipe();
    let programs = programs::find(home)?;
    if !home.path.join("cluster").exists() {
        initialise(home, &programs)?;
    }
    let (note, named) = (home.path.join("programs"), programs.as_os_str().as_encoded_bytes());
    if fs::read(&note).ok().as_deref() != Some(named) {
        fs::write(&note, named).at(&note)?;
    }
    if !pipe.exists() {
        mkfifo(pipe, Mode::S_IRUSR | Mode::S_IWUSR).at(pipe)?;
    }
    let alive = File::options().read(true).write(true).open(pipe).at(pipe)?;
    let log_path = home.path.join("log");
    let mut log = File::options().read(true).append(true).create(true).open(&log_path).at(&log_path)?;
    let log_start = log.seek(SeekFrom::End(0)).at(&log_path)?;
    let mut server = home.command(&programs.join("postgres"))?;
    server.arg("-D").arg(home.inside().join("cluster")).arg("-k").arg(home.inside());
    // Failed statements carry patients' data, which must stay out of the log.
    server.args(["-h", "", "-p", "5432", "--log_min_error_statement=panic", "--log_error_verbosity=terse"]);
    let mut server = server.stdout(Stdio::null()).stderr(log.try_clone().at(&log_path)?).spawn().at(&programs)?;
    let mut keeper = Command::new("/bin/sh");
    keeper.args(["-c", KEEPER, "sinka-keeper", &server.id().to_string()]).arg(home.pid_file());
    home::detach(&mut keeper).stdin(File::open(pipe).at(pipe)?).stdout(Stdio::null()).stderr(Stdio::null());
    let keeper = keeper.spawn().at(Path::new("/bin/sh"))?;
    let ready = wait_until_ready(home, &mut server);
    reap(server, keeper);
    ready.map(|()| alive).map_err(|cause| {
        let mut said = String::new();
        log.seek(SeekFrom::Start(log_start)).and_then(|_| log.read_to_string(&mut said)).ok();
        Error::Embedded(format!("PostgreSQL in {} did not start: {cause}\n{}", home.path.display(), said.trim()))
    })
}

/// The cluster gets its name only when it is whole, so an interrupted first start leaves nothing in the way.
fn initialise(home: &Home, programs: &Path) -> Result<()> {
    let unfinished = home.path.join("unfinished");
    if unfinished.exists() {
        fs::remove_dir_all(&unfinished).at(&unfinished)?;
    }
    let mut initdb = home.command(&programs.join("initdb"))?;
    initdb.arg("-D").arg(home.inside().join("unfinished"));
    initdb.args(["--username=sinka", "--auth=trust", "--encoding=UTF8", "--locale=C", "--data-checksums"]);
    let done = initdb.output().at(programs)?;
    if !done.status.success() {
        let said = String::from_utf8_lossy(&done.stderr);
        return Err(Error::Embedded(format!("{}/initdb failed: {}", programs.display(), said.trim())));
    }
    let settings = unfinished.join("postgresql.conf");
    File::options()
        .append(true)
        .open(&settings)
        .and_then(|mut file| file.write_all(tuning().as_bytes()))
        .at(&settings)?;
    fs::rename(&unfinished, home.path.join("cluster")).at(&unfinished)
}

/// PostgreSQL's defaults are for a small machine with a spinning disk. An operator may change these afterwards.
fn tuning() -> String {
    let memory = fs::read_to_string("/proc/meminfo").unwrap_or_default();
    let kilobytes: u64 = memory.split_whitespace().nth(1).and_then(|total| total.parse().ok()).unwrap_or(0);
    format!("shared_buffers = {}MB\nrandom_page_cost = 1.1\njit = off\n", ((kilobytes >> 10) / 8).clamp(128, 1024))
}

fn wait_until_ready(home: &Home, server: &mut Child) -> Result<(), String> {
    let started = Instant::now();
    let mut connection = loop {
        match (connect(&home.url("postgres")), server.try_wait()) {
            (_, Ok(Some(status))) => return Err(status.to_string()),
            (Ok(connection), _) => break connection,
            (Err(error), _) if started.elapsed() > PATIENCE => return Err(error.to_string()),
            _ => std::thread::sleep(Duration::from_millis(10)),
        }
    };
    if connect(&home.url(DATABASE)).is_err() {
        connection.batch_execute(&format!("CREATE DATABASE {DATABASE}")).map_err(|error| error.to_string())?;
    }
    Ok(())
}

/// Stops the server, if there is one, and waits for it.
fn stop(home: &Home) {
    let pid = fs::read_to_string(home.pid_file()).ok().and_then(|text| text.lines().next()?.parse().ok());
    // After a power cut the number may be a stranger's, so signal only a server that listens on our socket.
    let Some(pid) = pid.filter(|pid| *pid > 1 && home.is_listening()).map(Pid::from_raw) else { return };
    let started = Instant::now();
    kill(pid, Signal::SIGINT).ok();
    while home.pid_file().exists() && kill(pid, None).is_ok() && started.elapsed() < PATIENCE {
        if started.elapsed() > ORDERLY_STOP {
            kill(pid, Signal::SIGQUIT).ok();
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    // The process outlives its file by a moment; one that nobody reaps would seem to live for ever.
    let removed = Instant::now();
    while kill(pid, None).is_ok() && removed.elapsed() < Duration::from_millis(200) {
        std::thread::sleep(Duration::from_millis(2));
    }
}

/// A keeper without a server has nothing left to do.
fn reap(mut server: Child, mut keeper: Child) {
    std::thread::spawn(move || server.wait().and_then(|_| keeper.kill()).and_then(|()| keeper.wait()));
}
