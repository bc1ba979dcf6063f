//! What the server exchanges with the world apart from HTTP.

mod downtime;
mod feeder;
mod folder;
mod mail;

pub(crate) use downtime::DowntimeFolder;
pub(crate) use feeder::{Address, Bed, Feed, Feeder, Format, Sum, Tape};
pub(crate) use folder::WatchedFolder;
pub(crate) use mail::Post;
