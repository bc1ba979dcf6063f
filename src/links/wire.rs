//! A TCP connection to another system, whichever end made it.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use sinka_text::{Message, message};

const WRITING_TIME: Duration = Duration::from_secs(10);

/// Why a connection is ended.
pub(super) enum Hangup {
    Closed,
    Trouble(Message),
}

impl From<io::Error> for Hangup {
    fn from(error: io::Error) -> Self {
        Self::Trouble(match error.kind() {
            ErrorKind::WouldBlock | ErrorKind::TimedOut => message!("link-silent"),
            _ => message!("link-broken", cause = error),
        })
    }
}

impl From<Message> for Hangup {
    fn from(trouble: Message) -> Self {
        Self::Trouble(trouble)
    }
}

/// A connection whose reads end at a deadline, so that a trickle of bytes cannot hold it open.
pub(super) struct Wire {
    stream: TcpStream,
    deadline: Instant,
}

impl Wire {
    pub(super) fn new(stream: TcpStream) -> io::Result<BufReader<Self>> {
        stream.set_nonblocking(false)?;
        stream.set_nodelay(true)?;
        stream.set_write_timeout(Some(WRITING_TIME))?;
        Ok(BufReader::new(Self { stream, deadline: Instant::now() }))
    }

    pub(super) fn allow(&mut self, time: Duration) {
        self.deadline = Instant::now() + time;
    }

    pub(super) fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stream.write_all(bytes)
    }

    pub(super) fn close(&self) {
        self.stream.shutdown(Shutdown::Both).ok();
    }
}

impl Read for Wire {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let left = Some(self.deadline.saturating_duration_since(Instant::now())).filter(|left| !left.is_zero());
        self.stream.set_read_timeout(Some(left.ok_or(ErrorKind::TimedOut)?))?;
        self.stream.read(bytes)
    }
}

pub(super) fn next_byte(wire: &mut BufReader<Wire>) -> Result<u8, Hangup> {
    let byte = *wire.fill_buf()?.first().ok_or(Hangup::Closed)?;
    wire.consume(1);
    Ok(byte)
}

/// To the first of the name's addresses that answers within `patience`.
pub(super) fn connect(to: impl ToSocketAddrs, patience: Duration) -> io::Result<TcpStream> {
    let mut stream = Err(ErrorKind::AddrNotAvailable.into());
    for address in to.to_socket_addrs()? {
        stream = stream.or_else(|_| TcpStream::connect_timeout(&address, patience));
    }
    stream
}
