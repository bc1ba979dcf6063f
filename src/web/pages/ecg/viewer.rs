//! The trace: any stretch at any scale, jumps to findings, and relabelling.

use askama::Template;
use sinka_ecg::Class;
use sinka_hospital::{EcgSummary, Marked, NOT_A_BEAT, Result, Review, Seeking};
use sinka_intake::Kind;
use sinka_text::message;

use super::{LEAD_IN_S, review_fields};
use crate::present::{Overview, Scale, Trace, Voice, elapsed, read_elapsed};
use crate::web::form::{Form, Input};
use crate::web::visit::address;
use crate::web::{Answer, Visit};

const SPEEDS: [f64; 4] = [12.5, 25.0, 50.0, 100.0];
const GAINS: [f64; 4] = [5.0, 10.0, 20.0, 40.0];
/// With more leads, one row fills a page.
const FEW_LEADS: usize = 3;

/// What the address asks to see.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub(super) at_s: f64,
    pub(super) scale: Scale,
    /// The code of a class, the kind of an episode, or the number of a family.
    seek: &'a str,
}

impl<'a> View<'a> {
    pub(super) fn asked(visit: &'a Visit) -> Result<Self> {
        let among = |name, allowed: [f64; 4], usual| {
            visit.query.number(name).filter(|value| allowed.contains(value)).unwrap_or(usual)
        };
        let scale = Scale {
            mm_per_s: among("speed", SPEEDS, Scale::USUAL.mm_per_s),
            mm_per_mv: among("gain", GAINS, Scale::USUAL.mm_per_mv),
        };
        Ok(Self { at_s: read_elapsed(visit.query.given("at").unwrap_or("0"))?, scale, seek: visit.query.get("seek") })
    }

    /// It ends with the time, and so can be added to.
    fn address(&self, path: &str, at: &str) -> String {
        let [speed, gain] = [self.scale.mm_per_s, self.scale.mm_per_mv].map(|value| value.to_string());
        address(path, &[("speed", &speed), ("gain", &gain), ("seek", self.seek), ("at", at)])
    }

    fn shown_s(&self, review: &Review) -> f64 {
        self.scale.row_s() * if review.lead_count <= FEW_LEADS { 3.0 } else { 1.0 }
    }

    /// A time beyond the end shows the last row.
    fn within(self, review: &Review) -> Self {
        let last_row_s = (review.recording.seconds() - self.scale.row_s()).max(0.0).ceil();
        Self { at_s: if self.at_s < review.recording.seconds() { self.at_s } else { last_row_s }, ..self }
    }
}

#[derive(Template)]
#[template(path = "recording.html")]
struct Viewer<'a> {
    v: &'a Voice,
    review: &'a Review,
    summary: EcgSummary,
    view: View<'a>,
    overview: Overview<'a>,
    traces: Vec<Trace>,
    earlier: Option<String>,
    later: Option<String>,
    /// What can be jumped to: each one's value and name.
    sought: Vec<(String, String)>,
    /// Where the next jump starts from, in seconds; empty for the start of what is shown.
    cursor: String,
    is_exhausted: bool,
    is_beyond: bool,
    chosen: Option<&'a Marked>,
    form: Option<Form<'a>>,
    /// Each one's name and address.
    drawings: Vec<(String, String)>,
    files: Vec<(String, String)>,
}

pub(crate) fn view(visit: &Visit) -> Result<Answer> {
    let (v, path, view) = (&visit.v, visit.path(), View::asked(visit)?);
    if let Some(answer) = jump(visit, view)? {
        return Ok(answer);
    }
    let span = |review: &Review| vec![(view.within(review).at_s, view.shown_s(review))];
    let (review, strips) = visit.hospital().review(visit.actor()?, visit.part("recording")?, span)?;
    let is_beyond = view.at_s >= review.recording.seconds();
    let (view, shown_s) = (view.within(&review), view.shown_s(&review));
    let sample = visit.query.number("beat");
    let chosen = strips.iter().flat_map(|strip| &strip.beats).find(|marked| Some(marked.beat.sample) == sample);

    let is_offered = visit.may_send(Kind::Label) && (review.signature.is_none() || visit.is_post);
    let mut form = chosen.filter(|_| is_offered).map(|marked| label_form(visit, &review, marked));
    if let (Some(form), Some(marked)) = (&mut form, chosen)
        && let Some(answer) = form.submit(|| relabel(visit, &review, marked))?
    {
        return Ok(answer);
    }

    let from = |at_s: f64| view.address(path, &at_s.to_string());
    let export = |name: &str, what: &str| {
        (name.to_owned(), format!("{}&{what}", view.address(&format!("{path}/export"), &view.at_s.to_string())))
    };
    let originals =
        review.file_names.iter().map(|name| (name.clone(), address(&format!("{path}/export"), &[("file", name)])));
    let to_beat = format!("{}&beat=", from(view.at_s));
    let content = Viewer {
        v,
        is_beyond,
        summary: EcgSummary::of_review(&review),
        view,
        overview: Overview::new(v, &review, &view.address(path, ""), Some((view.at_s, shown_s))),
        traces: Trace::rows(v.language, &strips, view.scale, f64::MAX)
            .into_iter()
            .map(|row| row.leading_to(&to_beat, sample))
            .collect(),
        earlier: (view.at_s > 0.0).then(|| from((view.at_s - shown_s).max(0.0)) + "#trace"),
        later: Some(view.at_s + shown_s)
            .filter(|later| *later < review.recording.seconds())
            .map(|later| from(later) + "#trace"),
        sought: sought(v, &review),
        cursor: chosen.map_or_else(
            || visit.query.get("cursor").to_owned(),
            |marked| review.recording.second_of(marked.beat.sample).to_string(),
        ),
        is_exhausted: visit.query.given("way").is_some(),
        chosen,
        form,
        drawings: vec![export("PDF", "format=pdf"), export("SVG", "format=svg")],
        files: [export("CSV", "format=csv"), export("EDF", "format=edf")].into_iter().chain(originals).collect(),
        review: &review,
    };
    visit.page("kind-REC").of(&review.patient).without_heading().show_again(&content)
}

/// Leads on to the finding asked for, if one was asked for and there is another.
fn jump(visit: &Visit, view: View) -> Result<Option<Answer>> {
    let Some(is_later) = visit.query.given("way").map(|way| way == "later") else { return Ok(None) };
    // A time typed into the box takes the cursor with it.
    let cursor = visit.query.number("cursor").filter(|_| visit.query.get("shown") == visit.query.get("at"));
    let seeking = view.seek.parse().map_or(Seeking::Finding(view.seek), Seeking::Family);
    let found = visit.hospital().seek(
        visit.actor()?,
        visit.part("recording")?,
        seeking,
        cursor.unwrap_or(view.at_s - 0.001),
        is_later,
    )?;
    Ok(found.map(|(at_s, sample)| {
        let from = (at_s - LEAD_IN_S.min(view.scale.row_s() / 3.0)).max(0.0).floor();
        let mark = sample.map_or_else(|| format!("cursor={at_s}"), |sample| format!("beat={sample}"));
        Answer::redirect(&format!("{}&{mark}#trace", view.address(visit.path(), &from.to_string())))
    }))
}

fn sought(v: &Voice, review: &Review) -> Vec<(String, String)> {
    let findings = review
        .tally
        .findings
        .iter()
        .map(|finding| (finding.kind.clone(), format!("{} ({})", v.finding(&finding.kind), finding.count)));
    let families = review.tally.families.iter().map(|family| {
        (
            family.number.to_string(),
            format!("{} ({})", v.n("shape-title", family.number), family.beats.values().sum::<u32>()),
        )
    });
    findings.chain(families).collect()
}

fn label_form<'a>(visit: &'a Visit, review: &Review, marked: &Marked) -> Form<'a> {
    let v = &visit.v;
    let family = review.tally.families.iter().find(|family| family.number == marked.beat.family);
    let count: u32 = family.iter().flat_map(|family| family.beats.values()).sum();
    let whole = v.say(&message!("scope-shape", shape = marked.beat.family, count = count));
    let scope = Input::choice(v, "scope", [("beat".to_owned(), v.t("scope-beat")), ("shape".to_owned(), whole)])
        .required()
        .value("beat");
    let class =
        Input::codes(v, "class", Class::ALL.iter().map(|class| class.code()).chain([NOT_A_BEAT])).value(marked.code());
    Form::new(visit, "relabel").named("relabel").section("", [class, scope])
}

fn relabel(visit: &Visit, review: &Review, marked: &Marked) -> Result<Answer> {
    let mut fields = review_fields(visit, review, Kind::Label, "class")?;
    match visit.typed("scope") {
        "shape" => fields["shape"] = marked.beat.family.into(),
        _ => fields["beat"] = marked.beat.sample.into(),
    }
    visit.hospital().enter(visit.actor()?, fields, &[])?;
    Ok(Answer::redirect(&format!("{}#trace", visit.address)))
}
