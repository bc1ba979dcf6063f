//! The Holter report, and its signing.

use askama::Template;
use chrono::TimeDelta;
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Episode;
use sinka_hospital::{EcgSummary, Family, Finding, Period, Result, Review};
use sinka_intake::Kind;

use super::{LEAD_IN_S, review_fields};
use crate::present::{Overview, Scale, Trace, Voice, elapsed};
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

/// The classes with a column of their own.
const COUNTED: [&str; 4] = ["V", "S", "F", "Q"];
/// A family's example is shown with this much signal around it.
const EXAMPLE_S: f64 = 1.2;
/// The report's strips show no more leads than this; the trace has all.
const MOST_LEADS: usize = 2;

#[derive(Template)]
#[template(path = "holter.html")]
struct Report<'a> {
    v: &'a Voice,
    review: &'a Review,
    summary: EcgSummary,
    overview: Overview<'a>,
    episodes: Vec<&'a Finding>,
    /// Each with the address of its example.
    shapes: Vec<(&'a Family, String, Trace)>,
    strips: Vec<(String, Trace)>,
    form: Option<Form<'a>>,
}

pub(crate) fn report(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    let spans = |review: &Review| {
        let examples =
            review.tally.families.iter().map(|family| (example_s(review, family) - EXAMPLE_S * 0.4, EXAMPLE_S));
        examples.chain(telling(v, review).into_iter().map(|(_, at_s)| (at_s, Scale::USUAL.row_s()))).collect()
    };
    let (review, mut strips) = visit.hospital().review(visit.actor()?, visit.part("recording")?, spans)?;
    let conclusion = Input::new(v, "conclusion", Control::Area).required();
    let mut form = (visit.may_send(Kind::Signature) && (review.signature.is_none() || visit.is_post))
        .then(|| Form::new(visit, "sign-report").named("sign").lead(v.t("sign-lead")).section("", [conclusion]));
    let sign = || {
        let receipt = visit.hospital().enter(
            visit.actor()?,
            review_fields(visit, &review, Kind::Signature, "conclusion")?,
            &[],
        )?;
        Ok(Answer::redirect(&format!("{}?saved={}", visit.path(), receipt.number.unwrap_or_default())))
    };
    if let Some(answer) = form.as_mut().map(|form| form.submit(sign)).transpose()?.flatten() {
        return Ok(answer);
    }

    strips.iter_mut().for_each(|strip| strip.leads.truncate(MOST_LEADS));
    strips.iter_mut().take(review.tally.families.len()).for_each(|example| example.episodes.clear());
    let mut rows = Trace::rows(v.language, &strips, Scale::USUAL, f64::MAX).into_iter();
    let shapes = review.tally.families.iter().zip(rows.by_ref()).map(|(family, row)| {
        let from_s = (example_s(&review, family) - LEAD_IN_S).max(0.0).floor();
        let link = format!("/recordings/{}?seek={}&at={from_s}&beat=", review.recording.id, family.number);
        let address = format!("{link}{}#trace", family.example);
        (family, address, row.leading_to(&link, Some(family.example)))
    });
    let shapes = shapes.collect();
    let content = Report {
        v,
        summary: EcgSummary::of_review(&review),
        overview: Overview::new(v, &review, &format!("/recordings/{}?at=", review.recording.id), None),
        episodes: episodes(&review).collect(),
        shapes,
        strips: telling(v, &review).into_iter().map(|(title, _)| title).zip(rows).collect(),
        form,
        review: &review,
    };
    visit.page("title-holter").of(&review.patient).without_heading().show_again(&content)
}

fn episodes(review: &Review) -> impl Iterator<Item = &Finding> {
    review.tally.findings.iter().filter(|finding| Episode::ALL_KINDS.contains(&finding.kind.as_str()))
}

fn example_s(review: &Review, family: &Family) -> f64 {
    review.recording.second_of(family.example)
}

/// The strips that a reader expects, each with its title and start: the slowest and fastest minute, and each finding's longest.
fn telling(v: &Voice, review: &Review) -> Vec<(String, f64)> {
    let whole = &review.tally.whole;
    let extremes =
        [("measure-HRMIN", whole.lowest), ("measure-HRMAX", whole.highest.filter(|_| whole.highest != whole.lowest))];
    let extremes = extremes.into_iter().filter_map(|(name, minute)| Some((v.t(name), minute?.1)));
    extremes
        .chain(
            episodes(review)
                .map(|finding| (v.finding(&finding.kind), (finding.longest.0 - LEAD_IN_S).max(0.0).floor())),
        )
        .collect()
}

fn rates(period: &Period) -> String {
    let rates = [period.lowest.map(|(rate, _)| rate), period.mean_rate, period.highest.map(|(rate, _)| rate)];
    rates.map(|rate| rate.map_or("–".to_owned(), |rate| rate.round().to_string())).join(" · ")
}

/// One short episode in a week must not read as none.
fn percent(share: f64) -> String {
    if share < 0.001 { "< 0.1".to_owned() } else { format!("{:.1}", 100.0 * share) }
}

impl Report<'_> {
    /// By the clock where the start is known, else from the start.
    fn when(&self, at_s: f64) -> String {
        let at = self.review.recording.starts_at + TimeDelta::seconds(at_s.to_i32().unwrap_or(0).into());
        if self.review.recording.start_known {
            format!("{} {}", self.v.recent_day(&at), self.v.clock(&at))
        } else {
            elapsed(at_s)
        }
    }

    /// Tenths of a second matter in a pause.
    fn length(&self, seconds: f64) -> String {
        if seconds < 60.0 { format!("{seconds:.1} s") } else { self.v.duration(&seconds) }
    }
}
