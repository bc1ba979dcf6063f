//! The server's end of a central station.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use actix_web::{HttpRequest, HttpResponse, web};
use chrono::Utc;
use serde::Deserialize;
use serde_json::json;
use sinka_hospital::{Error, Result};
use sinka_text::{Message, message};
use tokio::time::{MissedTickBehavior, interval};
use uuid::Uuid;

use super::{Parting, Said, Socket, read};
use crate::bedside::{Screen, Ticket, lock};
use crate::web::{Answer, Site, Visit};

const WAVES_EVERY: Duration = Duration::from_millis(100);
const STATE_EVERY: Duration = Duration::from_millis(350);
/// A hidden tab's timers may run only once a minute.
const LONGEST_QUIET: Duration = Duration::from_secs(150);
const LONGEST_SAVING: Duration = Duration::from_millis(500);

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Greeting {
    Open { ticket: String },
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Command {
    Alive,
    Acknowledge { alarm: Uuid, name: String },
    Silence { bed: String, on: bool },
    Relearn { bed: String },
}

pub(in crate::web) fn ticket(visit: &Visit) -> Result<Answer> {
    let (actor, ward) = (visit.actor()?, visit.typed("ward"));
    visit.hospital().note_at_station(actor, "station-watched", ward, None)?;
    visit.v.dictionaries.profile.known_ward(ward).map_err(Error::NotFound)?;
    let ticket = Ticket { actor: actor.clone(), ward: ward.to_owned(), language: visit.v.language };
    Ok(Answer::json(&json!({"ticket": visit.site.bedside.tickets.issue(ticket)})))
}

pub(in crate::web) async fn live(
    site: web::Data<Site>,
    request: HttpRequest,
    payload: web::Payload,
) -> actix_web::Result<HttpResponse> {
    let (response, mut socket) = Socket::accept(&request, payload)?;
    actix_web::rt::spawn(async move {
        let Err(parting) = show(&mut socket, &site).await;
        socket.close(matches!(parting, Parting::Refused(_)).then(|| json!({"type": "closed"}))).await;
    });
    Ok(response)
}

async fn show(socket: &mut Socket, site: &Site) -> Result<Infallible, Parting> {
    let Greeting::Open { ticket: secret } = socket.hear_first().await?;
    let ticket = || site.bedside.tickets.get(&secret).ok_or_else(|| message!("not-allowed"));
    let ward = ticket()?.ward;
    let (mut screen, mut bell) = (Screen::new(&ward), site.bedside.bell(&ward));
    let mut ticks = interval(WAVES_EVERY);
    ticks.set_missed_tick_behavior(MissedTickBehavior::Delay);
    let mut heard = Instant::now();
    while heard.elapsed() < LONGEST_QUIET {
        ticket()?;
        socket.say(&screen.state(&site.bedside)).await?;
        let told = Instant::now();
        while told.elapsed() < STATE_EVERY {
            tokio::select! {
                _ = bell.changed() => break,
                _ = ticks.tick() => {
                    for wave in screen.waves(&site.bedside) {
                        socket.say(&wave).await?;
                    }
                }
                said = socket.hear() => {
                    let (Said::Text(text) | Said::Binary(text)) = said?;
                    let ticket = ticket()?;
                    heard = Instant::now();
                    let (kind, text) = match obey(read(&text)?, site, &ticket) {
                        Ok(None) => continue,
                        Ok(Some(done)) => ("done", done),
                        Err(why) => ("refused", why),
                    };
                    keep(site).await;
                    socket.say(&json!({"type": kind, "text": ticket.language.say(&text)})).await?;
                }
            }
        }
    }
    Err(Parting::Gone)
}

/// What the nurse is told is done must outlive a crash. A failing disk must not hold up the next alarm.
async fn keep(site: &Site) {
    let bedside = Arc::clone(&site.bedside);
    tokio::time::timeout(LONGEST_SAVING, actix_web::rt::task::spawn_blocking(move || bedside.save())).await.ok();
}

fn obey(command: Command, site: &Site, ticket: &Ticket) -> Result<Option<Message>, Message> {
    let (name, action, done) = match command {
        Command::Alive => return Ok(None),
        // The alarm itself keeps who acknowledged it.
        Command::Acknowledge { alarm, name } => {
            let bed = site.bedside.bed_sounding(&ticket.ward, alarm).ok_or_else(|| message!("alarm-gone"))?;
            lock(&bed).alarms.acknowledge(alarm, ticket.actor.name(), &name, Utc::now())?;
            return Ok(Some(message!("alarm-acknowledged")));
        }
        Command::Silence { bed, on } => {
            lock(&*site.bedside.named_bed(&ticket.ward, &bed)?).alarms.silence(on, Utc::now());
            match on {
                true => (bed, "bed-silenced", message!("bed-is-silenced")),
                false => (bed, "bed-unsilenced", message!("bed-sounds-again")),
            }
        }
        Command::Relearn { bed } => {
            lock(&*site.bedside.named_bed(&ticket.ward, &bed)?).relearn()?;
            (bed, "bed-relearnt", message!("bed-is-relearning"))
        }
    };
    let stay = lock(&*site.bedside.named_bed(&ticket.ward, &name)?).occupant().map(|occupant| occupant.stay.clone());
    let (hospital, actor, place) =
        (Arc::clone(&site.hospital), ticket.actor.clone(), format!("{}/{name}", ticket.ward));
    actix_web::rt::task::spawn_blocking(move || {
        if let Err(error) = hospital.note_at_station(&actor, action, &place, stay.as_ref()) {
            tracing::error!("{action} at {place} by {} is not in the audit log: {error}", actor.name());
        }
    });
    Ok(Some(done))
}
