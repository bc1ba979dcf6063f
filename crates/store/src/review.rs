//! A physician's review of a recording, and the findings that follow from its beats.

use diesel::prelude::*;
use serde_json::Value;
use uuid::Uuid;

use crate::bulk::ROWS_AT_ONCE;
use crate::documents::is_applied;
use crate::schema::{beat_labels, documents, recording_episodes, recording_signatures, recording_tallies};
use crate::{DocumentRow, Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = beat_labels)]
pub struct LabelRow {
    pub document_id: i64,
    pub recording_id: Uuid,
    pub sample: Option<i64>,
    pub family: Option<i32>,
    /// `None`: not a beat.
    pub class: Option<String>,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = recording_episodes)]
pub struct EpisodeRow {
    pub recording_id: Uuid,
    pub position: i32,
    pub kind: String,
    pub start_s: f64,
    pub end_s: f64,
}

impl Tx<'_> {
    pub fn add_label(&mut self, row: &LabelRow) -> Result<()> {
        diesel::insert_into(beat_labels::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force, the oldest first.
    pub fn labels_of(&mut self, recording: Uuid) -> Result<Vec<LabelRow>> {
        let own = beat_labels::table.inner_join(documents::table).filter(beat_labels::recording_id.eq(recording));
        Ok(own.filter(is_applied()).order(beat_labels::document_id).select(LabelRow::as_select()).load(self.db()?)?)
    }

    pub fn recording_labelled_by(&mut self, document: i64) -> Result<Option<Uuid>> {
        Ok(beat_labels::table.find(document).select(beat_labels::recording_id).first(self.db()?).optional()?)
    }

    pub fn add_signature(&mut self, document: i64, recording: Uuid) -> Result<()> {
        let row = (recording_signatures::document_id.eq(document), recording_signatures::recording_id.eq(recording));
        diesel::insert_into(recording_signatures::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// The document of the one in force.
    pub fn signature_of(&mut self, recording: Uuid) -> Result<Option<DocumentRow>> {
        let all = recording_signatures::table.inner_join(documents::table).filter(is_applied());
        let own = all.filter(recording_signatures::recording_id.eq(recording));
        Ok(own.select(DocumentRow::as_select()).first(self.db()?).optional()?)
    }

    pub fn replace_findings(&mut self, recording: Uuid, tally: &Value, episodes: &[EpisodeRow]) -> Result<()> {
        use recording_tallies as tallies;
        let insert =
            diesel::insert_into(tallies::table).values((tallies::recording_id.eq(recording), tallies::tally.eq(tally)));
        insert.on_conflict(tallies::recording_id).do_update().set(tallies::tally.eq(tally)).execute(self.db()?)?;
        diesel::delete(recording_episodes::table.filter(recording_episodes::recording_id.eq(recording)))
            .execute(self.db()?)?;
        for rows in episodes.chunks(ROWS_AT_ONCE) {
            diesel::insert_into(recording_episodes::table).values(rows).execute(self.db()?)?;
        }
        Ok(())
    }

    pub fn tally_of(&mut self, recording: Uuid) -> Result<Value> {
        Ok(recording_tallies::table.find(recording).select(recording_tallies::tally).first(self.db()?)?)
    }

    /// Those that reach into the span, by their start.
    pub fn episodes_within(&mut self, recording: Uuid, from_s: f64, to_s: f64) -> Result<Vec<EpisodeRow>> {
        use recording_episodes as episodes;
        let own = episodes::table.filter(episodes::recording_id.eq(recording)).order(episodes::position);
        Ok(own
            .filter(episodes::end_s.ge(from_s))
            .filter(episodes::start_s.lt(to_s))
            .select(EpisodeRow::as_select())
            .load(self.db()?)?)
    }

    /// When the nearest episode of a kind starts, after `at_s` or else before it.
    pub fn nearest_episode(&mut self, recording: Uuid, kind: &str, at_s: f64, is_later: bool) -> Result<Option<f64>> {
        use recording_episodes as episodes;
        let own = episodes::table.filter(episodes::recording_id.eq(recording)).filter(episodes::kind.eq(kind));
        let starts = own.select(episodes::start_s);
        Ok(match is_later {
            true => starts.filter(episodes::start_s.gt(at_s)).order(episodes::position).first(self.db()?).optional()?,
            false => starts
                .filter(episodes::start_s.lt(at_s))
                .order(episodes::position.desc())
                .first(self.db()?)
                .optional()?,
        })
    }
}
