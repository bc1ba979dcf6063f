//! A backup is a zip file: `manifest.json`, and for each table a line to a row, in PostgreSQL's text for a whole row.
//!
//! It holds no SQL. Restoring makes the tables by the migrations that the manifest names, fills them, and migrates on.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Read, Write};
use std::path::Path;

use chrono::{DateTime, Utc};
use diesel::pg::PgRowByRowLoadingMode;
use diesel::prelude::*;
use diesel::sql_types::{Array, BigInt, Text};
use serde::{Deserialize, Serialize};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::error::AtPath;
use crate::migrations::refuse_unknown;
use crate::{Error, Result, Store, Tx};

const FORMAT: u32 = 1;
const MANIFEST: &str = "manifest.json";
const MOST_MANIFEST_BYTES: u64 = 1 << 20;
const BYTES_AT_ONCE: usize = 4 << 20;
/// PostgreSQL takes no longer value.
const MOST_ROW_BYTES: u64 = 1 << 30;
/// Whatever the server's own settings, a value reads back as it was.
const EXACT: &str = "SET LOCAL DateStyle = 'ISO'; SET LOCAL TimeZone = 'UTC'; SET LOCAL extra_float_digits = 3; \
                     SET LOCAL bytea_output = 'hex'; SET LOCAL statement_timeout = 0";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Manifest {
    format: u32,
    sinka: String,
    pub made_at: DateTime<Utc>,
    migrations: Vec<String>,
    /// Each one's count of rows.
    pub tables: BTreeMap<String, usize>,
    sequences: BTreeMap<String, i64>,
}

#[derive(QueryableByName)]
struct Row {
    #[diesel(sql_type = Text)]
    whole: String,
}

impl Store {
    /// The hospital at one moment, while work goes on. `path` names `file` in errors.
    pub fn back_up(&self, file: &File, path: &Path) -> Result<Manifest> {
        let mut zip = ZipWriter::new(BufWriter::new(file));
        let options = SimpleFileOptions::default().compression_level(Some(2)).large_file(true);
        let manifest = self.read(|tx| -> Result<_> {
            tx.execute(EXACT)?;
            let (made_at, migrations, mut tables) = (Utc::now(), tx.migrations_run()?, BTreeMap::new());
            for table in tx.tables()? {
                zip.start_file(format!("tables/{table}"), options).at(path)?;
                let (mut lines, mut count) = (BufWriter::with_capacity(1 << 16, &mut zip), 0);
                let query = diesel::sql_query(format!("SELECT whole::text FROM {table} whole"));
                for row in query.load_iter::<Row, PgRowByRowLoadingMode>(tx.db()?)? {
                    writeln!(lines, "{}", row?.whole.replace('\\', r"\b").replace('\n', r"\n")).at(path)?;
                    count += 1;
                }
                lines.flush().at(path)?;
                tables.insert(table, count);
            }
            let sinka = env!("CARGO_PKG_VERSION").to_owned();
            Ok(Manifest { format: FORMAT, sinka, made_at, migrations, sequences: tx.sequences(&tables)?, tables })
        })?;
        zip.start_file(MANIFEST, options).at(path)?;
        serde_json::to_writer_pretty(&mut zip, &manifest).at(path)?;
        zip.finish().at(path)?.flush().at(path)?;
        Ok(manifest)
    }

    /// All of it or nothing, and only where there is no hospital. `finish` sees the tables of this release.
    pub fn restore(
        data: &Path,
        url: Option<&str>,
        path: &Path,
        finish: impl FnOnce(&mut Tx, &Manifest) -> Result<()>,
    ) -> Result<(Self, Manifest)> {
        let (mut zip, manifest) = open(path)?;
        let store = Self::open_after(data, url, |tx| {
            tx.make_room()?;
            tx.run_migrations(&manifest.migrations)?;
            tx.execute(EXACT)?;
            tx.in_bulk(|tx| {
                tx.tables()?.iter().try_for_each(|table| {
                    let count = tx.fill(table, zip.by_name(&format!("tables/{table}")).map_err(damaged)?)?;
                    let is_whole = manifest.tables.get(table) == Some(&count);
                    is_whole.then_some(()).ok_or_else(|| damaged(format!("rows of {table} are missing")))
                })
            })?;
            for (name, value) in &manifest.sequences {
                let set = diesel::sql_query("SELECT setval($1::regclass, $2)");
                set.bind::<Text, _>(name).bind::<BigInt, _>(value).execute(tx.db()?)?;
            }
            tx.migrate()?;
            finish(tx, &manifest)
        })?;
        Ok((store, manifest))
    }
}

impl Tx<'_> {
    fn sequences(&mut self, tables: &BTreeMap<String, usize>) -> Result<BTreeMap<String, i64>> {
        let all = self.strings("SELECT sequencename || ' ' || last_value FROM pg_sequences WHERE schemaname = current_schema() AND last_value IS NOT NULL")?;
        let is_own = |name: &str| {
            ["revisions", "people_number_seq", "dictionaries_version_seq"].contains(&name)
                || name.strip_suffix("_id_seq").is_some_and(|table| tables.contains_key(table))
        };
        let own = all.iter().filter_map(|line| line.split_once(' ')).filter(|(name, _)| is_own(name));
        Ok(own.filter_map(|(name, value)| Some((name.to_owned(), value.parse().ok()?))).collect())
    }

    /// Any command makes the tables, so a place counts as empty until someone has put something in them.
    fn make_room(&mut self) -> Result<()> {
        if self.migrations_run()?.is_empty() {
            return Ok(());
        }
        let tables = self.tables()?;
        let given = ["documents", "users", "messages", "bed_devices", "dictionaries WHERE loaded_by IS NOT NULL"];
        for rows in given.iter().filter(|rows| tables.iter().any(|table| rows.split(' ').next() == Some(table))) {
            if !self.strings(&format!("SELECT 1 FROM {rows} LIMIT 1"))?.is_empty() {
                return Err(Error::Occupied(
                    "there is a hospital here. Give an empty data folder, or an empty database.",
                ));
            }
        }
        let others = "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'sinka' AND pid <> pg_backend_pid()";
        if !self.strings(others)?.is_empty() {
            return Err(Error::Occupied("a Sinka is running on this database. Stop it first."));
        }
        let tables = tables.join(", ");
        self.execute(&format!(
            "DROP TABLE {tables}; DROP TABLE IF EXISTS name_words; DROP SEQUENCE revisions; \
             DROP FUNCTION IF EXISTS refuse_change, note_name_words; DELETE FROM __diesel_schema_migrations"
        ))
    }

    fn fill(&mut self, table: &str, lines: impl Read) -> Result<usize> {
        let (mut lines, mut count) = (BufReader::new(lines), 0);
        loop {
            let (mut rows, mut bytes, mut line) = (Vec::new(), 0, String::new());
            while bytes < BYTES_AT_ONCE
                && lines.by_ref().take(MOST_ROW_BYTES).read_line(&mut line).map_err(damaged)? > 0
            {
                bytes += line.len();
                rows.push(line.trim_end_matches('\n').replace(r"\n", "\n").replace(r"\b", "\\"));
                line.clear();
            }
            if rows.is_empty() {
                return Ok(count);
            }
            let insert = diesel::sql_query(format!("INSERT INTO {table} SELECT * FROM unnest($1::{table}[])"));
            count +=
                insert.bind::<Array<Text>, _>(rows).execute(self.db()?).map_err(|error| match error.to_string() {
                    // These quote the row, which is a patient's.
                    cause if cause.contains("malformed") || cause.contains("invalid") => {
                        damaged(format!("a row of {table} cannot be read"))
                    }
                    _ => error.into(),
                })?;
        }
    }
}

impl Manifest {
    pub fn of(backup: &Path) -> Result<Self> {
        open(backup).map(|(_, manifest)| manifest)
    }
}

fn open(path: &Path) -> Result<(ZipArchive<BufReader<File>>, Manifest)> {
    let mut zip = ZipArchive::new(BufReader::new(File::open(path).at(path)?))
        .map_err(|_| unusable("it is cut short, or is no backup of Sinka's"))?;
    let listed = zip.by_name(MANIFEST).map_err(|_| unusable("it is no backup of Sinka's"))?;
    let manifest: serde_json::Value = serde_json::from_reader(listed.take(MOST_MANIFEST_BYTES)).map_err(damaged)?;
    let is_newer = manifest["format"].as_u64().is_some_and(|format| format > FORMAT.into());
    let newer = || unusable("a newer Sinka made it; restore it with that version or a later one");
    let manifest: Manifest = if is_newer { Err(newer()) } else { serde_json::from_value(manifest).map_err(damaged) }?;
    refuse_unknown(&manifest.migrations).map_err(|_| newer())?;
    Ok((zip, manifest))
}

fn unusable(why: &str) -> Error {
    Error::Backup(why.to_owned())
}

fn damaged(cause: impl Display) -> Error {
    Error::Backup(format!("it is damaged ({cause})"))
}
