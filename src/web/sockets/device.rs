//! The server's end of the protocol in docs/bed-protocol.md.

use std::convert::Infallible;
use std::sync::Arc;
use std::time::{Duration, Instant};

use actix_web::{HttpRequest, HttpResponse, web};
use chrono::Utc;
use serde::Deserialize;
use serde_json::{Map, Value, json};
use sinka_hospital::BedDevice;
use sinka_studies::plan::LONGEST_PROBE_S;
use sinka_text::message;
use tokio::time::{MissedTickBehavior, interval, timeout};

use super::{Allowance, PATIENCE, Parting, Said, Socket, plan, read};
use crate::bedside::{Bedside, Hello, Link, Taken, lock};
use crate::language::Language;
use crate::web::Site;
use crate::web::gate::bearer;

/// Twice the longest backlog, and four times the steady flow, leave room for resending.
const SECONDS_AT_ONCE: f64 = 600.0;
const TIMES_THE_FLOW: f64 = 4.0;
/// A connection whose bed stays silent is closed, so that the device greets again and its clock is set anew.
const SILENT_SECONDS: u32 = 30;
const BETWEEN_PLANS: Duration = Duration::from_secs(1);

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Greeting {
    Hello(Hello),
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Remark {
    Skip { next: u64 },
    Plan(Map<String, Value>),
}

pub(in crate::web) async fn stream(
    site: web::Data<Site>,
    request: HttpRequest,
    payload: web::Payload,
) -> actix_web::Result<HttpResponse> {
    let token = bearer(&request).unwrap_or_default();
    if site.bedside.device(&token).is_none() && !token.is_empty() {
        // It may have been made a moment ago.
        let hospital = Arc::clone(&site.hospital);
        if let Ok(Ok(Ok(devices))) = timeout(PATIENCE, web::block(move || hospital.bed_devices_in_force())).await {
            site.bedside.know_devices(devices);
        }
    }
    let Some(device) = site.bedside.device(&token) else {
        return Ok(
            HttpResponse::Unauthorized().json(json!({"error": Language::default().say(&message!("stream-token"))}))
        );
    };
    let (response, mut socket) = Socket::accept(&request, payload)?;
    actix_web::rt::spawn(async move {
        let refusal = match listen(&mut socket, &site.bedside, &device, &token).await {
            Err(Parting::Refused(why)) => Some(Language::default().say(&why)),
            Err(Parting::Gone) => None,
        };
        refusal.iter().for_each(|why| tracing::warn!("device {} is cut off: {why:?}", device.name));
        socket.close(refusal.map(|why| json!({"type": "refused", "error": why}))).await;
    });
    Ok(response)
}

async fn listen(
    socket: &mut Socket,
    bedside: &Bedside,
    device: &BedDevice,
    token: &str,
) -> Result<Infallible, Parting> {
    let Greeting::Hello(hello) = socket.hear_first().await?;
    if let Some(ward) = device.ward.as_ref().filter(|ward| !ward.eq_ignore_ascii_case(hello.ward.trim())) {
        return Err(message!("stream-other-ward", ward = ward).into());
    }
    let bed = bedside.named_bed(&hello.ward, &hello.bed)?;
    // Reckoned as if each sample came in a frame of its own.
    let flow = hello.rate_hz * (8 + 2 * hello.leads.len()) as f64;
    let mut bytes = Allowance::new(TIMES_THE_FLOW * flow, SECONDS_AT_ONCE * flow);
    let connection = lock(&bed).open(hello, Utc::now())?;
    let telling = |kind: &str| json!({"type": kind, "next": lock(&bed).next()});
    socket.say(&telling("welcome")).await?;

    let mut seconds = interval(Duration::from_secs(1));
    seconds.set_missed_tick_behavior(MissedTickBehavior::Delay);
    seconds.reset();
    let (mut has_asked, mut silent_seconds) = (false, 0);
    let mut next_plan_at = Instant::now();
    loop {
        let said = tokio::select! {
            said = socket.hear() => said?,
            _ = seconds.tick() => {
                bedside.device(token).ok_or_else(|| message!("stream-token"))?;
                silent_seconds = if lock(&bed).link() == Link::Live { 0 } else { silent_seconds + 1 };
                if silent_seconds > SILENT_SECONDS {
                    return Err(Parting::Gone);
                }
                // Skipping nothing fails only where a newer connection has the bed.
                lock(&bed).skip(connection, 0, Utc::now())?;
                socket.say(&telling("ack")).await?;
                continue;
            }
        };
        let (Said::Text(message) | Said::Binary(message)) = &said;
        bytes.spend(message.len() as f64)?;
        let taken = match said {
            Said::Binary(frame) => lock(&bed).take(connection, &frame, Utc::now())?,
            Said::Text(text) => match read(&text)? {
                Remark::Skip { next } => lock(&bed).skip(connection, next, Utc::now()).map(|()| Taken::InOrder)?,
                Remark::Plan(_) if Instant::now() < next_plan_at => {
                    socket.say(&plan::declined(&message!("plan-later"))).await?;
                    continue;
                }
                Remark::Plan(asked) => {
                    next_plan_at = Instant::now() + BETWEEN_PLANS;
                    let latest = lock(&bed).latest(connection, LONGEST_PROBE_S)?;
                    socket.say(&plan::answer(&asked, latest).await).await?;
                    continue;
                }
            },
        };
        // The frames that were already on their way are too soon as well, so it is asked once.
        if taken == Taken::TooSoon && !has_asked {
            socket.say(&telling("resend")).await?;
        }
        has_asked = taken == Taken::TooSoon;
    }
}
