//! The laboratory's reports. Each is chosen by its address alone, and gives CSV with `format=csv`.

mod filter;
mod histogram;
mod intervals;
mod wards;
mod workload;

use actix_web::http::StatusCode;
use askama::Template;
use sinka_hospital::{Error, Privilege, Result};
use sinka_text::write_csv;

use crate::present::Voice;
use crate::web::page::Link;
use crate::web::{Answer, Visit};
use filter::Field;
pub(crate) use intervals::intervals;
pub(crate) use wards::wards;
pub(crate) use workload::workload;

const REPORTS: [(&str, &str, Privilege); 3] = [
    ("/lab/reports", "reports-wards", Privilege::ReadResults),
    ("/lab/reports/workload", "reports-workload", Privilege::ManageLaboratory),
    ("/lab/reports/intervals", "reports-intervals", Privilege::ManageLaboratory),
];

trait Report: Template {
    /// The first row names the columns, in English whatever the reader's language, so that scripts can rely on them.
    fn table(&self) -> Vec<Vec<String>>;
}

#[derive(Template)]
#[template(path = "reports/frame.html")]
struct Frame<'a> {
    v: &'a Voice,
    tabs: Vec<Link>,
    fields: Vec<Field>,
    faults: Vec<String>,
    content: String,
}

/// `report` is `None` while the filter lacks something. A refusal is shown beside the filter, which keeps what was typed.
fn show(visit: &Visit, name: &str, mut fields: Vec<Field>, report: Result<Option<impl Report>>) -> Result<Answer> {
    let v = &visit.v;
    let (content, faults) = match report {
        Ok(Some(report)) if visit.query.get("format") == "csv" => {
            return Ok(Answer::csv(write_csv(report.table())).saved_as(&format!("{name}.csv")));
        }
        Ok(report) => {
            let content = report.map(|report| report.render()).transpose();
            (content.map_err(|error| Error::Internal(error.to_string()))?.unwrap_or_default(), Vec::new())
        }
        Err(Error::Refused(faults)) => (String::new(), faults),
        Err(failure) => return Err(failure),
    };
    for field in &mut fields {
        field.is_faulty = faults.iter().any(|fault| fault.field.as_deref() == Some(field.name));
    }
    let tab = |(path, label, _): (&str, &str, _)| Link {
        label: v.t(label),
        address: path.to_owned(),
        is_current: visit.path() == path,
        count: 0,
    };
    let tabs = REPORTS.into_iter().filter(|(.., privilege)| visit.may(*privilege)).map(tab).collect();
    let status = if faults.is_empty() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
    let frame = Frame { v, tabs, fields, faults: faults.iter().map(|fault| v.fault(fault)).collect(), content };
    Ok(visit.page(&format!("reports-{name}")).in_laboratory().without_heading().show(&frame)?.status(status))
}
