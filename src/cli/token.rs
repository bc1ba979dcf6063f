//! `token`: issuing, listing and revoking bearer tokens.

use clap::{ArgGroup, Args};
use sinka_text::message;

use super::{Done, Session, notify, print};

// Flags and not subcommands, because a user may be named "list".
#[derive(Args)]
#[command(group(ArgGroup::new("deed").required(true).args(["name", "list", "revoke"])))]
pub(super) struct Token {
    /// The user whose rights the new token has
    name: Option<String>,
    /// What the new token is for, to tell it from others in the list
    #[arg(long, conflicts_with_all = ["list", "revoke"])]
    purpose: Option<String>,
    /// List the tokens in force: id, user, issued, expires and purpose, parted by tabs
    #[arg(long)]
    list: bool,
    /// End the token that has this id in the list
    #[arg(long, value_name = "ID")]
    revoke: Option<String>,
}

pub(super) fn token(Session { hospital, actor, voice, .. }: &Session, command: &Token) -> Done {
    if let Some(name) = &command.name {
        return print(&(hospital.issue_api_token(actor, name, command.purpose.as_deref())? + "\n"));
    }
    if let Some(id) = &command.revoke {
        let token = hospital.revoke_api_token(actor, id)?;
        return print(&(voice.say(&message!("token-revoked", name = token.user)) + "\n"));
    }
    let tokens = hospital.api_tokens(actor)?;
    if tokens.is_empty() {
        notify(&(voice.t("tokens-none") + "\n"));
    }
    let lines = tokens.into_iter().map(|token| {
        let (issued, expires) = (voice.time(&token.issued_at), voice.time(&token.expires_at));
        format!("{}\t{}\t{issued}\t{expires}\t{}\n", token.id, token.user, token.purpose.unwrap_or_default())
    });
    print(&lines.collect::<String>())
}
