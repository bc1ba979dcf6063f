//! `card` and `downtime`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde_json::json;
use sinka_hospital::CardChoice;
use sinka_intake::CardKind;

use super::{Done, Session, output, print};
use crate::links::DowntimeFolder;
use crate::present::{Printout, card_printout, card_version_json, transcript_printout};

#[derive(Args)]
pub(super) struct Card {
    stay: String,
    #[arg(long, default_value = "text")]
    format: Format,
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// full, short or lab [default: the kind that was signed, or that the discharge names]
    #[arg(long, value_parser = kind)]
    kind: Option<CardKind>,
    /// A signed version, as it was frozen
    #[arg(long, value_name = "N", conflicts_with = "kind")]
    version: Option<i32>,
    /// The whole case history in place of the card, as text, html or pdf
    #[arg(long, conflicts_with_all = ["kind", "version"])]
    transcript: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Html,
    Pdf,
    Json,
}

#[derive(Args)]
pub(super) struct Downtime {
    /// [default: "downtime" in the data folder]
    #[arg(env = "SINKA_DOWNTIME", value_name = "DIR")]
    folder: Option<PathBuf>,
}

fn kind(code: &str) -> Result<CardKind, &'static str> {
    CardKind::from_code(code).ok_or("write full, short or lab")
}

pub(super) fn card(Session { hospital, actor, voice: v, .. }: &Session, options: &Card) -> Done {
    let (stay, is_demo) = (hospital.stay_id(actor, &options.stay)?, hospital.surroundings(None)?.is_demo);
    let version = || hospital.card_version(actor, stay, CardChoice { kind: options.kind, version: options.version });
    let printout = || -> Done<Printout> {
        Ok(match options.transcript {
            true => transcript_printout(v, &hospital.transcript(actor, stay)?, is_demo),
            false => card_printout(v, &version()?, is_demo)?,
        })
    };
    let bytes = match options.format {
        Format::Text => printout()?.text().into_bytes(),
        Format::Html => printout()?.html_file()?.into_bytes(),
        Format::Pdf => printout()?.pdf()?,
        Format::Json if options.transcript => {
            return Err(super::Failure::Usage(sinka_text::message!("cards-transcript-not-json")));
        }
        Format::Json => format!("{:#}\n", json!(card_version_json(v, &version()?)?)).into_bytes(),
    };
    output(options.output.as_deref(), |out| out.write_all(&bytes))
}

pub(super) fn downtime(Session { hospital, actor, data, .. }: &Session, options: &Downtime) -> Done {
    let files = DowntimeFolder::new(options.folder.as_deref(), data).refresh(hospital, actor)?;
    print(&files.iter().map(|file| format!("{}\n", file.display())).collect::<String>())
}
