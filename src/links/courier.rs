//! Takes what is queued for one other system to it, over MLLP.

use std::io::BufReader;
use std::time::Duration;

use sinka_exchange::hl7::Acknowledgement;
use sinka_hospital::{Hospital, Result};
use sinka_text::{Message, decode, message};

use super::mllp::{framed, next_frame};
use super::wire::{Hangup, Wire, connect};
use crate::language::Language;

const CONNECTING_TIME: Duration = Duration::from_secs(5);
const ANSWERING_TIME: Duration = Duration::from_secs(20);

pub(crate) struct Courier {
    /// A host and a port. The name is looked up for each connection.
    receiver: String,
    wire: Option<BufReader<Wire>>,
}

impl Courier {
    pub(crate) fn new(receiver: &str) -> Self {
        Self { receiver: receiver.to_owned(), wire: None }
    }

    /// Whether a message went.
    pub(crate) fn send_next(&mut self, hospital: &Hospital) -> Result<bool> {
        let receiver = self.receiver.clone();
        hospital.send_next(&receiver, &mut |text, control| {
            self.deliver(text, control).map_err(|why| Language::English.say(&why))
        })
    }

    fn deliver(&mut self, text: &str, control: &str) -> Result<(), Message> {
        // The receiver may have closed a connection that was idle.
        let over_kept = self.wire.take().and_then(|wire| exchange(wire, text).ok());
        let over_new = || exchange(Wire::new(connect(self.receiver.as_str(), CONNECTING_TIME)?)?, text);
        let (wire, answer) = over_kept.map_or_else(over_new, Ok).map_err(|hangup| match hangup {
            Hangup::Closed => message!("link-unanswered"),
            Hangup::Trouble(why) => why,
        })?;
        let answer = Acknowledgement::read(&decode(&answer, None).text).filter(|answer| answer.control == control);
        let answer = answer.ok_or_else(|| message!("link-answer-foreign"))?;
        self.wire = Some(wire);
        if answer.is_accepted { Ok(()) } else { Err(message!("link-answer-negative", text = answer.text)) }
    }
}

fn exchange(mut wire: BufReader<Wire>, text: &str) -> Result<(BufReader<Wire>, Vec<u8>), Hangup> {
    wire.get_mut().send(&framed(text))?;
    wire.get_mut().allow(ANSWERING_TIME);
    let answer = next_frame(&mut wire)?;
    Ok((wire, answer))
}
