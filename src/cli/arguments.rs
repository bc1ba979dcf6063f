//! Scripts rely on these names: add, but never rename.

use std::net::SocketAddr;
use std::net::ToSocketAddrs;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use lettre::message::Mailbox;
use sinka_hospital::{Dictionary, Role};
use sinka_text::Encoding;

use crate::language::Language;

const EXAMPLES: &str = "\
Examples:
  sinka serve --demo                 a fictitious hospital at http://127.0.0.1:8080
  sinka intake day.txt               load a day's typed documents
  sinka card 2026/0001               print a discharge card
  sinka find 'migotanie NOT cukrzyca'
  sinka backup hospital.zip          the whole hospital, while it runs

With DATABASE_URL set, Sinka uses that PostgreSQL server; otherwise it runs its own in the data folder.";

/// A hospital information system with an ECG subsystem.
#[derive(Parser)]
#[command(name = "sinka", version, after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    pub(super) common: Common,
    #[command(subcommand)]
    pub(super) command: Command,
}

#[derive(Args)]
#[command(next_help_heading = "For all commands")]
pub(super) struct Common {
    /// The data folder [default: ~/.local/share/sinka/hospital, or .../demo with --demo]
    #[arg(long, env = "SINKA_DATA", global = true, value_name = "DIR")]
    pub(super) data: Option<PathBuf>,
    /// A file of settings [default: /etc/sinka/sinka.toml, if it exists and no other data folder is named]
    #[arg(long, env = "SINKA_CONFIG", global = true, value_name = "FILE")]
    pub(super) config: Option<PathBuf>,
    /// The file's. It is no flag, since every user of a machine can read those.
    #[arg(skip)]
    pub(super) database_url: Option<String>,
    #[command(flatten)]
    pub(super) logging: super::logging::Logging,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Run the hospital: pages, API, watched folder and mail
    Serve(Box<Serve>),
    /// Load files of marked text, and worklists as CSV or xlsx
    Intake(Intake),
    /// Print a stay's discharge card, or a draft of it during the stay
    Card(super::card::Card),
    /// Write each ward's patients and latest results as a PDF, for when Sinka is down
    Downtime(super::card::Downtime),
    /// Search all stays by their words, codes, results and other fields
    Find(Find),
    /// Code each line of standard input; needs no database
    Code(super::code::Code),
    /// Work with ECG recordings
    #[command(subcommand)]
    Ecg(Ecg),
    /// Archive the stays whose time has come; a running server does so each night
    Archive,
    /// Manage users
    #[command(subcommand)]
    User(User),
    /// Print a bearer token for /api/v1 and /fhir with the rights of a user, or list or revoke tokens
    Token(super::token::Token),
    /// Manage the tokens of the devices that stream beds
    #[command(subcommand)]
    Device(super::device::Device),
    /// Print or replace the hospital's dictionaries
    #[command(subcommand)]
    Dictionary(Dictionaries),
    /// Read and correct the word dictionary of the coder
    #[command(subcommand)]
    Words(super::words::Words),
    /// Write the whole hospital, recordings included, to one file; it may be running
    Backup {
        /// If it is a folder, the file in it is named by the time
        file: PathBuf,
    },
    /// Make a hospital of a backup, where there is none, and check it
    Restore { file: PathBuf },
    /// Verify the audit log's chain, the recordings and the search index
    Check(super::safekeeping::Check),
    /// Fill an empty data folder or database with fictitious stays, to try Sinka at any size
    Simulate(Simulate),
    /// Print the script that completes commands in a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub(super) fn needs_a_hospital(&self) -> bool {
        matches!(self, Self::Ecg(Ecg::Attach(_)))
            || !matches!(self, Self::Code(_) | Self::Ecg(_) | Self::Completions { .. })
    }
}

#[derive(Args)]
pub(super) struct Simulate {
    /// How many there are to be, those still in hospital included
    #[arg(long, default_value_t = 1000, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..))]
    pub(super) stays: u32,
    /// The same seed gives the same patients
    #[arg(long, default_value_t = 0)]
    pub(super) seed: u64,
}

#[derive(Args)]
pub(super) struct Serve {
    #[arg(long, default_value = "127.0.0.1:8080", env = "SINKA_LISTEN", value_name = "ADDRESS", value_parser = address)]
    pub(super) listen: SocketAddr,
    /// Fill an empty hospital with fictitious patients, and print a login for each role
    #[arg(long)]
    pub(super) demo: bool,
    /// Take in the files that appear here [default: "incoming" in the data folder]
    #[arg(long, env = "SINKA_WATCH", value_name = "DIR")]
    pub(super) watch: Option<PathBuf>,
    /// Keep each ward's downtime pack here [default: "downtime" in the data folder]
    #[arg(long, env = "SINKA_DOWNTIME", value_name = "DIR")]
    pub(super) downtime: Option<PathBuf>,
    /// Where users reach Sinka, if that is through a proxy; for links, and for secure cookies under https
    #[arg(long, env = "SINKA_URL")]
    pub(super) url: Option<String>,
    /// Such as smtp://host:25; without it, mail is written to "mail" in the data folder
    #[arg(long, env = "SINKA_SMTP_URL", hide_env_values = true, value_name = "URL")]
    pub(super) smtp_url: Option<String>,
    #[arg(long, env = "SINKA_MAIL_FROM", default_value = "Sinka <sinka@localhost>", value_name = "ADDRESS")]
    pub(super) mail_from: Mailbox,
    /// Serve Prometheus metrics at /metrics here, such as 127.0.0.1:9480; they need no login
    #[arg(long, env = "SINKA_METRICS", value_name = "ADDRESS", value_parser = address)]
    pub(super) metrics: Option<SocketAddr>,
    /// How many requests a second one login, or one address without a login, may keep up
    #[arg(long, env = "SINKA_REQUEST_RATE", value_name = "COUNT", default_value = "500")]
    pub(super) request_rate: std::num::NonZeroU16,
    #[command(flatten)]
    pub(super) links: super::links::Links,
}

#[derive(Args)]
pub(super) struct Intake {
    /// "-" is standard input
    #[arg(required = true, value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    #[arg(long)]
    pub(super) json: bool,
    /// Report what would happen, and keep nothing
    #[arg(long)]
    pub(super) dry_run: bool,
    /// Such as windows-1250 or iso-8859-2 [default: told from the content]
    #[arg(long, value_parser = encoding)]
    pub(super) encoding: Option<Encoding>,
}

#[derive(Args)]
pub(super) struct Find {
    /// Words and "phrases", word*, AND (the default), OR, NOT, brackets, and fields such as ward:CARD sex:F age>=65
    /// code:I21 lab.K>5.5 ecg.VEB>100 admitted:2026-03
    #[arg(required = true)]
    pub(super) query: Vec<String>,
    #[arg(long)]
    pub(super) json: bool,
    /// Write all the hits as CSV, with their codes and the values that the query names
    #[arg(long, conflicts_with = "json")]
    pub(super) csv: bool,
    /// Leave names, numbers, dates and free text out of the CSV; this is not full anonymisation
    #[arg(long, requires = "csv", conflicts_with = "json")]
    pub(super) no_identifiers: bool,
    /// How many hits to list at most [default: 1000]; with --csv, more are refused [default: 20000]
    #[arg(long)]
    pub(super) limit: Option<usize>,
    /// How many of the first hits to leave out
    #[arg(long, default_value_t = 0, conflicts_with = "csv")]
    pub(super) skip: usize,
}

#[derive(Subcommand)]
pub(super) enum Ecg {
    /// Analyse a recording into a stay's record
    Attach(Attach),
    /// Find and class the beats of a recording, without a database
    Analyze(Analyze),
    /// Measure a resting ECG and write its report, without a database
    Resting(super::ecg::RestingOptions),
    /// List the resting ECGs that are abnormal or have changed, without a database
    Screen(super::ecg::Screen),
    /// Convert a recording, or draw a stretch of it, without a database
    Export(Export),
    /// Measure heart-rate variability in a recording or a list of RR intervals, without a database
    Hrv(super::ecg::Hrv),
    /// Work out from a 2 s probe how fast and how long to record, without a database
    Plan(super::ecg::Plan),
    /// Measure the ST segment through an exercise test, without a database
    Exercise(Box<super::ecg::Exercise>),
    /// Stream recordings to the beds of a running server, as bedside devices would
    Replay(super::ecg::Replay),
}

#[derive(Args)]
pub(super) struct Analyze {
    pub(super) file: PathBuf,
    #[arg(long)]
    pub(super) json: bool,
    /// Give each beat's reason in the JSON
    #[arg(long, requires = "json")]
    pub(super) reasons: bool,
    /// A threshold such as rate_high=140; or rate_hz or unit, for a file that does not say
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub(super) set: Vec<(String, String)>,
    #[arg(long, default_value = "default")]
    pub(super) detector: Detector,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Detector {
    Default,
    Aztec,
}

#[derive(Args)]
pub(super) struct Export {
    pub(super) file: PathBuf,
    #[arg(long)]
    pub(super) format: ExportFormat,
    #[arg(long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    /// For svg and pdf: where to start, in seconds or as h:mm:ss
    #[arg(long, value_name = "TIME", value_parser = time_from_start)]
    pub(super) from: Option<f64>,
    /// For svg and pdf: how much to draw [default: 60]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=3600))]
    pub(super) seconds: Option<u16>,
    /// As for analyze
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub(super) set: Vec<(String, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum ExportFormat {
    Csv,
    Edf,
    Svg,
    Pdf,
    /// The RR intervals
    Rr,
}

#[derive(Args)]
pub(super) struct Attach {
    pub(super) stay: String,
    /// In any format that Sinka reads; of a WFDB record, the .hea file
    pub(super) file: PathBuf,
    /// rate_hz or unit, for a file that does not say
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    pub(super) set: Vec<(String, String)>,
    /// Attach it although the file names another person
    #[arg(long)]
    pub(super) confirm_patient: bool,
    /// When the recording began, if the file does not say or is wrong
    #[arg(long, value_name = "TIME")]
    pub(super) start: Option<String>,
}

#[derive(Subcommand)]
pub(super) enum User {
    /// Add a user; the password is read from standard input
    Add {
        name: String,
        #[arg(long, value_parser = Role::ALL.map(Role::code))]
        role: String,
        /// As it should stand under documents
        #[arg(long)]
        full_name: Option<String>,
        /// The ward that the user opens on
        #[arg(long)]
        ward: Option<String>,
        #[arg(long)]
        email: Option<String>,
    },
    /// Set a user's password from standard input, and end their logins and tokens
    Password { name: String },
    /// Let a user who has lost their authenticator log in by password alone
    RemoveSecondFactor { name: String },
}

#[derive(Subcommand)]
pub(super) enum Dictionaries {
    /// Print the one in use
    Show {
        #[arg(value_parser = dictionary())]
        name: Dictionary,
    },
    /// Check a file and print what it would change; keep nothing
    Check {
        #[arg(value_parser = dictionary())]
        name: Dictionary,
        file: PathBuf,
    },
    /// Check a file, and use it from now on
    Load {
        #[arg(value_parser = dictionary())]
        name: Dictionary,
        file: PathBuf,
    },
}

fn dictionary() -> impl TypedValueParser<Value = Dictionary> {
    PossibleValuesParser::new(Dictionary::ALL.map(Dictionary::code))
        .try_map(|code| Dictionary::ALL.into_iter().find(|known| known.code() == code).ok_or("unknown dictionary"))
}

fn encoding(name: &str) -> Result<Encoding, String> {
    name.parse().map_err(|message| Language::default().say(&message))
}

pub(super) fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let first = text.to_socket_addrs().ok().and_then(|found| found.min_by_key(SocketAddr::is_ipv6));
    first.ok_or("give a host and a port, such as 127.0.0.1:8080")
}

pub(super) fn setting(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(name, value)| (name.trim().to_owned(), value.trim().to_owned()))
        .ok_or("write NAME=VALUE")
}

pub(super) fn time_from_start(text: &str) -> Result<f64, String> {
    crate::present::read_elapsed(text).map_err(|message| Language::default().say(&message))
}
