//! Results go to standard output or a file; notices and progress to standard error.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::os::fd::AsFd;
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Done, Failure};

/// To the file, or else to standard output. A reader such as `head` may leave early; that is no failure.
pub(super) fn output(path: Option<&Path>, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Done {
    let opened = path.map_or_else(|| io::stdout().as_fd().try_clone_to_owned().map(File::from), File::create);
    let written = opened.and_then(|file| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        write(&mut out).and_then(|()| out.flush())
    });
    match written {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::file(path.unwrap_or(Path::new("standard output")), &error))
        }
        _ => Ok(()),
    }
}

pub(super) fn print(text: &str) -> Done {
    output(None, |out| out.write_all(text.as_bytes()))
}

pub(super) fn notify(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}

/// Drawn only on a terminal.
pub(super) fn progress_bar(steps: u64) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{bar:40} {pos}/{len} {eta}").unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(steps).with_style(style).with_finish(indicatif::ProgressFinish::AndClear)
}
