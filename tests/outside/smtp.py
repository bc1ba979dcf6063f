"""A real SMTP server on loopback."""

import email
import email.policy
from contextlib import contextmanager

from aiosmtpd.controller import Controller

from hospital import PATIENCE_S, wait_for


class Mailbox:
    def __init__(self, reserved_port):
        self.reserved_port = reserved_port
        self.port = reserved_port.getsockname()[1]
        self.options = ("--smtp-url", f"smtp://127.0.0.1:{self.port}")
        self.envelopes = []

    async def handle_DATA(self, _server, _session, envelope):
        self.envelopes.append(envelope)
        return "250 OK"

    @contextmanager
    def receiving(self):
        self.reserved_port.close()
        controller = Controller(
            self, hostname="127.0.0.1", port=self.port, server_hostname="localhost", ready_timeout=PATIENCE_S
        )
        controller.start()
        try:
            yield
        finally:
            controller.stop()

    def wait(self):
        wait_for(lambda: self.envelopes, "a mail")

    def recipients(self):
        return [envelope.rcpt_tos for envelope in self.envelopes]

    def mails(self):
        return [email.message_from_bytes(envelope.content, policy=email.policy.default) for envelope in self.envelopes]
