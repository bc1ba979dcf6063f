//! Makes connections on a thread of its own, so that a slow one holds up no bed's samples.

use std::net::TcpStream;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;
use std::{io, thread};

use sinka_text::{Message, message};
use tungstenite::client::client_with_config;
use tungstenite::http::{StatusCode, Uri};
use tungstenite::protocol::WebSocketConfig;
use tungstenite::{ClientRequestBuilder, Error, HandshakeError, WebSocket};

use crate::links::wire::connect;

const PATIENCE: Duration = Duration::from_secs(5);

pub(super) type Socket = WebSocket<TcpStream>;

pub(super) enum Trouble {
    /// The same request would be refused again.
    Refused(Message),
    Lost(Message),
}

/// Where a server takes streams.
#[derive(Clone)]
pub(crate) struct Address {
    site: String,
    stream: Uri,
}

impl Address {
    pub(crate) fn of_site(url: &str) -> Result<Self, Message> {
        let site = url.trim().trim_end_matches('/');
        let rest = site.strip_prefix("http://").or_else(|| site.strip_prefix("ws://"));
        let stream = rest.and_then(|rest| format!("ws://{rest}/api/v1/beds/stream").parse::<Uri>().ok());
        // A port that cannot be read must not turn into the default one.
        let is_plain = |uri: &Uri| uri.port().is_some() || uri.authority().is_some_and(|all| all == all.host());
        let stream = stream.filter(is_plain).ok_or_else(|| message!("feed-url-unfit", url = url))?;
        Ok(Self { site: site.to_owned(), stream })
    }

    fn reach(&self) -> io::Result<TcpStream> {
        let host = self.stream.host().unwrap_or_default().trim_matches(['[', ']']);
        let stream = connect((host, self.stream.port_u16().unwrap_or(80)), PATIENCE)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(PATIENCE))?;
        stream.set_write_timeout(Some(PATIENCE))?;
        Ok(stream)
    }

    fn dial(&self, token: &str) -> Result<Socket, Trouble> {
        let lost = |cause: String| Trouble::Lost(message!("feed-unreachable", url = self.site, cause = cause));
        let stream = self.reach().map_err(|error| lost(error.to_string()))?;
        let request =
            ClientRequestBuilder::new(self.stream.clone()).with_header("Authorization", format!("Bearer {token}"));
        let small = WebSocketConfig::default().read_buffer_size(512).write_buffer_size(0).max_frame_size(Some(1 << 16));
        let (socket, _) = client_with_config(request, stream, Some(small)).map_err(|error| match error {
            HandshakeError::Failure(Error::Http(answer)) if answer.status() == StatusCode::UNAUTHORIZED => {
                Trouble::Refused(message!("feed-token-refused"))
            }
            HandshakeError::Failure(error) => lost(error.to_string()),
            HandshakeError::Interrupted(_) => lost(io::ErrorKind::TimedOut.to_string()),
        })?;
        socket.get_ref().set_nonblocking(true).map_err(|error| lost(error.to_string()))?;
        Ok(socket)
    }
}

pub(super) type Call = Receiver<Result<Socket, Trouble>>;

/// Its thread ends when it is dropped.
pub(super) struct Dialler(Sender<Sender<Result<Socket, Trouble>>>);

impl Dialler {
    pub(super) fn start(address: Address, token: String) -> Self {
        let (dialler, callers) = mpsc::channel::<Sender<_>>();
        thread::spawn(move || callers.iter().for_each(|caller| drop(caller.send(address.dial(&token)))));
        Self(dialler)
    }

    pub(super) fn call(&self) -> Call {
        let (caller, call) = mpsc::channel();
        self.0.send(caller).ok();
        call
    }
}
