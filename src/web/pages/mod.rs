//! One module for each group of pages. A handler reads top to bottom: load, act, answer.

pub(super) mod admin;
pub(super) mod card;
pub(super) mod chart;
pub(super) mod coding;
pub(super) mod desk;
pub(super) mod devices;
pub(super) mod documents;
pub(super) mod ecg;
pub(super) mod entry;
pub(super) mod find;
pub(super) mod forms;
pub(super) mod inbox;
pub(super) mod intake;
pub(super) mod lab;
pub(super) mod login;
pub(super) mod merging;
pub(super) mod monitoring;
pub(super) mod site;
pub(super) mod station;
pub(super) mod studies;
pub(super) mod summaries;
pub(super) mod tokens;
pub(super) mod trends;
pub(super) mod wards;
