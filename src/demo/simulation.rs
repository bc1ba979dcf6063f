//! A fictitious hospital of any size. Some stays are typed and taken in as usual; the rest are copies of those.

use chrono::{Datelike, NaiveDate, TimeDelta, Utc};
use fastrand::Rng;
use sinka_hospital::{Actor, Delivery, Disguise, Error, Fate, Hospital, Result, State};

use super::invented;

const MOST_MODELS: u32 = 1000;
const YEARS: u32 = 10;
/// Above the numbers that the demo uses.
const FIRST_SERIAL: u32 = 1001;

/// `progress` is told of each stay.
pub(crate) fn simulate(hospital: &Hospital, stays: u32, seed: u64, progress: &dyn Fn()) -> Result<()> {
    hospital.become_simulation()?;
    let (actor, dictionaries) = (Actor::operator("simulation"), hospital.dictionaries()?);
    let wards = dictionaries.profile.wards.iter();
    let mut beds: Vec<String> =
        wards.flat_map(|ward| ward.beds().into_iter().map(|bed| format!("{}*{bed}", ward.code))).collect();
    let mut chance = Rng::with_seed(seed);
    chance.shuffle(&mut beds);
    let current = (stays / 5).min(u32::try_from(beds.len() * 9 / 10)?);
    let models = (stays - current).min((stays / 10).clamp(20, MOST_MODELS));
    let copies = stays - current - models;

    let today = dictionaries.calendar.local(Utc::now()).date_naive();
    let model_day = today - TimeDelta::days(i64::from(dictionaries.profile.archive_after_days) + 7);
    let number = |day: NaiveDate, index: u32| format!("{}/{}", day.year(), FIRST_SERIAL + index);
    let mut typed = String::new();
    for index in copies..copies + models {
        let bed = chance.choice(&beds).map_or("", String::as_str);
        typed += &invented::ended_stay(&mut chance, &number(model_day, index), model_day, bed);
        progress();
    }
    load(hospital, &actor, &typed)?;
    while hospital.archive_some(&actor)? > 0 {}

    let mut index = 0;
    hospital.copy_stays(&actor, copies.try_into()?, |_, model| {
        let days = i32::try_from(u64::from(copies - index) * u64::from(YEARS * 365) / u64::from(copies)).unwrap_or(0);
        let (family, given) = invented::name(&mut chance, model.facts.sex == "F");
        let number = number(model_day - TimeDelta::days(days.into()), index);
        index += 1;
        progress();
        Disguise { number, family, given, days }
    })?;

    typed.clear();
    for (index, bed) in (copies + models..stays).zip(&beds) {
        typed += &invented::present_stay(&mut chance, &number(today, index), today, bed);
        progress();
    }
    load(hospital, &actor, &typed)?;
    while hospital.seal_audit()? > 0 {}
    hospital.refresh_index()
}

fn load(hospital: &Hospital, actor: &Actor, typed: &str) -> Result<()> {
    let batch = sinka_intake::read(typed);
    let reports =
        hospital.take_in(actor, &[(Delivery { source: "simulation", ..Delivery::default() }, &batch)], &|| ())?;
    match reports.iter().flat_map(|report| &report.receipts).find(|receipt| receipt.fate != Fate::Now(State::Applied)) {
        Some(receipt) => Err(Error::Refused(receipt.remarks.clone())),
        None => Ok(()),
    }
}
