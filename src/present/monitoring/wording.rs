//! Alarms, verdicts and a period's figures in words, alike on the page and in the report.

use chrono::{DateTime, Utc};
use sinka_ecg::monitor::Tally;
use sinka_hospital::{BedAlarm, BedSpan, EventVerdict, TimeSpan, Watched};
use sinka_text::message;

use super::bins::Bin;
use crate::present::Voice;

impl Voice {
    pub(crate) fn second(&self, at: &DateTime<Utc>) -> String {
        self.dictionaries.calendar.local(*at).format("%H:%M:%S").to_string()
    }

    pub(crate) fn instant(&self, at: &DateTime<Utc>) -> String {
        format!("{} {}", self.day(at), self.second(at))
    }

    pub(crate) fn time_span(&self, (from, to): &TimeSpan) -> String {
        let end = if self.day(from) == self.day(to) { self.minute(to) } else { self.time(to) };
        format!("{} – {end}", self.time(from))
    }

    pub(crate) fn bed(&self, span: &BedSpan) -> String {
        format!("{}, {}", self.ward(&span.ward), self.n("bed-number", &span.bed))
    }

    pub(crate) fn contested(&self, span: &BedSpan) -> String {
        self.say(&message!(
            "monitoring-contested",
            bed = self.bed(span),
            period = self.time_span(&(span.from, span.to))
        ))
    }

    pub(crate) fn alarm_level(&self, alarm: &BedAlarm) -> String {
        self.name("level", if alarm.is_critical { "critical" } else { "warning" })
    }

    /// From its onset, which comes some seconds before it sounds.
    pub(crate) fn alarm_length(&self, alarm: &BedAlarm) -> String {
        let length = alarm.ended_at.map(|end| self.duration(&(end - alarm.onset_at).as_seconds_f64()));
        length.unwrap_or_else(|| self.t("monitoring-no-end"))
    }

    pub(crate) fn alarm_answer(&self, alarm: &BedAlarm) -> String {
        let Some(at) = &alarm.acknowledged_at else { return self.t("monitoring-unacknowledged") };
        let who = match (&alarm.acknowledged_name, &alarm.acknowledged_by) {
            (Some(name), Some(user)) if name != user => format!("{name} ({user})"),
            (name, user) => name.as_ref().or(user.as_ref()).cloned().unwrap_or_default(),
        };
        format!(
            "{who}, {}",
            if self.day(at) == self.day(&alarm.raised_at) { self.second(at) } else { self.instant(at) }
        )
    }

    pub(crate) fn event_verdict(&self, verdict: &EventVerdict) -> String {
        self.name("monitoring-verdict", if verdict.is_true { "TRUE" } else { "FALSE" })
    }

    /// How many of each kind, the critical first.
    pub(crate) fn alarm_counts(&self, alarms: &[BedAlarm]) -> String {
        let mut kinds: Vec<_> = alarms.iter().map(|alarm| (!alarm.is_critical, &alarm.kind)).collect();
        kinds.sort();
        let counted =
            |same: &[(bool, &String)]| Some(format!("{}: {}", self.name("alarm", same.first()?.1), same.len()));
        let counts: Vec<_> = kinds.chunk_by(|a, b| a == b).filter_map(counted).collect();
        if counts.is_empty() { self.t("monitoring-none") } else { counts.join(" · ") }
    }

    /// Where and how long the patient was watched, and what was counted.
    pub(crate) fn watched(&self, watched: &Watched) -> Vec<(String, String)> {
        let whole = Bin(&watched.minutes);
        let bed = |span: &BedSpan| format!("{}: {}", self.bed(span), self.time_span(&(span.from, span.to)));
        let beds = watched.beds.iter().map(bed).collect::<Vec<_>>().join("\n");
        let [monitored, readable] = [whole.monitored_s(), whole.readable_s()].map(|seconds| self.duration(&seconds));
        let facts = [
            ("label-bed", Some(beds).filter(|beds| !beds.is_empty())),
            (
                "monitoring-monitored",
                Some(self.say(&message!("monitoring-time", monitored = monitored, readable = readable))),
            ),
            ("monitoring-rate", self.rates(whole)),
            ("monitoring-counted", (whole.readable_s() > 0.0).then(|| self.counts(whole))),
            ("monitoring-alarms", Some(self.alarm_counts(&watched.alarms))),
        ];
        facts.into_iter().filter_map(|(label, text)| Some((self.t(label), text?))).collect()
    }

    fn rates(&self, whole: Bin) -> Option<String> {
        let rates = || whole.0.iter().filter_map(|minute| Some((minute.rate_per_min?, minute.starts_at)));
        let [lowest, highest] =
            [rates().min_by(|a, b| a.0.total_cmp(&b.0))?, rates().max_by(|a, b| a.0.total_cmp(&b.0))?]
                .map(|(rate, at)| format!("{} ({})", rate.round(), self.time(&at)));
        let mean = whole.mean(|minute| minute.rate_per_min)?.round();
        Some(self.say(&message!("monitoring-rates", mean = mean, lowest = lowest, highest = highest)))
    }

    fn counts(&self, whole: Bin) -> String {
        let count = |finding: &&str| format!("{}: {}", self.name("tally", finding), whole.count(finding));
        Tally::FINDINGS.iter().map(count).collect::<Vec<_>>().join(" · ")
    }

    /// An alarm's onset and its sounding, to be marked on its strip.
    pub(crate) fn alarm_moments(&self, alarm: &BedAlarm) -> Vec<(DateTime<Utc>, String)> {
        vec![(alarm.onset_at, self.t("monitoring-onset")), (alarm.raised_at, self.t("monitoring-raised"))]
    }
}
