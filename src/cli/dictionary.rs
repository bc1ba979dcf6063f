//! `dictionary show`, `dictionary check` and `dictionary load`.

use std::path::PathBuf;

use clap::Subcommand;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use sinka_hospital::{Dictionary, Error};
use sinka_text::message;

use super::{Done, Failure, Session, notify, print};
use crate::present::{Change, Voice};

#[derive(Subcommand)]
pub(super) enum Dictionaries {
    /// Print the one in use
    Show {
        #[arg(value_parser = by_code())]
        name: Dictionary,
    },
    /// Check a file and print what it would change; keep nothing
    Check {
        #[arg(value_parser = by_code())]
        name: Dictionary,
        file: PathBuf,
    },
    /// Check a file, and use it from now on
    Load {
        #[arg(value_parser = by_code())]
        name: Dictionary,
        file: PathBuf,
    },
}

fn by_code() -> impl TypedValueParser<Value = Dictionary> {
    PossibleValuesParser::new(Dictionary::ALL.map(Dictionary::code))
        .try_map(|code| Dictionary::ALL.into_iter().find(|known| known.code() == code).ok_or("unknown dictionary"))
}

pub(super) fn dictionary(Session { hospital, actor, voice, .. }: &Session, command: &Dictionaries) -> Done {
    let (name, file) = match command {
        Dictionaries::Show { name } => return print(&hospital.dictionary_text(*name)?),
        Dictionaries::Check { name, file } | Dictionaries::Load { name, file } => (name, file),
    };
    let bytes = std::fs::read(file).map_err(|error| Failure::file(file, &error))?;
    let told = name.text_of(&bytes).and_then(|(text, notice)| {
        notice.iter().for_each(|notice| notify(&(voice.say(notice) + "\n")));
        match command {
            Dictionaries::Check { .. } if name.is_for_coding() => {
                let coder = hospital.try_dictionary(actor, *name, &text)?;
                let conflicts: String =
                    coder.conflicts().iter().map(|conflict| voice.conflict(conflict) + "\n").collect();
                Ok(format!("{conflicts}{}\n{}", voice.coder_size(&coder), voice.t("catalogue-checked")))
            }
            Dictionaries::Check { .. } if *name == Dictionary::Forms => {
                Ok(voice.form_changes(&hospital.check_dictionary(actor, *name, &text, None)?, &text))
            }
            Dictionaries::Check { .. } => changes(voice, &hospital.check_dictionary(actor, *name, &text, None)?, &text),
            _ => hospital.load_dictionary(actor, *name, &text).map(|()| voice.t("dictionary-loaded")),
        }
    });
    match told {
        Err(Error::Refused(faults)) => {
            faults.iter().for_each(|fault| {
                notify(&format!("{}:{}: {}\n", file.display(), fault.place.line, voice.fault(fault)))
            });
            Err(message!("dictionary-kept").into())
        }
        told => print(&(told? + "\n")),
    }
}

fn changes(voice: &Voice, in_use: &str, text: &str) -> Result<String, Error> {
    let changes = Change::between(voice, in_use, text)?;
    let listed: String = changes.iter().map(Change::text).collect();
    Ok(format!("{listed}{}\n{}", voice.n("catalogue-changes", changes.len()), voice.t("catalogue-checked")))
}
