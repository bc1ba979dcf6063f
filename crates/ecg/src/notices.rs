//! Says what the analysis could not read. There is one notice for each cause, however long the recording.

use sinka_text::{Message, message};

use crate::Episode;
use crate::detect::{Fault, Findings};
use crate::numbers::nearest;

pub(crate) fn notices(findings: &Findings, arrests: &[Episode], rate_hz: f64) -> Vec<Message> {
    let mut notices = Vec::new();
    if let Some(first) = arrests.first() {
        let total = elapsed(arrests.iter().map(|arrest| arrest.end_s - arrest.start_s).sum());
        notices.push(message!("ecg-ventricular-fibrillation", total = total, first = elapsed(first.start_s)));
    }
    match findings.beats.len() {
        0 => notices.push(message!("ecg-no-beats")),
        1 => notices.push(message!("ecg-one-beat")),
        _ => {}
    }
    for fault in [Fault::Silence, Fault::Flat, Fault::Gap, Fault::Noise] {
        let stretches = findings.stretches(fault);
        let Some(first) = stretches.first() else { continue };
        let first = elapsed(first.start as f64 / rate_hz);
        let total = elapsed((stretches.iter().map(ExactSizeIterator::len).sum::<usize>() as f64 / rate_hz).max(1.0));
        notices.push(match fault {
            Fault::Silence => message!("ecg-silence", total = total, first = first),
            Fault::Flat | Fault::Stuck => message!("ecg-flat", total = total, first = first),
            Fault::Gap => message!("ecg-gaps", total = total, first = first),
            Fault::Noise => message!("ecg-noise", total = total, first = first),
        });
    }
    notices
}

/// As `h:mm:ss`, which reads the same in every language.
fn elapsed(seconds: f64) -> String {
    let seconds = nearest(seconds);
    format!("{}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}
