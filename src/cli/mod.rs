//! The command line.

mod admin;
mod arguments;
mod card;
mod code;
mod configuration;
mod device;
mod dictionary;
mod ecg;
mod examples;
mod failure;
mod find;
mod intake;
mod links;
mod logging;
mod safekeeping;
mod serve;
mod session;
mod streams;
mod tasks;
mod token;
mod user;
mod values;
mod words;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::language::Language;
use arguments::{Arguments, Command};
use failure::{Done, Failure};
use session::Session;
use streams::{notify, output, print, progress_bar};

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
        Command::Intake(options) => open(false).and_then(|session| intake::intake(&session, &options)),
        Command::Card(options) => open(false).and_then(|session| card::card(&session, &options)),
        Command::Downtime(options) => open(false).and_then(|session| card::downtime(&session, &options)),
        Command::Find(options) => open(false).and_then(|session| find::find(&session, &options)),
        Command::Code(options) => code::code(&options),
        Command::Ecg(command) => ecg::ecg(&command, || open(false)),
        Command::Archive => open(false).and_then(|session| admin::archive(&session)),
        Command::User(command) => open(false).and_then(|session| user::user(&session, &command)),
        Command::Words(command) => open(false).and_then(|session| words::words(&session, &command)),
        Command::Token(command) => open(false).and_then(|session| token::token(&session, &command)),
        Command::Device(command) => open(false).and_then(|session| device::device(&session, &command)),
        Command::Dictionary(command) => open(false).and_then(|session| dictionary::dictionary(&session, &command)),
        Command::Backup { file } => open(false).and_then(|session| safekeeping::back_up(&session, &file)),
        Command::Restore { file } => safekeeping::restore(&common, &file),
        Command::Check(options) => open(false).and_then(|session| safekeeping::check(&session, &options)),
        Command::Simulate(options) => open(true).and_then(|session| admin::simulate(&session, &options)),
        Command::Completions { shell } => completions(shell),
    };
    done.map_or_else(|failure| failure.report(language), |()| ExitCode::SUCCESS)
}

fn completions(shell: clap_complete::Shell) -> Done {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "sinka", &mut script);
    output(None, |out| out.write_all(&script))
}
