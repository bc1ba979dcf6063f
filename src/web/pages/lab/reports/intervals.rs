//! Reference intervals from the hospital's own results.

use askama::Template;
use rust_decimal::{Decimal, RoundingStrategy};
use sinka_analytics::{Estimate, ReferenceLimit, Test, Value};
use sinka_hospital::{Privilege, ReferenceGroup, Result, shown_range};
use sinka_intake::{Fault, Sex};
use sinka_text::message;

use super::filter::{Field, Filter, covered};
use super::histogram::Histogram;
use super::{Report, show};
use crate::present::Voice;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "reports/intervals.html")]
struct Intervals<'a> {
    v: &'a Voice,
    covered: String,
    test: &'a Test,
    groups: Vec<ReferenceGroup>,
}

pub(crate) fn intervals(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    actor.require(Privilege::ManageLaboratory)?;
    let filter = Filter::new(visit, None, "");
    let test = Field::test(visit, "reports-choose-test");
    let sexes = Field::codes(visit, "sexes", &["apart", "together"]);
    let ages = Field::new(visit, "ages", "reports-ages", "18, 65");
    let report = filter.selection(v).and_then(|selection| {
        let Some(code) = test.given() else { return Ok(None) };
        let starts = ages.value.split([',', ';', ' ']).filter(|age| !age.is_empty()).map(str::parse);
        let starts: Vec<u8> = starts
            .collect::<Result<_, _>>()
            .map_err(|_| Fault::in_field("ages", message!("reports-ages-unreadable")))?;
        let groups = visit.hospital().reference_groups(actor, selection, code, &starts, sexes.value == "apart")?;
        Ok(v.dictionaries.catalogue.test(code).map(|test| Intervals {
            v,
            covered: covered(v, selection),
            test,
            groups,
        }))
    });
    show(visit, "intervals", filter.after([test, sexes, ages]), report)
}

impl Intervals<'_> {
    fn title(&self, group: &ReferenceGroup) -> String {
        let sex = self.v.name("reports-sex", group.sex.map_or("all", Sex::code));
        let ages = match group.below_age {
            Some(below) => message!("reports-age-band", from = group.from_age, to = below - 1),
            None => message!("reports-age-from", from = group.from_age),
        };
        format!("{sex}, {}", self.v.say(&ages))
    }

    /// One decimal more than a result has, because a limit lies between two results.
    fn number(&self, value: Decimal) -> String {
        let decimals = self.test.decimals();
        let mut rounded =
            value.round_dp_with_strategy(decimals + 1, RoundingStrategy::MidpointAwayFromZero).normalize();
        rounded.rescale(rounded.scale().max(decimals));
        rounded.to_string()
    }

    fn estimate(&self, estimate: &Estimate) -> String {
        bounded(estimate, |value| self.number(value))
    }

    fn confidence(&self, limit: &ReferenceLimit) -> String {
        let [from, to] = limit.confidence.map(|end| self.estimate(&end));
        if from == to { from } else { self.v.say(&message!("reports-confidence-span", from = from, to = to)) }
    }

    fn ranges(&self, group: &ReferenceGroup) -> String {
        let ranges = group.ranges.iter().map(|range| shown_range(range.low, range.high));
        ranges.filter(|range| !range.is_empty()).collect::<Vec<_>>().join(" / ")
    }

    fn histogram(&self, group: &ReferenceGroup) -> Option<Histogram> {
        Histogram::new(self.title(group), group, self.test.decimals())
    }
}

fn bounded(estimate: &Estimate, written: impl Fn(Decimal) -> String) -> String {
    match (estimate.at_least.map(&written), estimate.at_most.map(&written)) {
        (Some(least), Some(most)) if least == most => least,
        (Some(least), Some(most)) => format!("{least}…{most}"),
        (Some(least), None) => format!("≥{least}"),
        (None, Some(most)) => format!("≤{most}"),
        (None, None) => "?".to_owned(),
    }
}

impl Report for Intervals<'_> {
    fn table(&self) -> Vec<Vec<String>> {
        let head = "test unit sex from_age below_age people censored in_other_units lower lower_ci_from lower_ci_to \
                    median upper upper_ci_from upper_ci_to catalogue_range remark";
        let row = |group: &ReferenceGroup| {
            let estimates = group.interval.as_ref().map(|interval| {
                let (lower, upper) = (interval.lower, interval.upper);
                let ([a, b], [c, d]) = (lower.confidence, upper.confidence);
                let all = [lower.value, a, b, interval.median, upper.value, c, d];
                all.map(|estimate| bounded(&estimate, |value| value.round_dp(6).normalize().to_string()))
            });
            let about = [
                self.test.code().to_owned(),
                self.test.unit().to_owned(),
                group.sex.map_or("", Sex::code).to_owned(),
                group.from_age.to_string(),
                group.below_age.map(|age| age.to_string()).unwrap_or_default(),
                group.values.len().to_string(),
                group.values.iter().filter(|value| matches!(value, Value::Censored(..))).count().to_string(),
                group.in_other_units.to_string(),
            ];
            let remark = estimates.as_ref().err().map(|why| self.v.say(why)).unwrap_or_default();
            about.into_iter().chain(estimates.unwrap_or_default()).chain([self.ranges(group), remark]).collect()
        };
        [head.split(' ').map(str::to_owned).collect()].into_iter().chain(self.groups.iter().map(row)).collect()
    }
}
