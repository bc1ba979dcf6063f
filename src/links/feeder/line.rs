//! One bed's stream, across as many connections as it takes.

use std::time::{Duration, Instant};
use std::{fmt, io, mem};

use serde::Deserialize;
use serde_json::json;
use sinka_text::{Message, message};
use tungstenite::Message as Frame;
use uuid::Uuid;

use super::dialler::{Call, Dialler, Socket, Trouble};
use super::tape::{Format, Tape};

const RETRY: Duration = Duration::from_secs(1);
/// A server acknowledges each second, so one that says nothing for this long is gone.
const QUIET: Duration = Duration::from_secs(15);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Bed {
    pub(crate) ward: String,
    pub(crate) name: String,
}

impl fmt::Display for Bed {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}/{}", self.ward, self.name)
    }
}

/// In samples of each lead. One that was resent counts once.
pub(crate) struct Sum {
    pub(crate) sent: u64,
    pub(crate) acknowledged: u64,
    pub(crate) is_whole: bool,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Heard {
    Welcome {
        next: u64,
    },
    Ack {
        next: u64,
    },
    Resend {
        next: u64,
    },
    Refused {
        error: String,
    },
    #[serde(other)]
    Other,
}

enum State {
    Resting(Instant),
    Dialling(Call),
    Open(Box<Connection>),
    Over,
}

struct Connection {
    socket: Socket,
    heard: Instant,
    /// The sample to send next; `None` until the welcome.
    cursor: Option<u64>,
}

pub(super) struct Line {
    bed: Bed,
    stream: Uuid,
    state: State,
    was_welcome: bool,
    trouble: Option<Message>,
    /// Every sample before it is acknowledged or lost.
    settled: u64,
    lost: u64,
    sent_until: u64,
    sent: u64,
}

impl Line {
    pub(super) fn new(bed: Bed) -> Self {
        let (stream, state) = (Uuid::new_v4(), State::Resting(Instant::now()));
        Self { bed, stream, state, was_welcome: false, trouble: None, settled: 0, lost: 0, sent_until: 0, sent: 0 }
    }

    pub(super) fn bed(&self) -> &Bed {
        &self.bed
    }

    pub(super) fn oldest_needed(&self) -> u64 {
        self.settled
    }

    pub(super) fn is_over(&self) -> bool {
        matches!(self.state, State::Over)
    }

    pub(super) fn sum(&self, taken: u64) -> Sum {
        let acknowledged = self.settled - self.lost;
        Sum { sent: self.sent, acknowledged, is_whole: acknowledged == taken && self.trouble.is_none() }
    }

    pub(super) fn hang_up(&mut self) {
        if let State::Open(mut connection) = mem::replace(&mut self.state, State::Over) {
            connection.socket.close(None).ok();
        }
    }

    pub(super) fn give_up(&mut self, why: Message) -> Message {
        self.hang_up();
        self.trouble.insert(why).clone()
    }

    /// Does what can be done without waiting, and gives any news. `now` is the sample that is being taken.
    pub(super) fn advance(&mut self, tape: &Tape, now: u64, dialler: &Dialler, insists: bool) -> Option<Message> {
        self.lost += tape.oldest().saturating_sub(self.settled);
        self.settled = self.settled.max(tape.oldest());
        let state = match mem::replace(&mut self.state, State::Over) {
            State::Resting(until) if until <= Instant::now() => Ok(State::Dialling(dialler.call())),
            State::Dialling(call) => match call.try_recv() {
                Ok(dialled) => dialled.and_then(|socket| self.greet(socket, &tape.format, now)),
                Err(_) => Ok(State::Dialling(call)),
            },
            State::Open(mut connection) => {
                let exchanged = self.listen(&mut connection).and_then(|()| self.send(&mut connection, tape));
                exchanged.map(|()| State::Open(connection))
            }
            state => Ok(state),
        };
        match state {
            Ok(state) => {
                self.state = state;
                let is_streaming = matches!(&self.state, State::Open(connection) if connection.cursor.is_some());
                self.trouble.take_if(|_| is_streaming).map(|_| message!("feed-resumed"))
            }
            Err(Trouble::Refused(why)) if !insists => Some(self.give_up(why)),
            Err(Trouble::Lost(why)) if !insists && !self.was_welcome => Some(self.give_up(why)),
            Err(Trouble::Refused(why) | Trouble::Lost(why)) => {
                self.state = State::Resting(Instant::now() + RETRY);
                self.trouble.replace(why.clone()).is_none().then_some(why)
            }
        }
    }

    fn greet(&self, mut socket: Socket, format: &Format, now: u64) -> Result<State, Trouble> {
        let hello = json!({
            "type": "hello", "ward": self.bed.ward, "bed": self.bed.name, "stream": self.stream,
            "rate_hz": format.rate_hz, "leads": format.leads, "uv_per_count": format.uv_per_count,
            "oldest": self.settled, "next": now,
        });
        unless_waiting(socket.send(Frame::text(hello.to_string())))?;
        Ok(State::Open(Box::new(Connection { socket, heard: Instant::now(), cursor: None })))
    }

    fn listen(&mut self, connection: &mut Connection) -> Result<(), Trouble> {
        while let Some(frame) = unless_waiting(connection.socket.read())? {
            connection.heard = Instant::now();
            let Frame::Text(text) = frame else { continue };
            match serde_json::from_str(&text).map_err(broken)? {
                Heard::Welcome { next } | Heard::Resend { next } => {
                    (connection.cursor, self.was_welcome) = (Some(next), true);
                    self.acknowledge(next);
                }
                Heard::Ack { next } => self.acknowledge(next),
                Heard::Refused { error } => return Err(Trouble::Refused(message!("feed-refused", why = error))),
                Heard::Other => {}
            }
        }
        if connection.heard.elapsed() > QUIET { Err(broken(io::ErrorKind::TimedOut)) } else { Ok(()) }
    }

    fn acknowledge(&mut self, next: u64) {
        self.settled = self.settled.max(next.min(self.sent_until));
    }

    fn send(&mut self, Connection { socket, cursor, .. }: &mut Connection, tape: &Tape) -> Result<(), Trouble> {
        // Nothing is added while the last frame is still on its way out.
        let (Some(()), Some(cursor)) = (unless_waiting(socket.flush())?, cursor) else { return Ok(()) };
        if *cursor < tape.oldest() {
            *cursor = tape.oldest();
            unless_waiting(socket.send(Frame::text(json!({"type": "skip", "next": cursor}).to_string())))?;
        }
        if let Some((frame, end)) = tape.frame(*cursor) {
            unless_waiting(socket.send(Frame::binary(frame)))?;
            self.sent += end.saturating_sub(self.sent_until.max(*cursor));
            (*cursor, self.sent_until) = (end, self.sent_until.max(end));
        }
        Ok(())
    }
}

/// `None` where the socket would have to wait. What was being sent is then queued.
fn unless_waiting<T>(result: tungstenite::Result<T>) -> Result<Option<T>, Trouble> {
    match result {
        Err(tungstenite::Error::Io(error)) if error.kind() == io::ErrorKind::WouldBlock => Ok(None),
        result => result.map(Some).map_err(broken),
    }
}

fn broken(cause: impl fmt::Display) -> Trouble {
    Trouble::Lost(message!("feed-broken", cause = cause))
}
