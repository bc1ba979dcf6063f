//! The command line. Results go to standard output; notices and progress to standard error.

mod admin;
mod arguments;
mod card;
mod code;
mod configuration;
mod device;
mod ecg;
mod examples;
mod links;
mod logging;
mod record;
mod safekeeping;
mod serve;
mod token;
mod words;

use std::env;
use std::fs::{DirBuilder, File};
use std::io::{self, BufWriter, Write};
use std::net::SocketAddr;
use std::os::fd::AsFd;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;

use clap::{CommandFactory, FromArgMatches};
use indicatif::{ProgressBar, ProgressStyle};
use sinka_hospital::{Actor, Error, Hospital};
use sinka_text::Message;

use crate::assets;
use crate::language::Language;
use crate::present::Voice;
use arguments::{Arguments, Command, Common, Ecg};

const COMMAND_LINE: &str = "command line";

/// Runs the `sinka` command with the process's arguments. The status is 0 for done, 1 if some input was refused or
/// the work failed, and 2 for wrong usage.
pub fn run() -> ExitCode {
    let typed = Arguments::from_arg_matches(&examples::command().get_matches()).unwrap_or_else(|error| error.exit());
    let Arguments { common, command } = match configuration::apply(typed) {
        Ok(arguments) => arguments,
        Err(faults) => {
            faults.iter().for_each(|fault| notify(&format!("sinka: {fault}\n")));
            return ExitCode::from(2);
        }
    };
    common.logging.start();
    let mut language = Language::default();
    let mut open = |is_demo| Session::open(&common, is_demo).inspect(|session| language = session.voice.language);
    let done = match command {
        Command::Serve(options) => serve::serve(&options, || open(options.demo)),
        Command::Intake(options) => open(false).and_then(|session| record::intake(&session, &options)),
        Command::Card(options) => open(false).and_then(|session| card::card(&session, &options)),
        Command::Downtime(options) => open(false).and_then(|session| card::downtime(&session, &options)),
        Command::Find(options) => open(false).and_then(|session| record::find(&session, &options)),
        Command::Code(options) => code::code(&options),
        Command::Ecg(Ecg::Attach(options)) => open(false).and_then(|session| ecg::attach(&session, &options)),
        Command::Ecg(Ecg::Analyze(options)) => ecg::analyze(&options),
        Command::Ecg(Ecg::Resting(options)) => ecg::resting(&options),
        Command::Ecg(Ecg::Screen(options)) => ecg::screen(&options),
        Command::Ecg(Ecg::Exercise(options)) => ecg::exercise(&options),
        Command::Ecg(Ecg::Export(options)) => ecg::export(&options),
        Command::Ecg(Ecg::Hrv(options)) => ecg::hrv(&options),
        Command::Ecg(Ecg::Plan(options)) => ecg::plan(&options),
        Command::Ecg(Ecg::Replay(options)) => ecg::replay(&options),
        Command::Archive => open(false).and_then(|session| admin::archive(&session)),
        Command::User(command) => open(false).and_then(|session| admin::user(&session, &command)),
        Command::Words(command) => open(false).and_then(|session| words::words(&session, &command)),
        Command::Token(command) => open(false).and_then(|session| token::token(&session, &command)),
        Command::Device(command) => open(false).and_then(|session| device::device(&session, &command)),
        Command::Dictionary(command) => open(false).and_then(|session| admin::dictionary(&session, &command)),
        Command::Backup { file } => open(false).and_then(|session| safekeeping::back_up(&session, &file)),
        Command::Restore { file } => safekeeping::restore(&common, &file),
        Command::Check(options) => open(false).and_then(|session| safekeeping::check(&session, &options)),
        Command::Simulate(options) => open(true).and_then(|session| admin::simulate(&session, &options)),
        Command::Completions { shell } => completions(shell),
    };
    done.map_or_else(|failure| failure.report(language), |()| ExitCode::SUCCESS)
}

/// A hospital, opened for one command.
struct Session {
    hospital: Arc<Hospital>,
    data: PathBuf,
    actor: Actor,
    voice: Voice,
}

impl Session {
    fn open(common: &Common, is_demo: bool) -> Done<Self> {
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
        serve::for_a_while(|| self.hospital.seal_audit()).ok();
    }
}

impl Common {
    /// The data folder, made if need be, and the address of an outside database.
    fn place(&self, is_demo: bool) -> Done<(PathBuf, Option<String>)> {
        let data = self.data.clone().map_or_else(|| default_data(is_demo), Ok)?;
        DirBuilder::new().recursive(true).mode(0o700).create(&data).map_err(|error| Failure::file(&data, &error))?;
        Ok((data, env::var("DATABASE_URL").ok().filter(|url| !url.trim().is_empty()).or(self.database_url.clone())))
    }
}

fn completions(shell: clap_complete::Shell) -> Done {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "sinka", &mut script);
    output(None, |out| out.write_all(&script))
}

/// The same wherever the command is run, so that a change of folder never starts a second hospital.
fn default_data(is_demo: bool) -> Done<PathBuf> {
    let named = env::var_os("XDG_DATA_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    let all = named.or_else(|| Some(env::home_dir()?.join(".local/share")));
    let all = all.ok_or_else(|| Failure::Plain("there is no home folder: give --data".to_owned()))?;
    Ok(all.join("sinka").join(if is_demo { "demo" } else { "hospital" }))
}

type Done<T = ()> = Result<T, Failure>;

enum Failure {
    Hospital(Error),
    Plain(String),
    Usage(Message),
    /// The output has said what went wrong.
    Told,
}

impl Failure {
    fn listening(address: SocketAddr, flag: &str, error: &io::Error) -> Self {
        Self::Plain(format!("cannot listen on {address}: {error}. Choose another address with --{flag}."))
    }

    fn file(path: &Path, error: &io::Error) -> Self {
        Self::Plain(format!("{}: {error}", path.display()))
    }

    fn report(self, language: Language) -> ExitCode {
        let status = if matches!(self, Self::Usage(_)) { ExitCode::from(2) } else { ExitCode::FAILURE };
        let lines = match self {
            Self::Hospital(Error::NotFound(message)) | Self::Usage(message) => vec![language.say(&message)],
            Self::Hospital(Error::Refused(faults) | Error::Doubted(faults)) => {
                faults.iter().map(|fault| language.say(&fault.message)).collect()
            }
            Self::Hospital(error) => vec![error.to_string()],
            Self::Plain(text) => vec![text],
            Self::Told => Vec::new(),
        };
        lines.iter().for_each(|line| notify(&format!("sinka: {line}\n")));
        status
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Hospital(error)
    }
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Hospital(message.into())
    }
}

/// To the file, or else to standard output. A reader such as `head` may leave early; that is no failure.
fn output(path: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Done {
    let opened = path.map_or_else(|| io::stdout().as_fd().try_clone_to_owned().map(File::from), File::create);
    let written = opened.and_then(|file| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out).and_then(|()| out.flush())
    });
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::file(path.unwrap_or(Path::new("standard output")), &error))
        }
        _ => Ok(()),
    }
}

fn print(text: &str) -> Done {
    output(None, |out| out.write_all(text.as_bytes()))
}

fn notify(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

/// Drawn only on a terminal.
fn progress_bar(steps: u64) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{bar:40} {pos}/{len} {eta}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(steps).with_style(style).with_finish(indicatif::ProgressFinish::AndClear)
}
