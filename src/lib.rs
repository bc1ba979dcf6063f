//! Sinka, a hospital information system with an ECG subsystem. Its interfaces are the command line and HTTP.

mod api;
mod assets;
mod background;
mod bedside;
mod cli;
mod demo;
mod fhir;
mod language;
mod links;
mod loading;
mod locking;
mod metrics;
mod present;
mod web;

pub use cli::run;
