//! `ecg screen`: a worklist from a pile of resting ECGs.

use std::cmp::Reverse;
use std::path::PathBuf;

use clap::Args;
use serde_json::json;
use sinka_ecg_io::Recording;
use sinka_hospital::open_each;
use sinka_studies::screening;
use sinka_text::{Message, message};

use super::hints_and_settings;
use super::resting::study;
use super::saving::save;
use crate::cli::values::setting;
use crate::cli::{Done, Failure, notify, print};
use crate::language::Language;
use crate::present::studies::resting::{RestingFile, ScreenedFile, screening_printout};

#[derive(Args)]
pub(in crate::cli) struct Screen {
    /// Resting ECGs in any format that Sinka reads
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long)]
    json: bool,
    /// Also write the worklist, with each ECG drawn over the person's earlier one
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// As for analyze
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

pub(in crate::cli) fn screen(options: &Screen) -> Done {
    let (language, (hints, settings)) = (Language::default(), hints_and_settings(&options.set)?);
    let (mut files, mut unread, mut originals) = (Vec::new(), Vec::new(), options.files.clone());
    for (path, opened) in open_each(&options.files, &hints) {
        originals.extend(opened.iter().flat_map(Recording::files).cloned());
        match opened.and_then(|recording| study(path, recording, &settings)) {
            Ok((file, _)) => files.push(file),
            Err(why) => {
                notify(&format!("sinka: {}: {}\n", path.display(), language.say(&why)));
                unread.push((path.display().to_string(), why));
            }
        }
    }
    let mut all: Vec<_> = files.iter().map(|file| screened(file, &files)).collect();
    all.sort_by_key(|one| (one.screened.priority, Reverse(one.file.start)));
    let printout = screening_printout(language, &all, &unread);
    if let Some(path) = &options.pdf {
        save(&originals, path, &printout.pdf()?)?;
    }
    if options.json {
        let those = |are_listed| {
            let own = all.iter().filter(|one| one.screened.priority.is_some() == are_listed);
            own.map(|one| one.json(language)).collect::<Vec<_>>()
        };
        let unread: Vec<_> =
            unread.iter().map(|(name, why)| json!({"file": name, "message": language.say(why)})).collect();
        print(&format!("{}\n", json!({"worklist": those(true), "others": those(false), "unread": unread})))?;
    } else {
        print(&printout.text())?;
    }
    if unread.is_empty() { Ok(()) } else { Err(Failure::Told) }
}

fn screened<'a>(file: &'a RestingFile, files: &'a [RestingFile]) -> ScreenedFile<'a> {
    let earlier = earlier(file, files);
    let screened = screening::screen(&file.found, earlier.as_ref().ok().map(|earlier| &earlier.found));
    ScreenedFile { file, earlier, screened }
}

/// The person's last ECG before this one, or why there is none.
fn earlier<'a>(file: &RestingFile, files: &'a [RestingFile]) -> Result<&'a RestingFile, Message> {
    file.stated.identifier.as_ref().ok_or_else(|| message!("screening-no-identifier"))?;
    let start = file.start.ok_or_else(|| message!("screening-undated"))?;
    let before = files.iter().filter(|other| other.start.is_some_and(|at| at < start));
    let own = before.clone().filter(|other| other.stated.is_same_person(&file.stated));
    own.max_by_key(|other| other.start).ok_or_else(|| {
        let namesake = before.clone().find(|other| other.stated.has_identifier_of(&file.stated));
        namesake
            .map_or_else(|| message!("screening-first"), |other| message!("screening-not-agreeing", file = other.name))
    })
}
