use schemars::JsonSchema;
use serde::Deserialize;
use sinka_hospital::Result;

use super::operation::{Call, Json};
use crate::present::json::Hits;
use crate::web::Visit;

const MOST_HITS: usize = 1000;

pub(crate) const FIND: Call<Query, Json<Hits>> =
    Call { name: "find", summary: "Search all stays by words and conditions", work: find };

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Query {
    /// In FIND's query language.
    q: String,
    /// How many hits to pass over.
    #[schemars(with = "Option<usize>")]
    skip: Option<String>,
    /// 100 unless told, and 1,000 at most.
    #[schemars(with = "Option<usize>")]
    limit: Option<String>,
}

fn find(visit: &Visit, Query { q, skip, limit }: Query) -> Result<Json<Hits>> {
    // The first release took an unreadable number for none.
    let [skip, limit] = [skip, limit].map(|text| text?.parse::<usize>().ok());
    let found = visit.hospital().find(visit.actor()?, &q, skip.unwrap_or(0), limit.unwrap_or(100).min(MOST_HITS))?;
    Ok(Json(Hits::new(&visit.v, found)))
}
