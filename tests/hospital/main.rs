//! The `sinka` command and its pages, run for real on PostgreSQL. Each test has a hospital of its own.
//! All persons are fictitious.
#![cfg(test)]

mod access;
mod api;
mod archive;
mod audit;
mod backups;
mod bulk;
mod cards;
mod catalogue;
mod codes;
mod configuration;
mod controls;
mod ecg;
mod find;
mod find_pages;
mod forms;
mod holds;
mod holter;
mod intake;
mod lab_reports;
mod laboratory;
mod links;
mod logins;
mod merging;
mod monitoring;
mod orders;
mod pages;
mod patients;
mod running;
mod simulation;
mod summaries;
mod support;
mod upgrade;
mod variability;
mod worklist_files;
