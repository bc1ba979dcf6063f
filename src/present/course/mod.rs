//! Results and ECG measures over time, as tables and as charts on one axis: for summaries and the trends page.

mod lane;
mod series;
mod tables;
mod timeline;

pub(crate) use lane::Lane;
pub(crate) use series::Series;
pub(crate) use tables::{course_tables, course_times};
pub(crate) use timeline::Timeline;
