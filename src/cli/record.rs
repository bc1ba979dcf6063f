//! `intake` and `find`.

use std::io::Read;
use std::path::Path;
use std::{fs, io};

use serde_json::json;
use sinka_hospital::{Error, Identifiers, MOST_EXPORTED};
use sinka_text::tidy;

use super::arguments::{Find, Intake};
use super::{Done, Failure, Session, notify, print, progress_bar};
use crate::present::json::Hits;
use crate::present::{Loaded, LongFile, TypedFile};

const MOST_LISTED: usize = 1000;

pub(super) fn intake(session @ Session { voice, .. }: &Session, options: &Intake) -> Done {
    let loaded = load(session, options)?;
    notify(&loaded.remarks(voice, true));
    if options.json {
        print(&format!("{:#}\n", json!(loaded.json(voice))))?;
    } else {
        print(&(loaded.remarks(voice, false) + &loaded.summary(voice)))?;
    }
    if options.dry_run {
        notify(&(voice.t("dry-run-done") + "\n"));
    }
    if loaded.has_refusals() { Err(Failure::Told) } else { Ok(()) }
}

fn load(Session { hospital, actor, voice, data }: &Session, options: &Intake) -> Done<Loaded> {
    if let Intake { files, json: false, dry_run: false, encoding: None } = options
        && let [path] = files.as_slice()
        && let Some(file) = LongFile::open(path, data, voice.dictionaries.calendar)
    {
        let bar = progress_bar(file.documents as u64);
        return Ok(file.take_in(hospital, actor, &|| bar.inc(1))?);
    }
    let read = |path: &Path| {
        let mut typed = Vec::new();
        if path == "-" { io::stdin().read_to_end(&mut typed).map(|_| typed) } else { fs::read(path) }
    };
    let files: Vec<_> = options
        .files
        .iter()
        .map(|path| TypedFile::new(&path.to_string_lossy(), read(path), options.encoding))
        .collect();
    let bar = progress_bar(files.iter().map(|file| file.documents() as u64).sum());
    Ok(Loaded::take_in(hospital, actor, &files, options.dry_run, &|| bar.inc(1))?)
}

pub(super) fn find(Session { hospital, actor, voice: v, .. }: &Session, options: &Find) -> Done {
    let query = tidy(&options.query.join(" ")).replace(['\n', '\t'], " ");
    if options.csv {
        let identifiers = if options.no_identifiers { Identifiers::LeftOut } else { Identifiers::Included };
        let table = hospital.export_hits(actor, &query, identifiers, options.limit.unwrap_or(MOST_EXPORTED))?;
        if options.no_identifiers {
            notify(&(v.t("find-export-not-anonymous") + "\n"));
        }
        return print(&table);
    }
    let found = match hospital.find(actor, &query, options.skip, options.limit.unwrap_or(MOST_LISTED)) {
        Err(Error::Refused(faults)) => {
            for fault in faults {
                let indent = " ".repeat(fault.place.column.saturating_sub(1));
                notify(&format!("sinka: {}\n  {query}\n  {indent}^\n", v.fault(&fault)));
            }
            return Err(Failure::Told);
        }
        found => found?,
    };
    if options.json {
        return print(&format!("{:#}\n", json!(Hits::new(v, found))));
    }
    let lines = found.hits.iter().map(|hit| {
        format!(
            "{}  {}  {}  {}\n    {}\n",
            hit.stay.number,
            v.person(&hit.person),
            hit.stay.ward,
            v.period(&hit.stay),
            hit.snippet.text()
        )
    });
    print(&(lines.collect::<String>() + &v.n("stays-found", found.total) + "\n"))
}
