//! `user add`, `user password` and `user remove-second-factor`.

use std::io::{self, BufRead, IsTerminal};

use clap::Subcommand;
use sinka_hospital::{Account, Role};
use sinka_text::message;

use super::{Done, Failure, Session, print};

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
