use std::path::Path;

use rust_decimal::prelude::ToPrimitive;
use serde_json::json;
use sinka_ecg::Analyzer;
use sinka_ecg_io::Recording;
use sinka_hospital::{Attaching, Error};
use sinka_text::message;

use super::arguments::Attach;
use super::{Done, Session, notify, print, progress_bar};
use crate::language::Language;
use crate::present::elapsed;

const SAMPLES_AT_ONCE: usize = 1 << 14;

pub(super) fn attach(Session { hospital, actor, voice, .. }: &Session, options: &Attach) -> Done {
    let request = Attaching {
        stay: &options.stay,
        path: &options.file,
        start: options.start.as_deref(),
        confirm_patient: options.confirm_patient,
        confirmed: &[],
    };
    let bar = progress_bar(100);
    let attached =
        hospital.attach_recording(actor, &request, &|share| bar.set_position((share * 100.0).to_u64().unwrap_or(0)));
    drop(bar);
    let attached = attached.map_err(|error| match error {
        Error::Doubted(doubts) => {
            doubts.iter().for_each(|doubt| notify(&format!("sinka: {}\n", voice.fault(doubt))));
            message!("recording-confirm-flag").into()
        }
        error => error,
    })?;
    attached.notices.iter().for_each(|notice| notify(&(voice.say(notice) + "\n")));
    let recording = &attached.recording;
    let (length, number) = (voice.duration(&recording.seconds()), recording.document_id);
    let told = match attached.is_duplicate {
        true => message!("document-repeated", number = number),
        false => message!(
            "recording-attached",
            length = length,
            beats = recording.beats,
            stay = options.stay,
            number = number
        ),
    };
    print(&(voice.say(&told) + "\n"))
}

pub(super) fn analyze(file: &Path, as_json: bool) -> Done {
    let mut recording = Recording::open(file)?;
    let header = recording.header().clone();
    let mut analyzer = Analyzer::new(header.rate_hz, header.leads.len())?;
    while let Some(block) = recording.read(SAMPLES_AT_ONCE)? {
        analyzer.push(&block.millivolts(&header.leads));
    }
    let analysis = analyzer.finish();
    let language = Language::default();
    let notices: Vec<String> =
        recording.notices().iter().chain(&analysis.notices).map(|notice| language.say(notice)).collect();
    notices.iter().for_each(|notice| notify(&format!("{notice}\n")));
    let leads: Vec<&str> = header.leads.iter().map(|lead| lead.name.as_str()).collect();
    if as_json {
        let seconds = |sample: u64| (sample.to_f64().unwrap_or(0.0) / header.rate_hz * 1e4).round() / 1e4;
        // Beats are found but not classed, and Q is the class for that.
        let beats: Vec<_> =
            analysis.beats.iter().map(|beat| json!({"t": seconds(beat.sample), "class": "Q"})).collect();
        let minutes: Vec<_> =
            analysis.minutes.iter().map(|minute| json!({"start": minute.start_s, "hr": minute.rate_per_min})).collect();
        let all = json!({
            "sampling_rate_hz": header.rate_hz, "duration_s": analysis.duration_s, "leads": leads, "beats": beats, "minutes": minutes, "notices": notices,
        });
        return print(&format!("{all}\n"));
    }
    let (length, beats) = (elapsed(analysis.duration_s), analysis.beats.len());
    let summary = language.say(&message!(
        "recording-analysed",
        leads = leads.join(", "),
        rate = header.rate_hz,
        length = length,
        beats = beats
    ));
    let minutes = analysis.minutes.iter().map(|minute| {
        format!(
            "{:>8}  {}\n",
            elapsed(minute.start_s),
            minute.rate_per_min.map_or("–".to_owned(), |rate| format!("{rate:.0}/min"))
        )
    });
    print(&format!("{summary}\n{}", minutes.collect::<String>()))
}
