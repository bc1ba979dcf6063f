//! `ecg attach`: a recording into a stay's record.

use std::path::PathBuf;

use clap::Args;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Attaching, Error};
use sinka_text::message;

use super::hints;
use crate::cli::values::setting;
use crate::cli::{Done, Session, notify, print, progress_bar};

#[derive(Args)]
pub(in crate::cli) struct Attach {
    stay: String,
    /// In any format that Sinka reads; of a WFDB record, the .hea file
    file: PathBuf,
    /// rate_hz or unit, for a file that does not say
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
    /// Attach it although the file names another person
    #[arg(long)]
    confirm_patient: bool,
    /// When the recording began, if the file does not say or is wrong
    #[arg(long, value_name = "TIME")]
    start: Option<String>,
}

pub(in crate::cli) fn attach(Session { hospital, actor, voice, .. }: &Session, options: &Attach) -> Done {
    hints(&options.set)?;
    let hints: Vec<String> = options.set.iter().map(|(name, value)| format!("{name}={value}")).collect();
    let (start, confirm_patient) = (options.start.as_deref(), options.confirm_patient);
    let request =
        Attaching { stay: &options.stay, path: &options.file, start, hints: &hints, confirm_patient, confirmed: &[] };
    let bar = progress_bar(100);
    let attached =
        hospital.attach_recording(actor, &request, &|share| bar.set_position((share * 100.0).to_u64().unwrap_or(0)));
    drop(bar);
    let attached = attached.map_err(|error| match error {
        Error::Doubted(doubts) => {
            doubts.iter().for_each(|doubt| notify(&format!("sinka: {}\n", voice.fault(doubt))));
            message!("recording-confirm-flag").into()
        }
        error => error,
    })?;
    attached.notices.iter().for_each(|notice| notify(&(voice.say(notice) + "\n")));
    let (length, number) = (voice.duration(&attached.recording.seconds()), attached.recording.document_id);
    let told = match attached.is_duplicate {
        true => message!("document-repeated", number = number),
        false => message!(
            "recording-attached",
            length = length,
            beats = attached.beats,
            stay = options.stay,
            number = number
        ),
    };
    let study = attached.study.map(|number| voice.n("sheet-filed", number) + "\n");
    print(&(voice.say(&told) + "\n" + &study.unwrap_or_default()))
}
