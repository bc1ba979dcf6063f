//! The options of `serve` that link Sinka to analyzers and other systems.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use ipnet::IpNet;
use sinka_hospital::Hospital;

use super::values::address;
use super::{Done, Failure};
use crate::background::{Background, for_a_while};
use crate::links::{Courier, Limits, Listener};

#[derive(Args)]
#[command(next_help_heading = "Analyzers and other systems")]
pub(super) struct Links {
    /// Take HL7 messages here, such as 127.0.0.1:2575
    #[arg(long, env = "SINKA_MLLP", value_name = "ADDRESS", value_delimiter = ',', value_parser = address)]
    mllp: Vec<SocketAddr>,
    /// Take analyzers' ASTM messages here, such as 127.0.0.1:4010
    #[arg(long, env = "SINKA_ASTM", value_name = "ADDRESS", value_delimiter = ',', value_parser = address)]
    astm: Vec<SocketAddr>,
    /// The addresses or networks that may connect to those two
    #[arg(long, env = "SINKA_LINK_ALLOW", value_name = "LIST", value_delimiter = ',', default_value = "127.0.0.0/8,::1", value_parser = network)]
    link_allow: Vec<IpNet>,
    /// How many may be connected to one port
    #[arg(long, env = "SINKA_LINK_CONNECTIONS", value_name = "COUNT", default_value_t = 32, value_parser = clap::value_parser!(u16).range(1..))]
    link_connections: u16,
    /// Close a connection on which nothing whole has come for so long
    #[arg(long, env = "SINKA_LINK_IDLE", value_name = "SECONDS", default_value_t = 3600, value_parser = clap::value_parser!(u32).range(1..))]
    link_idle: u32,
    /// Send admissions, movements and released results there, as HL7
    #[arg(long, env = "SINKA_MLLP_OUT", value_name = "HOST:PORT", value_delimiter = ',', value_parser = receiver)]
    pub(super) mllp_out: Vec<String>,
}

impl Links {
    pub(super) fn bind(&self) -> Done<Vec<Listener>> {
        let limits = Limits {
            allowed: self.link_allow.clone(),
            most_connections: self.link_connections.into(),
            idle: Duration::from_secs(self.link_idle.into()),
        };
        let mllp = self
            .mllp
            .iter()
            .map(|at| Listener::mllp(*at, &limits).map_err(|error| Failure::listening(*at, "mllp", &error)));
        mllp.chain(
            self.astm
                .iter()
                .map(|at| Listener::astm(*at, &limits).map_err(|error| Failure::listening(*at, "astm", &error))),
        )
        .collect()
    }

    /// Before anything is taken in, so that a new receiver misses nothing.
    pub(super) fn start(
        &self,
        listeners: Vec<Listener>,
        hospital: &Arc<Hospital>,
        background: &mut Background,
    ) -> Done {
        for receiver in &self.mllp_out {
            hospital.add_receiver(receiver)?;
            let mut courier = Courier::new(receiver);
            background.repeat(hospital, "outgoing messages", Duration::from_millis(250), move |hospital| {
                for_a_while(|| courier.send_next(hospital).map(usize::from))
            });
        }
        for mut listener in listeners {
            let shared = Arc::clone(hospital);
            background.repeat(hospital, listener.port.protocol, Duration::from_millis(20), move |_| {
                listener.answer(&shared);
                Ok(())
            });
        }
        Ok(())
    }
}

fn network(text: &str) -> Result<IpNet, &'static str> {
    let network = text.trim().parse().or_else(|_| text.trim().parse::<IpAddr>().map(IpNet::from));
    network.map_err(|_| "give an address or a network, such as 10.1.2.3 or 10.1.2.0/24")
}

/// Not looked up, since the server must start while a name server is away.
fn receiver(text: &str) -> Result<String, &'static str> {
    let is_whole = |(host, port): (&str, &str)| !host.is_empty() && !host.contains('/') && port.parse::<u16>().is_ok();
    let text = text.trim();
    text.rsplit_once(':')
        .is_some_and(is_whole)
        .then(|| text.to_lowercase())
        .ok_or("give a host and a port, such as 10.1.2.3:2575")
}
