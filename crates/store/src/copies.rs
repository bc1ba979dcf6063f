//! Copying stays in SQL under other names and dates, to make a fictitious hospital large.

use diesel::prelude::*;
use diesel::sql_types::{Jsonb, Text};
use serde::Serialize;
use uuid::Uuid;

use crate::{Result, Tx};

/// Each table, with what leads from its row `t` to the copy `c`.
const COPIED: [(&str, &str); 9] = [
    ("people", "JOIN copies c ON c.model_person = t.id"),
    ("stays", "JOIN copies c ON c.model = t.id"),
    ("documents", "JOIN copies c ON c.model = t.stay_id"),
    ("particulars", "JOIN copies c ON c.model_person = t.person_id"),
    ("placements", "JOIN copies c ON c.model = t.stay_id"),
    ("discharges", "JOIN copies c ON c.model = t.stay_id"),
    ("texts", "JOIN copies c ON c.model = t.stay_id"),
    ("text_codes", "JOIN model_texts ON model_texts.id = t.text_id JOIN copies c ON c.model = model_texts.stay_id"),
    ("results", "JOIN copies c ON c.model = t.stay_id"),
];
const MARKED_TEXT: &str = "replace(replace(replace(replace(t.marked_text, c.model_number, c.number), \
    c.model_name, c.family || '*' || c.given), '*' || c.model_day || ' ', '*' || c.model_day - c.days || ' '), \
    '*' || c.model_born || '#', '*' || c.model_born - c.days || '#')";

/// Of a stay that began and ended on one day, and whose patient has no other.
#[derive(Serialize)]
pub struct StayCopy {
    pub model: Uuid,
    /// Which copy of its model it is, from 1.
    pub round: i64,
    pub stay: Uuid,
    pub person: Uuid,
    pub number: String,
    pub family: String,
    pub given: String,
    pub words: Vec<String>,
    /// How much earlier it was, and the patient's birth too, so that ages and ranges still hold.
    pub days: i32,
}

impl Tx<'_> {
    /// All that the hospital holds by now are the models.
    pub fn copy_stays(&mut self, zone: &str, batches: impl Iterator<Item = Vec<StayCopy>>) -> Result<()> {
        diesel::sql_query("SELECT set_config('TimeZone', $1, true)").bind::<Text, _>(zone).execute(self.db()?)?;
        let statements = COPIED.iter().map(|(table, join)| self.copying(table, join)).collect::<Result<Vec<_>>>()?;
        for (table, _) in COPIED {
            self.execute(&format!(
                "CREATE TEMPORARY TABLE model_{table} ON COMMIT DROP AS TABLE {table}; ANALYZE model_{table}"
            ))?;
        }
        self.in_bulk(|tx| {
            for batch in batches {
                let copies = diesel::sql_query(
                    "CREATE TEMPORARY TABLE copies AS SELECT c.*, s.person_id AS model_person, s.number AS model_number, \
                     s.admitted_at::date AS model_day, p.family || '*' || p.given AS model_name, p.birth_date AS model_born \
                     FROM jsonb_to_recordset($1) c (model uuid, round bigint, stay uuid, person uuid, number text, \
                     family text, given text, words text[], days integer) \
                     JOIN model_stays s ON s.id = c.model JOIN model_people p ON p.id = s.person_id",
                );
                copies.bind::<Jsonb, _>(serde_json::json!(batch)).execute(tx.db()?)?;
                tx.execute(&format!("ANALYZE copies; {}; DROP TABLE copies", statements.join(";")))?;
            }
            ["documents", "texts", "results"].iter().try_for_each(|table| tx.execute(&format!("SELECT setval('{table}_id_seq', max(id)) FROM {table}")))
        })
    }

    fn copying(&mut self, table: &str, join: &str) -> Result<String> {
        let step = |table: &str| format!("c.round * (SELECT max(id) FROM model_{table})");
        let columns = self.strings(&format!(
            "SELECT attname || ' ' || atttypid::regtype FROM pg_attribute WHERE attrelid = '{table}'::regclass AND attnum > 0 ORDER BY attnum"
        ))?;
        let value = |(name, kind): (&str, &str)| match (table, name) {
            ("people", "id") | (_, "person_id") => "c.person".to_owned(),
            ("stays", "id") | (_, "stay_id") => "c.stay".to_owned(),
            ("people", "number") => "nextval('people_number_seq')".to_owned(),
            (_, "number" | "reference") => "c.number".to_owned(),
            (_, "family" | "given") => format!("c.{name}"),
            (_, "search_words") => "c.words".to_owned(),
            (_, "revision") => "nextval('revisions')".to_owned(),
            (_, "fingerprint") => "sha256(t.fingerprint || int8send(c.round))".to_owned(),
            (_, "marked_text") => MARKED_TEXT.to_owned(),
            (_, "id") => format!("t.id + {}", step(table)),
            (_, "document_id" | "ended_by" | "released_by") => format!("t.{name} + {}", step("documents")),
            (_, "text_id") => format!("t.text_id + {}", step("texts")),
            (_, "replaces") => format!("t.replaces + {}", step("results")),
            (_, "inputs") => format!("ARRAY(SELECT input + {} FROM unnest(t.inputs) input)", step("results")),
            _ if kind == "date" => format!("t.{name} - c.days"),
            _ if kind.starts_with("timestamp") => format!("t.{name} - make_interval(days => c.days)"),
            _ => format!("t.{name}"),
        };
        let values: Vec<String> = columns.iter().filter_map(|column| column.split_once(' ')).map(value).collect();
        Ok(format!("INSERT INTO {table} SELECT {} FROM model_{table} t {join} ORDER BY c.stay", values.join(", ")))
    }
}
