//! `find`: the stays that meet a query.

use clap::Args;
use serde_json::json;
use sinka_hospital::{Error, Identifiers, MOST_EXPORTED};
use sinka_text::tidy;

use super::{Done, Failure, Session, notify, print};
use crate::present::json::Hits;

const MOST_LISTED: usize = 1000;

#[derive(Args)]
pub(super) struct Find {
    /// Words and "phrases", word*, AND (the default), OR, NOT, brackets, and fields such as ward:CARD sex:F age>=65
    /// code:I21 lab.K>5.5 ecg.VEB>100 admitted:2026-03
    #[arg(required = true)]
    query: Vec<String>,
    #[arg(long)]
    json: bool,
    /// Write all the hits as CSV, with their codes and the values that the query names
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Leave names, numbers, dates and free text out of the CSV; this is not full anonymisation
    #[arg(long, requires = "csv", conflicts_with = "json")]
    no_identifiers: bool,
    /// How many hits to list at most [default: 1000]; with --csv, more are refused [default: 20000]
    #[arg(long)]
    limit: Option<usize>,
    /// How many of the first hits to leave out
    #[arg(long, default_value_t = 0, conflicts_with = "csv")]
    skip: usize,
}

pub(super) fn find(Session { hospital, actor, voice: v, .. }: &Session, options: &Find) -> Done {
    let query = tidy(&options.query.join(" ")).replace(['\n', '\t'], " ");
    if options.csv {
        let identifiers = if options.no_identifiers { Identifiers::LeftOut } else { Identifiers::Included };
        let table = hospital.export_hits(actor, &query, identifiers, options.limit.unwrap_or(MOST_EXPORTED))?;
        if options.no_identifiers {
            notify(&(v.t("find-export-not-anonymous") + "\n"));
        }
        return print(&table);
    }
    let found = match hospital.find(actor, &query, options.skip, options.limit.unwrap_or(MOST_LISTED)) {
        Err(Error::Refused(faults)) => {
            for fault in faults {
                let indent = " ".repeat(fault.place.column.saturating_sub(1));
                notify(&format!("sinka: {}\n  {query}\n  {indent}^\n", v.fault(&fault)));
            }
            return Err(Failure::Told);
        }
        found => found?,
    };
    if options.json {
        return print(&format!("{:#}\n", json!(Hits::new(v, found))));
    }
    let lines = found.hits.iter().map(|hit| {
        format!(
            "{}  {}  {}  {}\n    {}\n",
            hit.stay.number,
            v.person(&hit.person),
            hit.stay.ward,
            v.period(&hit.stay),
            hit.snippet.text()
        )
    });
    print(&(lines.collect::<String>() + &v.n("stays-found", found.total) + "\n"))
}
