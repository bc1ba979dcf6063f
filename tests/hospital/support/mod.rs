mod browser;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use sinka_store::Scratch;
use tempfile::TempDir;

pub(crate) use browser::{Browser, PASSWORD, Page, Server};

/// Stay 1: a woman of 65. Stay 2: a man of 55.
pub(crate) const ANNA: &str = "⌘ADM*1*2026-03-02 08:00#Żółta*Anna*F*14.09.1960*60091412340#INT*1#";
pub(crate) const TOM: &str = "⌘ADM*2*2026-03-02 08:00#Example*Tom*M*1971-02-01#CARD*3#";

pub(crate) struct Hospital {
    /// `None` where the hospital runs its own server.
    database: Option<Scratch>,
    pub(crate) data: PathBuf,
    folder: TempDir,
}

pub(crate) struct Ran {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Ran {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("not JSON: {}\n{}", self.out, self.err))
    }
}

impl Hospital {
    pub(crate) fn new() -> Self {
        let outside = std::env::var("DATABASE_URL").ok().filter(|url| !url.is_empty());
        let shared = Path::new(env!("CARGO_TARGET_TMPDIR")).join("shared");
        Self { database: Some(Scratch::create(&shared, outside.as_deref()).unwrap()), ..Self::embedded("data") }
    }

    pub(crate) fn embedded(data: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { database: None, data: folder.path().join(data), folder }
    }

    pub(crate) fn with(documents: &[&str]) -> Self {
        let hospital = Self::new();
        hospital.apply(documents);
        hospital
    }

    pub(crate) fn folder(&self) -> &Path {
        self.folder.path()
    }

    pub(crate) fn database(&self) -> &Scratch {
        self.database.as_ref().unwrap()
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sinka"));
        command.args(arguments).current_dir(self.folder()).env("SINKA_DATA", &self.data);
        command.env("DATABASE_URL", self.database.as_ref().map_or("", Scratch::url));
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        command
    }

    pub(crate) fn run_with(&self, arguments: &[&str], input: &[u8]) -> Ran {
        let mut child = self.command(arguments).stderr(Stdio::piped()).spawn().unwrap();
        // A command that fails early does not read its input.
        child.stdin.take().unwrap().write_all(input).ok();
        let output = child.wait_with_output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(!err.contains("panicked") && !format!("{out}{err}").contains('⟦'), "{out}\n{err}");
        Ran { status: output.status.code().unwrap(), out, err }
    }

    pub(crate) fn run(&self, arguments: &[&str]) -> Ran {
        self.run_with(arguments, b"")
    }

    pub(crate) fn load_dictionary(&self, name: &str, text: &str) -> Ran {
        let file = format!("{name}.toml");
        std::fs::write(self.folder().join(&file), text).unwrap();
        self.run(&["dictionary", "load", name, &file])
    }

    pub(crate) fn load(&self, documents: &[&str]) -> Value {
        self.run_with(&["intake", "-", "--json"], documents.join("\n").as_bytes()).json()
    }

    /// Loads documents that must all be applied.
    pub(crate) fn apply(&self, documents: &[&str]) -> Value {
        let report = self.load(documents);
        assert_eq!(report["applied"], documents.len(), "{report:#}");
        report
    }

    /// What became of one document, with the keys of all that was said about it.
    pub(crate) fn fate(&self, document: &str) -> String {
        let report = self.load(&[document]);
        let remarks = [list(&report["problems"]), list(&report["notices"])].concat();
        let keys = remarks.iter().map(|remark| text(&remark["code"]));
        [text(&report["documents"][0]["state"])].into_iter().chain(keys).collect::<Vec<_>>().join(" ")
    }

    /// Twenty seconds of two leads.
    pub(crate) fn attach_drawn(&self, stay: &str) {
        let drawing = sinka_ecg::Heart::new(1).draw(20.0, 250.0);
        let leads = [("II", drawing.leads_mv[0].as_slice()), ("I", drawing.leads_mv[1].as_slice())];
        sinka_ecg_io::write_wfdb(self.folder(), "drawn", 250.0, &leads, None).unwrap();
        assert_eq!(self.run(&["ecg", "attach", stay, "drawn.hea"]).status, 0);
    }

    pub(crate) fn card(&self, stay: &str) -> Value {
        self.run(&["card", stay, "--format", "json"]).json()
    }

    /// Such as `K 09:00 6.8 HH`, sorted.
    pub(crate) fn results(&self, stay: &str) -> Vec<String> {
        let line = |result: &Value| {
            let [test, taken, shown, flag] = ["test", "taken", "shown", "flag"].map(|name| text(&result[name]));
            format!("{test} {} {shown} {flag}", &taken[11..16]).trim().to_owned()
        };
        let mut results: Vec<String> = list(&self.card(stay)["results"]).iter().map(line).collect();
        results.sort();
        results
    }

    pub(crate) fn find(&self, query: &str) -> Vec<String> {
        let mut stays: Vec<_> =
            list(&self.run(&["find", query, "--json"]).json()["hits"]).iter().map(|hit| text(&hit["stay"])).collect();
        stays.sort();
        stays
    }

    /// The keys of what physicians have been told, in order.
    pub(crate) fn told(&self) -> String {
        self.database().value("SELECT string_agg(message->>'key', ' ' ORDER BY id) FROM notices").unwrap()
    }
}

pub(crate) fn list(value: &Value) -> Vec<Value> {
    value.as_array().unwrap_or_else(|| panic!("not a list: {value}")).clone()
}

pub(crate) fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

/// Applied, duplicate, waiting, refused and dropped.
pub(crate) fn counts(report: &Value) -> [u64; 5] {
    ["applied", "duplicate", "waiting", "refused", "dropped"].map(|name| report[name].as_u64().unwrap())
}

pub(crate) fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < Duration::from_secs(90), "never happened: {what}");
        std::thread::sleep(Duration::from_millis(30));
    }
}
