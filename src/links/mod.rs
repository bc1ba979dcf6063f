//! What the server exchanges with the world apart from HTTP.

mod downtime;
mod folder;
mod mail;

pub(crate) use downtime::DowntimeFolder;
pub(crate) use folder::WatchedFolder;
pub(crate) use mail::Post;
