//! `archive` and `simulate`.

use clap::Args;
use sinka_text::message;

use super::{Done, Session, print, progress_bar};

#[derive(Args)]
pub(super) struct Simulate {
    /// How many there are to be, those still in hospital included
    #[arg(long, default_value_t = 1000, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..))]
    stays: u32,
    /// The same seed gives the same patients
    #[arg(long, default_value_t = 0)]
    seed: u64,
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
