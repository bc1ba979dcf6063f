//! What other systems have sent, what their codes mean, and what is to be sent to them.

mod codes;
mod messages;
mod outbox;

pub use codes::{LinkCode, NewLinkCode};
pub use messages::{MessageDocument, MessageRow, NewMessage, SenderTally};
pub use outbox::Outgoing;
