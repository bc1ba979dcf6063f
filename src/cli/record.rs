//! `intake`, `card` and `find`.

use std::io::Read;
use std::path::Path;
use std::{fs, io};

use sinka_hospital::{Error, Identifiers, MOST_EXPORTED};
use sinka_text::tidy;

use super::arguments::{Card, CardFormat, Find, Intake};
use super::{Done, Failure, Session, notify, output, print, progress_bar};
use crate::present::{CardSheet, Loaded, TypedFile, card_json, hits_json};

const MOST_LISTED: usize = 1000;

pub(super) fn intake(Session { hospital, actor, voice, .. }: &Session, options: &Intake) -> Done {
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
    let loaded = Loaded::take_in(hospital, actor, &files, options.dry_run, &|| bar.inc(1))?;
    drop(bar);
    notify(&loaded.remarks(voice, true));
    if options.json {
        print(&format!("{:#}\n", loaded.json(voice)))?;
    } else {
        print(&(loaded.remarks(voice, false) + &loaded.summary(voice)))?;
    }
    if options.dry_run {
        notify(&(voice.t("dry-run-done") + "\n"));
    }
    if loaded.has_refusals() { Err(Failure::Told) } else { Ok(()) }
}

pub(super) fn card(Session { hospital, actor, voice, .. }: &Session, options: &Card) -> Done {
    let card = hospital.card(actor, hospital.stay_id(actor, &options.stay)?)?;
    let sheet = CardSheet::new(voice, &card, hospital.surroundings(None)?.is_demo);
    let text = match options.format {
        CardFormat::Text => sheet.text(),
        CardFormat::Html => sheet.html_file().map_err(|error| Failure::Plain(error.to_string()))?,
        CardFormat::Json => format!("{:#}\n", card_json(voice, &card)),
    };
    output(options.output.as_deref(), |out| out.write_all(text.as_bytes()))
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
        return print(&format!("{:#}\n", hits_json(v, &found)));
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
