//! Orders: their tubes, and one line for each test.

use chrono::{DateTime, Utc};
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Bool, Nullable, Text};
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::fixed::Prepared;
use crate::results::Span;
use crate::schema::{order_lines, specimens};
use crate::{Result, Tx};

const UNFINISHED: &str =
    "order_lines.document_id IN (SELECT document_id FROM order_lines WHERE state IN ('open', 'posted'))";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineState {
    Open,
    /// Its result is held, or waits for an input.
    Posted,
    Done,
    Cancelled,
}

impl LineState {
    pub fn code(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Posted => "posted",
            Self::Done => "done",
            Self::Cancelled => "cancelled",
        }
    }
}

impl TryFrom<String> for LineState {
    type Error = Box<dyn std::error::Error + Send + Sync>;

    fn try_from(code: String) -> Result<Self, Self::Error> {
        let all = [Self::Open, Self::Posted, Self::Done, Self::Cancelled];
        all.into_iter().find(|state| state.code() == code).ok_or_else(|| format!("unknown state {code}").into())
    }
}

impl From<LineState> for String {
    fn from(state: LineState) -> Self {
        state.code().to_owned()
    }
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = order_lines, treat_none_as_default_value = false)]
pub struct OrderLine {
    pub document_id: i64,
    pub test: String,
    pub stay_id: Uuid,
    pub specimen_id: Option<i64>,
    pub ordered_at: DateTime<Utc>,
    pub is_urgent: bool,
    pub due_at: DateTime<Utc>,
    #[diesel(deserialize_as = String, serialize_as = String)]
    pub state: LineState,
    pub result_id: Option<i64>,
}

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = specimens)]
pub struct SpecimenRow {
    pub id: i64,
    pub document_id: i64,
    pub stay_id: Uuid,
    pub kind: String,
    pub volume_ml: Decimal,
    pub is_blood: bool,
    pub collected_at: Option<DateTime<Utc>>,
    pub collected_by: Option<i64>,
}

/// Which lines to load.
#[derive(Clone, Copy, Debug)]
pub enum Lines<'a> {
    /// All those of the orders that have a line neither done nor cancelled.
    Unfinished,
    OfOrders(&'a [i64]),
    InTubes(&'a [i64]),
    OfStay(Uuid),
    OrderedIn(Span),
}

impl Tx<'_> {
    pub fn add_specimen(&mut self, order: i64, stay: Uuid, kind: &str, ml: Decimal, is_blood: bool) -> Result<i64> {
        let tube = (specimens::kind.eq(kind), specimens::volume_ml.eq(ml), specimens::is_blood.eq(is_blood));
        let row = (specimens::document_id.eq(order), specimens::stay_id.eq(stay), tube);
        Ok(diesel::insert_into(specimens::table).values(row).returning(specimens::id).get_result(self.db()?)?)
    }

    pub fn specimen(&mut self, id: i64) -> Result<Option<SpecimenRow>> {
        Ok(specimens::table.find(id).select(SpecimenRow::as_select()).first(self.db()?).optional()?)
    }

    pub fn collect_specimen(&mut self, id: i64, document: i64, at: DateTime<Utc>) -> Result<()> {
        let collected = (specimens::collected_by.eq(document), specimens::collected_at.eq(at));
        diesel::update(specimens::table.find(id)).set(collected).execute(self.db()?)?;
        Ok(())
    }

    pub fn undo_collection(&mut self, stay: Uuid, document: i64) -> Result<()> {
        let own = specimens::table.filter(specimens::stay_id.eq(stay)).filter(specimens::collected_by.eq(document));
        let undone = (specimens::collected_by.eq(None::<i64>), specimens::collected_at.eq(None::<DateTime<Utc>>));
        diesel::update(own).set(undone).execute(self.db()?)?;
        Ok(())
    }

    pub fn add_order_lines(&mut self, lines: Vec<OrderLine>) -> Result<()> {
        diesel::insert_into(order_lines::table).values(lines).execute(self.db()?)?;
        Ok(())
    }

    /// By the time of the order, each with its tube.
    pub fn order_lines(&mut self, which: Lines) -> Result<Vec<(OrderLine, Option<SpecimenRow>)>> {
        if let (Some(mut hand), Lines::OfStay(stay)) = (self.at_hand(), which) {
            return hand.order_lines(stay);
        }
        let all =
            order_lines::table.left_join(specimens::table.on(specimens::id.nullable().eq(order_lines::specimen_id)));
        let all = all
            .order((order_lines::ordered_at, order_lines::document_id, order_lines::specimen_id))
            .select((OrderLine::as_select(), Option::<SpecimenRow>::as_select()));
        Ok(match which {
            Lines::Unfinished => all.filter(sql::<Bool>(UNFINISHED)).load(self.db()?),
            Lines::OfOrders(orders) => all.filter(order_lines::document_id.eq_any(orders)).load(self.db()?),
            Lines::InTubes(tubes) => all
                .filter(specimens::id.eq_any(tubes))
                .filter(order_lines::document_id.eq(specimens::document_id))
                .load(self.db()?),
            Lines::OfStay(stay) => all.filter(order_lines::stay_id.eq(stay)).load(self.db()?),
            Lines::OrderedIn((from, to)) => all.filter(order_lines::ordered_at.between(from, to)).load(self.db()?),
        }?)
    }

    pub fn set_line_state(&mut self, line: &OrderLine, state: LineState, result: Option<i64>) -> Result<()> {
        if let Some(mut hand) = self.at_hand() {
            return hand.set_line_state(line, state, result);
        }
        Prepared(
            "UPDATE order_lines SET (state, result_id) = (?, ?) WHERE document_id = ? AND test = ?",
            &[
                &state.code().into_sql::<Text>(),
                &result.into_sql::<Nullable<BigInt>>(),
                &line.document_id.into_sql::<BigInt>(),
                &line.test.as_str().into_sql::<Text>(),
            ],
        )
        .execute(self.db()?)?;
        Ok(())
    }
}
