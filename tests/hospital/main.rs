//! The `sinka` command and its pages, run for real on PostgreSQL. Each test has a hospital of its own.
//! All persons are fictitious.
#![cfg(test)]

mod access;
mod api;
mod ecg;
mod find;
mod holter;
mod intake;
mod lab_reports;
mod laboratory;
mod pages;
mod patients;
mod running;
mod support;
mod worklist_files;
