//! The examples under each command's `--help`.

use clap::{Command, CommandFactory};

use super::arguments::Arguments;

const EXAMPLES: &str = "\
serve --demo
serve --listen 127.0.0.1:8080 --url https://sinka.hospital.example --mllp 127.0.0.1:2575
intake day.txt worklist.xlsx
intake --dry-run --encoding windows-1250 day.txt
card 2026/0001
card 2026/0001 --format pdf --output card.pdf
downtime packs
find 'pneumonia age>=65'
find 'lab.K>5.5' --csv
code --json
ecg attach 2026/0001 holter.edf
ecg analyze holter.edf --json
ecg resting rest.dcm --pdf report.pdf
ecg screen monday.dcm tuesday.dcm
ecg export holter.edf --format pdf --from 1:30:00 --output strip.pdf
ecg hrv intervals.txt
ecg hrv day.txt --mode 5/30 --pdf day.pdf
ecg plan holter.edf
ecg plan rest.edf --start-us 4 --convert-us 25 --read-us 6 --output small.csv
ecg exercise treadmill.edf
ecg exercise test.hea --age 54 --sex M --start 1:00 --end 9:30 --pressure 9:00=190/90 --angina none --pdf test.pdf
ecg replay holter.edf --bed CARD/1 --token TOKEN
user add ward.nurse --role nurse --ward CARD
user password ward.nurse
token ward.nurse --purpose export
token --list
device add gateway --ward CARD
dictionary show tests
dictionary load tests our-tests.toml
backup hospital.zip
restore hospital.zip --data restored
check
simulate --stays 100000 --data trial
completions bash";

pub(super) fn command() -> Command {
    Arguments::command().mut_subcommands(|command| with_examples(command, ""))
}

fn with_examples(command: Command, before: &str) -> Command {
    let path = format!("{before}{} ", command.get_name());
    let own = EXAMPLES.lines().filter(|line| format!("{line} ").starts_with(&path));
    let text: String = own.map(|line| format!("\n  sinka {line}")).collect();
    let command = command.mut_subcommands(|command| with_examples(command, &path));
    if text.is_empty() { command } else { command.after_help(format!("Examples:{text}")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_is_accepted_and_shown_under_its_command() {
        for line in EXAMPLES.lines() {
            let pieces = line.split('\'').enumerate();
            let words = pieces.flat_map(
                |(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() },
            );
            command().try_get_matches_from(["sinka"].into_iter().chain(words)).unwrap();
            let help =
                command().try_get_matches_from(["sinka", line.split(' ').next().unwrap(), "--help"]).unwrap_err();
            assert!(help.to_string().contains(line), "{line}");
        }
    }
}
