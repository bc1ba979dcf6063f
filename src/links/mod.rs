//! What the server exchanges with the world apart from HTTP.

mod astm;
mod courier;
mod downtime;
mod feeder;
mod folder;
mod listener;
mod mail;
mod mllp;
mod wire;

pub(crate) use courier::Courier;
pub(crate) use downtime::DowntimeFolder;
pub(crate) use feeder::{Address, Bed, Feed, Feeder, Format, Sum, Tape};
pub(crate) use folder::WatchedFolder;
pub(crate) use listener::{Limits, Listener, Port};
pub(crate) use mail::Post;
