//! `archive`, `user`, `dictionary` and `simulate`.

use std::io::{self, BufRead, IsTerminal};

use sinka_hospital::{Account, Dictionary, Error};
use sinka_text::message;

use super::arguments::{Dictionaries, Simulate, User};
use super::{Done, Failure, Session, notify, print, progress_bar};
use crate::present::{Change, Voice};

pub(super) fn user(session @ Session { hospital, actor, voice, .. }: &Session, command: &User) -> Done {
    let password =
        || read_password(session).map_err(|error| Failure::Plain(format!("cannot read the password: {error}")));
    let told = match command {
        User::Add { name, role, full_name, ward, email } => {
            let [full_name, ward, email] = [full_name, ward, email].map(|text| text.as_deref().unwrap_or_default());
            hospital.add_user(
                actor,
                &Account { name, role, full_name, ward, email, disabled: false, password: &password()? },
            )?;
            message!("user-added", name = name)
        }
        User::Password { name } => {
            hospital.set_password(actor, name, &password()?)?;
            message!("password-set", name = name)
        }
        User::RemoveSecondFactor { name } => {
            hospital.remove_second_factor(actor, name)?;
            message!("second-factor-removed", name = name)
        }
    };
    print(&(voice.say(&told) + "\n"))
}

fn read_password(session: &Session) -> io::Result<String> {
    if io::stdin().is_terminal() {
        return rpassword::prompt_password(session.voice.t("label-password") + ": ");
    }
    io::stdin().lock().lines().next().unwrap_or(Ok(String::new()))
}

pub(super) fn archive(Session { hospital, actor, voice, .. }: &Session) -> Done {
    let mut count = 0;
    while let archived @ 1.. = hospital.archive_some(actor)? {
        count += archived;
    }
    print(&(voice.n("archived-count", count) + "\n"))
}

pub(super) fn simulate(Session { hospital, voice, data, .. }: &Session, options: &Simulate) -> Done {
    let bar = progress_bar(options.stays.into());
    crate::demo::simulate(hospital, options.stays, options.seed, &|| bar.inc(1))?;
    drop(bar);
    print(&(voice.say(&message!("simulated", stays = options.stays, data = data.display())) + "\n"))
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
