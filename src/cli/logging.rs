//! The log, on standard error. It names routes and causes, never a patient.

use std::io;

use clap::{Args, ValueEnum};
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

#[derive(Args)]
pub(super) struct Logging {
    /// With json, each line of the log is an object
    #[arg(
        long,
        env = "SINKA_LOG_FORMAT",
        global = true,
        default_value = "text",
        ignore_case = true,
        value_name = "FORMAT"
    )]
    log_format: Format,
    /// With debug, each request is logged
    #[arg(
        long,
        env = "SINKA_LOG_LEVEL",
        global = true,
        default_value = "info",
        ignore_case = true,
        value_name = "LEVEL"
    )]
    log_level: Detail,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
enum Detail {
    Error,
    Warn,
    Info,
    Debug,
}

impl Logging {
    pub(super) fn start(&self) {
        let level = match self.log_level {
            Detail::Error => Level::ERROR,
            Detail::Warn => Level::WARN,
            Detail::Info => Level::INFO,
            Detail::Debug => Level::DEBUG,
        };
        let log = tracing_subscriber::fmt::layer().with_writer(io::stderr).with_target(false);
        let log = if self.log_format == Format::Json { log.json().flatten_event(true).boxed() } else { log.boxed() };
        let sources = Targets::new().with_target("sinka", level).with_default(Level::ERROR);
        tracing_subscriber::registry().with(log).with(sources).try_init().ok();
    }
}
