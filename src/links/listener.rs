//! A port that other systems call: who is let in, how many, and for how long.

use std::io::{self, BufReader};
use std::net::{IpAddr, Shutdown, SocketAddr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use chrono::{DateTime, Utc};
use ipnet::IpNet;
use sinka_exchange::Letter;
use sinka_hospital::{Actor, Arrival, Hospital};
use sinka_text::{Message, message};

use super::wire::{Hangup, Wire};
use crate::locking::lock;

#[derive(Clone)]
pub(crate) struct Limits {
    pub(crate) allowed: Vec<IpNet>,
    pub(crate) most_connections: usize,
    pub(crate) idle: Duration,
}

/// What the administrator sees of a port. Nothing in it names a patient.
pub(crate) struct Port {
    pub(crate) protocol: &'static str,
    pub(crate) address: SocketAddr,
    pub(crate) limits: Limits,
    news: Mutex<News>,
}

/// Since the server started.
#[derive(Clone, Default)]
pub(crate) struct News {
    pub(crate) callers: Vec<IpAddr>,
    pub(crate) messages: u64,
    pub(crate) last_message: Option<DateTime<Utc>>,
    pub(crate) last_trouble: Option<(DateTime<Utc>, IpAddr, Message)>,
}

impl Port {
    pub(crate) fn news(&self) -> MutexGuard<'_, News> {
        lock(&self.news)
    }

    fn note(&self, caller: IpAddr, trouble: Message) {
        self.news().last_trouble = Some((Utc::now(), caller, trouble));
    }
}

/// One caller's connection.
pub(super) struct Call {
    pub(super) hospital: Arc<Hospital>,
    pub(super) actor: Actor,
    pub(super) wire: BufReader<Wire>,
    port: Arc<Port>,
    caller: IpAddr,
}

impl Call {
    /// Starts the time within which the next thing must have come whole.
    pub(super) fn wait_anew(&mut self) {
        self.wire.get_mut().allow(self.port.limits.idle);
    }

    pub(super) fn note(&self, trouble: Message) {
        self.port.note(self.caller, trouble);
    }

    /// `None` if it could not be stored, so that the sender must keep it.
    pub(super) fn receive(&self, letter: &Letter) -> Option<Arrival> {
        let source = format!("{} {}", self.port.protocol, self.caller);
        let arrival = self.hospital.receive_letter(&self.actor, &source, letter).inspect_err(|error| {
            tracing::error!("{source}: {error}");
            self.note(message!("link-unavailable"));
        });
        let arrival = arrival.ok()?;
        let mut news = self.port.news();
        (news.messages, news.last_message) = (news.messages + 1, Some(Utc::now()));
        Some(arrival)
    }
}

type Talk = fn(&mut Call) -> Result<(), Hangup>;

/// Dropping it lets each connection finish the message in hand, and waits for that.
pub(crate) struct Listener {
    pub(crate) port: Arc<Port>,
    socket: TcpListener,
    talk: Talk,
    calls: Vec<(TcpStream, JoinHandle<()>)>,
}

impl Listener {
    pub(crate) fn mllp(address: SocketAddr, limits: &Limits) -> io::Result<Self> {
        Self::bind("MLLP", address, limits, super::mllp::talk)
    }

    pub(crate) fn astm(address: SocketAddr, limits: &Limits) -> io::Result<Self> {
        Self::bind("ASTM", address, limits, super::astm::talk)
    }

    fn bind(protocol: &'static str, address: SocketAddr, limits: &Limits, talk: Talk) -> io::Result<Self> {
        let socket = TcpListener::bind(address)?;
        socket.set_nonblocking(true)?;
        let port = Port { protocol, address: socket.local_addr()?, limits: limits.clone(), news: Mutex::default() };
        Ok(Self { port: Arc::new(port), socket, talk, calls: Vec::new() })
    }

    /// Lets in or turns away those who are waiting.
    pub(crate) fn answer(&mut self, hospital: &Arc<Hospital>) {
        self.calls.retain(|(_, thread)| !thread.is_finished());
        let waiting: Vec<_> = (0..64).map_while(|_| self.socket.accept().ok()).collect();
        for (stream, from) in waiting {
            let (caller, limits) = (from.ip().to_canonical(), &self.port.limits);
            let admitted = if !limits.allowed.iter().any(|network| network.contains(&caller)) {
                Err(message!("link-stranger"))
            } else if self.port.news().callers.len() >= limits.most_connections {
                Err(message!("link-crowded", count = limits.most_connections))
            } else {
                self.admit(hospital, stream, caller).map_err(|cause| message!("link-broken", cause = cause))
            };
            admitted.unwrap_or_else(|trouble| self.port.note(caller, trouble));
        }
    }

    fn admit(&mut self, hospital: &Arc<Hospital>, stream: TcpStream, caller: IpAddr) -> io::Result<()> {
        let (kept, talk, port) = (stream.try_clone()?, self.talk, Arc::clone(&self.port));
        let (hospital, actor) = (Arc::clone(hospital), Actor::operator(port.protocol));
        let mut call = Call { hospital, actor, wire: Wire::new(stream)?, port, caller };
        self.port.news().callers.push(caller);
        let converse = move || {
            if let Err(Hangup::Trouble(trouble)) = talk(&mut call) {
                call.note(trouble);
            }
        };
        self.calls.push((kept, thread::Builder::new().spawn(converse)?));
        Ok(())
    }
}

impl Drop for Call {
    fn drop(&mut self) {
        let callers = &mut self.port.news().callers;
        callers.iter().position(|caller| *caller == self.caller).map(|at| callers.remove(at));
        self.wire.get_ref().close();
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.calls.iter().for_each(|(stream, _)| drop(stream.shutdown(Shutdown::Read)));
        self.calls.drain(..).for_each(|(_, thread)| drop(thread.join()));
    }
}
