//! `intake`: loading files.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::Args;
use serde_json::json;
use sinka_text::Encoding;

use super::values::worded;
use super::{Done, Failure, Session, notify, print, progress_bar};
use crate::loading::{Loaded, LongFile, TypedFile};

#[derive(Args)]
pub(super) struct Intake {
    /// "-" is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    json: bool,
    /// Report what would happen, and keep nothing
    #[arg(long)]
    dry_run: bool,
    /// Such as windows-1250 or iso-8859-2 [default: told from the content]
    #[arg(long, value_parser = worded::<Encoding>)]
    encoding: Option<Encoding>,
}

pub(super) fn intake(session @ Session { voice, .. }: &Session, options: &Intake) -> Done {
    let loaded = load(session, options)?;
    notify(&loaded.remarks(voice, true));
    if options.json {
        print(&format!("{:#}\n", json!(loaded.json(voice))))?;
    } else {
        print(&(loaded.remarks(voice, false) + &loaded.summary(voice)))?;
    }
    if options.dry_run {
        notify(&(voice.t("dry-run-done") + "\n"));
    }
    if loaded.has_refusals() { Err(Failure::Told) } else { Ok(()) }
}

fn load(Session { hospital, actor, voice, data }: &Session, options: &Intake) -> Done<Loaded> {
    if let Intake { files, json: false, dry_run: false, encoding: None } = options
        && let [path] = files.as_slice()
        && let Some(file) = LongFile::open(path, data, voice.dictionaries.calendar)
    {
        let bar = progress_bar(file.documents as u64);
        return Ok(file.take_in(hospital, actor, &|| bar.inc(1))?);
    }
    let read = |path: &Path| {
        let mut typed = Vec::new();
        if path == "-" { io::stdin().read_to_end(&mut typed).map(|_| typed) } else { fs::read(path) }
    };
    let files: Vec<_> = options
        .files
        .iter()
        .map(|path| TypedFile::new(&path.to_string_lossy(), read(path), options.encoding))
        .collect();
    let bar = progress_bar(files.iter().map(|file| file.documents() as u64).sum());
    Ok(Loaded::take_in(hospital, actor, &files, options.dry_run, &|| bar.inc(1))?)
}
