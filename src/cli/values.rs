//! Reads the values of options that several commands have.

use std::net::{SocketAddr, ToSocketAddrs};
use std::str::FromStr;

use sinka_text::Message;

use crate::language::Language;
use crate::present::read_elapsed;

pub(super) fn worded<T: FromStr<Err = Message>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|why| Language::default().say(&why))
}

pub(super) fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let first = text.to_socket_addrs().ok().and_then(|found| found.min_by_key(SocketAddr::is_ipv6));
    first.ok_or("give a host and a port, such as 127.0.0.1:8080")
}

pub(super) fn setting(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(name, value)| (name.trim().to_owned(), value.trim().to_owned()))
        .ok_or("write NAME=VALUE")
}

pub(super) fn time_from_start(text: &str) -> Result<f64, String> {
    read_elapsed(text).map_err(|why| Language::default().say(&why))
}
