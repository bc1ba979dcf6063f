//! The commands. Each has its options in its own module. Scripts rely on all these names: add, but never rename.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};

use super::admin::Simulate;
use super::card::{Card, Downtime};
use super::code::Code;
use super::device::Device;
use super::dictionary::Dictionaries;
use super::ecg::Ecg;
use super::find::Find;
use super::intake::Intake;
use super::logging::Logging;
use super::safekeeping::Check;
use super::serve::Serve;
use super::token::Token;
use super::user::User;
use super::words::Words;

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
    pub(super) logging: Logging,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Run the hospital: pages, API, watched folder and mail
    Serve(Box<Serve>),
    /// Load files of marked text, and worklists as CSV or xlsx
    Intake(Intake),
    /// Print a stay's discharge card, or a draft of it during the stay
    Card(Card),
    /// Write each ward's patients and latest results as a PDF, for when Sinka is down
    Downtime(Downtime),
    /// Search all stays by their words, codes, results and other fields
    Find(Find),
    /// Code each line of standard input; needs no database
    Code(Code),
    /// Work with ECG recordings
    #[command(subcommand)]
    Ecg(Ecg),
    /// Archive the stays whose time has come; a running server does so each night
    Archive,
    /// Manage users
    #[command(subcommand)]
    User(User),
    /// Print a bearer token for /api/v1 and /fhir with the rights of a user, or list or revoke tokens
    Token(Token),
    /// Manage the tokens of the devices that stream beds
    #[command(subcommand)]
    Device(Device),
    /// Print or replace the hospital's dictionaries
    #[command(subcommand)]
    Dictionary(Dictionaries),
    /// Read and correct the word dictionary of the coder
    #[command(subcommand)]
    Words(Words),
    /// Write the whole hospital, recordings included, to one file; it may be running
    Backup {
        /// If it is a folder, the file in it is named by the time
        file: PathBuf,
    },
    /// Make a hospital of a backup, where there is none, and check it
    Restore { file: PathBuf },
    /// Verify the audit log's chain, the recordings and the search index
    Check(Check),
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
