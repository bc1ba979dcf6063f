//! The WebSockets. They stand beside the gate, which needs the database, and check their own tokens and tickets.

mod device;
mod plan;
mod station;

use std::io::ErrorKind;
use std::time::{Duration, Instant};

use actix_web::{HttpRequest, HttpResponse, web};
use actix_ws::{CloseCode, Item, Message as Frame, MessageStream, ProtocolError, Session};
use serde::de::DeserializeOwned;
use serde_json::Value;
use sinka_text::{Message, message};
use tokio::time::timeout;

pub(super) use device::stream;
pub(super) use station::{live, ticket};

const MOST_BYTES: usize = 64 << 10;
const FRAMES_A_SECOND: f64 = 500.0;
/// Five minutes of backlog in frames of 20 ms.
const FRAMES_AT_ONCE: f64 = 15_000.0;
/// For the first message, and for the other end to take ours.
const PATIENCE: Duration = Duration::from_secs(5);

enum Said {
    Text(Vec<u8>),
    Binary(Vec<u8>),
}

/// Why a conversation ended.
enum Parting {
    Gone,
    Refused(Message),
}

impl From<Message> for Parting {
    fn from(why: Message) -> Self {
        Self::Refused(why)
    }
}

/// Allows a steady flow, and bursts up to a size.
struct Allowance {
    a_second: f64,
    most: f64,
    left: f64,
    at: Instant,
}

impl Allowance {
    fn new(a_second: f64, most: f64) -> Self {
        Self { a_second, most, left: most, at: Instant::now() }
    }

    fn spend(&mut self, amount: f64) -> Result<(), Message> {
        let elapsed = std::mem::replace(&mut self.at, Instant::now()).elapsed();
        self.left = self.most.min(self.left + self.a_second * elapsed.as_secs_f64()) - amount;
        if self.left < 0.0 { Err(message!("stream-flood")) } else { Ok(()) }
    }
}

struct Socket {
    session: Session,
    frames: MessageStream,
    allowance: Allowance,
    /// A message that comes in fragments.
    begun: Option<Said>,
}

impl Socket {
    fn accept(request: &HttpRequest, payload: web::Payload) -> actix_web::Result<(HttpResponse, Self)> {
        let (response, session, frames) = actix_ws::handle(request, payload)?;
        let allowance = Allowance::new(FRAMES_A_SECOND, FRAMES_AT_ONCE);
        Ok((response, Self { session, frames: frames.max_frame_size(MOST_BYTES), allowance, begun: None }))
    }

    async fn hear_first<T: DeserializeOwned>(&mut self) -> Result<T, Parting> {
        let late = |_| message!("stream-no-hello", seconds = PATIENCE.as_secs());
        match timeout(PATIENCE, self.hear()).await.map_err(late)?? {
            Said::Text(text) => Ok(read(&text)?),
            Said::Binary(_) => Err(message!("stream-no-hello", seconds = PATIENCE.as_secs()).into()),
        }
    }

    /// Nothing is lost if the waiting is given up.
    async fn hear(&mut self) -> Result<Said, Parting> {
        loop {
            // Others get their turn between the frames of a backlog or a flood.
            tokio::task::coop::consume_budget().await;
            let frame = self.frames.recv().await.ok_or(Parting::Gone)?;
            self.allowance.spend(1.0)?;
            let frame = frame.map_err(|error| match error {
                // A broken connection is no fault of the sender's, who should connect again.
                ProtocolError::Io(cause) if cause.kind() == ErrorKind::Other => Parting::Gone,
                error => message!("stream-unreadable", cause = error).into(),
            })?;
            match frame {
                Frame::Text(text) => return Ok(Said::Text(text.as_bytes().to_vec())),
                Frame::Binary(bytes) => return Ok(Said::Binary(bytes.to_vec())),
                Frame::Continuation(Item::FirstText(bytes)) => self.begun = Some(Said::Text(bytes.to_vec())),
                Frame::Continuation(Item::FirstBinary(bytes)) => self.begun = Some(Said::Binary(bytes.to_vec())),
                Frame::Continuation(Item::Continue(bytes)) => self.extend(&bytes)?,
                Frame::Continuation(Item::Last(bytes)) => {
                    self.extend(&bytes)?;
                    return self.begun.take().ok_or(Parting::Gone);
                }
                Frame::Ping(bytes) => self.session.pong(&bytes).await.map_err(|_| Parting::Gone)?,
                Frame::Close(_) => return Err(Parting::Gone),
                Frame::Pong(_) | Frame::Nop => {}
            }
        }
    }

    fn extend(&mut self, more: &[u8]) -> Result<(), Message> {
        match &mut self.begun {
            Some(Said::Text(bytes) | Said::Binary(bytes)) if bytes.len() + more.len() <= MOST_BYTES => {
                bytes.extend_from_slice(more);
                Ok(())
            }
            _ => Err(message!("stream-too-long", most = MOST_BYTES)),
        }
    }

    async fn say(&mut self, message: &Value) -> Result<(), Parting> {
        let sent = timeout(PATIENCE, self.session.text(message.to_string())).await;
        sent.ok().and_then(Result::ok).ok_or(Parting::Gone)
    }

    async fn close(mut self, last_word: Option<Value>) {
        let code = if last_word.is_some() { CloseCode::Policy } else { CloseCode::Normal };
        if let Some(word) = last_word {
            self.say(&word).await.ok();
        }
        timeout(PATIENCE, self.session.close(Some(code.into()))).await.ok();
    }
}

fn read<T: DeserializeOwned>(text: &[u8]) -> Result<T, Message> {
    serde_json::from_slice(text).map_err(|error| message!("stream-unreadable", cause = error))
}
