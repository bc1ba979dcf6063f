//! What the server exchanges with the world apart from HTTP.

mod folder;
mod mail;

pub(crate) use folder::WatchedFolder;
pub(crate) use mail::Post;
